"""Exact arithmetic on a problem's solutions, for whatever needs a true sign or every digit right."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from fractions import Fraction
from typing import Any, Protocol

from flint import fmpq

from exactswe._drivers.reals import Real
from exactswe._drivers.session import Session, opened
from exactswe._kernel import formulas
from exactswe._kernel.waves import RawSolution, RawState, each_solution
from exactswe._model.numbers import bits_for
from exactswe._model.problem import InitialState, Problem, data_bits
from exactswe._model.rounding import accuracy_for
from exactswe._model.rounding import to_value as to_value


def real(number: Fraction | int) -> Real:
    return Real(None, (), fmpq(number.numerator, number.denominator))


def exact_arithmetic(
    *data: Fraction | InitialState, digits: int = 20, max_precision: int | None = None
) -> AbstractContextManager[Session]:
    """Open a session, whose precision cap suits the length of `data` and the digits wanted."""
    cap = bits_for(max_precision) if max_precision else None
    return opened(Session(accuracy_for(digits), data_bits(Fraction(1), *data), cap))


def raw_state(state: InitialState, g: Any, number: Callable[[Fraction], Any] = real) -> RawState:
    h = number(state.h)
    c = formulas.celerity(h, g)
    if state.u is not None:
        u = number(state.u)
    elif state.froude in (1, -1):
        u = c if state.froude == 1 else -c  # the same object, so that the tie is plain to see
    else:
        u = number(Fraction(state.froude or 0)) * c
    return RawState(h, u, c, number(state.a))


def each_raw_solution(problem: Problem, number: Callable[[Fraction], Any] = real) -> Iterator[RawSolution]:
    g = number(problem.g)
    return each_solution(raw_state(problem.left, g, number), raw_state(problem.right, g, number), g)


def raw_solutions(problem: Problem, number: Callable[[Fraction], Any] = real) -> list[RawSolution]:
    return list(each_raw_solution(problem, number))


class _Anyed(Protocol):
    @property
    def problem(self) -> Problem: ...
    @property
    def number(self) -> int: ...
    @property
    def digits(self) -> int: ...
    @property
    def _max_precision(self) -> int | None: ...


@contextmanager
def exact_solution(solution: _Anyed, *data: Fraction, digits: int | None = None) -> Iterator[RawSolution]:
    """The solution again, in Reals. Name long `data` and many `digits` that will be used with it."""
    problem = solution.problem
    with exact_arithmetic(
        problem.left,
        problem.right,
        problem.g,
        *data,
        digits=digits or solution.digits,
        max_precision=solution._max_precision,
    ):
        yield raw_solutions(problem)[solution.number - 1]
