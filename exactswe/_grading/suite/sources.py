"""Where a code's outputs come from: a function, a command, or a folder that the user has filled."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from exactswe._errors import InputError
from exactswe._grading.suite import folder as folders
from exactswe._grading.suite.plan import Exercise, Setup
from exactswe._grading.suite.running import BreakdownError, call, execute

Source = Callable[[Exercise, int], Any]
"""Gives the output for an exercise's mesh, in any form that `compare` takes as a run."""


class MissingOutputError(Exception):
    pass


@dataclass(frozen=True)
class FromFunction:
    function: Callable[[Setup], Any]
    timeout: float

    def __call__(self, exercise: Exercise, index: int) -> Any:
        return call(self.function, exercise.setup(index), self.timeout)


@dataclass(frozen=True)
class FromFolder:
    folder: Path

    def __call__(self, exercise: Exercise, index: int) -> Path:
        path = self.folder / folders.output_of(exercise, index)
        found = folders.outputs_at(path)
        if not found:
            raise MissingOutputError(str(path))
        if len(found) > 1:
            raise InputError(f"{found[0]} and {found[1].name} could both be the output; keep one")
        return found[0]


@dataclass(frozen=True)
class FromCommand(FromFolder):
    words: list[str]
    timeout: float

    def __call__(self, exercise: Exercise, index: int) -> Path:
        given, wanted = (
            self.folder.resolve() / of(exercise, index) for of in (folders.input_of, folders.output_of)
        )
        # An earlier run's output must not pass for this one's, nor be lost.
        folders.set_aside(wanted)
        log = self.folder / "logs" / f"{wanted.stem}.txt"
        log.parent.mkdir(exist_ok=True)
        numbers = {
            "g": float(exercise.case.problem.g),
            "time": float(exercise.case.time),
            "cells": exercise.cells[index],
        }
        places = {
            **{key: repr(value) for key, value in numbers.items()},
            "input": str(given),
            "output": str(wanted),
        }
        execute(self.words, places, log, self.timeout)
        try:
            return super().__call__(exercise, index)
        except MissingOutputError as missing:
            raise BreakdownError(f"did not write {missing}") from None
