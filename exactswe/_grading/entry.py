"""`compare` and `assert_converges`."""

import os
import warnings
from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from itertools import islice, pairwise
from typing import Any

import numpy as np

from exactswe._errors import InputError, show
from exactswe._formats.names import ColumnChoice
from exactswe._grading import advice, measures
from exactswe._grading.comparison import Comparison, kept_of, thresholds
from exactswe._grading.grading import Grading
from exactswe._grading.guessing import guess_columns
from exactswe._grading.result import Candidate
from exactswe._grading.target import Target
from exactswe._model.catalogue import Case, find_case
from exactswe._model.numbers import exact_number
from exactswe._model.problem import Problem
from exactswe._model.solutions import Solution, Solutions, rounded_solutions
from exactswe._runs.reading import read_run
from exactswe._runs.run import Run

MAX_RUNS = 100
_RANGE = 1e30  # Squares and products of numbers within this range stay inside float64.
_SMALLEST = 1e-150

Reference = str | Case | Problem | Solutions | Solution


def compare(
    runs: Any,
    problem: Reference,
    *,
    time: Any = None,
    x0: Any = None,
    solution: int | None = None,
    points: bool | None = None,
    columns: ColumnChoice = None,
) -> Comparison:
    """Grade a code's output on one or more meshes against the exact solution.

    Each run is a path, a tuple (x, h, hu), a mapping such as {"x": ..., "h": ..., "u": ...}, or an object
    with those attributes. `problem` is a case or its name, a `Problem`, or what `solve` returned. The runs
    are graded against the nearest admissible solution, or `solution` (from 1). They are taken as cell
    averages unless `points` is true or, if it is None, the files show that they hold point values.
    """
    found, time, x0, solution = _question(problem, time, x0, solution)
    targets = [Target(one, time, x0) for one in found]
    sizes = (targets[0].depth, targets[0].speed, targets[0].reach)
    if not all(1 / _RANGE < size < _RANGE for size in sizes):
        raise InputError("compare works in float64: choose units that keep depths, speeds and lengths near 1")
    read = partial(
        read_run,
        columns=columns,
        time=float(time),
        bed=targets[0].bed,
        guess=partial(guess_columns, targets),
    )
    profiles = _distinct([read(run, name=f"run {number}") for number, run in enumerate(_listed(runs), 1)])
    _require_same_domain(profiles, targets)
    if points is None:
        points = all(run.recorded.get("values") == "points" or run.cells < len(run.x) for run in profiles)

    grading = Grading(tuple(profiles), found, time, x0, bool(points), solution)
    residuals, judgement = grading.residuals, grading.judgement
    step = measures.step_losses(residuals)
    return Comparison(
        verdict=judgement.verdict,
        reason=judgement.reason,
        solution=solution or grading.nearest,
        resolution=judgement.resolution,
        runs=measures.runs(residuals),
        orders=measures.orders(residuals),
        candidates=tuple(
            Candidate(one.number, one.pattern, one.branch, distance)
            for one, distance in zip(found, grading.distances, strict=True)
        ),
        states=measures.constant_states(residuals),
        step=step,
        hints=tuple(advice.hints(grading, step)),
        notes=tuple(advice.notes(grading)),
        **kept_of(residuals),
    )


def assert_converges(
    runs: Any,
    problem: Reference,
    *,
    time: Any = None,
    x0: Any = None,
    solution: int | None = None,
    points: bool | None = None,
    columns: ColumnChoice = None,
    min_order: Any = None,
    max_error: Any = None,
) -> Comparison:
    """`compare` for a test: raise AssertionError with the diagnosis unless the verdict is "converges".

    `min_order` bounds the fitted L1 order of h, and `max_error` its L1 error on the finest mesh.
    """
    __tracebackhide__ = True  # pytest then points at the user's own line.
    thresholds(min_order, max_error)
    result = compare(runs, problem, time=time, x0=x0, solution=solution, points=points, columns=columns)
    missed = result.failures(min_order=min_order, max_error=max_error)
    if missed or result.verdict != "converges":
        raise AssertionError("\n".join([*missed, result.table()]))
    return result


def _question(
    problem: Reference, time: Any, x0: Any, number: int | None
) -> tuple[Solutions, Fraction, Fraction, int | None]:
    if isinstance(problem, str):
        problem = find_case(problem)
    if isinstance(problem, Case):
        time, x0 = problem.time if time is None else time, problem.x0 if x0 is None else x0
    if isinstance(problem, Solution) and number is None:
        number = problem.number
    if isinstance(problem, Case | Solution | Solutions):
        problem = problem.problem
    if not isinstance(problem, Problem):
        raise InputError(f"the problem must be a case, a Problem or the result of solve, not {show(problem)}")
    if time is None:
        raise InputError("give the time of the runs; only a case brings its own")
    time, x0 = exact_number(time, "time"), exact_number(0 if x0 is None else x0, "x0")
    if not 1 / _RANGE < time < _RANGE:
        raise InputError(f"the time must be positive, between {1 / _RANGE:g} and {_RANGE:g}")
    data = [n for s in (problem.left, problem.right) for n in (s.h, s.u, s.a) if n is not None]
    if any(abs(n) > _RANGE for n in (x0, problem.g, *data)):
        raise InputError(f"compare works in float64: choose units that keep every number below {_RANGE:g}")
    if any(0 < abs(n) < _SMALLEST for n in (problem.g, *data)):
        raise InputError(f"compare works in float64: write 0 for any number below {_SMALLEST:g}")
    found = rounded_solutions(problem, 20)
    if number is not None and (isinstance(number, bool) or number not in range(1, len(found) + 1)):
        listed = ", ".join(f"{one.number} {one.pattern}" for one in found)
        raise InputError(f"there is no solution {show(number)}; the problem has {listed}")
    return found, time, x0, None if number is None else int(number)


def _listed(runs: Any) -> list[Any]:
    """One run, or several, as a list."""
    is_one = isinstance(runs, str | os.PathLike | np.ndarray) or hasattr(runs, "keys") or hasattr(runs, "h")
    listed = [runs] if is_one or not isinstance(runs, Iterable) else list(islice(runs, MAX_RUNS + 1))
    if not 1 <= len(listed) <= MAX_RUNS:
        raise InputError(f"compare needs at least one run and takes at most {MAX_RUNS}")
    return [listed] if not is_one and all(map(_is_column, listed)) else listed


def _is_column(item: Any) -> bool:
    if isinstance(item, list | tuple):
        return bool(item) and np.isscalar(item[0])
    return getattr(item, "ndim", None) == 1 and not getattr(item.dtype, "names", None)


def _distinct(profiles: list[Run]) -> list[Run]:
    """From the coarsest mesh to the finest, each once."""
    kept: list[Run] = []
    for run in sorted(profiles, key=lambda run: -float(np.ptp(run.edges)) / run.cells):
        slack = float(np.diff(run.edges).min()) / 10
        twin = next((k for k in kept if len(k.x) == len(run.x) and abs(k.x - run.x).max() <= slack), None)
        if twin is None:
            kept.append(run)
        elif np.allclose(twin.h, run.h, rtol=1e-7, atol=0):
            warnings.warn(f"{run.source} repeats {twin.source}, and is counted once", stacklevel=3)
        else:
            raise InputError(
                f"{twin.source} and {run.source} have the same mesh but other values; "
                "compare the runs of one scheme at one time"
            )
    return kept


def _require_same_domain(profiles: list[Run], targets: list[Target]) -> None:
    """A file cut off at a line end looks whole, but no longer matches the others."""
    slack = 3 * max(float(np.diff(run.edges)[[0, -1]].max()) for run in profiles)
    low, high = max(run.edges[0] for run in profiles), min(run.edges[-1] for run in profiles)
    holds_waves = any(
        low < min(t.bands[0].stop, t.x0) and max(t.bands[-1].start, t.x0) < high for t in targets
    )
    for one, other in pairwise(profiles):
        if abs(one.edges[[0, -1]] - other.edges[[0, -1]]).max() > slack or low >= high:
            spans = [f"{run.source} covers [{run.edges[0]:g}, {run.edges[-1]:g}]" for run in (one, other)]
            message = f"{spans[0]}, but {spans[1]}; is one of them truncated?"
            if not holds_waves:
                raise InputError(message)
            warnings.warn(message, stacklevel=3)
