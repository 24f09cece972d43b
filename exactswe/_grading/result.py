"""What a comparison finds."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from exactswe._compiled.arguments import finite_float
from exactswe._errors import InputError, show
from exactswe._model.numbers import exact_text
from exactswe._model.problem import recorded

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from exactswe._grading.residual import Residual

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


def thresholds(min_order: Any, max_error: Any) -> tuple[float | None, float | None]:
    least = None if min_order is None else finite_float(min_order, "the least order")
    most = None if max_error is None else finite_float(max_error, "the largest error")
    if most is not None and most < 0:
        raise InputError(f"the largest error cannot be negative, as {show(max_error)} is")
    return least, most


@dataclass(frozen=True)
class Comparison:
    """The grading of a code's runs, coarsest first. `print` it for the whole diagnosis."""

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
    _residuals: tuple[Residual, ...] = field(repr=False, compare=False)

    def failures(self, *, min_order: Any = None, max_error: Any = None) -> list[str]:
        """The thresholds missed by h: on its fitted L1 order, and on its L1 error on the finest mesh."""
        missed = []
        order, error = self.orders["h"].l1, self.runs[-1].errors["h"].l1
        least, most = thresholds(min_order, max_error)
        if least is not None:
            if order is None and self.verdict != "converges":
                missed.append(f"No order was observed, but at least {least:g} is required.")
            elif order is not None and order < least:
                missed.append(f"The L1 order of h is {order:.3f}, below the required {least:g}.")
        if most is not None and error > most:
            where = f"on {self.runs[-1].cells} cells"
            missed.append(f"The L1 error of h {where} is {error:.3e}, above the allowed {most:g}.")
        return missed

    def to_dict(self) -> dict[str, Any]:
        """What `exactswe compare --json` prints."""
        finest = self._residuals[-1]
        return {
            "format": FORMAT,
            "verdict": self.verdict,
            "reason": self.reason,
            "solution": self.solution,
            "resolution": self.resolution,
            **recorded(finest.target.solution.problem),
            "time": exact_text(finest.target.time),
            "x0": exact_text(finest.target.x0),
            "values": "points" if finest.points else "averages",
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

    def table(self, format: str = "text") -> str:
        """The diagnosis and its tables as "text", "markdown", "latex" or "json"."""
        from exactswe._grading.rendering import render

        return render(self, format)

    def plot(self, path: str | os.PathLike[str] | None = None) -> Figure:
        """The runs over the exact solution, and the convergence plot; saved if a path is given."""
        from exactswe._grading.figure import draw

        return draw(self._residuals, self.verdict, self.orders, path)

    def __str__(self) -> str:
        return self.table()
