"""What `solve` gives inside a claim: its usual classes, holding exact numbers."""

from functools import cached_property
from typing import Any

from exactswe._kernel.waves import RawState
from exactswe._model.exact import data
from exactswe._model.exact.arithmetic import any_arithmetic
from exactswe._model.exact.claims import note_doubt
from exactswe._model.exact.decimals import Decimals, margins_of
from exactswe._model.exact.numbers import Exact, as_real
from exactswe._model.exact.quantities import Formula, Side
from exactswe._model.exact.solutions import ExactSolution, ExactSolutions
from exactswe._model.exact.unrounded import Unrounded, unrounded_state
from exactswe._model.margins import Margin
from exactswe._model.numbers import Value, checked_digits
from exactswe._model.problem import Problem
from exactswe._model.results import State
from exactswe._model.solutions import Solution, Solutions
from exactswe._reals.real import Real


class _NoDecimals(Decimals):
    def __init__(self, exact: ExactSolution, digits: int) -> None:
        self._exact, self._digits = exact, digits

    def value(self, number: Real) -> Value:
        return Unrounded(number, self._digits)

    def state(self, state: RawState) -> State:
        return unrounded_state(self._exact._state(state), self._digits)


class _Solution(Solution):
    _exact: ExactSolution
    _has_rational_data: bool

    @property
    def problem(self) -> Problem:
        if not self._has_rational_data:
            note_doubt("it reads the `problem` of a result whose data are not fractions")
        return self._exact.problem

    @problem.setter
    def problem(self, _: Problem) -> None:
        """The dataclass sets it, but `_exact` has it."""

    @property
    def g(self) -> Any:
        return self.problem.g if self._has_rational_data else self._number(self._exact.g)

    def sample(self, xi: Any, side: Side = "right") -> State:
        with any_arithmetic():
            return unrounded_state(self._exact.sample(xi, side), self.digits)

    def refine(self, digits: int) -> Solution:
        return _solution(self._exact, checked_digits(digits), self._has_rational_data)

    def _of_state(self, formula: Formula, at: Any, side: Side) -> Value:
        with any_arithmetic():
            return self._number(self._exact._of_state(formula, at, side))

    def _of_waves(self, wave: Any) -> Value:
        own = [exact for exact, mine in zip(self._exact.waves, self.waves, strict=True) if mine is wave]
        return self._number(self._exact._of_waves(own[0] if own else wave))

    def __eq__(self, other: object) -> bool:
        if type(other) is Solution:
            note_doubt("it compares an exact solution with a rounded one")
        return super().__eq__(other)

    __hash__ = Solution.__hash__

    def _number(self, exact: Exact) -> Value:
        return Unrounded(as_real(exact), self.digits)


class _Solutions(Solutions):
    def __init__(self, exact: ExactSolutions, solutions: tuple[Solution, ...]) -> None:
        vars(self).update(_exact=exact, _solutions=solutions, regions=exact.regions)

    @cached_property
    def _margins(self) -> tuple[Margin, ...]:
        with any_arithmetic():
            return margins_of(vars(self)["_exact"])

    @property
    def margins(self) -> tuple[Margin, ...]:
        note_doubt("it reads margins, which have three digits")
        return self._margins

    def __eq__(self, other: object) -> bool:
        return tuple(self) == tuple(other) if isinstance(other, Solutions) else NotImplemented

    __hash__ = Solutions.__hash__


def _solution(exact: ExactSolution, digits: int, has_rational_data: bool) -> Solution:
    solution = _Solution(**_NoDecimals(exact, digits).solution(exact), certified=True)
    solution._exact, solution._has_rational_data = exact, has_rational_data
    return solution


def solve_exactly(problem: Problem, digits: int, left: Any, right: Any, g: Any) -> Solutions:
    """`problem` was read from the stand-ins of `left`, `right` and `g`."""
    gravity = data.exact_real(g, problem.g)
    states = data.exact_state(left, problem.left, gravity), data.exact_state(right, problem.right, gravity)
    exact = ExactSolutions(problem, (*states, gravity))
    is_rational = not any(map(data.is_irrational, (left, right, g)))
    with any_arithmetic(problem.left, problem.right, problem.g):
        return _Solutions(exact, tuple(_solution(solution, digits, is_rational) for solution in exact))
