"""The solutions of a problem in exact numbers, found only when first asked for."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, overload

from exactswe._conjectures.exact.numbers import Exact, as_real
from exactswe._conjectures.exact.states import ExactState
from exactswe._kernel import ops
from exactswe._kernel.crossings import PATTERN_NAMES
from exactswe._kernel.patterns import BRANCHES
from exactswe._kernel.waves import RawSolution, RawState, every_solution
from exactswe._model.exact import raw_state, real
from exactswe._model.problem import Problem
from exactswe._model.solutions import is_left_side, solve


class ExactWave(NamedTuple):
    kind: str
    left: ExactState
    right: ExactState
    speeds: tuple[Exact, Exact]


class ExactSolution:
    """As `exactswe.Solution`, unrounded."""

    def __init__(self, among: "ExactSolutions", raw: RawSolution, number: int, is_alone: bool) -> None:
        self._raw = raw
        self.problem, self.g, self.left, self.right = among.problem, among.g, among.left, among.right
        self.number = number
        self.pattern = PATTERN_NAMES[raw.pattern]
        self.branch = None if is_alone else BRANCHES[raw.branch]

    @cached_property
    def minus(self) -> ExactState:
        return self._state(self._raw.minus)

    @cached_property
    def plus(self) -> ExactState:
        return self._state(self._raw.plus)

    @cached_property
    def waves(self) -> tuple[ExactWave, ...]:
        return tuple(
            ExactWave(kind, self._state(left), self._state(right), (Exact(start), Exact(end)))
            for kind, left, right, (start, end) in self._raw.waves
        )

    @property
    def direction(self) -> int:
        return ops.compare(as_real(self.minus.u), 0)

    @cached_property
    def construction(self) -> str | None:
        return solve(self.problem, digits=1)[self.number - 1].construction

    def sample(self, xi: object, side: str = "right") -> ExactState:
        from_left = is_left_side(side)
        return self._state(self._raw.at(as_real(xi), from_left))

    def _state(self, raw: RawState) -> ExactState:
        return ExactState(raw, self._raw.g)

    def __repr__(self) -> str:
        return f"<solution {self.number}: {self.pattern}>"


class ExactSolutions(Sequence[ExactSolution]):
    """As `exactswe.Solutions`, unrounded. `left`, `right`, `g` and `regions` cost no solving."""

    def __init__(self, problem: Problem) -> None:
        g = real(problem.g)
        self.problem, self.g = problem, Exact(g)
        self.left, self.right = (
            ExactState(raw_state(state, g), g) for state in (problem.left, problem.right)
        )
        self._boundaries: list[ops.Crossed] = []

    @property
    def regions(self) -> tuple[str, str]:
        return self.left.region, self.right.region

    @property
    def _is_solved(self) -> bool:
        return "_solutions" in vars(self)

    @cached_property
    def _solutions(self) -> tuple[ExactSolution, ...]:
        with ops.logged_boundaries() as self._boundaries:
            found = every_solution(self.left._raw, self.right._raw, as_real(self.g))
        return tuple(ExactSolution(self, raw, number, len(found) == 1) for number, raw in enumerate(found, 1))

    @overload
    def __getitem__(self, index: int) -> ExactSolution: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[ExactSolution, ...]: ...
    def __getitem__(self, index: int | slice) -> ExactSolution | tuple[ExactSolution, ...]:
        return self._solutions[index]

    def __len__(self) -> int:
        return len(self._solutions)

    def __repr__(self) -> str:
        return repr(list(self))
