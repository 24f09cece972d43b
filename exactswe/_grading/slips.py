"""Common slips. Each is tried by undoing it and grading the runs again."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from exactswe._grading.grading import Grading
from exactswe._grading.probes import probes
from exactswe._grading.target import Fields
from exactswe._model.numbers import exact_number, exact_text
from exactswe._model.precision import Floats
from exactswe._model.problem import InitialState, gravity
from exactswe._model.solutions import solve
from exactswe._runs.run import Run

_USUAL_G = ("1", "2", "9.8", "9.80665", "9.81", "10", "32.2", "981")
_SAMPLE = 2000  # Rows of the finest run that the search looks at.
_REGRADED = 2  # How many of the most promising slips in each norm are graded in full.
_FITTED_GAIN = 4  # A fitted number also absorbs some of a sound scheme's error, such as a late start.


@dataclass(frozen=True)
class Slip:
    hint: str
    undone: Grading
    least_gain: float = 2
    """By what factor undoing it must cut the L1 error, if the verdicts do not speak for it."""


def explanation(grading: Grading) -> str | None:
    """The hint for the slip that best explains runs that did not pass, if any does."""
    slips = [*_misnamed_columns(grading), *_other_problems(grading), *_fitted(grading)]
    promising: list[Slip] = []
    # A log norm rewards the exact match of a plateau, which L1 would not notice under the smearing.
    for norm, margin in ((_log_norm, 1e-3), (_log_of_l1, 0.3)):
        misfits = {slip: _misfit(slip.undone, norm) for slip in slips}
        bar = _misfit(grading, norm) - margin
        promising += [
            slip for slip in sorted(slips, key=misfits.__getitem__)[:_REGRADED] if misfits[slip] < bar
        ]
    accepted = [slip for slip in dict.fromkeys(promising) if _explains(slip, grading)]
    if not accepted:
        return None
    best = min(accepted, key=lambda slip: slip.undone.judgement.verdict != "converges")
    if best.undone.judgement.verdict == "converges":
        return f"{best.hint} Then the verdict is converges."
    return f"{best.hint} Then the L1 error is {_gain(best.undone, grading):.1f} times smaller."


def _gain(undone: Grading, grading: Grading) -> float:
    speed = grading.residuals[-1].target.speed
    return grading.residuals[-1].distance(speed) / (undone.residuals[-1].distance(speed) + 1e-300)


def _explains(slip: Slip, grading: Grading) -> bool:
    after, gain = slip.undone.judgement, _gain(slip.undone, grading)
    if after.verdict == "converges":
        was_wrong = grading.judgement.verdict == "wrong-limit"
        return after.is_exact or gain > (0.9 if was_wrong else slip.least_gain)
    # Without a verdict to go by, both the whole profile and its worst constant state must fit much better.
    if gain <= (5 if after.verdict == "wrong-limit" else slip.least_gain):
        return False
    return _worst_plateau(slip.undone) < max(0.02, _worst_plateau(grading) / 4)


def _worst_plateau(grading: Grading) -> float:
    found = [probe for probe in probes(grading.residuals[-1:]) if probe.kind == "plateau" and probe.is_clear]
    return max((probe.weight for probe in found), default=0.0)


def _log_norm(errors: Floats) -> float:
    return float(np.log(errors + 1e-7).mean())


def _log_of_l1(errors: Floats) -> float:
    return float(np.log(errors.mean() + 1e-300))


def _misfit(
    grading: Grading,
    norm: Callable[[Floats], float] = lambda errors: float(errors.mean()),
    *,
    time: float | None = None,
    x0: float | None = None,
) -> float:
    """A quick measure of how far the finest run is from the nearest solution."""
    run = grading.runs[-1]
    rows = slice(None, None, 1 + len(run.x) // _SAMPLE)
    depth = float(abs(run.h[rows]).max()) or 1.0

    def distance(exact: Fields, speed: float) -> float:
        errors = abs(run.h[rows] - exact.h)
        if run.hu is not None:
            errors = errors + abs(run.hu[rows] - exact.hu) / speed
        return norm(errors / depth)

    # One speed for every g that is tried; else a large g would fit by making hu count for nothing.
    speed = float(np.ptp(run.x)) / 2 / float(grading.time)
    return min(distance(t.sketch(run.x[rows], time=time, x0=x0), speed) for t in grading.targets)


def _misnamed_columns(grading: Grading) -> Iterator[Slip]:
    target, given = grading.targets[0], grading.runs[-1].given

    def reread(change: Callable[[Run], Run]) -> Grading:
        return replace(grading, runs=tuple(map(change, grading.runs)))

    def with_flow(run: Run, h: Floats, swap: bool) -> Run:
        if run.hu is None or run.u is None:
            return replace(run, h=h)
        flow = run.hu if "hu" in run.given else run.u
        is_discharge = ("hu" in run.given) != swap
        return replace(run, h=h, hu=flow if is_discharge else h * flow, u=None)

    def depth(run: Run) -> Floats:
        return run.h - (target.bed(run.x) if run.a is None else run.a)

    surface = "The column read as h holds the surface, h + a."
    swapped = (
        "The column read as hu holds the velocity."
        if "hu" in given
        else ("The column read as u holds the discharge, hu.")
    )
    mapping = "Say so with --columns."
    has_bed = "h" in given and bool(target.solution.left.a or target.solution.right.a)
    if has_bed:
        yield Slip(f"{surface} {mapping}", reread(lambda run: with_flow(run, depth(run), False)))
    if grading.runs[-1].hu is not None:
        yield Slip(f"{swapped} {mapping}", reread(lambda run: with_flow(run, run.h, True)))
        if has_bed:
            yield Slip(f"{surface} {swapped} {mapping}", reread(lambda run: with_flow(run, depth(run), True)))
        yield Slip(
            "The velocity has the opposite sign. Make it positive towards larger x.",
            reread(lambda run: replace(run, hu=None if run.hu is None else -run.hu, u=None)),
        )


def _solved(grading: Grading, left: InitialState, right: InitialState, g: object) -> Grading:
    return replace(
        grading,
        solutions=solve(
            replace(grading.solutions.problem, left=left, right=right, g=gravity(g)), certify=False
        ),
        number=None,
    )


def _other_problems(grading: Grading) -> Iterator[Slip]:
    problem = grading.solutions.problem
    left, right = (tuple(map(Fraction, state)) for state in (grading.solutions.left, grading.solutions.right))

    def other(hint: str, *states: tuple[Fraction, ...]) -> Slip:
        undone = _solved(grading, InitialState(*states[0]), InitialState(*states[1]), problem.g)
        return Slip(f"{hint}: they fit {undone.solutions.problem.arguments()}.", undone)

    for g in _USUAL_G:
        if Fraction(g) != problem.g:
            yield Slip(_g_hint(grading, g), _solved(grading, problem.left, problem.right, g))
    if left[2] != right[2]:
        flipped = [(h, u, -a) for h, u, a in (left, right)]
        yield other("The runs have the bed's sign reversed (here it is positive up)", *flipped)
        yield other("The runs ignore the step", left, (*right[:2], left[2]))
    yield other("The runs have left and right exchanged", right, left)
    if min(left[0], right[0]) > 0 and (left[1] or right[1]):
        slower = [(h, u / h, a) for h, u, a in (left, right)]
        yield other("The runs started with the velocity put in as the discharge", *slower)


def _g_hint(grading: Grading, g: str) -> str:
    return f"The runs fit g = {g}, not {exact_text(grading.solutions.problem.g)}. Pass -g {g}."


def _fitted(grading: Grading) -> Iterator[Slip]:
    """Another time, step position or g, by a search. Shifts of a cell or two are the mesh's own."""
    finest, problem = grading.residuals[-1], grading.solutions.problem
    time, x0, run = float(grading.time), float(grading.x0), finest.run

    best = _search(lambda t: _misfit(grading, time=t), time * np.geomspace(1e-2, 1e2, 81))
    if abs(float(best) - time) * finest.target.speed > finest.size and best > 0:
        hint = (
            f"The runs fit t = {exact_text(best)}, not {exact_text(grading.time)}. Check the code's last step"
        )
        yield Slip(f"{hint}, or pass --time {exact_text(best)}.", replace(grading, time=best), _FITTED_GAIN)

    best = _search(lambda x: _misfit(grading, x0=x), np.linspace(run.edges[0], run.edges[-1], 81))
    if abs(float(best) - x0) > finest.size and run.x[0] < float(best) < run.x[-1]:
        hint = f"The runs fit a step or dam at x = {exact_text(best)}, not {exact_text(grading.x0)}."
        yield Slip(f"{hint} Pass --x0 {exact_text(best)}.", replace(grading, x0=best), _FITTED_GAIN)

    if finest.excess < finest.target.reach / 100:
        return

    def with_g(g: object) -> Grading:
        return _solved(grading, problem.left, problem.right, g)

    # A g near the one given can mimic another law at the step, so only the usual values are tried there.
    best = _search(lambda g: _misfit(with_g(g)), float(problem.g) * np.geomspace(1 / 16, 16, 9), rounds=7)
    if not 0.8 < best / problem.g < 1.25 and all(abs(best / Fraction(g) - 1) > 0.02 for g in _USUAL_G):
        yield Slip(_g_hint(grading, exact_text(best)), with_g(best), _FITTED_GAIN)


def _search(misfit: Callable[[float], float], grid: Floats, rounds: int = 12) -> Fraction:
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
    return exact_number(
        next((s for s in short if misfit(float(s)) <= 1.2 * tried[best]), f"{best:.6g}"), "fit"
    )
