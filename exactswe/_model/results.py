"""What a rounded solution holds. Printers read these; `solutions` adds what users can do with them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, TypeVar, overload

from exactswe._model.margins import Margin
from exactswe._model.numbers import Value
from exactswe._model.problem import Problem

KINDS = ("shock", "rarefaction", "contact", "dry")


class State(NamedTuple):
    """Depth, velocity and bed level. A dry state has u = 0."""

    h: Value
    u: Value
    a: Value


@dataclass(frozen=True)
class Wave:
    """A "shock", "rarefaction", "contact" or "dry" zone, which spans `speeds[0] ≤ x/t ≤ speeds[1]`."""

    kind: str
    left: State
    right: State
    speeds: tuple[Value, Value]


@dataclass(frozen=True, repr=False)
class SolutionData:
    problem: Problem
    number: int
    pattern: str
    construction: str | None
    branch: str | None
    left: State
    right: State
    minus: State
    plus: State
    waves: tuple[Wave, ...]
    digits: int
    certified: bool
    _max_precision: int | None = field(default=None, compare=False)
    held: bool = False
    creates_energy: bool = False

    @property
    def enclosed(self) -> bool:
        """Whether ball arithmetic confirmed every sign and digit. The proofs make that `certified`."""
        return self.certified

    @property
    def g(self) -> Fraction:
        return self.problem.g

    @property
    def direction(self) -> int:
        """The sign of the discharge at x = 0."""
        return (self.minus.u > 0) - (self.minus.u < 0)


One = TypeVar("One", bound=SolutionData, covariant=True)


@dataclass(frozen=True, repr=False)
class SolutionsData(Sequence[One]):
    _solutions: tuple[One, ...]
    regions: tuple[str, str]
    margins: tuple[Margin, ...]

    @property
    def problem(self) -> Problem:
        return self[0].problem

    @property
    def g(self) -> Fraction:
        return self[0].g

    @property
    def left(self) -> State:
        return self[0].left

    @property
    def right(self) -> State:
        return self[0].right

    @property
    def digits(self) -> int:
        return self[0].digits

    @property
    def certified(self) -> bool:
        """Whether ball arithmetic confirmed the count, the patterns and every digit."""
        return self[0].certified

    @property
    def enclosed(self) -> bool:
        """Whether it confirmed every sign and digit. The proofs make that `certified`."""
        return self[0].enclosed

    @overload
    def __getitem__(self, index: int) -> One: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[One, ...]: ...
    def __getitem__(self, index: int | slice) -> One | tuple[One, ...]:
        return self._solutions[index]

    def __len__(self) -> int:
        return len(self._solutions)
