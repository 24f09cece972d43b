"""Hints at the cause of a poor result, and notes on what the comparison could not see."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from exactswe._errors import InputError
from exactswe._grading.grading import Grading
from exactswe._grading.probes import common_domain
from exactswe._grading.residual import RESOLUTION, Residual
from exactswe._grading.result import Step
from exactswe._grading.slips import explanation
from exactswe._model.numbers import exact_number, exact_text
from exactswe._model.problem import InitialState, initial_state
from exactswe._runs.mesh import rounding


def hints(grading: Grading, step: Step | None) -> Iterator[str]:
    yield from dict.fromkeys(_contradicted_records(grading))
    if grading.judgement.verdict == "converges":
        return
    yield from _bed_hints(grading)
    if grading.number not in (None, grading.nearest):
        other = replace(grading, number=None).judgement.verdict
        pattern = grading.solutions[grading.nearest - 1].pattern
        yield (
            f"The runs are nearer solution {grading.nearest} ({pattern}), which is admissible too. "
            f"Against it the verdict is {other}."
        )
    elif slip := explanation(grading):
        yield slip
    elif grading.judgement.verdict == "wrong-limit":
        yield from _broken_law(grading, step)


def _contradicted_records(grading: Grading) -> Iterator[str]:
    problem = grading.solutions.problem
    numbers = {"g": problem.g, "time": grading.time, "x0": grading.x0}
    states = {"left": problem.left, "right": problem.right}
    for run in grading.runs:
        for key, text in run.recorded.items():
            if key in numbers and _is_other_number(text, numbers[key]):
                used = exact_text(numbers[key])
            elif key in states and _is_other_state(text, states[key]):
                used = str(states[key])
            else:
                continue
            yield f"{run.source} records {key} = {text[:80]}, but the comparison uses {used}."


def _is_other_number(text: str, used: Fraction) -> bool:
    try:
        # Files keep as few as seven digits.
        return abs(exact_number(text, "a record") - used) > abs(used) / 10**6
    except InputError:
        return False


def _is_other_state(text: str, used: InitialState) -> bool:
    try:
        return initial_state(text, "a record") != used
    except InputError:
        return True


def _bed_hints(grading: Grading) -> Iterator[str]:
    finest = grading.residuals[-1]
    run, solution = finest.run, finest.target.solution
    if run.a is None:
        return
    found, given = run.a[[0, -1]], np.array([float(solution.left.a), float(solution.right.a)])
    slack = 2 * rounding(run.a, fewest_digits=4) + 1e-9 * finest.target.depth
    rise, expected = found[1] - found[0], given[1] - given[0]
    beds = f"The bed in {run.source} goes from {found[0]:g} to {found[1]:g}, not {given[0]:g} to {given[1]:g}"
    if abs(rise - expected) > slack:
        if not run.edges[0] < grading.x0 < run.edges[-1] and abs(rise) <= slack:
            return
        reversed_sign = abs(rise + expected) <= slack
        yield f"{beds}{'; here the bed is positive up' if reversed_sign else ''}."
    elif abs(expected) > slack:
        between = float(finest.widths[abs((run.a - found[0]) / rise - 0.5) < 0.45].sum())
        position = float(run.edges[-1] - (run.a - found[0]) / rise @ finest.widths)
        if abs(position - float(grading.x0)) > 1.01 * finest.size:
            yield f"The step in {run.source} is at x = {round(position, 12):g}, not {exact_text(grading.x0)}."
        elif between > 10 * finest.size:
            yield f"The bed in {run.source} is a ramp {between:.2g} long. Shrink it with the cells."


def _broken_law(grading: Grading, step: Step | None) -> Iterator[str]:
    """Name the balance that fails, if the two finest meshes agree on how much it fails by."""
    finest, culprit = grading.residuals[-1], grading.judgement.culprit
    if culprit is None:
        return
    least = max(RESOLUTION, culprit.weight / 20)

    def persists(before: float | None, last: float | None, exact: float | None, variable: str) -> bool:
        if before is None or last is None or exact is None:
            return False
        floor = least * finest.target.scales[variable] + 2 * finest.noise[variable]
        return abs(last - exact) > max(floor, 4 * abs(last - before))

    if step is not None:
        exact, (before, last) = step.exact, step.runs[-2:]
        if persists(before.discharge, last.discharge, exact.discharge, "hu"):
            yield f"The step loses {last.discharge:+.2e} of discharge: the code does not conserve water."
            return
        if persists(before.head, last.head, exact.head, "h"):
            yield (
                f"The step keeps the discharge but loses {last.head:+.2e} of head, where the exact solution "
                f"loses {exact.head:.3g}. The code follows another law at the step than constant head. "
                "That may be its design rather than a bug; a flat bed tests the rest of it."
            )
            return
    low, high = common_domain(grading.residuals)
    bounds = np.array([low, high])
    gained = [float(r.means("h", bounds)[0]) for r in grading.residuals[-2:]]
    if not _escaped(grading) and persists(gained[0], gained[1], 0.0, "h"):
        yield f"The volume of water is off by {gained[1] * (high - low):+.2e}. Check the mass flux."
    elif _has_expansion_shock(finest):
        yield "The runs jump where a rarefaction passes through critical flow. The flux needs an entropy fix."
    elif not finest.target.has_step:
        yield "The bed is flat, so look for a source term, or a momentum equation not in conservation form."


def _has_expansion_shock(finest: Residual) -> bool:
    x0, run = float(finest.target.x0), finest.run
    if not any(zone.is_fan and zone.start < x0 < zone.stop for zone in finest.target.zones):
        return False
    near = abs(run.x - x0) <= 3 * finest.size
    return bool(near.any() and np.ptp(run.h[near]) > 5 * np.ptp(finest.exact.h[near]))


def _escaped(grading: Grading) -> list[str]:
    target, (low, high) = grading.residuals[-1].target, common_domain(grading.residuals)
    return [
        f"a {wave.kind} at x = {outside[0]:.4g}"
        for wave in target.waves
        if (outside := [x for x in map(target.position, wave.speeds) if not low <= x <= high])
    ]


def notes(grading: Grading) -> Iterator[str]:
    finest = grading.residuals[-1]
    run, (low, high) = finest.run, common_domain(grading.residuals)
    if escaped := _escaped(grading):
        yield f"Not graded, because outside [{low:g}, {high:g}]: {' and '.join(escaped)}."
    if any(other.hu is None for other in grading.runs):
        yield "A run has neither hu nor u, so the verdict rests on h alone."
    if run.h.min() < -finest.noise["h"]:
        yield f"The depth is negative, down to {run.h.min():.2e} at x = {run.x[run.h.argmin()]:.4g}."
    if grading.judgement.is_exact and not finest.is_round_off:
        kind, option = ("cell averages", "--averages") if finest.points else ("point values", "--points")
        yield f"The data are {kind}. Pass {option} to measure the errors against those."
    if len(grading.targets) > 1 and len(grading.runs) > 1:
        coarser = replace(grading, runs=grading.runs[:-1])
        if coarser.nearest != grading.nearest:
            yield f"On {coarser.runs[-1].cells} cells solution {coarser.nearest} is the nearest."
    narrow = [zone.name for zone in finest.target.zones if not zone.is_fan and low < zone.start < high
              and finest.cells_between(zone.start, zone.stop) < 2]  # fmt: skip
    if narrow and not grading.judgement.is_exact:
        yield f"Not graded, because less than two cells wide: {' and '.join(narrow)}."
