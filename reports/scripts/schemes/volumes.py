"""The finite-volume update, its guards on dry ground, and slope limiters."""

from reports.scripts.schemes.marching import Array, calmed, compiled, velocity

CONSTANT, MINMOD, VAN_LEER, MONOTONISED_CENTRAL = range(4)
# What is done about a cell that would give more water than it holds.
DRAIN, CLIP, IGNORE = range(3)


@compiled
def minmod(first: float, second: float, third: float) -> float:
    return max(min(first, second, third), 0.0) + min(max(first, second, third), 0.0)


@compiled
def half_rise(before: float, here: float, after: float, steepness: float) -> float:
    """The change from a cell's centre to its right edge, by the generalised minmod limiter."""
    return 0.5 * minmod(steepness * (here - before), 0.5 * (after - before), steepness * (after - here))


@compiled
def limited(limiter: int, before: float, here: float, after: float) -> float:
    """The change from a cell's centre to its right edge, by a named limiter."""
    if limiter == VAN_LEER:
        product = (here - before) * (after - here)
        return product / (after - before) if product > 0 else 0.0
    return half_rise(before, here, after, 1.0 if limiter == MINMOD else 2.0)


@compiled
def constant_edges(state: Array, bed: Array, dry: float, edges: Array) -> None:
    for i in range(len(bed)):
        edges[0, i] = max(state[0, i], 0.0)
        edges[1, i] = velocity(state[0, i], state[1, i], dry)
        edges[2, i] = bed[i]


@compiled
def open_ends(west: Array, east: Array) -> None:
    """Give each ghost cell the edge values of its neighbour."""
    for row in range(3):
        east[row, 0], west[row, -1] = west[row, 1], east[row, -2]


@compiled
def drain(state: Array, fluxes: Array, ratio: float, dry: float) -> None:
    """Stop each cell's outflow when it is empty: the draining time of Bollermann, Noelle and Lukáčová."""
    for i in range(1, state.shape[1] - 1):
        outflow = ratio * (max(fluxes[0, i], 0.0) - min(fluxes[0, i - 1], 0.0))
        if outflow > state[0, i]:
            u = velocity(state[0, i], state[1, i], dry)
            for face, outward in ((i - 1, -1), (i, 1)):
                if outward * fluxes[0, face] > 0:
                    withheld = fluxes[0, face] * (1 - state[0, i] / outflow)
                    fluxes[0, face] -= withheld
                    fluxes[1, face] -= withheld * u
                    fluxes[2, face] -= withheld * u


@compiled
def update(state: Array, fluxes: Array, ratio: float, dry: float, top_speed: float, guard: int) -> None:
    """Apply the fluxes to the cells' means, and copy the end cells to the ghosts."""
    if guard == DRAIN:
        drain(state, fluxes, ratio, dry)
    last = state.shape[1] - 1
    for i in range(1, last):
        h = state[0, i] - ratio * (fluxes[0, i] - fluxes[0, i - 1])
        q = state[1, i] - ratio * (fluxes[1, i] - fluxes[2, i - 1])
        if h < 0 and guard != IGNORE:  # after draining, only by rounding
            h = 0.0
        state[0, i], state[1, i] = h, calmed(h, q, dry, top_speed)
    for row in range(2):
        state[row, 0], state[row, last] = state[row, 1], state[row, last - 1]
