"""The momentum-conserving staggered scheme of Stelling and Duinmeijer, or of Herbin, Latché and Nguyen.

The state's rows are each cell's depth, and the velocity at its right edge.
"""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from reports.scripts.schemes.marching import Array, Grid, Scheme, Setup, compiled, greatest, padded

VISCOSITY = 0.5  # upwinding alone leaves a bore that runs into still water undamped


@compiled
def depth_over_face(state: Array, bed: Array, face: int, u: float) -> float:
    """The height of the upwind surface over the higher bed."""
    upwind = face if u > 0 else face + 1
    return float(max(state[0, upwind] - (max(bed[face], bed[face + 1]) - bed[upwind]), 0.0))


@compiled
def fastest_face(state: Array, g: float) -> float:
    """The greatest |u| + c, counting both faces of a cell that empties both ways; NaN if there is one."""
    speeds = np.empty(state.shape[1] - 2)
    for i in range(len(speeds)):
        left, right = state[1, i], state[1, i + 1]
        speeds[i] = max(abs(left), abs(right), right - left) + sqrt(g * state[0, i + 1])
    return greatest(speeds)


@compiled
def advance(
    state: Array, bed: Array, work: Array, g: float, dry: float, source: float, primitive: bool, ratio: float
) -> None:
    h, u = state[0], state[1]
    water, momentum, old = work[0], work[1], work[2]
    last = len(bed) - 1
    for i in range(last):
        water[i] = u[i] * depth_over_face(state, bed, i, u[i])
        old[i] = 0.5 * (h[i] + h[i + 1]) * u[i]
    for i in range(1, last):
        through = 0.5 * (water[i - 1] + water[i])
        squeeze = max(u[i - 1] - u[i], 0.0)
        viscous = VISCOSITY * h[i] * sqrt(g * h[i]) * squeeze
        momentum[i] = viscous if primitive else viscous + through * (u[i - 1] if through > 0 else u[i])
        h[i] = max(h[i] - ratio * (water[i] - water[i - 1]), 0.0)  # negative only by rounding
    h[0], h[last] = h[1], h[last - 1]
    previous = u[0]
    for i in range(1, last - 1):
        depth, new = 0.5 * (h[i] + h[i + 1]), 0.0
        if depth > dry:
            slope = h[i + 1] - h[i] + source * (bed[i + 1] - bed[i])
            start = old[i]
            if primitive:
                start = depth * u[i] * (1 - ratio * (u[i] - previous if u[i] > 0 else u[i + 1] - u[i]))
            new = (start - ratio * (momentum[i + 1] - momentum[i])) / depth - ratio * g * slope
            if new * (bed[i + 1] - bed[i]) != 0 and depth_over_face(state, bed, i, new) <= dry:
                new = 0.0
        previous, u[i] = u[i], new
    u[0], u[last - 1] = u[1], u[last - 2]


@dataclass(frozen=True, kw_only=True)
class Staggered(Scheme):
    primitive: bool = False  # a fault: advect with u ∂u/∂x

    def start(self, setup: Setup, grid: Grid) -> Array:
        h, hu = padded(setup.h), padded(setup.hu)
        state = np.array([h, np.zeros_like(h)])
        np.divide(hu[:-1] + hu[1:], h[:-1] + h[1:], out=state[1, :-1], where=h[:-1] + h[1:] > grid.dry)
        return state

    def speed(self, state: Array, grid: Grid) -> float:
        return fastest_face(state, grid.g)

    def stage(self, state: Array, grid: Grid, ratio: float) -> None:
        advance(state, grid.bed, grid.fluxes, grid.g, grid.dry, self.source, self.primitive, ratio)

    def finish(self, state: Array, setup: Setup, grid: Grid) -> tuple[Array, Array]:
        h = state[0, 1:-1]
        return h, h * (state[1, :-2] + state[1, 1:-1]) / 2
