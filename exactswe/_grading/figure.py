"""The runs over the exact solution, beside the convergence plot."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from exactswe._grading.probes import common_domain
from exactswe._grading.residual import Residual
from exactswe._grading.result import Norms
from exactswe._model.numbers import exact_text
from exactswe._plots.figures import COLOURS, GREY, INK, SMALL, house_settings, new_figure, save_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_POINTS = 10_000
_LABELS = {"h": "depth $h$", "hu": "discharge $hu$"}


@house_settings()
def draw(
    residuals: Sequence[Residual],
    verdict: str,
    orders: Mapping[str, Norms],
    path: str | os.PathLike[str] | None,
) -> Figure:
    figure, ((depth, error), (flow, convergence)) = new_figure(2, 2, size=(8.5, 5.6))
    target = residuals[-1].target
    low, high = common_domain(residuals)
    margin = target.reach / 4
    view = (
        max(low, min(target.zones[0].stop, float(target.x0)) - margin),
        min(high, max(target.zones[-1].start, float(target.x0)) + margin),
    )
    view = view if view[0] < view[1] else (low, high)
    speeds, exact = target.outline
    for axes, name in ((depth, "h"), (flow, "hu")):
        x = float(target.x0) + float(target.time) * speeds
        axes.plot(x, getattr(exact, name), color=INK, lw=0.8, label="exact", zorder=3)
        axes.set(xlim=view, xlabel="$x$", ylabel=_LABELS[name])
    for residual in residuals:
        run = residual.run
        rows = slice(None, None, 1 + len(run.x) // _MOST_POINTS)
        (line,) = depth.plot(run.x[rows], run.h[rows], lw=1.2, label=f"{run.cells} cells")
        if run.hu is not None:
            flow.plot(run.x[rows], run.hu[rows], lw=1.2, color=line.get_color())
        size = np.maximum(abs(residual.errors["h"][rows]), 1e-10 * target.depth)
        error.semilogy(run.x[rows], size, lw=0.9, color=line.get_color())
    error.set(xlim=view, xlabel="$x$", ylabel="error in $h$")
    depth.legend(fontsize=SMALL, frameon=False)
    _convergence(convergence, residuals, orders)
    solution = target.solution
    setting = f"$g$ = {exact_text(solution.problem.g)}, $t$ = {exact_text(target.time)}"
    figure.suptitle(
        f"{verdict}: solution {solution.number} ({solution.pattern}), {setting}", fontsize=SMALL + 2
    )
    if path is not None:
        save_figure(figure, path)
    return figure


def _convergence(axes: Axes, residuals: Sequence[Residual], orders: Mapping[str, Norms]) -> None:
    tiny = 1e-17 * residuals[-1].target.depth
    for (name, fitted), colour, marker in zip(orders.items(), (INK, *COLOURS[-3:]), "os^", strict=False):
        known = [residual for residual in residuals if name in residual.norms]
        label = f"${name}$" + ("" if fitted.l1 is None else f", order {fitted.l1:.2f}")
        errors = [max(residual.norms[name].l1, tiny) for residual in known]
        axes.loglog([r.run.cells for r in known], errors, marker=marker, ms=4, color=colour, label=label)
    cells = np.array([residual.run.cells for residual in residuals])
    if len(cells) > 1:
        first = max(residuals[0].norms["h"].l1, tiny)
        axes.loglog(cells, 0.8 * first * cells[0] / cells, ls=":", color=GREY, label="order 1")
    axes.set_xticks(cells[:: 1 + len(cells) // 7], [str(count) for count in cells[:: 1 + len(cells) // 7]])
    axes.set_xticks([], minor=True)
    axes.set(xlabel="cells", ylabel="L1 error")
    axes.legend(fontsize=SMALL, frameon=False, loc="center left", bbox_to_anchor=(1, 0.5))
