"""Slips in the set-up or the output, which are no fault of a scheme. Each can be undone, and graded again."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

import numpy as np

from exactswe._grading.fitting import misfit, search, shortest
from exactswe._grading.grading import Grading
from exactswe._grading.probes import common_domain, totals
from exactswe._grading.series import USUAL_G
from exactswe._model.numbers import exact_text
from exactswe._model.precision import Floats
from exactswe._model.problem import InitialState
from exactswe._runs.run import Run

# A slip is "named" if it has no free number. A fitted one absorbs a part of any fault, so it needs more
# evidence: it is "exact" if it comes from a total that every mesh gives alike, and otherwise "rough".
Basis = Literal["named", "exact", "rough"]


@dataclass(frozen=True)
class Slip:
    cause: str
    hint: str
    undone: Grading
    basis: Basis = "named"


def slips(grading: Grading, *, in_problem: bool) -> Iterator[Slip]:
    """The plainest first. Without `in_problem`, the problem, the time and the ends are taken as given."""
    yield from _columns(grading)
    yield from _films(grading)
    if in_problem:
        yield from _problems(grading)
        yield from _ends(grading)
        yield from _numbers(grading)


def _columns(grading: Grading) -> Iterator[Slip]:
    finest, target, given = grading.finest, grading.finest.target, grading.runs[-1].given

    def reread(
        hint: str,
        depth: Callable[[Run], Floats],
        swap: bool = False,
        factor: float = 1,
        basis: Basis = "named",
    ) -> Slip:
        def changed(run: Run) -> Run:
            h, flow = depth(run), run.hu if "hu" in run.given else run.u
            is_discharge = ("hu" in run.given) != swap
            return replace(
                run, h=h, hu=None if flow is None else flow * (1 if is_discharge else h) / factor, u=None
            )

        return Slip("output", hint, replace(grading, runs=tuple(map(changed, grading.runs))), basis)

    def above_bed(run: Run) -> Floats:
        return run.h - (target.bed(run.x) if run.a is None else run.a)

    surface, mapping = "The column read as h holds the surface, h + a.", "Say so with --columns."
    swapped = "The column read as " + (
        "hu holds the velocity." if "hu" in given else "u holds the discharge, hu."
    )
    has_bed = "h" in given and bool(target.solution.left.a or target.solution.right.a)
    if has_bed:
        yield reread(f"{surface} {mapping}", above_bed)
    left, right = finest.errors["h"][[0, -1]].tolist()
    if abs(left - right) <= finest.floor("h") < abs(left):
        datum = shortest(left, left)
        hint = f"The level is off by {exact_text(datum)} even where no wave has been: it has another datum."
        yield reread(
            f"{hint} Give the depth, or the bed from that datum too.",
            lambda run: run.h - float(datum),
            basis="rough",
        )
    if (hu := finest.run.hu) is None:
        return
    yield reread(f"{swapped} {mapping}", lambda run: run.h, swap=True)
    if has_bed:
        yield reread(f"{surface} {swapped} {mapping}", above_bed, swap=True)
    hint = "The velocity has the opposite sign. Make it positive towards larger x."
    yield reread(hint, lambda run: run.h, factor=-1)
    moving = abs(finest.exact.hu) > abs(finest.exact.hu).max() / 2
    if moving.any() and (ratio := float(np.median(hu[moving] / finest.exact.hu[moving]))) > 0:
        width = shortest(ratio, ratio - 1)
        hint = f"The discharge is {exact_text(width)} times too large, as for a channel of that width."
        yield reread(f"{hint} Divide it by the width.", lambda run: run.h, factor=float(width), basis="rough")


def _problems(grading: Grading) -> Iterator[Slip]:
    left, right = (tuple(map(Fraction, state)) for state in (grading.solutions.left, grading.solutions.right))

    def other(cause: str, hint: str, *states: tuple[Fraction, ...]) -> Slip:
        undone = grading.varied(left=InitialState(*states[0]), right=InitialState(*states[1]))
        return Slip(cause, f"{hint}: they fit {undone.solutions.problem.arguments()}.", undone)

    yield from (_gravity(grading, Fraction(g)) for g in USUAL_G if Fraction(g) != grading.solutions.g)
    if left[2] != right[2]:
        flipped = [(h, u, -a) for h, u, a in (left, right)]
        yield other("source", "The runs have the bed's sign reversed (here it is positive up)", *flipped)
        yield other("source", "The runs ignore the step", left, (*right[:2], left[2]))
    yield other("setup", "The runs have left and right exchanged", right, left)
    if min(left[0], right[0]) > 0 and (left[1] or right[1]):
        slower = [(h, u / h, a) for h, u, a in (left, right)]
        yield other("setup", "The runs started with the velocity put in as the discharge", *slower)


def _films(grading: Grading) -> Iterator[Slip]:
    finest, problem = grading.finest, grading.solutions.problem
    for end, side in ((0, "left"), (-1, "right")):
        given, found = getattr(problem, side), float(finest.run.h[end])
        if not given.h and found > finest.noise["h"]:
            film = InitialState(shortest(found, found), 0, given.a)
            undone = grading.varied(**{side: film})
            hint = f"The runs have a film {exact_text(film.h)} deep on the dry ground"
            yield Slip("drying", f"{hint}: they fit {undone.solutions.problem.arguments()}.", undone)


def _ends(grading: Grading) -> Iterator[Slip]:
    """Waves that come in from the ends have got no further than the fastest signal goes."""
    finest, (low, high) = grading.finest, common_domain(grading.residuals)
    bands, reach = finest.target.bands, finest.target.reach
    view = min(low + reach, bands[0].stop - finest.blur), max(high - reach, bands[-1].start + finest.blur)
    if finest.run.hu is not None and view[0] < view[1]:
        flows, exact = abs(finest.run.hu[[0, -1]]), abs(finest.exact.hu[[0, -1]])
        if (flows < exact / 10).any():
            hint = (
                "The flow stops at an end, as at a wall. Open the ends, or cut off the waves that they make."
            )
            yield Slip("setup", hint, replace(grading, view=view), "rough")


def _gravity(grading: Grading, g: Fraction, basis: Basis = "named") -> Slip:
    hint = f"The runs fit g = {exact_text(g)}, not {exact_text(grading.solutions.g)}."
    return Slip("gravity", f"{hint} Pass -g {exact_text(g)}.", grading.varied(g=g), basis)


def _numbers(grading: Grading) -> Iterator[Slip]:
    """Another time, g or position: exactly from what has flowed in at the ends, or roughly by a search."""
    finest, found = grading.finest, grading.solutions
    time, g, edges = float(grading.time), float(found.g), finest.run.edges
    inflow = finest.target.inflow
    gained = {
        name: p.gained for name, p in totals(grading.residuals[-2:]).items() if name in inflow and p.repeats
    }

    delays = [gain / inflow[name] for name, gain in gained.items() if gain and inflow[name]]
    times: dict[Fraction, Basis] = {shortest(time + late, late): "exact" for late in delays}
    times.setdefault(search(lambda t: misfit(grading, time=t), time * np.geomspace(1e-2, 1e2, 81)), "rough")
    for fit, basis in times.items():
        if time / 100 <= fit <= time * 100 and fit != grading.time:
            hint = f"The runs fit t = {exact_text(fit)}, not {exact_text(grading.time)}."
            hint += f" Check the code's clock and its last step, or pass --time {exact_text(fit)}."
            yield Slip("clock", hint, replace(grading, time=fit), basis)

    fit = search(lambda x: misfit(grading, x0=x), np.linspace(edges[0], edges[-1], 81))
    if abs(float(fit - grading.x0)) > finest.size and finest.run.x[0] < float(fit) < finest.run.x[-1]:
        hint = f"The runs fit a step or dam at x = {exact_text(fit)}, not {exact_text(grading.x0)}."
        yield Slip("setup", f"{hint} Pass --x0 {exact_text(fit)}.", replace(grading, x0=fit), "rough")

    if gained.get("hu") and finest.target.gain_with_g:
        extra = gained["hu"] / finest.target.gain_with_g
        if g / 100 < g + extra < g * 100:
            yield _gravity(grading, shortest(g + extra, extra), "exact")
    elif finest.excess > finest.target.reach / 100:  # The search is slow, and finds only a gross slip.
        fit = search(lambda other: misfit(grading.varied(g=other)), g * np.geomspace(1 / 16, 16, 9), 7)
        if not 0.8 < fit / found.g < 1.25:  # A g near the one given can mimic another law at the step.
            yield _gravity(grading, fit, "rough")
