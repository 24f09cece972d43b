"""The compiled loop of the batch solver."""

import math

import numpy as np
from numpy.typing import NDArray

from exactswe._compiled.arguments import Floats
from exactswe._compiled.interface import fluxes
from exactswe._compiled.jit import CODES, FLOAT, GIVEN_TABLE, INTEGER, TABLE, compiled, jitable
from exactswe._compiled.shortcuts import gentle_flow
from exactswe._kernel.crossings import Pattern
from exactswe._kernel.curves import Flow, flow, mirror
from exactswe._kernel.patterns import preferred
from exactswe._kernel.stationary import across


@jitable
def _in_range(h: float, u: float, k: float, v: float, rise: float, g: float) -> bool:
    """Whether no product that the kernel needs can overflow or vanish. False for bad data too."""
    depths = ((h == 0) | (1e-60 <= h <= 1e60)) & ((k == 0) | (1e-60 <= k <= 1e60))
    return depths & (abs(u) <= 1e40) & (abs(v) <= 1e40) & (abs(rise) <= 1e60) & (1e-20 <= g <= 1e20)


@jitable
def _from_crest(minus: Flow, plus: Flow, rise: float, g: float) -> tuple[Flow, Flow]:
    """Below a tiny choked step the depth is nearly a double root. The crest keeps its digits, so use that."""
    if abs(rise) < 1e-30 * max(minus.h, plus.h):  # The two sides differ by less than rounding.
        return (plus, plus) if rise > 0 else (minus, minus)
    if rise > 0:
        return across(plus, -rise, False, g), plus
    return minus, mirror(across(mirror(minus), rise, False, g))


@compiled(INTEGER, INTEGER, GIVEN_TABLE, GIVEN_TABLE, FLOAT, INTEGER, TABLE, TABLE, TABLE, TABLE, CODES)
def solve_rows(
    start: int,
    stop: int,
    left: Floats,
    right: Floats,
    g: float,
    prefer: int,
    minus: Floats,
    plus: Floats,
    flux_minus: Floats,
    flux_plus: Floats,
    codes: NDArray[np.int8],
) -> None:
    """Fill the outputs; `codes` has the patterns, then the counts. A row that is not solved has count 0."""
    for i in range(start, stop):
        h, u, k, v = left[i, 0], left[i, 1], right[i, 0], right[i, 1]
        rise = right[i, 2] - left[i, 2]
        codes[1, i] = 0
        if not _in_range(h, u, k, v, rise, g):
            continue
        one, other = flow(h, u if h > 0 else 0.0, g), flow(k, v if k > 0 else 0.0, g)
        found, before, after = gentle_flow(one, other, rise, g)
        pattern, count = Pattern.SUBCRITICAL if rise != 0 else Pattern.FLAT, 1
        # Whether water this slow moves at all is for the kernel to say.
        if not (found and abs(before.u) > 1e-12 * before.c and abs(after.u) > 1e-12 * after.c):
            (pattern, _, before, after), count = preferred(one, other, rise, g, prefer)
            if pattern == Pattern.CHOKED and 1e4 * abs(rise) < max(before.h, after.h):
                before, after = _from_crest(before, after, rise, g)
        q, momentum_before, momentum_after = fluxes(before, after, g)
        # Adding zero turns the −0.0 of a mirrored state into 0.0.
        minus[i, 0], minus[i, 1], minus[i, 2] = before.h, before.u + 0.0, left[i, 2]
        plus[i, 0], plus[i, 1], plus[i, 2] = after.h, after.u + 0.0, right[i, 2]
        flux_minus[i, 0], flux_minus[i, 1] = q + 0.0, momentum_before
        flux_plus[i, 0], flux_plus[i, 1] = q + 0.0, momentum_after
        if math.isfinite(momentum_before + momentum_after + before.c + after.c):
            codes[0, i], codes[1, i] = pattern.value, count
