"""Numbers in and out: exact reading of what users type, and decimals that know their accuracy."""

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from flint import fmpz

from exactswe._errors import InputError, show

MOST_DIGITS = 10_000
MOST_INPUT_DIGITS = 12_000
LARGEST_EXPONENT = 5_000

_DECIMAL = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?(\d+))?", re.ASCII | re.IGNORECASE)
_NOT_FINITE = re.compile(r"[+-]?(?:s?nan|inf|infinity)", re.IGNORECASE)


def bits_for(digits: int) -> int:
    return digits * 33220 // 10000 + 1


def whole_number(value: Any, name: str, least: int, most: int, most_text: str = "") -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not least <= int(value) <= most:
        raise InputError(
            f"{name} must be a whole number from {least} to {most_text or most}, not {show(value)}"
        )
    return int(value)


def checked_digits(digits: Any) -> int:
    return whole_number(digits, "digits", 1, MOST_DIGITS)


def exact_number(value: Any, name: str) -> Fraction:
    """The number that `value` spells. A float means the shortest decimal that prints it."""
    if isinstance(value, Fraction):
        number = Fraction(value)
    elif isinstance(value, numbers.Rational) and not isinstance(value, bool):
        number = Fraction(int(value.numerator), int(value.denominator))
    elif hasattr(value, "_mpf_"):
        number = _from_mpf(value, name)
    elif isinstance(value, str | Decimal | numbers.Real) and not isinstance(value, bool):
        number = _from_text(str(value), value, name)
    else:
        raise InputError(f"{name} must be a number, not {show(value)}")
    above, below = number.numerator.bit_length(), number.denominator.bit_length()
    if abs(above - below) > bits_for(LARGEST_EXPONENT) + 1:
        raise _out_of_range(value, name)
    if max(above, below) > bits_for(MOST_INPUT_DIGITS + LARGEST_EXPONENT):
        raise _too_long(value, name)
    return number


def _out_of_range(value: Any, name: str) -> InputError:
    return InputError(
        f"{name} = {show(value)} is out of range: sizes are 1e-{LARGEST_EXPONENT} to 1e{LARGEST_EXPONENT}"
    )


def _too_long(value: Any, name: str) -> InputError:
    return InputError(f"{name} = {show(value)} is too long: the limit is {MOST_INPUT_DIGITS} digits")


def _from_mpf(value: Any, name: str) -> Fraction:
    sign, mantissa, exponent, length = value._mpf_
    if not mantissa and exponent:
        raise InputError(f"{name} must be finite, not {value}")
    if abs(exponent + length) > bits_for(LARGEST_EXPONENT) + 1:
        raise _out_of_range(value, name)
    return int(-mantissa if sign else mantissa) * Fraction(2) ** int(exponent)


def _from_text(text: str, value: Any, name: str) -> Fraction:
    parts = []
    for part in map(str.strip, text.replace("−", "-").split("/", 1)):
        if len(part) > MOST_INPUT_DIGITS + LARGEST_EXPONENT + 10:
            raise _too_long(value, name)
        if _NOT_FINITE.fullmatch(part):
            raise InputError(f"{name} must be finite, not {part}")
        if not (match := _DECIMAL.fullmatch(part)):
            raise InputError(f"{name} must be a number such as 2.5, 1e-3 or 1/3, not {show(value)}")
        if len((match[1] or "").lstrip("0")) > 5:
            raise _out_of_range(value, name)
        parts.append(Fraction(Decimal(part)))
    if len(parts) == 1:
        return parts[0]
    if not parts[1]:
        raise InputError(f"{name} = {show(value)} divides by zero")
    return parts[0] / parts[1]


def decimal_text(coefficient: int, exponent: int) -> str:
    """coefficient × 10^exponent, with every digit of the coefficient and no other."""
    return str(Decimal(f"{fmpz(coefficient)}e{exponent}")).lower()


def terminating(number: Fraction) -> tuple[int, int] | None:
    """The shortest coefficient and the exponent of a number that is a finite decimal."""
    if not number:
        return 0, 0
    places = number.denominator.bit_length()
    scaled, remainder = divmod(number.numerator * fmpz(10) ** places, number.denominator)
    if remainder:
        return None
    text = str(scaled)
    zeros = len(text) - len(text.rstrip("0"))
    return int(scaled // fmpz(10) ** zeros), zeros - places


def exact_text(number: Fraction) -> str:
    """Text that reads back as exactly this number: "0.2", "1e-33" or "1/3"."""
    if number.denominator == 1 and abs(number.numerator) < 10**16:
        return str(number.numerator)
    parts = terminating(number)
    return decimal_text(*parts) if parts else f"{fmpz(number.numerator)}/{fmpz(number.denominator)}"


class Value(Fraction):
    """A decimal result, held as the exact fraction that its text spells.

    `str` gives the digits; `float`, `mpmath.mpf`, `format` and arithmetic work as for any number.
    """

    __slots__ = ("_error", "_text")
    _error: int | None
    _text: str

    @property
    def enclosure(self) -> tuple[Fraction, Fraction] | None:
        """Proved bounds on the true value, at most a unit in the last place away; None if uncertified."""
        error = getattr(self, "_error", None)
        if error is None:
            return None
        unit = error * Fraction(10) ** int(Decimal(self._text).as_tuple().exponent)
        return self - unit, self + unit

    def __str__(self) -> str:
        return getattr(self, "_text", None) or exact_text(self)

    __repr__ = __str__

    def __format__(self, specification: str) -> str:
        return format(Decimal(str(self)), specification) if specification else str(self)

    def _mpmath_(self, precision: int, rounding: str) -> Fraction:
        return Fraction(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return value_from_text, (str(self), getattr(self, "_error", None))

    def __copy__(self) -> "Value":
        return self

    def __deepcopy__(self, memo: Any) -> "Value":
        return self


def value_from_text(text: str, error: int | None, number: Fraction | None = None) -> Value:
    """`error` is in units of the last place: 0 if exact, 1 if certified, None if unknown."""
    value = Value(Fraction(Decimal(text)) if number is None else number)
    value._text, value._error = text, error
    return value


def last_place(value: Value, digits: int) -> Fraction:
    """One unit of the last of `digits` significant digits. Zero has none: it is exact or wrong."""
    return Fraction(10) ** (Decimal(str(value)).adjusted() + 1 - digits) if value else Fraction(0)
