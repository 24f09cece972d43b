"""The mathematics, written once as scalar functions that run on floats, mpmath numbers, balls and Numba.

To stay so, this code has integer literals only, and roots, compares and solves only through `ops`.
"""
