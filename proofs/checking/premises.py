"""Turning premises into a substitution that reaches every point that satisfies them."""

from collections.abc import Sequence

import sympy as sp

from proofs.checking.algebra import Algebra, Sign, UnprovedError
from proofs.checking.notation import Expr, unfold


def substitution(premises: Sequence[Expr]) -> dict[Expr, Expr]:
    """Solve each premise, in order, for the variable on its left, with a slack for an inequality."""
    values: dict[Expr, Expr] = {}
    slacks = 0
    for premise in premises:
        if not (premise.is_Relational and premise.lhs.is_Symbol and premise.rel_op != "!="):
            raise UnprovedError(f"a premise must bound or fix one variable: {premise}")
        variable, bound = premise.lhs, unfold(premise.rhs).xreplace(values)
        if variable in values or bound.has(variable):
            raise UnprovedError(f"{variable} is constrained twice, or by itself")
        Algebra().without_roots(bound)
        if variable.is_nonnegative and Algebra().certify_sign(bound)[0] != Sign(1, strict=True):
            raise UnprovedError(f"the bound on a positive variable must be positive: {premise}")
        if premise.rel_op == "==":
            value = bound
        else:
            slacks += 1
            kind = "nonnegative" if "=" in premise.rel_op else "positive"
            slack = sp.Symbol(rf"\delta_{slacks}", **{kind: True})
            if ">" in premise.rel_op:
                value = bound + slack
            else:
                value = bound / (1 + slack) if variable.is_positive else bound - slack
        values = {known: old.xreplace({variable: value}) for known, old in values.items()}
        values[variable] = value
    return values
