"""`solve`, and what it returns."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, overload

from exactswe._errors import InputError, show
from exactswe._kernel.crossings import PATTERN_NAMES, Pattern
from exactswe._kernel.patterns import BRANCHES
from exactswe._model import compute, documents, text, verification
from exactswe._model.exact import exact_solution, real
from exactswe._model.margins import Margin
from exactswe._model.numbers import checked_digits, exact_number, whole_number
from exactswe._model.problem import DEFAULT_GRAVITY, Problem
from exactswe._model.waves import State, Wave

MOST_PRECISION = 200_000

# The paper's name for a pattern, when the water upstream is a stream (Fr ≥ 1) and when it is not.
_CONSTRUCTIONS = {
    Pattern.SUPERCRITICAL: ("A1", None),
    Pattern.JUMP: ("A2", None),
    Pattern.SUBCRITICAL: ("A3", "B3"),
    Pattern.OVERFALL: (None, "B1"),
    Pattern.CHOKED: (None, "B1"),
    Pattern.OVERFALL_JUMP: (None, "B2"),
}


@dataclass(frozen=True, repr=False)
class Solution:
    """One admissible solution: its waves from left to right, and `minus` and `plus`, the limits at x = 0."""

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

    @property
    def g(self) -> Fraction:
        return self.problem.g

    @property
    def direction(self) -> int:
        """The sign of the discharge at x = 0."""
        return _sign(self.minus.u)

    def sample(self, xi: Any, side: Literal["left", "right"] = "right") -> State:
        """The state at x/t = xi, to this solution's digits. At a discontinuity, the limit from `side`."""
        from_left = is_left_side(side)
        speed = exact_number(xi, "x/t")
        with exact_solution(self, speed) as exact:
            decimals = compute.Decimals(self.problem, exact, self.digits)
            state = decimals.state(exact.at(real(speed), from_left))
            if compute.left_a_tie_open():
                decimals.withdraw_certificates()
                warnings.warn(f"the state at x/t = {show(xi)} rests on an undecided tie", stacklevel=2)
            return state

    def refine(self, digits: int) -> "Solution":
        """The same solution to another number of digits."""
        return solve(self.problem, digits=digits, max_precision=self._max_precision)[self.number - 1]

    def __repr__(self) -> str:
        return text.solution_text(self)

    def _repr_html_(self) -> str:
        return text.solution_html(self)


@dataclass(frozen=True, repr=False)
class Solutions(Sequence[Solution]):
    """Every admissible solution of a problem. Three come in the order pass, jump, bore."""

    _solutions: tuple[Solution, ...]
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

    @overload
    def __getitem__(self, index: int) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Solution, ...]: ...
    def __getitem__(self, index: int | slice) -> Solution | tuple[Solution, ...]:
        return self._solutions[index]

    def __len__(self) -> int:
        return len(self._solutions)

    def verify(self) -> bool:
        """Whether a fresh certificate confirms the count, the waves and every digit, as for stored data."""
        return verification.confirms(
            self, _solve_checked(self.problem, self.digits + 5, True, self[0]._max_precision)
        )

    def to_dict(self) -> dict[str, Any]:
        """What `exactswe solve --json` prints."""
        return documents.write(self)

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> "Solutions":
        """The inverse of `to_dict`. It reads what is stored, and solves nothing; see `verify`."""
        solutions, regions, margins = documents.read(document)
        return cls(tuple(Solution(**fields) for fields in solutions), regions, margins)

    def __repr__(self) -> str:
        return text.solutions_text(self)

    def _repr_html_(self) -> str:
        return text.solutions_html(self)


def is_left_side(side: str) -> bool:
    if side not in ("left", "right"):
        raise InputError(f"side must be 'left' or 'right', not {show(side)}")
    return side == "left"


def _sign(number: Fraction) -> int:
    return (number.numerator > 0) - (number.numerator < 0)


def solve(
    left: Any,
    right: Any = None,
    g: Any = None,
    digits: int = 20,
    *,
    certify: bool = True,
    max_precision: int | None = None,
) -> Solutions:
    """Every admissible solution of the Riemann problem between two states (h, u, a), to `digits` digits.

    Numbers are read exactly, and a float means the shortest decimal that prints it. g defaults to 9.81, and a
    `Problem` may stand for the first three arguments. `max_precision` caps the working precision, in digits.

    >>> found = solve((0.2, 5, 1), (0.75904946, 1.3410741, 1.2), g=9.8, digits=10)
    >>> [solution.pattern for solution in found], found.certified
    (['supercritical', 'jump', 'subcritical'], True)
    >>> found[0].plus
    State(h=0.2198406311, u=4.548749678, a=1.2)
    """
    if not isinstance(left, Problem):
        left = Problem(left, right, DEFAULT_GRAVITY if g is None else g)
    elif right is not None or g is not None:
        raise InputError("a Problem brings its own right state and g; give the digits as digits=")
    digits = checked_digits(digits)
    if max_precision is not None:
        max_precision = whole_number(max_precision, "the maximum precision", 1, MOST_PRECISION)
    return _solve_checked(left, digits, bool(certify), max_precision)


def _solve_checked(problem: Problem, digits: int, certify: bool, max_precision: int | None) -> Solutions:
    answer = compute.answer(problem, digits, certify, max_precision)
    undecided = [margin.meaning for margin in answer.margins if not margin.decided]
    if undecided:
        warnings.warn(f"the result is not certified; {'; '.join(undecided)}", stacklevel=3)
    solutions = tuple(
        Solution(
            problem=problem,
            number=number,
            pattern=PATTERN_NAMES[outline.pattern],
            construction=_construction(outline, answer.regions),
            branch=BRANCHES[outline.branch] if len(answer.outlines) > 1 else None,
            left=answer.left,
            right=answer.right,
            minus=outline.minus,
            plus=outline.plus,
            waves=outline.waves,
            digits=digits,
            certified=certify and not undecided,
            _max_precision=max_precision,
        )
        for number, outline in enumerate(answer.outlines, 1)
    )
    return Solutions(solutions, answer.regions, answer.margins)


def _construction(outline: compute.Outline, regions: tuple[str, str]) -> str | None:
    is_stream = regions[0] in ("G1", "C+") if _sign(outline.minus.u) > 0 else regions[1] in ("G3", "C-")
    return _CONSTRUCTIONS.get(outline.pattern, (None, None))[0 if is_stream else 1]
