"""Finding the time, position or g that fits a run, and giving it no more digits than it has."""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from exactswe._grading.grading import Grading
from exactswe._model.precision import Floats

_SAMPLE = 2000  # Rows of the finest run that a search looks at.


def misfit(grading: Grading, *, time: float | None = None, x0: float | None = None) -> float:
    """A quick measure of how far the finest run is from the nearest solution."""
    run = grading.runs[-1]
    rows = np.arange(0, len(run.x), 1 + len(run.x) // _SAMPLE)
    rows = rows[(grading.view[0] <= run.x[rows]) & (run.x[rows] <= grading.view[1])]
    # One speed for every g that is tried; else a large g would fit by making hu count for nothing.
    speed = float(np.ptp(run.x)) / 2 / float(grading.time)
    sketches = (target.sketch(run.x[rows], time=time, x0=x0) for target in grading.targets)
    return min(
        float(
            abs(run.h[rows] - exact.h).sum()
            + (0 if run.hu is None else abs(run.hu[rows] - exact.hu).sum() / speed)
        )
        for exact in sketches
    )


def shortest(value: float, slip: float) -> Fraction:
    """The shortest decimal that is within a hundredth of `slip` from `value`."""
    texts = (f"{value:.{digits}g}" for digits in range(1, 18))
    return Fraction(next(text for text in texts if abs(float(text) - value) <= abs(slip) / 100))


def search(misfit: Callable[[float], float], grid: Floats, rounds: int = 12) -> Fraction:
    """The shortest decimal that fits about as well as the best point near the grid."""
    tried = {float(point): misfit(float(point)) for point in grid}
    for _ in range(rounds):
        points = sorted(tried)
        at = points.index(min(points, key=tried.__getitem__))
        for neighbour in points[max(at - 1, 0) : at + 2]:
            if (middle := (neighbour + points[at]) / 2) not in tried:
                tried[middle] = misfit(middle)
    best = min(tried, key=tried.__getitem__)
    short = (f"{best:.{digits}g}" for digits in range(1, 6))
    return Fraction(next((text for text in short if misfit(float(text)) <= 1.2 * tried[best]), f"{best:.6g}"))
