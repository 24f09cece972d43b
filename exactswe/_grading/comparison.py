"""`Comparison`: what `compare` found, and the ways to show it."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from exactswe._errors import InputError, show
from exactswe._grading.figure import draw
from exactswe._grading.rendering import render
from exactswe._grading.residual import Residual
from exactswe._grading.result import ComparisonData
from exactswe._model.numbers import finite_float

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def thresholds(min_order: Any, max_error: Any) -> tuple[float | None, float | None]:
    least = None if min_order is None else finite_float(min_order, "the least order")
    most = None if max_error is None else finite_float(max_error, "the largest error")
    if most is not None and most < 0:
        raise InputError(f"the largest error cannot be negative, as {show(max_error)} is")
    return least, most


def kept_of(residuals: Sequence[Residual]) -> dict[str, Any]:
    """The private fields of a comparison."""
    target = residuals[-1].target
    curves = tuple(
        {"x": r.run.x, "edges": r.run.edges, "h": r.run.h, "error": r.errors["h"]}
        | ({} if r.run.hu is None else {"hu": r.run.hu})
        for r in residuals
    )
    shown = {"_exact": target.solution, "_time": target.time, "_x0": target.x0}
    return {**shown, "_points": residuals[-1].points, "_curves": curves}


class Comparison(ComparisonData):
    """The grading of a code's runs, coarsest first. `print` it for the whole diagnosis."""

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

    def table(self, format: str = "text") -> str:
        """The diagnosis and its tables in the `format` "text", "markdown", "latex" or "json"."""
        return render(self, format)

    def plot(self, path: str | os.PathLike[str] | None = None) -> Figure:
        """The runs over the exact solution, and the convergence plot; saved if a `path` is given."""
        return draw(self, path)

    def __str__(self) -> str:
        return self.table()

    def __setstate__(self, state: dict[str, Any]) -> None:
        residuals = state.pop("_residuals", None)  # Release 0.1.0 kept them whole.
        vars(self).update(state, **(kept_of(residuals) if residuals else {}))
