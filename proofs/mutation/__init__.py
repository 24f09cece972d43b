"""Plants faults in the kernel, one at a time, to learn whether the proofs notice."""
