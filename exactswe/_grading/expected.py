"""What a run's rows should hold: the exact solution, sampled as the run was."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from exactswe._grading.target import CARRIED_AS, Fields, Target
from exactswe._model.precision import Floats
from exactswe._profiles.exact import profile
from exactswe._runs.run import Run

_FAR_CLOSER = 100
_BESIDE = 8 * float(np.finfo(np.float64).eps)  # Far enough from a rounded position to be sure of the side.


@dataclass(frozen=True, eq=False)
class _Exact:
    """The exact solution as a table, with a row for each of `names`."""

    target: Target
    carried: dict[str, Any]

    @property
    def names(self) -> list[str]:
        return ["h", "hu", *(CARRIED_AS[keyword] for keyword in self.carried)]

    def table(self, *others: str, **mesh: Any) -> Floats:
        target = self.target
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Waves outside the domain get one note, not one for each call.
            found = profile(target.solution, time=target.time, x0=target.x0, **self.carried, **mesh)
        return np.array([getattr(found, name) for name in (*self.names, *others)])

    def at(self, x: Floats) -> Floats:
        return self.table(x=x)

    @property
    def breaks(self) -> list[float]:
        """Where the solution jumps or has a kink."""
        return [band.stop for band in self.target.bands[:-1]]

    def sides(self, position: float) -> Floats:
        """The limits from the left and from the right, as two columns."""
        return self.at(position + _BESIDE * (abs(position) + self.target.reach) * np.array([-1.0, 1.0]))


def expected(target: Target, run: Run, *, points: bool) -> Fields:
    """The exact values that the run's rows should hold."""
    exact = _Exact(
        target, {key: pair for key, pair in target.carried.items() if CARRIED_AS[key] in run.carried}
    )
    footprint = run.footprint
    if footprint is not None and points and not footprint.is_in_lines:
        values = footprint.of_points(exact.at)
    elif footprint is not None and not points and not footprint.fills_rows:
        values = footprint.of_areas(exact.at, exact.breaks)
    else:
        values = _at_points(exact, run) if points else _in_cells(exact, run)
    if run.faces is not None:
        values[1] = _from_faces(exact, run, values[0])
    return Fields(**dict(zip(exact.names, values, strict=True)))


def _in_cells(exact: _Exact, run: Run) -> Floats:
    """A scheme's u is its mean hu over its mean h, but a file of exact values may hold the mean of u."""
    *rows, u = exact.table("u", edges=run.edges, averages=True)
    own = None if "hu" in run.given else run.hu
    if own is not None and _FAR_CLOSER * abs(own - rows[0] * u).sum() < abs(own - rows[1]).sum():
        rows[1] = rows[0] * u
    return np.array(rows)


def _at_points(exact: _Exact, run: Run) -> Floats:
    """A point on a discontinuity is right with the value from either side."""
    values = exact.at(run.x)
    given = {"h": run.h, **run.carried}
    compared = [index for index, name in enumerate(exact.names) if name in given]
    for position in exact.breaks:
        for row in np.flatnonzero(abs(run.x - position) <= run.x_rounding):
            sides, own = exact.sides(position), [[given[exact.names[index]][row]] for index in compared]
            values[:, row] = sides[:, np.argmin(abs(sides[compared] - own).sum(axis=0))]
    return values


def _from_faces(exact: _Exact, run: Run, h: Floats) -> Floats:
    """The discharge that the exact flow at the faces gives at the centres."""
    faces, own = run.faces, run.hu
    assert faces is not None and own is not None

    def flow(values: Floats) -> Floats:
        depth, discharge = values[:2]
        velocity = np.divide(discharge, depth, out=0 * depth, where=depth > 0)
        return np.asarray(discharge if "hu" in run.given else velocity)

    def centred(flows: Floats) -> Floats:
        return np.asarray(np.interp(run.x, faces, flows)) * (1 if "hu" in run.given else h)

    flows = flow(exact.at(faces))
    for position in exact.breaks:
        # The step is usually on a face, which may then hold the flow of either side.
        for face in np.flatnonzero(abs(faces - position) <= run.x_rounding):
            choices = [
                np.where(np.arange(len(faces)) == face, side, flows) for side in flow(exact.sides(position))
            ]
            flows = min(choices, key=lambda choice: float(abs(centred(choice) - own).sum()))
    return centred(flows)
