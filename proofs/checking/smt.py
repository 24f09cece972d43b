"""Deciding statements about real numbers and truth values with Z3."""

import operator
from collections.abc import Callable, Sequence
from functools import cache, reduce
from typing import Any

import sympy as sp
import z3

from proofs.checking.algebra import UnprovedError
from proofs.checking.notation import Expr, unfold

# Counted in Z3's own units of work, so a verdict does not depend on the machine's speed.
WORK_LIMIT = 20_000_000

_RELATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_CONNECTIVES = {sp.And: z3.And, sp.Or: z3.Or, sp.Not: z3.Not, sp.Implies: z3.Implies}


def check_implication(premises: Sequence[Expr], claim: Expr) -> None:
    """Raise unless the premises can all hold, and the claim holds whenever they do."""
    *assumed, goal = statements = [unfold(statement) for statement in (*premises, claim)]
    facts = [*map(formula, assumed), *variable_signs(statements)]
    if _model(facts) is None:
        raise UnprovedError("the premises contradict each other")
    if (model := _model([*facts, z3.Not(formula(goal))])) is not None:
        raise UnprovedError(f"false at {model}")


def variable_signs(statements: Sequence[Expr]) -> list[Any]:
    """What the variables' declarations say of them."""
    variables = sorted(set().union(*(s.free_symbols for s in statements)), key=sp.default_sort_key)
    if len({variable.name for variable in variables}) < len(variables):
        raise UnprovedError("two different variables share a name")
    return [_term(v) > 0 if v.is_positive else _term(v) >= 0 for v in variables if v.is_nonnegative]


def _model(facts: list[Any]) -> Any:
    """Values at which all the facts hold, or None if there are none."""
    solver = z3.SolverFor("QF_NRA")
    solver.set("rlimit", WORK_LIMIT)
    solver.add(*facts)
    result = solver.check()
    if result == z3.unknown:
        raise UnprovedError(f"Z3 could not decide: {solver.reason_unknown()}")
    return solver.model() if result == z3.sat else None


@cache
def formula(statement: Expr) -> Any:
    if statement in (sp.true, sp.false):
        return z3.BoolVal(bool(statement))
    if statement.is_Symbol and not statement.is_real:
        return z3.Bool(statement.name)
    if statement.is_Relational:
        return _RELATIONS[statement.rel_op](_term(statement.lhs), _term(statement.rhs))
    if statement.func is sp.Equivalent:
        first, *others = map(formula, statement.args)
        return z3.And(*(first == other for other in others))
    if statement.func in _CONNECTIVES:
        return _CONNECTIVES[statement.func](*map(formula, statement.args))
    raise UnprovedError(f"not a statement: {statement}")


def _term(term: Expr) -> Any:
    if term.is_Rational:
        return z3.RealVal(str(term))
    if term.is_Symbol and term.is_real:
        return z3.Real(term.name)
    if term.is_Add or term.is_Mul:
        return reduce(operator.add if term.is_Add else operator.mul, map(_term, term.args))
    if term.is_Pow and term.exp.is_Integer and (term.exp > 0 or term.base.is_positive):
        product = reduce(operator.mul, [_term(term.base)] * abs(int(term.exp)))
        return product if term.exp > 0 else 1 / product
    raise UnprovedError(f"not a polynomial, or a quotient by a positive one: {term}")
