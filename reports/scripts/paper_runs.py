"""Runs of the Godunov scheme on Riemann problems over [-1, 1], measured against exact solutions."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

import exactswe
from exactswe import Problem, Solution, Solutions

Floats = NDArray[np.float64]

TIME, CFL = 0.1, 0.75
ROUND_OFF = 1e-11


@dataclass(frozen=True)
class Run:
    x: Floats
    h: Floats
    hu: Floats
    u: Floats
    a: Floats
    time: float


@dataclass(frozen=True)
class Errors:
    """L1 errors against exact cell averages, and the worst plateau's relative error in h."""

    cells: int
    h: float
    hu: float
    u: float
    plateau: float


def solved(problem: Problem) -> Solutions:
    return exactswe.solve(problem)


def run_scheme(problem: Problem, cells: int, *, prefer: str = "pass", time: float = TIME) -> Run:
    found = solved(problem)
    x = (np.arange(cells) + 0.5) * 2 / cells - 1
    h, u, a = (
        np.where(x < 0, float(left), float(right))
        for left, right in zip(found.left, found.right, strict=True)
    )
    run = exactswe.run_godunov(
        h, h * u, a, dx=2 / cells, time=time, g=float(problem.g), cfl=CFL, prefer=prefer
    )
    return Run(x, run.h, run.hu, run.u, a, time)


def measure(run: Run, solution: Solution) -> Errors:
    cells = len(run.x)
    exact = exactswe.profile(solution, time=run.time, domain=(-1, 1), cells=cells, averages=True)
    h, hu, u = (
        2 * float(np.abs(ours - theirs).mean())
        for ours, theirs in ((run.h, exact.h), (run.hu, exact.hu), (run.u, exact.u))
    )
    return Errors(cells, h, hu, u, plateau_error(run, solution))


def plateau_error(run: Run, solution: Solution) -> float:
    """The largest mean of |h / h_exact - 1| over the middle half of a constant state between two waves."""
    errors = [0.0]
    for before, after in pairwise(solution.waves):
        first, last = run.time * float(before.speeds[1]), run.time * float(after.speeds[0])
        if last > first and before.right.h:
            offset = np.abs(run.x - (first + last) / 2)
            middle = offset <= max((last - first) / 4, offset.min())
            errors.append(float(np.abs(run.h[middle] / float(before.right.h) - 1).mean()))
    return max(errors)
