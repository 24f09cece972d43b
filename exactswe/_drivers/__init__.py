"""The number types that run the kernel to any precision: mpmath numbers, Arb balls and lazy exact reals."""
