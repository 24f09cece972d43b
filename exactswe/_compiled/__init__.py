"""The kernel in float64, compiled by Numba: the batch solver and the Godunov scheme.

`batch` and `godunov` check their arguments in plain Python, and load Numba only when there is work to do.
"""
