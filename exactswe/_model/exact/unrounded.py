"""The numbers and states that `solve` and `theory` give inside a claim: exact, yet fit for any older use."""

from fractions import Fraction
from functools import cached_property
from typing import Any

from exactswe._model.exact.arithmetic import any_arithmetic, to_value
from exactswe._model.exact.claims import note_doubt
from exactswe._model.exact.numbers import SHOWN_DIGITS, Exact, as_real
from exactswe._model.exact.states import ExactState
from exactswe._model.numbers import Value
from exactswe._model.results import State
from exactswe._reals.real import Real


def _of_the_decimal(name: str) -> Any:
    return property(lambda self: getattr(self._rounded(), name))


class Unrounded(Exact, Value):  # type: ignore[misc]  # Its arithmetic is Exact's, not Fraction's.
    """Exact in arithmetic and comparisons. Any other use of it as a `Value` rounds it, and is noted."""

    def __new__(cls, *_: object) -> "Unrounded":
        return object.__new__(cls)

    def __init__(self, number: Real | Fraction, digits: int = SHOWN_DIGITS) -> None:
        super().__init__(number if isinstance(number, Real) else as_real(number))
        self._digits = digits

    def _made(self, number: Real) -> "Unrounded":
        return Unrounded(number, max(self._digits, SHOWN_DIGITS))

    @cached_property
    def _decimal(self) -> Value:
        with any_arithmetic(digits=self._digits):
            return to_value(self._real, self._digits)

    def _rounded(self) -> Value:
        if self._decimal._error != 0:
            note_doubt("it reads the digits of a result of solve or theory")
        return self._decimal

    # Fraction and Value work from these, so all their other methods see the decimal.
    _numerator = _of_the_decimal("numerator")
    _denominator = _of_the_decimal("denominator")
    _text = _of_the_decimal("_text")
    _error = _of_the_decimal("_error")
    enclosure = _of_the_decimal("enclosure")

    def __float__(self) -> float:  # type: ignore[override]
        note_doubt("it turns a result of solve or theory into a float")
        return float(self._decimal)

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(self._rounded())

    def __format__(self, specification: str) -> str:
        if specification:
            note_doubt("it turns an exact number into text")
        return format(self._rounded(), specification)


class UnroundedState(State):
    """A `State`, with all that a state of a claim's own solutions has."""

    _exact: ExactState

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._exact, name)

    def __repr__(self) -> str:
        return repr(State(*self))


def unrounded_state(exact: ExactState, digits: int) -> UnroundedState:
    state = UnroundedState(*(Unrounded(as_real(number), digits) for number in exact))
    state._exact = exact
    return state
