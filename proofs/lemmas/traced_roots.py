"""Reading a bracket and its residual out of the solver, by running its code on symbols."""

import operator
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from unittest import mock

import sympy as sp

from exactswe._kernel import ops
from proofs.checking.notation import Expr


def _expression(value: Any) -> Expr:
    return value.expression if isinstance(value, Traced) else sp.sympify(value, strict=True)


def _lifted(operation: Callable[[Expr, Expr], Expr]) -> tuple[Callable[..., "Traced"], ...]:
    return (
        lambda self, other: Traced(operation(self.expression, _expression(other))),
        lambda self, other: Traced(operation(_expression(other), self.expression)),
    )


@dataclass(frozen=True)
class Traced:
    """A number type for the kernel, which records the formula that it computes."""

    expression: Expr

    __add__, __radd__ = _lifted(operator.add)
    __sub__, __rsub__ = _lifted(operator.sub)
    __mul__, __rmul__ = _lifted(operator.mul)
    __truediv__, __rtruediv__ = _lifted(operator.truediv)

    def __neg__(self) -> "Traced":
        return Traced(-self.expression)


@dataclass(frozen=True)
class Bracket:
    low: Expr
    high: Expr
    residual: Expr


class _FoundError(Exception):
    """Stops the solver at the root that was asked for."""


class _Tracing(ops.Arithmetic):
    def __init__(self, example: dict[Expr, Any], unknown: Expr, residual_name: str) -> None:
        self._example, self._unknown, self._residual_name = example, unknown, residual_name
        self.bracket: Bracket | None = None

    def sqrt(self, x: Traced) -> Traced:
        return Traced(sp.sqrt(x.expression))

    def cbrt(self, x: Traced) -> Traced:
        return Traced(sp.cbrt(x.expression))

    def compare(self, x: Traced, y: Any) -> int:
        return int(sp.sign((x.expression - _expression(y)).subs(self._example).evalf()))

    def root(self, residual: ops.Residual, low: Any, high: Any, guess: Any, args: tuple[Any, ...]) -> Traced:
        if residual.__name__ != self._residual_name:
            return Traced(sp.Symbol("r", positive=True))
        value = residual(Traced(self._unknown), *args)[0]
        self.bracket = Bracket(low.expression, high.expression, value.expression)
        raise _FoundError


def traced_bracket(
    call: Callable[[], Any], residual: str, unknown: Expr, example: dict[Expr, Any]
) -> Bracket:
    """The bracket that `call` gives the root finder for the named residual. Any other root is named r.

    The numbers in `example` only choose which branch of the code runs. The formulas stay general.
    """
    tracing = _Tracing(example, unknown, residual)
    with mock.patch.dict(ops._by_type, {Traced: tracing}), suppress(_FoundError):
        call()
    if tracing.bracket is None:
        raise LookupError(f"the solver no longer finds a root of {residual}")
    return tracing.bracket
