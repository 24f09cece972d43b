"""The two compiled loops of a time step: fluxes at the edges, then new averages in the cells."""

import math

from exactswe._compiled import ends as kinds
from exactswe._compiled import kernel  # noqa: F401
from exactswe._compiled.ghosts import ghost
from exactswe._compiled.jit import FLOAT, INTEGER, TABLE, compiled, jitable
from exactswe._kernel.curves import Flow, mirror
from exactswe._kernel.float64.edges import THINNEST, solve_edge
from exactswe._model.precision import Floats

DEPTH, DISCHARGE, BED, VELOCITY, CELERITY = range(5)
MASS, MOMENTUM_MINUS, MOMENTUM_PLUS = range(3)


@jitable
def _state(cells: Floats, i: int) -> Flow[float]:
    c = cells[CELERITY, i]
    return Flow(cells[DEPTH, i] if c > 0 else 0.0, cells[VELOCITY, i], c)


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

        (q, before, after), speed = solve_edge(left, right, rise, g, prefer)
        if not math.isfinite(before + after + speed):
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
