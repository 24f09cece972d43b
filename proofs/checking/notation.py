"""Named functions, so that the formula printed in the report is the very one that is checked."""

import operator
from dataclasses import dataclass
from functools import reduce
from typing import Any, TypeAlias

import sympy as sp

Expr: TypeAlias = Any  # SymPy ships no types


@dataclass(frozen=True)
class Definition:
    """A function that prints by its name and is replaced by its body when a step is checked."""

    name: str
    arguments: tuple[Expr, ...]
    body: Expr
    meaning: str

    def __call__(self, *values: Expr) -> Expr:
        if len(values) != len(self.arguments):
            raise TypeError(f"{self.name} takes {len(self.arguments)} arguments, not {len(values)}")
        return sp.Function(self.name, definition=self, _latex=_call_latex)(*values)


def _call_latex(call: Expr, printer: Any, exp: str | None = None) -> str:
    arguments = ", ".join(printer._print(argument) for argument in call.args)
    text = rf"{call.definition.name}\left({arguments}\right)"
    return text if exp is None else f"{text}^{{{exp}}}"


def unfold(expression: Expr) -> Expr:
    """Replace every definition by its body and carry out every derivative."""
    expression = sp.sympify(expression, strict=True)
    if isinstance(expression, sp.MatrixBase):
        return expression.applyfunc(unfold)
    if isinstance(expression, sp.MatMul):
        return reduce(operator.mul, map(unfold, expression.args))
    if not expression.args:
        return expression
    if isinstance(expression, sp.Derivative):
        return sp.diff(unfold(expression.expr), *expression.variable_count)
    parts = [unfold(part) for part in expression.args]
    definition = getattr(expression, "definition", None)
    if definition is None:
        return expression.func(*parts)
    return unfold(definition.body).xreplace(dict(zip(definition.arguments, parts, strict=True)))


def product(*matrices: Expr) -> Expr:
    """A matrix product that is printed as one, and multiplied out when it is checked."""
    return sp.MatMul(*map(sp.ImmutableMatrix, matrices))
