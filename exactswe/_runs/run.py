"""A run, whatever format it came in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from exactswe._model.precision import Floats
from exactswe._runs.footprint import Footprint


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
    """The file's own record, if any, of g, closure, time, left, right, x0 and values (points or averages)."""
    x_rounding: float
    origin: Mapping[str, Any] = field(default_factory=dict)
    """Which frame and columns were read and which were skipped, as plain JSON data."""
    notes: tuple[str, ...] = ()
    """What a reader of the verdict should know about how the file was read, as sentences."""
    could_be_velocity: tuple[str, ...] = ()
    """If the run has no velocity, the unread columns that might hold it."""
    carried: Mapping[str, Floats] = field(default_factory=dict)
    """The transverse discharge `hv` and the tracer's mass `hc`, where the run has those asked for."""
    footprint: Footprint | None = None
    """For a 2D run, the cells or nodes behind each row."""
    cell_sizes: Floats | None = None
    faces: Floats | None = None
    """Where the flow was given, if it was interpolated from there to x."""
    delay: Fraction = Fraction(0)
    """Its own time less the one asked for, if it records that its last step missed that."""

    @property
    def sizes(self) -> Floats:
        """For each row, the length along the channel of the code's own cells."""
        return np.diff(self.edges) if self.cell_sizes is None else self.cell_sizes

    @property
    def cells(self) -> int:
        return 1 + int(np.count_nonzero(np.diff(self.x)))

    @property
    def spacing(self) -> float | None:
        """The width of every cell, or None if the mesh is not uniform."""
        widths = np.diff(self.edges)
        return float(widths.mean()) if np.ptp(widths) <= 1e-6 * widths.max() else None
