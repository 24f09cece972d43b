"""The decimals nearest to exact numbers, each confirmed by a ball. Use inside a session."""

import math
from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, Inexact
from fractions import Fraction

import flint
from flint import arb, fmpz

from exactswe._model.exact.arithmetic import real
from exactswe._model.rounding import accuracy_for, rounded
from exactswe._reals.real import Real
from exactswe._reals.session import current

# Trailing zeros are dropped from a decimal if this many more follow them.
_ZEROS = "0" * 10
# Wide enough to hold an integer wherever it is moved, and narrow enough to hold only the nearest.
_HALF = arb(0, 0.5)


class Transcendental(Real):
    """A number that algebra cannot handle, such as a sum with logarithms. Ask only for its digits."""

    __slots__ = ()


def decimal_context(digits: int) -> Context:
    """A context of our own, with no practical limit on the exponent."""
    return Context(prec=digits, rounding="ROUND_HALF_EVEN", Emin=MIN_EMIN, Emax=MAX_EMAX, traps=[])


def nearest_to_fraction(number: Fraction, digits: int) -> Decimal:
    """A tie goes to the even digit, and a short decimal stays short. This needs no session."""
    context = decimal_context(digits)
    # FLINT prints a long integer much sooner than Decimal converts one.
    quotient = context.divide(*(Decimal(str(fmpz(part))) for part in number.as_integer_ratio()))
    return quotient if context.flags[Inexact] else context.normalize(quotient)


def nearest_to_balls(balls: Sequence[arb], digits: int) -> list[Decimal | None]:
    """For each ball, the decimal to which all its points round; or None if that is not evident.

    All are scaled alike, so that the smaller of the first and the last has ten digits to spare. A number
    within a half of an integer rounds as that integer does, unless the integer is a tie.
    """
    smallest = min(abs(balls[0]).mid(), abs(balls[-1]).mid())
    if not smallest > 0:
        return [None] * len(balls)
    mantissa, exponent = smallest.man_exp()
    length = digits + len(_ZEROS)
    place = math.floor((mantissa.bit_length() + int(exponent) - 1) * math.log10(2)) - length
    scale, suffix, create = arb(10) ** -place, f"e{place}", decimal_context(digits).create_decimal

    def doubtful(text: str) -> Decimal | None:
        coefficient = text.rstrip("0")
        kept = len(coefficient.lstrip("-"))
        if len(text) <= length or (kept == digits + 1 and coefficient[-1] == "5"):
            return None
        return create(f"{coefficient}e{place + len(text) - len(coefficient)}")

    # A ball that is too wide gives "None", which is too short.
    texts = [str((ball * scale + _HALF).unique_fmpz()) for ball in balls]
    return [
        create(text + suffix) if len(text) > length and not text.endswith(_ZEROS) else doubtful(text)
        for text in texts
    ]


def nearest_to_real(number: Real, digits: int) -> Decimal:
    """As `nearest_to_fraction`. Zeros and ties are proved, or the session holds them as undecided."""
    session, is_algebraic = current(), not isinstance(number, Transcendental)
    if is_algebraic and session.sign(number) == 0:
        return Decimal(0)
    if number.rational is not None:
        return nearest_to_fraction(Fraction(int(number.rational.p), int(number.rational.q)), digits)
    accuracy = accuracy_for(digits + len(_ZEROS) + 5)
    while True:
        ball = session.narrow(number, accuracy)
        flint.ctx.prec = accuracy
        if (found := nearest_to_balls([ball], digits)[0]) is not None:
            return found
        if is_algebraic:
            # Every tie has one digit more, so none lies between this and the number.
            beside = Fraction(rounded(ball, digits + 1))
            side = session.sign(number - real(beside))
            return nearest_to_fraction(beside + side * abs(beside) / 10 ** (digits + 2), digits)
        accuracy += accuracy // 2
