"""The figures of the report on the paper."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from exactswe import plot
from exactswe._plots.figures import INK, SKY, SMALL, VERMILION, new_figure, save_figure
from exactswe._plots.layouts import legend_below
from reports.scripts.paper_studies import Study

DPI = 110
_SHOWN = {500: (VERMILION, 2.2), 2000: (SKY, 1.2)}  # Cells: colour, size of the dots.


def draw_runs(studies: Sequence[Study], path: Path) -> None:
    """Depth and velocity on two meshes, over the exact solution; a column for each study."""
    count = len(studies)
    rows, columns = (1, 2) if count == 1 else (2, count)
    figure, _ = new_figure(
        rows, columns, size=(7.6, 0.6 + 2.2 * rows), sharex=True, sharey="row" if count > 1 else False
    )
    reach = [one.time * float(s) for one in studies for wave in one.solution.waves for s in wave.speeds]
    domain = (min(reach) - 0.15, max(reach) + 0.15)
    for index, ax in enumerate(figure.axes):
        study, quantity = studies[index % count], ("h", "u")[index // count]
        for cells, (colour, size) in reversed(_SHOWN.items()):
            run = study.runs[cells]
            ax.plot(run.x, getattr(run, quantity), "o", color=colour, markersize=size, label=f"N = {cells}")
        style = {"color": INK, "linewidth": 0.8, "label": "exact"}
        plot.profile(study.solution, ax=ax, quantity=quantity, time=study.time, domain=domain, **style)
        if index < count or count == 1:
            ax.set_title(study.name.replace("U_L", "$U_L$"), size=SMALL + 1)
        if count > 1:
            ax.label_outer()
    legend_below(figure, figure.axes)
    save_figure(figure, path, dpi=DPI)


def draw_ripples(study: Study, meshes: Sequence[int], path: Path) -> None:
    """The water behind a slow bore, against x and against the number of cells from the bore."""
    figure, [[by_x, by_cell]] = new_figure(1, 2, size=(7.6, 3.0), sharey=True)
    front, depth = study.time * float(study.solution.waves[0].speeds[0]), float(study.solution.minus.h)
    for cells in meshes:
        run = study.runs[cells]
        behind = (run.x > front + 2 / cells) & (run.x < 0)
        x, error = run.x[behind], run.h[behind] / depth - 1
        by_x.plot(x, error, linewidth=1, label=f"N = {cells}")
        by_cell.plot((x - front) * cells / 2, error, linewidth=1)
    by_x.set(xlabel="$x$", ylabel="relative error of $h$", xlim=(front, 0))
    by_x.locator_params(axis="x", nbins=5)
    by_cell.set(xlabel="cells behind the bore", xlim=(0, 250))
    legend_below(figure, [by_x])
    save_figure(figure, path, dpi=DPI)


def draw_errors(series: Mapping[str, Study], path: Path) -> None:
    """The L1 and plateau errors against the number of cells."""
    figure, [axes] = new_figure(1, 2, size=(7.6, 3.4), sharex=True)
    for ax, name, label in zip(axes, ("h", "plateau"), ("$L^1$ error of $h$", "plateau error"), strict=True):
        for title, study in series.items():
            errors = [getattr(errors, name) for errors in study.errors]
            ax.loglog(list(study.runs), errors, "o-", markersize=3, linewidth=1.2, label=title)
        ax.set(xlabel="cells", ylabel=label)
    legend_below(figure, axes)
    save_figure(figure, path, dpi=DPI)
