"""`verify_code` and `assert_verified`."""

import os
import shlex
import shutil
import tempfile
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from exactswe._errors import InputError, NotFiniteError, show
from exactswe._formats.names import ColumnChoice, parse_choice
from exactswe._grading.faults import Cause
from exactswe._grading.grading import Grading
from exactswe._grading.suite import checks
from exactswe._grading.suite import folder as folders
from exactswe._grading.suite.plan import Trial, chosen_groups, plan
from exactswe._grading.suite.result import Check, StepMeasure
from exactswe._grading.suite.running import DEFAULT_TIMEOUT, BreakdownError, command_words
from exactswe._grading.suite.sources import FromCommand, FromFolder, FromFunction, MissingOutputError, Source
from exactswe._grading.suite.verification import Verification
from exactswe._model.catalogue import cases
from exactswe._model.numbers import exact_text, finite_float
from exactswe._model.precision import Floats

_LONGEST_TIMEOUT = 10**7


def verify_code(
    code: Any,
    *,
    only: Any = None,
    skip: Any = None,
    cells: int | None = None,
    g: Any = None,
    timeout: Any = DEFAULT_TIMEOUT,
    folder: str | os.PathLike[str] | None = None,
    columns: ColumnChoice = None,
    along: Any = None,
    progress: Callable[[float], object] | None = None,
) -> Verification:
    """Put a shallow-water code through the whole suite: is it right, and if not, what is wrong?

    `code` is a function of a set-up that returns a run, such as (x, h, hu); or a command that names {input}
    and {output}; or a folder from `exactswe verify --prepare` that holds its outputs. A set-up has `name`,
    `g`, `time`, the arrays `edges`, `x`, `h`, `hu`, `a`, and `bed(x)`. Its cells are equal and its ends open.

    `only` and `skip` choose among the groups flat, still, ramp, step and dry. `cells` is the finest mesh,
    2048 by default, and `g` is for a code that cannot take 9.81. A run that takes over `timeout` seconds
    fails. The runs are kept in `folder`; without one, those that do not pass are kept in a temporary folder.
    `columns` and `along` say how to read an output, as in `compare`. `progress` is given the share done.

    >>> def code(setup):
    ...     dx = setup.edges[1] - setup.edges[0]
    ...     run = exactswe.run_godunov(setup.h, setup.hu, setup.a, dx=dx, time=setup.time, g=setup.g)
    ...     return setup.x, run.h, run.hu
    >>> exactswe.verify_code(code, only=["still"]).verdict
    'pass'
    """
    timeout = finite_float(timeout, "the time limit")
    if not 0 < timeout <= _LONGEST_TIMEOUT:
        raise InputError(f"the time limit must be above 0 and at most {_LONGEST_TIMEOUT:g} seconds")
    reading = {"columns": parse_choice(columns) or None, "along": along}
    if isinstance(code, os.PathLike) or (isinstance(code, str) and os.path.isdir(code)):
        if (cells, g, folder) != (None, None, None):
            raise InputError("a folder's manifest fixes the cells and g; give them when you prepare it")
        groups = chosen_groups(only, skip)
        trials = [trial for trial in folders.read_manifest(Path(code)) if trial.case.group in groups]
        lacking = [group for group in groups if all(trial.case.group != group for trial in trials)]
        if lacking and (only is not None or not trials):
            raise InputError(f"{os.fspath(code)!r} was not prepared with the group {lacking[0]}")
        return _Examiner(FromFolder(Path(code)), Path(code), reading).run(trials, progress)
    if not callable(code) and not isinstance(code, str | list | tuple):
        raise InputError(f"the code must be a function, a command or a folder, not {show(code)}")
    trials, words = plan(only, skip, cells, g), None if callable(code) else command_words(code)
    place = Path(tempfile.mkdtemp(prefix="exactswe-verify-") if folder is None else folder)
    is_needed = folder is not None
    try:
        if words or folder is not None:
            folders.prepare(place, trials)
        source = FromCommand(place, words, timeout) if words else FromFunction(code, timeout)
        report = _Examiner(source, place, reading, keeps_all=folder is not None).run(trials, progress)
        is_needed = is_needed or (report.verdict != "pass" and any(place.iterdir()))
        return report
    finally:
        if not is_needed:
            shutil.rmtree(place, ignore_errors=True)


def assert_verified(code: Any, **options: Any) -> Verification:
    """`verify_code` for a test: raise AssertionError with the report unless the `code` passes.

    The `options` are those of `verify_code`.

    >>> def frozen(setup):
    ...     return setup.x, setup.h, setup.hu
    >>> exactswe.assert_verified(frozen, only="still").verdict
    'pass'
    """
    __tracebackhide__ = True  # pytest then points at the user's own line.
    report = verify_code(code, **options)
    if report.verdict != "pass":
        raise AssertionError(report.table())
    return report


@dataclass
class _Examiner:
    source: Source
    folder: Path
    reading: dict[str, Any]
    keeps_all: bool = False
    start: Path = field(default_factory=Path.cwd)  # A function may change the current folder.
    checks: list[Check] = field(default_factory=list)
    steps: list[StepMeasure] = field(default_factory=list)
    curves: dict[str, dict[str, Floats]] = field(default_factory=dict)
    notes: dict[str, None] = field(default_factory=dict)

    def run(self, trials: list[Trial], progress: Callable[[float], object] | None) -> Verification:
        work = [sum(cells**2 for cells in trial.cells) for trial in trials]
        for number, trial in enumerate(trials, 1):
            self.checks.append(self._check(trial))
            if progress is not None:
                progress(sum(work[:number]) / sum(work))
        return Verification(tuple(self.checks), tuple(self.steps), tuple(self.notes), self.curves)

    def _check(self, trial: Trial) -> Check:
        name, group = trial.case.name, str(trial.case.group)
        question = checks.question_of(trial, **self.reading)
        outputs, runs, missing = [], [], []
        try:
            for index in range(len(trial.cells)):
                try:
                    outputs.append(self.source(trial, index))
                    runs.append(checks.read_output(question, outputs[-1], trial.setup(index)))
                except MissingOutputError as error:
                    missing.append(str(error))
            if missing:
                return Check(name, group, "inconclusive", f"Missing: {', '.join(missing)}.", "missing")
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # What they warn of is in the verdict too.
                grading = checks.grading_of(trial, question, runs)
        except BreakdownError as error:
            return Check(name, group, "fail", f"On {trial.cells[index]} cells the code {error}.", "breakdown")
        except InputError as error:
            cause = "breakdown" if isinstance(error, NotFiniteError) else "output"
            return Check(
                name, group, "fail", f"Not graded: {error}{'' if str(error).endswith('?') else '.'}", cause
            )

        # Not every problem tells the columns of a file with no header apart, so the first reading stays.
        self.reading["columns"] = self.reading["columns"] or question.guessed or None
        check = checks.judged(trial, grading, self._flat_cause())
        self.curves[name] = checks.curves(trial, grading)
        self.steps += [step] if check.verdict != "fail" and (step := checks.measured(trial, grading)) else []
        if not self.checks:
            self.notes |= {
                note.replace(f"{self.folder.resolve()}{os.sep}", ""): None for note in runs[-1].notes
            }
        for key in grading.finest.run.carried:
            self.notes[f"The code returns {key}, so that is graded too."] = None
        if isinstance(self.source, FromFunction) and (self.keeps_all or check.verdict != "pass"):
            outputs = [self.folder / folders.output_of(trial, index) for index in range(len(runs))]
            for path, run in zip(outputs, runs, strict=True):
                folders.save_output(self.start / path, run)
        return (
            check
            if check.verdict == "pass"
            else replace(check, command=self._command(trial, grading, outputs))
        )

    def _flat_cause(self) -> Cause | None:
        failed = [
            c for c in self.checks if c.group == "flat" and c.hint and c.cause not in ("entropy", "transport")
        ]
        codes = [str(check.cause) for check in failed]
        return (
            Cause(max(codes, key=codes.count), "The flat bed fails too, so mend that first.")
            if failed
            else None
        )

    def _command(self, trial: Trial, grading: Grading, outputs: list[Any]) -> str:
        case = trial.case
        words = ["--case", case.name]
        if cases().get(case.name) is None or (cases()[case.name].problem, cases()[case.name].time) != (
            case.problem,
            case.time,
        ):
            words = [*case.problem.arguments().split(), "--time", exact_text(case.time)]
        words += ["--closure", "any"] * (grading.any_law and grading.finest.target.has_step)
        words += ["--ramp", ",".join(map(exact_text, trial.ramps))] * any(trial.ramps)
        for option, pair in grading.carried.items():
            words += [f"--{option}", ",".join(map(exact_text, pair))]
        if not isinstance(self.source, FromFunction):
            columns, along = self.reading["columns"], self.reading["along"]
            words += (
                ["--columns", ",".join(f"{key}={place}" for key, place in columns.items())] if columns else []
            )
            words += (
                []
                if along is None
                else ["--along", along if isinstance(along, str) else str(along).strip("()[]")]
            )
        return shlex.join(["exactswe", "compare", *words, *map(str, outputs)])
