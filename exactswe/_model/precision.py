"""The two kinds of number that fill a profile's arrays: float64, and Decimal at any number of digits."""

import sys
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactswe._model.exact.arithmetic import to_value
from exactswe._model.nearest import Transcendental, nearest_to_fraction, nearest_to_real
from exactswe._model.numbers import to_float
from exactswe._reals.real import Real

Array = NDArray[Any]
Floats = NDArray[np.float64]

FLOAT_DIGITS = 17
_BEFORE_FLOAT_DIGITS = FLOAT_DIGITS + 20
_NEEDS_DIGITS = "ask for digits, in a text format"


def before_float(value: Real) -> Fraction:
    """A decimal so close to the number that the same float64 is nearest to both, barring a near tie."""
    if isinstance(value, Transcendental):
        return Fraction(nearest_to_real(value, _BEFORE_FLOAT_DIGITS))
    return to_value(value, _BEFORE_FLOAT_DIGITS)


@dataclass(frozen=True)
class Precision:
    """Float64 if `digits` is None, and otherwise Decimals of that many digits."""

    digits: int | None

    @property
    def dtype(self) -> type:
        return float if self.digits is None else object

    def of(self, value: Real | Fraction | float) -> Any:
        """The nearest such number to an exact one. A float must be infinite or undefined."""
        if isinstance(value, float):
            return value if self.digits is None else Decimal.from_float(value)
        if self.digits is None:
            return to_float(
                before_float(value) if isinstance(value, Real) else value, "a value", _NEEDS_DIGITS
            )
        if isinstance(value, Real):
            return nearest_to_real(value, self.digits)
        return nearest_to_fraction(value, self.digits)

    def text(self, value: Fraction) -> str:
        """A time or a position as a decimal, with no fewer digits than float64 has."""
        return _decimal_text(nearest_to_fraction(value, max(self.digits or 0, FLOAT_DIGITS)))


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
