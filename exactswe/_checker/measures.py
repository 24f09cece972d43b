"""Numbers that know how far they move when every input moves by the same relative amount."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

ZERO = Decimal(0)
# The size of a violation that no tolerance excuses.
OUTRIGHT = Decimal("Infinity")


@dataclass(frozen=True, slots=True)
class Measure:
    """A value that a relative change e of the inputs moves by at most e * scale, to first order."""

    value: Decimal
    scale: Decimal

    @classmethod
    def of(cls, number: Fraction, scale: Fraction | None = None) -> Measure:
        """An input. Unless told otherwise, it is measured against its own size."""
        value = to_decimal(number)
        return cls(value, abs(value if scale is None else to_decimal(scale)))

    def __add__(self, other: Measure) -> Measure:
        return Measure(self.value + other.value, self.scale + other.scale)

    def __sub__(self, other: Measure) -> Measure:
        return Measure(self.value - other.value, self.scale + other.scale)

    def __mul__(self, other: Measure | int) -> Measure:
        if isinstance(other, int):
            return Measure(self.value * other, self.scale * abs(other))
        return Measure(
            self.value * other.value, self.scale * abs(other.value) + other.scale * abs(self.value)
        )

    def __truediv__(self, other: Measure) -> Measure:
        ratio = self.value / other.value
        return Measure(ratio, (self.scale + other.scale * abs(ratio)) / abs(other.value))

    def sqrt(self) -> Measure:
        root = self.value.sqrt()
        return Measure(root, self.scale / (2 * root) if root else ZERO)

    def against(self, scale: Decimal) -> Measure:
        """The same value, with at least the given scale."""
        return Measure(self.value, max(self.scale, scale))


NOTHING = Measure(ZERO, ZERO)


def to_decimal(number: Fraction) -> Decimal:
    return Decimal(number.numerator) / Decimal(number.denominator)


def excess(low: Measure, high: Measure) -> Decimal:
    """The relative change of the inputs that it takes to make low <= high."""
    over = low - high
    if over.value <= 0:
        return ZERO
    return over.value / over.scale if over.scale else OUTRIGHT


def mismatch(one: Measure, other: Measure) -> Decimal:
    """The relative change of the inputs that it takes to make the two equal."""
    return max(excess(one, other), excess(other, one))
