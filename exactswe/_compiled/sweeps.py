"""The two compiled loops of a time step: fluxes at the edges, then new averages in the cells."""

import math

from exactswe._compiled import ends as kinds
from exactswe._compiled import kernel  # noqa: F401
from exactswe._compiled.ghosts import ghost
from exactswe._compiled.jit import FLOAT, INTEGER, TABLE, compiled, jitable
from exactswe._kernel import formulas
from exactswe._kernel.curves import Flow, mirror
from exactswe._kernel.float64.rows import fluxes
from exactswe._kernel.float64.shortcuts import gentle_flow
from exactswe._kernel.patterns import preferred
from exactswe._model.precision import Floats

DEPTH, DISCHARGE, BED, VELOCITY, CELERITY = range(5)
MASS, MOMENTUM_MINUS, MOMENTUM_PLUS = range(3)

# Numerical diffusion thins a front by a factor at every cell, and would soon underflow. A film thinner than
# this keeps its water and momentum, but passes none on until more arrives.
THINNEST = 1e-60


@jitable
def _state(cells: Floats, i: int) -> Flow[float]:
    c = cells[CELERITY, i]
    return Flow(cells[DEPTH, i] if c > 0 else 0.0, cells[VELOCITY, i], c)


@jitable
def _reach(plus: Flow[float], right: Flow[float]) -> float:
    """A bound on the speeds right of the edge.

    Past a critical or supercritical U(0+), u + 2c cannot grow across the 1-wave, and a 2-shock has c > c_R
    behind it. So u + 2c − c_R bounds that shock, and is the very speed of the front if the cell is dry.
    """
    ahead = plus.u + 2 * plus.c - right.c if plus.u > 0.99 * plus.c else 0.0
    return max(ahead, abs(plus.u) + plus.c, abs(right.u) + right.c)


@jitable
def _capacity(state: Flow[float], g: float) -> float:
    """The most that a state can discharge to the right. With its mirror image's, it is at most h(|u| + c)."""
    if state.u >= state.c:
        return formulas.discharge(state.h, state.u)
    c = max(formulas.sonic_celerity(state.u, state.c), 0.0)
    return c * c * c / g


@compiled(INTEGER, INTEGER, TABLE, TABLE, TABLE, FLOAT, INTEGER)
def solve_edges(
    start: int, stop: int, cells: Floats, flux: Floats, ends: Floats, g: float, prefer: int
) -> tuple[float, int]:
    """Solve at the left edge of each cell in the range, and at the right end if the range reaches it."""
    size = cells.shape[1]
    periodic = ends[0, 0] == kinds.PERIODIC
    fastest, where = 0.0, start
    for edge in range(start, stop + (stop == size)):
        i, j, closed = edge - 1, edge, False
        if edge == 0 or edge == size:
            i, j = (size - 1, 0) if periodic else (0, 0) if edge == 0 else (size - 1, size - 1)
        left, right, rise = _state(cells, i), _state(cells, j), cells[BED, j] - cells[BED, i]
        if i == j and not periodic:
            side = int(edge > 0)
            kind, depth, discharge = ends[side, 0], ends[side, 1], ends[side, 2]
            closed = kind == kinds.WALL or (kind == kinds.DISCHARGE and discharge == 0)
            outside = ghost(mirror(left) if side else left, kind, depth, -discharge if side else discharge, g)
            left, right = (left, mirror(outside)) if side else (outside, right)

        if left.h == right.h and left.u == right.u and rise == 0:
            q, before, after = fluxes(left, left, g)
            speed = abs(left.u) + left.c
        else:
            found, minus, plus = gentle_flow(left, right, rise, g)
            if not found:
                _, _, minus, plus = preferred(left, right, rise, g, prefer)[0]
            q, before, after = fluxes(minus, plus, g)
            if not found:
                # Exact fluxes obey these bounds, which keep depths positive. Rounding must obey them too.
                q = max(min(q, _capacity(left, g)), -_capacity(mirror(right), g))
            if rise == 0:
                before = after = (before + after) / 2
            speed = max(_reach(plus, right), _reach(mirror(minus), mirror(left)))
            if not math.isfinite(before + after + minus.c + plus.c):
                return math.inf, j
        flux[MASS, edge] = 0.0 if closed else q
        flux[MOMENTUM_MINUS, edge], flux[MOMENTUM_PLUS, edge] = before, after
        if speed > fastest:
            fastest, where = speed, j if abs(right.u) + right.c >= abs(left.u) + left.c else i
    return fastest, where


@compiled(INTEGER, INTEGER, TABLE, TABLE, FLOAT, FLOAT, FLOAT)
def update_cells(
    start: int, stop: int, cells: Floats, flux: Floats, ratio: float, speed: float, g: float
) -> bool:
    """Formula (4.7) with dt/dx = ratio, then u and c. False if a depth is negative or a value not finite."""
    depths, discharges = cells[DEPTH][start:stop], cells[DISCHARGE][start:stop]
    velocities, celerities = cells[VELOCITY][start:stop], cells[CELERITY][start:stop]
    mass, minus, plus = flux[MASS][start:], flux[MOMENTUM_MINUS][start:], flux[MOMENTUM_PLUS][start:]
    faults = 0
    for i in range(stop - start):
        h = depths[i] - ratio * (mass[i + 1] - mass[i])
        hu = discharges[i] - ratio * (minus[i + 1] - plus[i])
        faults += not ((h >= 0) & (h + abs(hu) < math.inf))
        # No water is faster than the fastest wave, but the rounding left in a drained cell could be.
        hu = max(min(hu, h * speed), -h * speed)
        depths[i], discharges[i] = h, hu
        moves = h >= THINNEST
        velocities[i], celerities[i] = hu / h if moves else 0.0, math.sqrt(g * h) if moves else 0.0
    return faults == 0
