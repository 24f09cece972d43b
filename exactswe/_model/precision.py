"""The two kinds of number that fill a profile's arrays: float64, and Decimal at any number of digits."""

import sys
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactswe._model.exact.arithmetic import to_value
from exactswe._model.numbers import to_float
from exactswe._reals.real import Real

Array = NDArray[Any]
Floats = NDArray[np.float64]

FLOAT_DIGITS = 17
_GUARD_DIGITS = 20
_NEEDS_DIGITS = "ask for digits, in a text format"


def decimal_context(digits: int) -> Context:
    """A context of our own, with no practical limit on the exponent."""
    return Context(prec=digits, rounding="ROUND_HALF_EVEN", Emin=MIN_EMIN, Emax=MAX_EMAX, traps=[])


@dataclass(frozen=True)
class Precision:
    """Float64 if `digits` is None. Otherwise Decimals, carried with guard digits until `rounded`."""

    digits: int | None

    @property
    def dtype(self) -> type:
        return float if self.digits is None else object

    @cached_property
    def working(self) -> Context:
        return decimal_context((self.digits or FLOAT_DIGITS) + _GUARD_DIGITS)

    def of(self, value: Real | Fraction | float) -> Any:
        """An exact number, or an infinite or undefined float, as this kind of number."""
        if isinstance(value, float):
            return value if self.digits is None else Decimal.from_float(value)
        if not isinstance(value, Fraction):
            value = to_value(value, self.working.prec)
        if self.digits is not None:
            return self.working.divide(value.numerator, value.denominator)
        return to_float(value, "a value", _NEEDS_DIGITS)

    def rounded(self, values: Any) -> Any:
        """A number or array without its guard digits. A short exact decimal stays short."""
        if self.digits is None:
            return values
        # Dropping the noisy digits first lets an exact tie be seen as one, and go to the even digit.
        clean, final = decimal_context(self.digits + _GUARD_DIGITS // 2), decimal_context(self.digits)
        return np.frompyfunc(final.plus, 1, 1)(np.frompyfunc(clean.normalize, 1, 1)(values))

    def text(self, value: Fraction) -> str:
        """A time or a position as a decimal, with no fewer digits than float64 has."""
        precision = Precision(max(self.digits or 0, FLOAT_DIGITS))
        return _decimal_text(precision.rounded(precision.of(value)))


def as_floats(values: Array) -> Array:
    """An array of either kind as float64."""
    if values.dtype != object:
        return values
    floats = values.astype(float)
    for value in values[np.isinf(floats) | (abs(floats) < sys.float_info.min) & (values != 0)]:
        if value.is_finite():
            to_float(value, "a value", _NEEDS_DIGITS)
    return floats


def as_texts(values: Array) -> list[str]:
    """An array of either kind as text that reads back to the same numbers."""
    # Most of a profile is constant states, and printing is the costly part of writing it.
    starts = np.flatnonzero(np.append(True, values[1:] != values[:-1]))
    texts = list(map(_decimal_text if values.dtype == object else repr, values[starts].tolist()))
    repeated: list[str] = np.repeat(np.array(texts, object), np.diff(starts, append=len(values))).tolist()
    return repeated


def _decimal_text(value: Decimal) -> str:
    if not value.is_finite():
        return repr(float(value))
    text = str(value).lower()
    return f"{value:f}" if "+" in text and value.adjusted() < FLOAT_DIGITS else text
