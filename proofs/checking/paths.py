"""Running code on every combination of signs that a set of linear facts allows."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import sympy as sp
import z3

from proofs.checking.algebra import UnprovedError
from proofs.checking.notation import Expr
from proofs.checking.smt import formula, variable_signs


@cache
def _has_sign(quantity: Expr, sign: int) -> Any:
    return formula(sp.Rel(quantity, 0, {-1: "<", 0: "==", 1: ">"}[sign], evaluate=False))


class Oracle:
    """One run: it answers the code's questions, and proves its claims from the answers so far."""

    def __init__(self, solver: Any, script: tuple[int, ...], pending: list[tuple[int, ...]]) -> None:
        self._solver, self._script, self._pending = solver, script, pending
        self._answers: dict[Expr, int] = {}
        self._proved: set[Expr] = {True}

    def sign(self, quantity: Expr) -> int:
        """One possible sign. A later run is scheduled for each of the others."""
        if quantity not in self._answers:
            so_far = tuple(self._answers.values())
            if len(so_far) < len(self._script):
                answer = self._script[len(so_far)]
            else:
                answer, *others = (sign for sign in (-1, 0, 1) if self._allows(_has_sign(quantity, sign)))
                self._pending.extend((*so_far, other) for other in others)
            self._answers[quantity] = answer
            self._solver.add(_has_sign(quantity, answer))
        return self._answers[quantity]

    def require(self, claim: Expr, what: str) -> None:
        if claim not in self._proved and self._allows(z3.Not(formula(sp.sympify(claim)))):
            raise UnprovedError(f"it does not follow that {what}, with the signs {self._answers}")
        self._proved.add(claim)

    def _allows(self, statement: Any) -> bool:
        # An undecided query counts as possible, which can only make a proof fail.
        return bool(self._solver.check(statement) != z3.unsat)


def explore(facts: Sequence[Expr], run: Callable[[Oracle], None]) -> int:
    """Call `run`, which must depend on the oracle alone, along every path. Gives their number."""
    solver = z3.Solver()
    solver.add(*map(formula, facts), *variable_signs(facts))
    if solver.check() != z3.sat:
        raise UnprovedError("the facts contradict each other")
    pending: list[tuple[int, ...]] = [()]
    count = 0
    while pending:
        solver.push()
        run(Oracle(solver, pending.pop(), pending))
        solver.pop()
        count += 1
    return count
