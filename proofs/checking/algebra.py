"""Exact zero tests and sign certificates for rational expressions with square and cube roots.

Each root becomes a power of a new variable r >= 0 with r^6 = radicand, and polynomials are reduced by
those relations. This can fail to prove a true claim, but cannot prove a false one.
"""

from dataclasses import dataclass

import sympy as sp

from proofs.checking.notation import Expr

ROOT_ORDER = 6


class UnprovedError(Exception):
    """A step's certificate does not establish its claim."""


@dataclass(frozen=True)
class Sign:
    """An expression has sign `direction`, or may also vanish if it is not `strict`."""

    direction: int
    strict: bool


@dataclass(frozen=True)
class Factorisation:
    """constant * product(factor ** power) * undecided, each factor being evidently nonnegative."""

    constant: Expr
    factors: tuple[tuple[Expr, int], ...]
    undecided: Expr
    strict: bool


def evident_sign(polynomial: Expr) -> Sign | None:
    """The sign of an expanded polynomial whose terms all have that sign, term by term."""
    directions, strict = set(), False
    for term in sp.Add.make_args(polynomial):
        coefficient, monomial = term.as_coeff_Mul()
        powers = [] if monomial == 1 else monomial.as_powers_dict().items()
        if any(power % 2 and not variable.is_nonnegative for variable, power in powers):
            return None
        directions.add(int(sp.sign(coefficient)))
        strict = strict or all(variable.is_positive for variable, _ in powers)
    return Sign(directions.pop(), strict) if directions in ({1}, {-1}) else None


class Algebra:
    """The roots met in one claim, and arithmetic modulo their relations."""

    def __init__(self) -> None:
        self._roots: dict[Expr, Expr] = {}
        self._rational: dict[Expr, Expr] = {}

    def is_zero(self, expression: Expr) -> bool:
        numerator, _ = self._fraction(self.without_roots(expression))
        return bool(numerator == 0)

    def certify_sign(self, expression: Expr) -> tuple[Sign, Expr]:
        """The sign of an expression, and the factorised form that makes it evident."""
        found = self._factorise(self.without_roots(expression))
        if found.undecided != 1:
            raise UnprovedError(f"no evident sign for {self._with_roots(found.undecided)}")
        factors = [self._with_roots(factor) ** power for factor, power in found.factors]
        return Sign(int(sp.sign(found.constant)), found.strict), sp.Mul(found.constant, *factors)

    def without_roots(self, expression: Expr) -> Expr:
        """An equal rational function. Refuses whatever might divide by zero or be complex."""
        if expression not in self._rational:
            self._rational[expression] = self._rationalise(expression)
        return self._rational[expression]

    def _rationalise(self, expression: Expr) -> Expr:
        if expression.is_Rational or (expression.is_Symbol and expression.is_real):
            return expression
        if expression.is_Add or expression.is_Mul:
            return expression.func(*map(self.without_roots, expression.args))
        if not (expression.is_Pow and (expression.exp * ROOT_ORDER).is_Integer):
            raise UnprovedError(f"not exact real algebra: {expression}")
        base, exponent = self.without_roots(expression.base), expression.exp
        if exponent.is_Integer and exponent > 0:
            return base**exponent
        found = self._factorise(base)
        if exponent < 0 and (found.undecided != 1 or not found.strict):
            raise UnprovedError(f"may divide by zero: {expression}")
        if exponent.is_Integer:
            return base**exponent
        if found.undecided != 1 or found.constant < 0:
            raise UnprovedError(f"may be the root of a negative number: {expression}")
        if found.constant == 0:
            return found.constant
        primes = [(sp.Integer(prime), power) for prime, power in sp.factorrat(found.constant).items()]
        parts = [*primes, *found.factors]
        return sp.Mul(*(self._power(factor, power * exponent) for factor, power in parts))

    def _power(self, factor: Expr, exponent: Expr) -> Expr:
        if exponent.is_Integer:
            return factor**exponent
        if factor not in self._roots:
            sign = evident_sign(factor)
            kind = "positive" if sign and sign.strict else "nonnegative"
            self._roots[factor] = sp.Symbol(f"root {len(self._roots)}", **{kind: True})
        return self._roots[factor] ** (exponent * ROOT_ORDER)

    def _with_roots(self, expression: Expr) -> Expr:
        for radicand, root in reversed(self._roots.items()):
            expression = expression.xreplace({root: radicand ** sp.Rational(1, ROOT_ORDER)})
        return expression

    def _fraction(self, rational: Expr) -> tuple[Expr, Expr]:
        """Numerator and denominator, expanded, with every root's power below its order."""
        roots = list(reversed(self._roots.values()))
        others = rational.free_symbols.union(*(radicand.free_symbols for radicand in self._roots))
        variables = roots + sorted(others - set(roots), key=sp.default_sort_key)
        ring = sp.ring(variables or "unused", sp.QQ)[0]
        relations = [ring(root**ROOT_ORDER - radicand) for radicand, root in self._roots.items()]
        top, bottom = (ring(part) for part in sp.fraction(sp.together(rational)))
        if relations:
            top, bottom = top.rem(relations), bottom.rem(relations)
        return top.as_expr(), bottom.as_expr()

    def _factorise(self, rational: Expr) -> Factorisation:
        constant, undecided, strict = sp.S.One, sp.S.One, True
        factors: list[tuple[Expr, int]] = []
        for polynomial, side in zip(self._fraction(rational), (1, -1), strict=True):
            # Left to itself SymPy orders h and h0 by hash, and the report would vary between runs.
            variables = sorted(polynomial.free_symbols, key=sp.default_sort_key)
            content, irreducibles = sp.factor_list(polynomial, *variables)
            constant *= content**side
            # x^3 + y^3 is evidently positive though its factor x^2 - xy + y^2 is not: regroup those.
            mixed = [(factor, power) for factor, power in irreducibles if not evident_sign(factor)]
            plain = [entry for entry in irreducibles if entry not in mixed]
            rest = sp.expand(sp.Mul(*(factor**power for factor, power in mixed)))
            if mixed and evident_sign(polynomial) and not evident_sign(rest):
                plain, mixed = [(sp.expand(polynomial / content), 1)], []
            elif mixed and evident_sign(rest):
                plain, mixed = [*plain, (rest, 1)], []
            for factor, power in plain:
                sign = evident_sign(factor)
                assert sign is not None
                constant *= sign.direction**power
                strict = strict and sign.strict
                factors.append((sign.direction * factor, side * power))
            for factor, power in mixed:
                strict = False
                undecided *= factor ** (power % 2)
                if power > 1:
                    factors.append((factor**2, side * (power // 2)))
        return Factorisation(constant, tuple(factors), undecided, strict and constant != 0)
