"""One problem's runs, judged. The verdict is `compare`'s, with two more demands that need no limit."""

import warnings
from dataclasses import replace
from typing import Any

import numpy as np

from exactswe._errors import InputError
from exactswe._grading.advice import negative_depth
from exactswe._grading.diagnosis import cause
from exactswe._grading.faults import DRIFTS, NOT_BALANCED, Cause, instability
from exactswe._grading.grading import Grading
from exactswe._grading.laws import step_law
from exactswe._grading.question import Question
from exactswe._grading.residual import RESOLUTION
from exactswe._grading.sides import traces
from exactswe._grading.suite.plan import CARRIED, Exercise, Setup
from exactswe._grading.suite.result import Check, Grade, StepMeasure
from exactswe._grading.target import CARRIED_AS
from exactswe._model.precision import Floats
from exactswe._runs.run import Run

SUITE_RESOLUTION = 2e-4
"""Coarser than `compare`'s, so that ripples, thresholds and single precision fail no sound code."""
_AT_THE_STEP = 2  # Cells in which a code may have a bed of its own, and so another depth.
_GRADES: dict[str, Grade] = {"converges": "pass", "wrong-limit": "fail", "inconclusive": "inconclusive"}
_NOT_POSITIVE = Cause("drying", "The scheme does not keep depths positive.")
# These mean the same in any group. Others could be the fault that the group looks for, in disguise.
_PLAIN = ("breakdown", "output", "clock", "mass", "transport", "entropy", "drying")
_CAUSES = {
    "still": NOT_BALANCED,
    "step": Cause("step", "No law at the step explains this. Check the flux where the bed jumps."),
    "dry": Cause("drying", "Check how the scheme treats dry cells, and water beside a dry step."),
}


def question_of(exercise: Exercise, **reading: Any) -> Question:
    """A sharp step that water crosses is judged under any law."""
    reading |= CARRIED
    question = Question.asked(exercise.case, **reading)
    return replace(question, any_law=exercise.case.group != "ramp" and question.solutions[0].direction != 0)


def read_output(question: Question, output: Any, setup: Setup) -> Run:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # The report says once how the outputs were read.
        run = question.read(output, f"the output on {len(setup.x)} cells")
    if abs(run.edges[[0, -1]] - (-1, 1)).max() > 2 * run.sizes.max():
        raise InputError(f"{run.source} covers [{run.edges[0]:g}, {run.edges[-1]:g}], not [-1, 1]")
    started = {key: values for key, values in run.carried.items() if _carries(values, getattr(setup, key))}
    idle = [
        f"Its {key} is not the set-up's, carried on, so is not graded."
        for key in run.carried
        if key not in started
    ]
    return replace(run, carried=started, notes=(*run.notes, *idle))


def _carries(found: Floats, given: Floats) -> bool:
    """A column of that name may be something else, may never have been started, or may be passed through."""
    slack = float(abs(given).max()) / 100
    is_copy = len(found) == len(given) and abs(found - given).max() <= slack
    return bool(abs(found[[0, -1]] - given[[0, -1]]).max() <= slack and not is_copy)


def grading_of(exercise: Exercise, question: Question, runs: list[Run]) -> Grading:
    kept = {key: name for key, name in CARRIED_AS.items() if all(name in run.carried for run in runs)}
    runs = [replace(run, carried={name: run.carried[name] for name in kept.values()}) for run in runs]
    question = replace(question, carried={key: question.carried[key] for key in kept})
    return replace(question.grading(runs, ramp=exercise.ramps), resolution=SUITE_RESOLUTION)


def judged(exercise: Exercise, grading: Grading, flat_cause: Cause | None) -> Check:
    """`flat_cause` is why the code fails on a flat bed, if it does: the likeliest cause of other failures."""
    name, group = exercise.case.name, str(exercise.case.group)
    if group != "still" and (reason := negative_depth(grading)):
        return Check(name, group, "fail", reason, *(instability(grading) or _NOT_POSITIVE))
    if grading.finest.run.hu is None:
        return Check(
            name, group, "inconclusive", "The output has neither hu nor u.", "output", "Write hu too."
        )
    if group == "still":
        if reason := _stirred(grading) or negative_depth(grading):
            return Check(name, group, "fail", reason, *(flat_cause or _cause(group, grading)))
        return Check(name, group, "pass", "The lake stays at rest.", resolution=_at_rest(grading))
    judgement = grading.judgement
    check = Check(name, group, _GRADES[judgement.verdict], judgement.reason, resolution=judgement.resolution)
    if check.verdict != "fail":
        return check
    found = flat_cause if flat_cause and group != "flat" else _cause(group, grading)
    return replace(check, cause=found.code, hint=found.hint)


def _cause(group: str, grading: Grading) -> Cause:
    # A wrong g or clock shows on the flat group's problems, and elsewhere a fault could pass for one.
    found = cause(grading, in_problem=group == "flat")
    if found and (found.code in _PLAIN or found == DRIFTS["hu"]):
        return found
    if group in _CAUSES or found is None:
        return _CAUSES.get(group, _CAUSES["step"])
    return found


def caveat(grading: Grading) -> str | None:
    """What a pass might be taken to say, and does not."""
    if not grading.finest.target.is_lake:
        return grading.judgement.caveat
    moves = _stirred(grading)
    return moves and f"{moves} That tends to zero in L1, but the code is not well balanced at a shore."


def _at_rest(grading: Grading) -> float:
    """The resolution for a lake. Its range is only the step's height, but rounding goes by the depth."""
    return RESOLUTION * grading.finest.target.depth / grading.finest.target.scales["h"]


def _stirred(grading: Grading) -> str | None:
    for residual in reversed(grading.residuals):
        run = residual.run
        for name, error in (("hu", residual.errors["hu"]), ("h", residual.errors["h"])):
            counted = abs(error) * (name == "hu" or abs(run.x) > _AT_THE_STEP * residual.size)
            if counted.max() > residual.floor(name, _at_rest(grading)):
                row = int(counted.argmax())
                off = f"{name} is off by {error[row]:+.2e} at x = {run.x[row]:.4g}"
                return f"On {run.cells} cells the lake moves: {off}."
    return None


def measured(exercise: Exercise, grading: Grading) -> StepMeasure | None:
    """The law at a sharp step, if the code's flow is in the regime that the problem is meant to show."""
    finest, solution = grading.finest, grading.finest.target.solution
    if not (grading.any_law and (law := step_law(grading.residuals)) and (sides := traces(finest))):
        return None
    rises = (solution.right.a - solution.left.a) * solution.direction > 0
    is_fast = [hu * hu > finest.target.g * h**3 for h, hu in sides]
    regime, is_in_regime = {
        "subcritical": ("subcritical", not any(is_fast)),
        "supercritical": (f"supercritical-{'up' if rises else 'down'}", all(is_fast)),
    }.get(solution.pattern, (solution.pattern, any(is_fast)))
    return StepMeasure(
        exercise.case.name, regime, law.closure if is_in_regime else None, law.force, law.head_loss
    )


def curves(exercise: Exercise, grading: Grading) -> dict[str, Floats]:
    finest = grading.finest
    run, sharp, bed = finest.run, finest.target.bed(finest.run.x), exercise.setup(-1).bed(finest.run.x)
    rows = np.arange(0, len(run.x), 1 + len(run.x) // 2048)
    return {
        "x": run.x[rows],
        "run": (run.h + bed)[rows],
        "exact": (finest.exact.h + sharp)[rows],
        "bed": bed[rows],
    }
