"""Proofs that a Real is exactly zero, which no ball can show.

Every Real is algebraic. Its radicals and roots become the variables of a polynomial, each defined by a
polynomial in itself and earlier ones. Euclid's algorithm then removes them one at a time, with balls to show
which coefficients and cofactors are not zero. Failure proves nothing; the caller then adds precision.
"""

import math
import operator
from contextlib import suppress
from typing import Any, TypeAlias

import flint
from flint import arb, fmpq, fmpq_mpoly_ctx

from exactswe._reals.real import Radical, Real, Root, exactly, signs_from

Polynomial: TypeAlias = Any
Quotient: TypeAlias = tuple[Polynomial, Polynomial]

# Limits on the work of one attempt, so that a hard tie is reported rather than pursued for hours.
_MOST_VARIABLES = 32
_MOST_TERMS = 1500
_MOST_DEGREE = 64
_MOST_STEPS = 3000
_MOST_EXTRA_SIZE = 1_000_000

_RING = fmpq_mpoly_ctx.get(("x", _MOST_VARIABLES), "lex")
_VARIABLES = _RING.gens()
_ONE = _RING.constant(1)


# The roots whose equations are being built, in any tower.
_being_defined: set[Root] = set()


class _InconclusiveError(Exception):
    pass


def proves_zero(number: Real, bits: int) -> bool:
    tower = _Tower(bits)
    try:
        return tower.vanishes(tower.quotient(number)[0])
    except _InconclusiveError:
        return False


def _residual_at(root: Root, x: Real, bits: int) -> Real:
    """The residual as an expression in x. Its branches are chosen by proof, or not at all."""

    def sign(number: Real) -> int:
        ball = number.enclose(bits)
        if ball > 0 or ball < 0:
            return 1 if ball > 0 else -1
        # A tie that involves the root itself would need the very definition that is being built.
        if ball.is_zero() or (x is not root and proves_zero(number, bits)):
            return 0
        raise _InconclusiveError

    with signs_from(sign):
        value: Real = root.residual(x, *root.operands)[0]
    return value


def _identify(root: Root, bits: int) -> Real | None:
    """A simpler number that is this root. At a tie a root is mostly one of the data, or rational."""
    if root.same_as is not None or root.searched_at >= bits:
        return root.same_as
    root.searched_at = bits
    ball = root.enclose(bits)
    if not ball.is_finite():
        return None
    candidates = [operand for operand in root.operands if operand.enclose(bits).overlaps(ball)]
    flint.ctx.prec = bits
    if (rational := _simplest_rational(ball, bits // 3)) is not None:
        candidates.insert(0, exactly(rational))
    for candidate in candidates:
        with suppress(_InconclusiveError):
            is_inside = root.low.ball < candidate.enclose(bits) < root.high.ball
            if is_inside and proves_zero(_residual_at(root, candidate, bits), bits):
                root.same_as = candidate
                break
    return root.same_as


def _last_variable(polynomial: Polynomial) -> int:
    return max((index for index, degree in enumerate(polynomial.degrees()) if degree > 0), default=-1)


def _leading(polynomial: Polynomial, variable: int) -> tuple[Polynomial, int]:
    """The leading coefficient and the degree, as a polynomial in one variable."""
    degree = int(polynomial.degrees()[variable])
    return polynomial // _VARIABLES[variable] ** degree, degree


def _simplest_rational(ball: arb, most_bits: int) -> fmpq | None:
    """The first convergent of the midpoint's continued fraction that lies in the ball, if it is short."""
    mantissa, exponent = ball.mid().man_exp()
    rest = mantissa * fmpq(2) ** int(exponent)
    numerator, denominator = rest.p, rest.q
    p, q, p_before, q_before = 1, 0, 0, 1
    while denominator and min(p, q).bit_length() < most_bits:
        whole, remainder = divmod(numerator, denominator)
        numerator, denominator = denominator, remainder
        p, q, p_before, q_before = whole * p + p_before, whole * q + q_before, p, q
        if ball.overlaps(arb(fmpq(p, q))):
            return fmpq(p, q)
    return None


class _Tower:
    def __init__(self, bits: int) -> None:
        self.bits = bits
        self.steps = 0
        # Most suspects are near misses that more precision clears, so early attempts get small polynomials.
        self.most_size = 64 * bits + min(bits * bits // 64, _MOST_EXTRA_SIZE)
        self.numbers: list[Real] = []  # what each variable stands for
        self.definitions: dict[int, Polynomial] = {}
        self.quotients: dict[Real, Quotient] = {}
        self.radicals: dict[tuple[int, str, str], list[tuple[fmpq, Polynomial]]] = {}
        self.roots: dict[Root, Polynomial] = {}
        self.equations: dict[Root, Polynomial] = {}

    def quotient(self, number: Real) -> Quotient:
        """Numerator and denominator. The denominator is not zero, as the kernel never divides by zero."""
        pending = [number]  # in place of recursion, as an expression may have any depth
        while pending:
            last = pending.pop()
            if last in self.quotients:
                continue
            operands = last.operands if last.rational is None else ()
            if missing := [operand for operand in operands if operand not in self.quotients]:
                pending += [last, *reversed(missing)]
            else:
                self.quotients[last] = self._translate(last, [self.quotients[part] for part in operands])
        return self.quotients[number]

    def _translate(self, number: Real, parts: list[Quotient]) -> Quotient:
        if number.rational is not None:
            return _RING.constant(number.rational), _ONE
        if isinstance(number, Root):
            known = _identify(number, self.bits)
            return self.quotient(known) if known else (self._root(number), _ONE)
        p, q = parts[0]
        if isinstance(number, Radical):
            return (p if p.is_zero() else self._radical(number, p, q)), _ONE
        if number.operation is operator.neg:
            return -p, q
        if number.operation is abs:
            return self._sign(number.operands[0], p) * p, q
        r, s = parts[1]
        if number.operation is operator.mul:
            p, q = p * r, q * s
        elif number.operation is operator.truediv:
            p, q = p * s, q * r
        else:
            shared = q.gcd(s)
            p, q = number.operation(p * (s / shared), r * (q / shared)), q * (s / shared)
        common = self._small(p).gcd(self._small(q))
        return p / common, q / common

    def _sign(self, number: Real, numerator: Polynomial) -> int:
        ball = number.enclose(self.bits)
        if not (ball > 0 or ball < 0 or self.vanishes(numerator)):
            raise _InconclusiveError
        return 1 if ball > 0 else -1 if ball < 0 else 0

    def _radical(self, radical: Radical, p: Polynomial, q: Polynomial) -> Polynomial:
        """A rational multiple of an earlier radical, or else a new variable."""
        size = abs(p.leading_coefficient() / q.leading_coefficient())
        shape = str(p / abs(p.leading_coefficient())), str(q / abs(q.leading_coefficient()))
        alike = self.radicals.setdefault((radical.degree, *shape), [])
        for other_size, variable in alike:
            if (factor := Radical(exactly(size / other_size), radical.degree).rational) is not None:
                return factor * variable
        variable = self._new_variable(radical)
        self.definitions[len(self.numbers) - 1] = q * variable**radical.degree - p
        alike.append((size, variable))
        return variable

    def _root(self, root: Root) -> Polynomial:
        """Related problems have equal roots, or roots in rational proportion. Those share a variable."""
        ball, earlier = root.enclose(self.bits), list(self.roots)
        for other in (other for other in earlier if other.residual is root.residual):
            other_ball = other.enclose(self.bits)
            flint.ctx.prec = self.bits
            if (ball / other_ball).is_finite():
                ratio = _simplest_rational(ball / other_ball, self.bits // 3)
                if ratio is not None and self._solves(other * exactly(ratio), root):
                    return ratio * self.roots[other]
        self.roots[root] = self._new_variable(root)
        self.quotients[root] = self.roots[root], _ONE
        for other in (other for other in earlier if other.residual is not root.residual):
            if ball.overlaps(other.ball) and (self._solves(other, root) or self._solves(root, other)):
                return self.roots[other]
        return self.roots[root]

    def _solves(self, candidate: Real, root: Root) -> bool:
        """Whether it is a zero of the root's residual inside its bracket, and that is plain to see."""
        with suppress(_InconclusiveError):
            if root.low.ball < candidate.enclose(self.bits) < root.high.ball:
                return self._has_equation(self.quotient(_residual_at(root, candidate, self.bits))[0])
        return False

    def _equation(self, root: Root) -> Polynomial:
        """A polynomial that is zero because the root's residual is. It may hold later variables."""
        if root not in self.equations:
            # A root inside the residual may ask for this equation in order to be identified, without end.
            if root in _being_defined:
                raise _InconclusiveError
            _being_defined.add(root)
            try:
                residual = self.quotient(_residual_at(root, root, self.bits))[0]
            finally:
                _being_defined.remove(root)
            if not (suspects := self._suspects(residual)):  # The root was only estimated, and is off.
                raise _InconclusiveError
            self.equations[root] = math.prod(suspects)
        return self.equations[root]

    def _new_variable(self, number: Real) -> Polynomial:
        if len(self.numbers) == _MOST_VARIABLES:
            raise _InconclusiveError
        self.numbers.append(number)
        return _VARIABLES[len(self.numbers) - 1]

    def _definition(self, variable: int) -> Polynomial:
        """A polynomial in this and earlier variables that is zero at their values."""
        if variable not in self.definitions:
            root = self.numbers[variable]
            assert isinstance(root, Root)
            polynomial = self._equation(root)
            while (last := _last_variable(polynomial)) > variable:
                eliminated = polynomial.resultant(self._definition(last), last)
                polynomial = math.prod(self._suspects(eliminated), start=_ONE)
            self.definitions[variable] = polynomial
        return self.definitions[variable]

    def _affordable(self, polynomial: Polynomial) -> Polynomial:
        self.steps += 1
        if self.steps > _MOST_STEPS:
            raise _InconclusiveError
        return self._small(polynomial)

    def _small(self, polynomial: Polynomial) -> Polynomial:
        if len(polynomial) > _MOST_TERMS or polynomial.total_degree() > _MOST_DEGREE:
            raise _InconclusiveError
        if sum(coefficient.height_bits() for coefficient in polynomial.coeffs()) > self.most_size:
            raise _InconclusiveError
        return polynomial

    def _may_vanish(self, polynomial: Polynomial) -> bool:
        degrees = polynomial.degrees()
        values = {
            index: number.enclose(self.bits)
            for index, number in enumerate(self.numbers)
            if degrees[index] > 0
        }
        flint.ctx.prec = self.bits
        total = arb(0)
        for exponents, coefficient in polynomial.terms():
            term = arb(coefficient)
            for index, value in values.items():
                term *= value ** exponents[index]
            total += term
        return not (total > 0 or total < 0)

    def _suspects(self, polynomial: Polynomial) -> list[Polynomial]:
        """The irreducible factors that balls cannot tell from zero."""
        if polynomial.is_zero():
            raise _InconclusiveError
        return [factor for factor, _ in self._affordable(polynomial).factor()[1] if self._may_vanish(factor)]

    def vanishes(self, polynomial: Polynomial) -> bool:
        """True or False if proved, at the values of the variables."""
        if polynomial.is_zero():
            return True
        if not self._may_vanish(polynomial):
            return False
        if self._has_equation(polynomial) or any(map(self._shares_root, self._suspects(polynomial))):
            return True
        raise _InconclusiveError

    def _has_equation(self, polynomial: Polynomial) -> bool:
        """Whether a root's own equation divides it. That needs no elimination, which may cost too much."""
        for root, variable in list(self.roots.items()):
            with suppress(_InconclusiveError):
                is_involved = polynomial.degrees()[_last_variable(variable)] > 0
                if is_involved and (polynomial % self._equation(root)).is_zero():
                    return True
        return bool(polynomial.is_zero())

    def _shares_root(self, polynomial: Polynomial) -> bool:
        variable = _last_variable(polynomial)
        remainder = self._trimmed(polynomial, variable)
        if remainder.is_zero():
            return True
        common = definition = self._trimmed(self._definition(variable), variable)
        while not remainder.is_zero():
            common, remainder = (
                remainder,
                self._trimmed(self._divide(common, remainder, variable)[1], variable),
            )
        # The definition is zero at the variable's value. If its cofactor is not, the common divisor is.
        return not self._may_vanish(self._divide(definition, common, variable)[0])

    def _trimmed(self, polynomial: Polynomial, variable: int) -> Polynomial:
        """Without the leading terms whose coefficients vanish."""
        while not polynomial.is_zero():
            coefficient, degree = _leading(polynomial, variable)
            if not self.vanishes(coefficient):
                break
            polynomial = polynomial - coefficient * _VARIABLES[variable] ** degree
        return polynomial

    def _divide(self, dividend: Polynomial, divisor: Polynomial, variable: int) -> Quotient:
        """Pseudo-division: quotient and remainder of the dividend times a power of the divisor's lead."""
        lead, degree = _leading(divisor, variable)
        quotient = _RING.constant(0)
        while not dividend.is_zero() and dividend.degrees()[variable] >= degree:
            top, top_degree = _leading(dividend, variable)
            term = top * _VARIABLES[variable] ** (top_degree - degree)
            quotient, dividend = lead * quotient + term, self._affordable(lead * dividend - term * divisor)
        return quotient, dividend
