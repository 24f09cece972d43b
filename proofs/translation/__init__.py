"""Prints the kernel's typed tree in Coq. The proofs trust this package and `exactswe._emit`."""
