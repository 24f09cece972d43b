"""Balls that hold a function and its slope over a whole interval. Use under `lock.exclusive`."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

from flint import arb

from exactswe._kernel import ops
from exactswe._kernel.ops import Residual
from exactswe._reals.balls import UNKNOWN

ZERO, ONE = arb(0), arb(1)
_MOST_BRANCHES = 8
_WIDENINGS = 3


class Jet:
    __slots__ = ("slope", "value")

    def __init__(self, value: arb, slope: arb = ZERO) -> None:
        self.value, self.slope = value, slope

    def __add__(self, other: "Jet | int") -> "Jet":
        if isinstance(other, int):
            return Jet(self.value + other, self.slope)
        return Jet(self.value + other.value, self.slope + other.slope)

    def __sub__(self, other: "Jet | int") -> "Jet":
        if isinstance(other, int):
            return Jet(self.value - other, self.slope)
        return Jet(self.value - other.value, self.slope - other.slope)

    def __mul__(self, other: "Jet | int") -> "Jet":
        if isinstance(other, int):
            return Jet(self.value * other, self.slope * other)
        return Jet(self.value * other.value, self.slope * other.value + self.value * other.slope)

    def __truediv__(self, other: "Jet | int") -> "Jet":
        if isinstance(other, int):
            return Jet(self.value / other, self.slope / other)
        quotient = self.value / other.value
        return Jet(quotient, (self.slope - quotient * other.slope) / other.value)

    def __neg__(self) -> "Jet":
        return Jet(-self.value, -self.slope)

    def __rsub__(self, other: int) -> "Jet":
        return -self + other

    def __rtruediv__(self, other: int) -> "Jet":
        return Jet(arb(other)) / self

    __radd__ = __add__
    __rmul__ = __mul__


def sign_of(ball: arb) -> int:
    """0 if the ball does not settle it."""
    return 1 if ball > 0 else -1 if ball < 0 else 0


# For each residual being evaluated: the sides chosen so far where balls overlap, and those yet to choose.
_choices: list[tuple[list[int], list[int]]] = []


def residual_over(residual: Residual, x: Jet, args: Sequence[Jet]) -> Jet:
    """A residual is continuous, so where it may take either of two formulas, the union of both holds it.

    The momentum laws' `choke_residual` jumps where the flow stops, but has no finite slope beside that.
    """
    found: list[Jet] = []
    scripts: list[list[int]] = [[]]
    while scripts:
        if len(found) == _MOST_BRANCHES:
            return Jet(UNKNOWN, UNKNOWN)
        script, chosen = scripts.pop(), list[int]()
        _choices.append((chosen, script[::-1]))
        try:
            found.append(residual(x, *args)[0])
        finally:
            _choices.pop()
        scripts += [[*chosen[:place], -1] for place in range(len(script), len(chosen))]
    return Jet(
        reduce(arb.union, (jet.value for jet in found)), reduce(arb.union, (jet.slope for jet in found))
    )


def root_slope(residual: Residual, box: arb, args: Sequence[Jet]) -> tuple[arb, arb]:
    """The slope of a root that stays in `box`, and that of the residual, which must be positive."""
    steepness = residual_over(residual, Jet(box, ONE), [Jet(arg.value) for arg in args]).slope
    if not steepness > 0:
        return UNKNOWN, UNKNOWN
    if all(arg.slope.is_zero() for arg in args):
        return ZERO, steepness
    return -residual_over(residual, Jet(box), args).slope / steepness, steepness


class _Jets(ops.Arithmetic):
    def sqrt(self, x: Jet) -> Jet:
        root = x.value.sqrt()
        return Jet(root, ZERO if x.slope.is_zero() else x.slope / (2 * root))

    def cbrt(self, x: Jet) -> Jet:
        root = x.value.root(3)
        return Jet(root, ZERO if x.slope.is_zero() else x.slope / (3 * root * root))

    def compare(self, x: Jet, y: Jet | int) -> int:
        if sign := sign_of((x - y).value):
            return sign
        chosen, script = _choices[-1]
        chosen.append(script.pop() if script else 1)
        return chosen[-1]

    def root(self, residual: Residual, low: Jet, high: Jet, guess: Jet, args: tuple[Any, ...]) -> Jet:
        """A root inside a residual, by the interval form of Newton's method."""
        try:
            start, *floats = (float(jet.value.mid()) for jet in (guess, low, high, *args))
            centre = arb(ops.root(residual, floats[0], floats[1], start, tuple(floats[2:])))
        except (ArithmeticError, ValueError):
            return Jet(UNKNOWN, UNKNOWN)
        at_centre = residual_over(residual, Jet(centre, ONE), [Jet(arg.value) for arg in args])
        step = at_centre.value / at_centre.slope
        for _ in range(_WIDENINGS):
            box = centre + arb(0, 1.5 * step.abs_upper() + centre * 2**-50)
            if not low.value < box < high.value:
                break
            slope, steepness = root_slope(residual, box, args)
            step = at_centre.value / steepness
            if step.is_finite() and box.contains(centre - step):
                return Jet(centre - step, slope)
        return Jet(UNKNOWN, UNKNOWN)


ops.register(Jet, _Jets())
