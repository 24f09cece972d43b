"""What a comparison finds."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, asdict, dataclass, field
from fractions import Fraction
from typing import Any, Literal

from exactswe._model.numbers import exact_text
from exactswe._model.precision import Floats
from exactswe._model.problem import DEFAULT_CLOSURE, recorded
from exactswe._model.solutions import Solution

Verdict = Literal["converges", "wrong-limit", "inconclusive"]
FORMAT = "exactswe.comparison/1"
NORMS = ("l1", "l2", "linf")


@dataclass(frozen=True)
class Norms:
    """Σ|e|·dx, √(Σe²·dx) and max|e|; or the observed order of each, None where it has no meaning."""

    l1: Any
    l2: Any
    linf: Any


@dataclass(frozen=True)
class RunErrors:
    """One mesh: `errors["h"].l1`, and `orders["h"].l1` from the mesh before."""

    source: str
    cells: int
    errors: Mapping[str, Norms]
    orders: Mapping[str, Norms]
    origin: Mapping[str, Any] | None = None
    """Which frame and columns were read, and which were skipped."""


@dataclass(frozen=True)
class Candidate:
    """An admissible solution, and its L1 distance from the finest run."""

    solution: int
    pattern: str
    branch: str | None
    distance: float


@dataclass(frozen=True)
class ConstantState:
    """Exact h, hu and u of a constant state, and each run's signed errors (None if under a cell wide)."""

    name: str
    span: tuple[float, float]
    exact: Mapping[str, float]
    errors: tuple[Mapping[str, float] | None, ...]


@dataclass(frozen=True)
class StepLoss:
    """Discharge and head on the upstream side of the step minus those downstream; None if unknown."""

    discharge: float | None
    head: float | None


@dataclass(frozen=True)
class Step:
    exact: StepLoss
    runs: tuple[StepLoss, ...]


@dataclass(frozen=True)
class ComparisonData:
    verdict: Verdict
    reason: str
    solution: int
    resolution: float | None
    runs: tuple[RunErrors, ...]
    orders: Mapping[str, Norms]
    candidates: tuple[Candidate, ...]
    states: tuple[ConstantState, ...]
    step: Step | None
    hints: tuple[str, ...]
    notes: tuple[str, ...]
    _: KW_ONLY
    # These two have defaults for the pickles of release 0.1.0.
    rule: str | None = None
    closure: str = DEFAULT_CLOSURE
    # For printing and drawing. Plain data, so that pickles name none of the grader's own classes.
    _exact: Solution = field(repr=False, compare=False)
    _time: Fraction = field(repr=False, compare=False)
    _x0: Fraction = field(repr=False, compare=False)
    _points: bool = field(repr=False, compare=False)
    _curves: tuple[dict[str, Floats], ...] = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """What `exactswe compare --json` prints."""
        return {
            "format": FORMAT,
            "verdict": self.verdict,
            "reason": self.reason,
            "solution": self.solution,
            "resolution": self.resolution,
            "rule": self.rule,
            **recorded(self._exact.problem),
            "closure": self.closure,
            "time": exact_text(self._time),
            "x0": exact_text(self._x0),
            "values": "points" if self._points else "averages",
            "runs": [asdict(run) for run in self.runs],
            "orders": {name: asdict(orders) for name, orders in self.orders.items()},
            "candidates": [asdict(candidate) for candidate in self.candidates],
            "states": [
                {**asdict(state), "span": list(state.span), "errors": list(state.errors)}
                for state in self.states
            ],
            "step": self.step
            and {"exact": asdict(self.step.exact), "runs": list(map(asdict, self.step.runs))},
            "hints": list(self.hints),
            "notes": list(self.notes),
        }
