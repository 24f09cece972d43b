"""A counterexample judged once more, with every call watched for a float that meets the exact numbers."""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from decimal import Decimal
from fractions import Fraction
from types import FrameType
from typing import Any

from exactswe._conjectures.certifying.reach import Reach
from exactswe._conjectures.conjecture import Conjecture
from exactswe._conjectures.trial import Outcome, judge
from exactswe._model.exact.claims import note_doubt
from exactswe._model.numbers import exact_number
from exactswe._model.problem import Problem

_FRACTIONS = ("fractions", "numbers")
_COMPARISONS = ("__eq__", "_richcmp")
# Dividing one part of a Fraction by the other makes a float, where no call can be seen.
_WAYS_OUT = {
    "__float__": "it turns a Fraction into a float",
    "__round__": "it rounds a Fraction",
    "limit_denominator": "it rounds a Fraction",
    **dict.fromkeys(("numerator", "denominator", "as_integer_ratio"), "it takes a Fraction apart"),
}
_STALE = "it does not refute the claim when judged again; another version may have saved it"


def doubts(conjecture: Conjecture, counterexample: Problem) -> tuple[str, ...]:
    """Every reason not to call a counterexample certified."""
    reach = Reach(conjecture.claim, conjecture.premise)
    with redirect_stdout(sys.stderr), _watching(lambda frame: _inspect(frame, reach)):
        trial = judge(conjecture, counterexample)
    reasons = [*trial.doubts, *reach.doubts] if trial.outcome is Outcome.FAILS else [_STALE]
    return tuple(dict.fromkeys(reasons))


@contextmanager
def _watching(look: Callable[[FrameType], None]) -> Iterator[None]:
    before: Any = sys.getprofile()
    sys.setprofile(lambda frame, event, _: look(frame) if event == "call" else None)
    try:
        yield
    finally:
        sys.setprofile(before if callable(before) else None)
        if hasattr(before, "enable"):  # cProfile
            before.enable()


def _module(frame: FrameType | None) -> str:
    return "" if frame is None else str(frame.f_globals.get("__name__"))


def _inspect(frame: FrameType, reach: Reach) -> None:
    if frame.f_code is exact_number.__code__:
        if isinstance(value := frame.f_locals["value"], float | Decimal) and not reach.spells(value):
            note_doubt(f"it uses {value}, which may have been rounded")
    elif _module(frame) in _FRACTIONS:
        caller = frame.f_back
        while caller is not None and _module(caller) in _FRACTIONS:
            caller = caller.f_back
        if not _module(caller).startswith("exactswe."):
            _inspect_fraction(frame, reach, is_direct=caller is frame.f_back)


def _inspect_fraction(frame: FrameType, reach: Reach, is_direct: bool) -> None:
    name, arguments = frame.f_code.co_name, list(frame.f_locals.values())
    if name in _WAYS_OUT and (is_direct or name == "__float__"):
        note_doubt(_WAYS_OUT[name])
    if name == "__format__" and frame.f_locals.get("format_spec"):  # From Python 3.12.
        note_doubt(_WAYS_OUT["__round__"])
    if name in _COMPARISONS or (is_direct and name in ("__new__", "from_float")):
        for value in (argument for argument in arguments if isinstance(argument, float)):
            if not reach.spells(value) or (math.isfinite(value) and _misleads(value, name, arguments)):
                note_doubt(f"a Fraction meets the float {value}, which is rounded")


def _misleads(value: float, method: str, arguments: list[Any]) -> bool:
    """A Fraction takes 0.1 for its binary value. In a comparison that matters only between the two."""
    low, high = sorted((Fraction(value), Fraction(str(value))))
    is_between = any(isinstance(other, Fraction) and low <= other <= high for other in arguments)
    return low != high and (is_between or method not in _COMPARISONS)
