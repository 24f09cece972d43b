"""One Riemann problem in float64, with the safeguards that the kernel needs there."""

import math
from typing import NamedTuple

from exactswe._kernel import formulas
from exactswe._kernel.crossings import Pattern
from exactswe._kernel.curves import Flow, dry, flow, mirror
from exactswe._kernel.energy.stationary import across
from exactswe._kernel.float64.shortcuts import gentle_flow
from exactswe._kernel.patterns import BORE, PASS, preferred


class Fluxes(NamedTuple):
    """The discharge through x = 0, and the momentum flux on either side of it."""

    mass: float
    minus: float
    plus: float


class Row(NamedTuple):
    solutions: int
    pattern: Pattern
    minus: Flow[float]
    plus: Flow[float]
    flux: Fluxes


def in_range(h: float, u: float, k: float, v: float, rise: float, g: float) -> bool:
    """Whether no product that the kernel needs can overflow or vanish. False for bad data too."""
    depths = ((h == 0) | (1e-60 <= h <= 1e60)) & ((k == 0) | (1e-60 <= k <= 1e60))
    return depths & (abs(u) <= 1e40) & (abs(v) <= 1e40) & (abs(rise) <= 1e60) & (1e-20 <= g <= 1e20)


def _from_crest(minus: Flow, plus: Flow, rise: float, g: float) -> tuple[Flow, Flow]:
    """Below a tiny choked step the depth is nearly a double root. The crest keeps its digits, so use that."""
    if abs(rise) < 1e-30 * max(minus.h, plus.h):  # The two sides differ by less than rounding.
        return (plus, plus) if rise > 0 else (minus, minus)
    if rise > 0:
        return across(plus, -rise, False, g), plus
    return minus, mirror(across(mirror(minus), rise, False, g))


def fluxes(minus: Flow[float], plus: Flow[float], g: float) -> Fluxes:
    """Both sides give the discharge. The shallower one's is taken, as rounding could drown the other."""
    before, after = formulas.discharge(minus.h, minus.u), formulas.discharge(plus.h, plus.u)
    q = before if minus.h < plus.h else after if plus.h < minus.h else (before + after) / 2
    return Fluxes(q, formulas.momentum_flux(minus.h, minus.u, g), formulas.momentum_flux(plus.h, plus.u, g))


def solve_row(h: float, u: float, k: float, v: float, rise: float, g: float, prefer: int) -> Row:
    """The solution at x = 0 for (h, u) on the left and (k, v) on the right.

    No solutions means that the data are bad, or that float64 cannot carry them.
    """
    if not (in_range(h, u, k, v, rise, g) and PASS <= prefer <= BORE):
        return Row(0, Pattern.FLAT, dry(g), dry(g), Fluxes(0.0, 0.0, 0.0))
    left, right = flow(h, u if h > 0 else 0.0, g), flow(k, v if k > 0 else 0.0, g)
    found, minus, plus = gentle_flow(left, right, rise, g)
    pattern, count = Pattern.SUBCRITICAL if rise != 0 else Pattern.FLAT, 1
    # Whether water this slow moves at all is for the kernel to say.
    if not (found and abs(minus.u) > 1e-12 * minus.c and abs(plus.u) > 1e-12 * plus.c):
        (pattern, _, minus, plus), count = preferred(left, right, rise, g, prefer)
        if pattern == Pattern.CHOKED and 1e4 * abs(rise) < max(minus.h, plus.h):
            minus, plus = _from_crest(minus, plus, rise, g)
    # Adding zero turns the −0.0 of a mirrored state into 0.0.
    minus, plus = Flow(minus.h, minus.u + 0.0, minus.c), Flow(plus.h, plus.u + 0.0, plus.c)
    flux = fluxes(minus, plus, g)
    is_finite = math.isfinite(flux.minus + flux.plus + minus.c + plus.c)
    return Row(count if is_finite else 0, pattern, minus, plus, flux)
