"""A plain compiled first-order scheme: the HLL flux with the hydrostatic reconstruction of Audusse et al.

It is the yardstick for the cheapest scheme that keeps a lake at rest, and shares no code with exactswe.
"""

from math import sqrt

import numpy as np
from numba import njit
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def _run(h: Floats, hu: Floats, a: Floats, dx: float, time: float, g: float) -> tuple[Floats, int]:
    """The depths at `time`, and the number of steps at a Courant number of 0.75. The ends are open."""
    h, hu, size = h.copy(), hu.copy(), len(h)
    u, mass, minus, plus = np.empty(size), np.empty(size + 1), np.empty(size + 1), np.empty(size + 1)
    steps = 0
    while time > 0:
        for i in range(size):
            u[i] = hu[i] / h[i] if h[i] > 0 else 0.0
        fastest = 0.0
        for edge in range(size + 1):
            i, j = max(edge - 1, 0), min(edge, size - 1)
            top = max(a[i], a[j])
            hl, hr, ul, ur = max(h[i] + a[i] - top, 0.0), max(h[j] + a[j] - top, 0.0), u[i], u[j]
            cl, cr = sqrt(g * hl), sqrt(g * hr)
            slow, fast = min(ul - cl, ur - cr, 0.0), max(ul + cl, ur + cr, 0.0)
            scale = 1 / (fast - slow) if fast > slow else 0.0
            ql, qr = hl * ul, hr * ur
            pl, pr = g * hl * hl / 2, g * hr * hr / 2
            mass[edge] = (fast * ql - slow * qr + slow * fast * (hr - hl)) * scale
            momentum = (fast * (ql * ul + pl) - slow * (qr * ur + pr) + slow * fast * (qr - ql)) * scale
            minus[edge], plus[edge] = momentum + g * h[i] * h[i] / 2 - pl, momentum + g * h[j] * h[j] / 2 - pr
            fastest = max(fastest, fast, -slow)
        dt = min(0.75 * dx / fastest, time)
        ratio = dt / dx
        for i in range(size):
            h[i] -= ratio * (mass[i + 1] - mass[i])
            hu[i] -= ratio * (minus[i + 1] - plus[i])
        time, steps = time - dt, steps + 1
    return h, steps


run_hll = njit(error_model="numpy")(_run)
