"""Exact real numbers: mpmath finds roots, Arb encloses them, and algebra settles ties."""
