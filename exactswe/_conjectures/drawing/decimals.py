"""Short decimals from small integers.

Hypothesis shrinks integers towards 0 and steers by adding to them, so each scale here is monotone
and is simplest at 0.
"""

from decimal import Context, Decimal
from fractions import Fraction
from functools import cache

from hypothesis import strategies as st

from exactswe._model.problem import gravity

RUNGS_PER_DECADE = 9

# Hundredths added to the leading digit.
TAILS = st.integers(0, 99)

_FINE = Context(prec=30)
_USUAL_GRAVITIES = tuple(map(Fraction, ("9.81", "9.8", "1", "2", "10")))


@cache
def ladder(rung: int, tail: int, lowest_plain: int) -> Fraction:
    """..., 0.8, 0.9, 1, 2, ..., 9, 10, 20, ...; below `lowest_plain` each rung is a tenth of the last."""
    decade, digit = divmod(max(rung, lowest_plain), RUNGS_PER_DECADE)
    return (digit + 1 + Fraction(tail, 100)) * Fraction(10) ** (decade + min(rung - lowest_plain, 0))


def magnitudes(lowest: int, highest: int, lowest_plain: int) -> st.SearchStrategy[Fraction]:
    """Positive numbers of three digits between two rungs of the ladder."""
    return st.tuples(st.integers(lowest, highest), TAILS).map(lambda drawn: ladder(*drawn, lowest_plain))


def gravities(g: object) -> st.SearchStrategy[Fraction]:
    return st.sampled_from(_USUAL_GRAVITIES) if g is None else st.just(gravity(g))


def rounded(value: Fraction, digits: int) -> Fraction:
    return Fraction(Context(prec=digits).divide(Decimal(value.numerator), Decimal(value.denominator)))


def square_root(value: Fraction) -> Fraction:
    """To 30 digits, and the same on every machine."""
    return Fraction(_FINE.sqrt(_FINE.divide(Decimal(value.numerator), Decimal(value.denominator))))


def shortest_near(value: Fraction, tolerance: Fraction) -> Fraction:
    """The decimal of fewest digits within a positive `tolerance` of `value`."""
    digits = 1
    while abs((short := rounded(value, digits)) - value) > tolerance:
        digits += 1
    return short
