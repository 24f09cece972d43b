"""Whole figures: one panel for each solution, a heading that states the problem, and a legend."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from exactswe._errors import InputError, show
from exactswe._model.problem import InitialState
from exactswe._model.solutions import Solution
from exactswe._plots.diagram import draw_diagram
from exactswe._plots.figures import SMALL, house_settings, new_figure
from exactswe._plots.frames import checked_view
from exactswe._plots.pattern_map import draw_map
from exactswe._plots.plane import draw_plane, plane_window
from exactswe._plots.side_view import draw_profile

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_X_T, _H_U = ("time", "domain", "x0"), ("depths", "velocities")
OPTIONS = {"profile": _X_T, "waves": _X_T, "plane": _H_U, "map": _H_U}
_WIDTHS = {1: 5.2, 2: 6.4, 3: 7.2}  # Inches: at most the text width of a two-column page.
_DIGITS = 9


@house_settings()
def whole_figure(solutions: Sequence[Solution], kind: str, **options: Any) -> Figure:
    if not isinstance(kind, str) or kind not in OPTIONS:
        raise InputError(f"kind must be one of {', '.join(OPTIONS)}, not {show(kind)}")
    for name, value in options.items():
        if value is not None and name not in OPTIONS[kind]:
            raise InputError(f"a {kind} picture has no {name}; it takes {', '.join(OPTIONS[kind])}")
    problem, count = solutions[0].problem, len(solutions)
    window = (options["depths"], options["velocities"])
    heading = f"$U_L$ = {_state(problem.left)},  $U_R$ = {_state(problem.right)},  $g$ = {_number(problem.g)}"
    heading += f",  {problem.closure} closure"
    if kind == "map":
        figure, [[ax]] = new_figure(size=(7.2, 4.4))
        draw_map(ax, solutions[0], *window)
        legend = ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=SMALL)
        figure.set_figheight(max(4.4, legend.get_window_extent().height / figure.dpi + 1))
        figure.suptitle(heading, size=SMALL + 1)
        return figure

    rows = 2 if kind == "profile" else 1
    height = {"profile": 4.2, "waves": 3.2, "plane": 4.2 if count == 1 else 3.9}[kind]
    figure, axes = new_figure(
        rows, count, size=(_WIDTHS[count], height), sharex=True, sharey="row", heights=(3, 2)[:rows]
    )
    if kind == "plane":
        shared = plane_window(solutions, *window)
        for ax, solution in zip(axes[0], solutions, strict=True):
            draw_plane(ax, solution, shared)
    else:
        view = checked_view(solutions, options["time"], options["domain"], options["x0"] or 0)
        for column, solution in enumerate(solutions):
            if kind == "waves":
                draw_diagram(axes[0][column], solution, view)
            else:
                draw_profile(axes[0][column], solution, view, "surface", {})
                draw_profile(axes[1][column], solution, view, "u", {})
        heading += f",  $t$ = {view.time:.{_DIGITS}g}" if kind == "profile" else ""
    for ax, solution in zip(axes[0], solutions, strict=True):
        ax.set_title(panel_title(solution), size=SMALL + 1)
    for ax in figure.axes:
        ax.label_outer()
    figure.suptitle(heading, size=SMALL + 1, wrap=True)
    legend_below(figure, figure.axes)
    return figure


def panel_title(solution: Solution) -> str:
    name = solution.pattern + (", leftward" if solution.direction < 0 else "")
    name += f" ({solution.construction})" if solution.construction else ""
    if cautions := ["held"] * solution.held + ["creates energy"] * solution.creates_energy:
        name += f"\n({', '.join(cautions)})"
    return f"Solution {solution.number}: {solution.branch}\n{name}" if solution.branch else name


def legend_below(figure: Figure, axes: Sequence[Axes]) -> None:
    """One legend for all panels, with each label once."""
    entries: dict[str, Any] = {}
    for ax in axes:
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    if entries:
        rows = math.ceil(len(entries) / int(figure.get_figwidth() / 1.2))
        columns = math.ceil(len(entries) / rows)
        figure.legend(
            entries.values(),
            entries,
            loc="outside lower center",
            ncols=columns,
            frameon=False,
            fontsize=SMALL,
        )


def _state(state: InitialState) -> str:
    speed = f"Fr = {_number(state.froude or Fraction(0))}" if state.u is None else _number(state.u)
    return f"({_number(state.h)}, {speed}, {_number(state.a)})"


def _number(value: Fraction) -> str:
    """A number for a heading, marked if it had to be rounded."""
    text = f"{float(value):.{_DIGITS}g}"
    return ("" if Fraction(text) == value else "≈") + (text[0].replace("-", "−") + text[1:])
