"""`Verification`: what `verify_code` found, and the ways to show it."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from exactswe._grading.suite.figure import draw
from exactswe._grading.suite.rendering import render
from exactswe._grading.suite.result import VerificationData
from exactswe._plots.figures import save_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Verification(VerificationData):
    """A code's result on the suite. `print` it for the report.

    `verdict` is "pass", "fail" or "inconclusive", and `groups` gives the same for each group. `checks` has
    each problem's `name`, `group`, `verdict` and `reason`, and for a failure its `cause`, `hint` and
    `command`. `closures` names the code's law at the step in each regime, and `steps` has the measurements.
    """

    def table(self, format: str = "text") -> str:
        """The report in the `format` "text", "markdown" or "json"."""
        return render(self, format)

    def plot(self, path: str | os.PathLike[str] | None = None) -> Figure:
        """Every problem's finest run over the exact solution; saved if a `path` is given."""
        figure = draw(self)
        if path is not None:
            save_figure(figure, path)
        return figure

    def __repr__(self) -> str:
        return self.table()
