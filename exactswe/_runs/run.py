"""A run, whatever format it came in."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from exactswe._model.precision import Floats


@dataclass(frozen=True, eq=False)
class Run:
    """`hu` and `u` are both None if the file has neither. A repeated x holds the two sides of a jump."""

    source: str
    x: Floats
    edges: Floats
    h: Floats
    hu: Floats | None
    u: Floats | None
    a: Floats | None
    given: frozenset[str]
    """The variables that were read; the others are derived."""
    recorded: Mapping[str, str]
    """The file's own record, if any, of g, time, left, right, x0 and values (points or averages)."""
    x_rounding: float

    @property
    def cells(self) -> int:
        return 1 + int(np.count_nonzero(np.diff(self.x)))

    @property
    def spacing(self) -> float | None:
        """The width of every cell, or None if the mesh is not uniform."""
        widths = np.diff(self.edges)
        return float(widths.mean()) if np.ptp(widths) <= 1e-6 * widths.max() else None
