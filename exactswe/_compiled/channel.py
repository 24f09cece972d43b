"""The arrays of a run, and the two halves of a time step on them."""

import copy

import numpy as np

from exactswe._compiled.ends import End
from exactswe._compiled.strips import BED, DEPTH, DISCHARGE, MASS
from exactswe._compiled.sweeps import solve_edges, update_cells
from exactswe._compiled.threads import Spread
from exactswe._model.precision import Floats


class Channel:
    """Cells (h, hu, a, u, c) and the fluxes at their edges: 64 bytes a cell, however long the run."""

    def __init__(
        self, h: Floats, hu: Floats, a: Floats, g: float, prefer: int, ends: tuple[End, End], spread: Spread
    ) -> None:
        self._cells = np.zeros((5, len(h) + 1))
        self._cells[DEPTH, :-1], self._cells[DISCHARGE, :-1], self._cells[BED, :-1] = h, hu, a
        self._fluxes = np.zeros((3, len(h) + 1))
        self._ends = np.array(ends, dtype=np.float64)
        self._g, self._prefer, self._spread = g, prefer, spread
        self.advance(0.0, 1e100)  # No time passes and no speed is limited: this only fills in u and c.

    def solve_interfaces(self) -> tuple[float, int]:
        """Find every flux. Give the greatest wave speed, infinite on failure, and a cell beside it."""
        found = self._spread(solve_edges, self._cells, self._fluxes, self._ends, self._g, self._prefer)
        fastest: tuple[float, int] = max(found)
        return fastest

    def advance(self, ratio: float, speed: float) -> int | None:
        """Apply the fluxes for dt = ratio * dx. Give the first cell that is left unusable, if any."""
        if all(self._spread(update_cells, self._cells, self._fluxes, ratio, speed, self._g)):
            return None
        h, hu = self.averages()
        return int(np.argmin((h >= 0) & np.isfinite(h) & np.isfinite(hu)))

    def net_inflow(self) -> float:
        return self._fluxes.item(MASS, 0) - self._fluxes.item(MASS, -1)

    def averages(self) -> tuple[Floats, Floats]:
        return self._cells[DEPTH, :-1].copy(), self._cells[DISCHARGE, :-1].copy()

    def copy(self) -> "Channel":
        """A channel with its own cells and the same fluxes."""
        twin = copy.copy(self)
        twin._cells = self._cells.copy()
        return twin
