"""The datum that a sweep varies, and the problem at each of its values."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from exactswe._errors import InputError, show
from exactswe._model.numbers import exact_number, exact_text
from exactswe._model.problem import InitialState, Problem

_MOTIONS = {"u": "u", "fr": "froude", "q": "discharge"}
NAMES = (*(f"{side}.{part}" for side in ("left", "right") for part in ("h", *_MOTIONS, "a")), "g")


@dataclass(frozen=True)
class Datum:
    """`name` is one of `NAMES`. All else stays as `problem` holds it: a velocity, or a Froude number."""

    problem: Problem
    name: str

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or self.name not in NAMES:
            raise InputError(f"cannot vary {show(self.name)}; choose from {', '.join(NAMES)}")
        if self.part in _MOTIONS and not getattr(self.problem, self.side).h:
            raise InputError(f"cannot vary {self.name}: the {self.side} state is dry, so it has no motion")

    @property
    def side(self) -> str:
        return self.name.rpartition(".")[0]

    @property
    def part(self) -> str:
        return self.name.rpartition(".")[2]

    def at(self, value: Fraction) -> Problem:
        if self.name == "g":
            return replace(self.problem, g=value)
        state = getattr(self.problem, self.side)
        motion = {"u": state.u, "froude": state.froude}
        if self.part in _MOTIONS:
            varied = InitialState(state.h, a=state.a, **{_MOTIONS[self.part]: value})
        else:
            varied = InitialState(**{"h": state.h, "a": state.a, self.part: value}, **motion)
        changes: dict[str, Any] = {self.side: varied}
        return replace(self.problem, **changes)

    def checked_range(self, ends: Any) -> tuple[Fraction, Fraction]:
        try:
            first, second = ends.split(",") if isinstance(ends, str) else ends
        except (TypeError, ValueError):
            raise InputError(f"the range must be two numbers, as A,B, not {show(ends)}") from None
        low, high = exact_number(first, "the range's start"), exact_number(second, "the range's end")
        if low >= high:
            raise InputError(f"the range must rise, but is {show(f'{exact_text(low)},{exact_text(high)}')}")
        if (self.part == "h" and low < 0) or (self.name == "g" and low <= 0):
            least = "above 0" if self.name == "g" else "at 0 or above"
            raise InputError(f"the range of {self.name} must start {least}, not at {show(exact_text(low))}")
        return low, high
