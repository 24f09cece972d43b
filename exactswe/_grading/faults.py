"""What is wrong with runs that tend to a wrong limit, when no slip explains them."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from exactswe._grading.grading import Grading
from exactswe._grading.laws import step_law
from exactswe._grading.probes import common_domain, undisturbed
from exactswe._grading.residual import RESOLUTION
from exactswe._grading.series import LEVEL, Series
from exactswe._grading.target import THIN
from exactswe._grading.verdict import MISSED
from exactswe._model.problem import CLOSURES

WILD = 20
"""An exact solution's rises and falls add up to a few depths. This many are an instability."""


class Cause(NamedTuple):
    code: str
    hint: str


NOT_BALANCED = Cause(
    "balance",
    "Still water starts to move, which no law at the step allows: the code is not well balanced. "
    "Its source term must cancel the pressure at rest.",
)
_DRIFT = "The water differs from the data even where no wave has been. Check the initial state, and look for"
DRIFTS = {
    "h": Cause("mass", f"{_DRIFT} a source such as a leak."),
    "hu": Cause("momentum", f"{_DRIFT} friction, a slope or a cap on the speed."),
}


def fault(grading: Grading) -> Cause:
    """The first that applies, from those that would spoil everything to those that show in one place."""
    target = grading.finest.target
    if (
        found := instability(grading)
        or _no_waves(grading)
        or _wrong_time(grading)
        or _water_lost(grading)
        or _not_carried(grading)
    ):
        return found
    if target.is_lake:
        return NOT_BALANCED
    if found := _far_field(grading) or _expansion_shock(grading):
        return found
    if target.has_step:
        return _on_a_ramp(grading) if Series(grading.residuals).resolves_ramp else _on_a_step(grading)
    if _lost(grading, "hu"):
        hint = "Water is conserved, but the total momentum is wrong on a flat bed. Look for friction"
        return Cause("momentum", f"{hint}, a wrong momentum flux, or an update not in conservation form.")
    hint = "The bed is flat, so look for a source term, a wrong flux, or an update not in conservation form."
    return Cause("momentum", hint)


def instability(grading: Grading) -> Cause | None:
    """Large swings of the depth. Other units scale them alike on every mesh, and a sink is another fault."""
    swings = [float(abs(np.diff(run.h.clip(0))).sum()) for run in grading.runs]
    if max(swings) <= max(WILD * grading.finest.target.depth, 2 * min(swings)):
        return None
    return Cause(
        "breakdown", "The depth swings wildly, so the scheme is unstable. Check its time step and flux."
    )


def _wrong_time(grading: Grading) -> Cause | None:
    if not (_lost(grading, "h") and (delay := Series(grading.residuals).delay)):
        return None
    time = float(grading.finest.target.time) + delay
    return Cause(
        "clock", f"The totals are those of t = {time:.4g}. Check the code's clock and its last step."
    )


def _no_waves(grading: Grading) -> Cause | None:
    run, is_left = grading.finest.run, grading.finest.run.x < float(grading.x0)
    sides = [side for side in (is_left, ~is_left) if side.any()]
    if not grading.finest.target.waves or any(np.ptp(run.h[side]) for side in sides):
        return None
    if run.hu is None or not any(np.ptp(run.hu[side]) for side in sides):
        return Cause("clock", "The runs show no wave at all. Is this the initial state?")
    hint = "The column read as h shows no wave, though the water moves. If it is the depth of still water"
    return Cause("output", f"{hint}, give the surface in its place with --columns.")


def _lost(grading: Grading, variable: str) -> float:
    """The error in a total, if the meshes agree on it and what flows in at the ends is known; else 0."""
    if not (_holds_the_waves(grading) and grading.finest.keeps_ends):
        return 0.0
    series = Series(grading.residuals)
    total = series.totals.get(variable)
    return total.gained if total and series.is_settled(total) else 0.0


def _holds_the_waves(grading: Grading) -> bool:
    bands, (low, high) = grading.finest.target.bands, common_domain(grading.residuals)
    return len(bands) == 1 or (low < bands[0].stop and bands[-1].start < high)


def _water_lost(grading: Grading) -> Cause | None:
    if not (volume := _lost(grading, "h")):
        return None
    return Cause("mass", f"The volume is off by {volume:+.2e}: the code does not conserve water.")


def _not_carried(grading: Grading) -> Cause | None:
    stalled = grading.judgement.stalled
    if not stalled or any(probe.variable not in grading.finest.run.carried for probe in stalled):
        return None
    flow = replace(grading, runs=tuple(replace(run, carried={}) for run in grading.runs), carried={})
    if flow.judgement.verdict != "converges":
        return None
    return Cause("transport", f"The flow is right, but {stalled[0].variable} is not carried with it.")


def _far_field(grading: Grading) -> Cause | None:
    """Where no wave has been, every scheme keeps the data."""
    at_ends = grading.finest.at_ends("h") / grading.finest.target.scales["h"]
    if at_ends > MISSED / 2 and _holds_the_waves(grading):
        hint = "The runs are far from the data at an end, where no wave should be."
        return Cause("setup", f"{hint} Check that the ends are open, and the initial state and the time.")
    series = Series([replace(residual, resolution=RESOLUTION) for residual in grading.residuals])
    drifted = {
        probe.variable
        for probe in undisturbed(series.chain[-3:])
        if series.is_settled(probe)
        and probe.error > LEVEL * probe.unevenness()
        # A shock that is too fast overruns the window too, but not the end.
        and grading.finest.at_ends(probe.variable) > probe.error / 2
    }
    return next((cause for variable, cause in DRIFTS.items() if variable in drifted), None)


def _expansion_shock(grading: Grading) -> Cause | None:
    """One clean jump at x0, with water flowing through it. Ripples, or a wall, are something else."""
    finest, x0 = grading.finest, float(grading.x0)
    near = abs(finest.run.x - x0) <= 3 * finest.size
    is_sonic = any(band.is_fan and band.start < x0 < band.stop for band in finest.target.bands)
    if not (is_sonic and near.any()):
        return None
    h, exact = finest.run.h[near], finest.exact.h[near]
    if (
        np.ptp(h) <= 5 * np.ptp(exact)
        or abs(np.diff(h)).sum() > 2 * np.ptp(h)
        or h.min() < THIN * exact.min()
    ):
        return None
    return Cause(
        "entropy", "The runs jump where a fan passes through critical flow. The flux needs an entropy fix."
    )


def _head(loss: float) -> str:
    return f"{'lose' if loss > 0 else 'gain'} {abs(loss):.2e}"


def _on_a_ramp(grading: Grading) -> Cause:
    hint = "On a resolved ramp every consistent scheme keeps the total head"
    if (law := step_law(grading.residuals)) is None:
        return Cause("source", f"{hint}. Check the source term, and first a flat bed.")
    solution = grading.finest.target.solution
    rise = float(solution.right.a - solution.left.a) * (solution.direction or 1)
    is_smooth = solution.pattern in ("subcritical", "supercritical")
    share = f", as if the source term were {1 + law.head_loss / rise:.3f} times its size" * is_smooth
    return Cause("source", f"{hint}, but the runs {_head(law.head_loss)}{share}. Check the source term.")


def _on_a_step(grading: Grading) -> Cause:
    free = replace(grading, any_law=True).judgement
    if free.verdict == "wrong-limit":
        lead = "" if grading.any_law else "The checks that need no law at the step (--closure any) fail too. "
        return Cause(
            "step", f"{lead}No law explains this. Run `exactswe verify`, which tries a flat bed first."
        )
    if not grading.finest.target.solution.direction:
        return Cause(
            "step", "No water should cross this step, under any law. Run `exactswe verify` to find why."
        )
    if free.verdict == "inconclusive":
        hint = "The code may follow another law at the step, but the checks that need no law (--closure any)"
        hint += " are inconclusive on these meshes."
    else:
        hint = (
            "The checks that need no law (--closure any) pass, so the code follows another law at the step."
        )
    hint = " ".join(filter(None, (hint, about_the_law(grading))))
    return Cause(
        "law", f"{hint} A wrong source term would look the same; `exactswe verify` tells them apart."
    )


def about_the_law(grading: Grading) -> str:
    """The head that the step takes, and the flag for the law that the runs follow, as far as they show."""
    if (law := step_law(grading.residuals)) is None:
        return ""
    named = [law.closure] if law.closure in CLOSURES else []
    if law.closure is None:  # On coarse meshes the force is too rough to tell, but the whole profile may.
        named = [
            name
            for name in CLOSURES
            if replace(grading.varied(closure=name), any_law=False).judgement.verdict == "converges"
        ]
    head = f"The runs {_head(law.head_loss)} of head there."
    if len(named) != 1 or (named[0] == grading.solutions.problem.closure and not grading.any_law):
        return head
    return f"{head} They fit the {named[0]} law: pass --closure {named[0]}."
