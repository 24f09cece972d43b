"""A plain compiled Newton solver for the flat-bed problem, after Toro (2001), chapter 5.

It is the yardstick for `solve_batch`: it shares no code with exactswe, and gives the state at x/t = 0.
"""

from math import sqrt

import numpy as np
from numba import njit
from numpy.typing import NDArray


def _velocity_change(h: float, h0: float, c0: float, g: float) -> tuple[float, float]:
    if h <= h0:
        c = sqrt(g * h)
        return 2 * (c - c0), g / c
    root = sqrt(g * (h + h0) / (2 * h * h0))
    return (h - h0) * root, root - g * (h - h0) / (4 * h * h * root)


def _behind_wave(h0: float, u0: float, c0: float, h: float, u: float, g: float) -> tuple[float, float]:
    """The state at x/t = 0, given a 1-wave from (h0, u0) to (h, u) and nothing else to its left."""
    if h > h0:
        return (h0, u0) if u0 >= sqrt(g * h * (h + h0) / (2 * h0)) else (h, u)
    if u0 >= c0:
        return h0, u0
    if u <= sqrt(g * h):
        return h, u
    c = (u0 + 2 * c0) / 3
    return c * c / g, c


def _solve_rows(left: NDArray[np.float64], right: NDArray[np.float64], g: float) -> NDArray[np.float64]:
    found = np.zeros((len(left), 2))
    for i in range(len(left)):
        hl, ul, hr, ur = left[i, 0], left[i, 1], right[i, 0], right[i, 1]
        cl, cr = sqrt(g * hl), sqrt(g * hr)
        c = (cl + cr) / 2 + (ul - ur) / 4
        if hl == 0 or hr == 0 or c <= 0:
            if hl > 0 and ul + 2 * cl > 0:
                found[i, 0], found[i, 1] = behind_wave(hl, ul, cl, 0.0, ul + 2 * cl, g)
            elif hr > 0 and ur - 2 * cr < 0:
                h, u = behind_wave(hr, -ur, cr, 0.0, 2 * cr - ur, g)
                found[i, 0], found[i, 1] = h, -u
            continue
        h, u = c * c / g, 0.0
        for _ in range(50):
            change_left, slope_left = velocity_change(h, hl, cl, g)
            change_right, slope_right = velocity_change(h, hr, cr, g)
            step = (change_left + change_right + ur - ul) / (slope_left + slope_right)
            u = (ul + ur + change_right - change_left - (slope_right - slope_left) * step) / 2
            h = max(h - step, min(hl, hr, h / 2))
            if abs(step) <= 1e-8 * h:
                break
        if u >= 0:
            found[i, 0], found[i, 1] = behind_wave(hl, ul, cl, h, u, g)
        else:
            h, u = behind_wave(hr, -ur, cr, h, -u, g)
            found[i, 0], found[i, 1] = h, -u
    return found


velocity_change = njit(error_model="numpy")(_velocity_change)
behind_wave = njit(error_model="numpy")(_behind_wave)
solve_flat = njit(error_model="numpy")(_solve_rows)
