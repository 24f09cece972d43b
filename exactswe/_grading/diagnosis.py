"""The likeliest cause of a poor result: a slip if one explains it clearly, else the balance that fails.

A hint that blames the wrong thing is worse than none, so each needs evidence of its own.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from exactswe._grading.fitting import misfit
from exactswe._grading.grading import Grading
from exactswe._grading.laws import step_law
from exactswe._grading.probes import Probe, common_domain, probes
from exactswe._grading.series import Series
from exactswe._grading.slips import Slip, slips
from exactswe._model.problem import CLOSURES

GROSS = 3
"""Undoing a gross slip cuts both the L1 error and the worst window's by this factor."""
SHARP = 20
"""Undoing a fine one cuts an error that the meshes agree on by this factor, which chance seldom does."""


class Cause(NamedTuple):
    code: str
    hint: str


NOT_BALANCED = Cause(
    "balance",
    "Still water starts to move, which no law at the step allows: the code is not well balanced. "
    "Its source term must cancel the pressure at rest.",
)


def cause(grading: Grading, *, try_slips: bool = True) -> Cause | None:
    """For runs that did not pass."""
    slip = _best_slip(grading) if try_slips else None
    if slip is not None:
        if slip.undone.judgement.verdict == "converges":
            return Cause(slip.cause, f"{slip.hint} Then the verdict is converges.")
        return Cause(
            slip.cause, f"{slip.hint} Then the L1 error is {_gain(slip, grading):.1f} times smaller."
        )
    return _fault(grading) if grading.judgement.verdict == "wrong-limit" else None


def _best_slip(grading: Grading) -> Slip | None:
    series, bar = Series(grading.residuals), 1.1 * misfit(grading)
    settled = [p for p in series.probes if series.is_settled(p)] if len(series.chain) > 1 else []
    likely = [
        slip for slip in slips(grading) if misfit(slip.undone) < bar and _explains(slip, grading, settled)
    ]
    if (
        likely
        and grading.finest.target.has_step
        and replace(grading, any_law=True).judgement.verdict == "converges"
    ):
        # Another law explains the runs in full, so a slip must do so too, and with nothing fitted.
        likely = [
            slip for slip in likely if not slip.is_fitted and slip.undone.judgement.verdict == "converges"
        ]
    return min(
        likely,
        key=lambda slip: (
            slip.undone.judgement.verdict != "converges",
            _worst(slip.undone) * (1 + slip.is_fitted),
        ),
        default=None,
    )


def _gain(slip: Slip, grading: Grading) -> float:
    speed = grading.finest.target.speed
    return grading.finest.distance(speed) / (slip.undone.finest.distance(speed) + 1e-300)


def _worst(grading: Grading) -> float:
    """The largest error in a window that smearing does not reach, as a share of the range."""
    clear = [probe.weight for probe in probes([grading.finest]) if probe.is_clear]
    return max(*clear, grading.resolution)


def _explains(slip: Slip, grading: Grading, settled: list[Probe]) -> bool:
    undone = slip.undone
    if _gain(slip, grading) > GROSS and _worst(grading) > GROSS * _worst(undone):
        return True
    if not any(probe.error > SHARP * abs(np.median(probe.means(undone.finest))) for probe in settled):
        return False
    # A fitted number mends one window whatever the fault, so it must mend all the others too.
    return undone.judgement.verdict in ("converges", *["inconclusive"] * (not slip.is_fitted))


def _fault(grading: Grading) -> Cause | None:
    finest, series = grading.finest, Series(grading.residuals)
    target, run = finest.target, finest.run
    is_moving = target.waves and run.hu is not None and np.ptp(run.hu)
    if is_moving and all(np.ptp(run.h[side]) == 0 for side in _halves(grading)):
        hint = "The column read as h shows no wave, though the water moves. If it is the depth of still water"
        return Cause("output", f"{hint}, give the surface in its place with --columns.")
    lost = {
        p.variable: p
        for p in series.probes
        if p.kind == "total" and series.is_settled(p) and _is_closed(grading)
    }
    if "h" in lost:
        volume = lost["h"].offsets[-1] * lost["h"].length
        return Cause("mass", f"The volume is off by {volume:+.2e}: the code does not conserve water.")
    stalled = grading.judgement.stalled
    if stalled and all(probe.variable in run.carried for probe in stalled):
        return Cause("transport", f"The flow is right, but {stalled[0].variable} is not carried with it.")
    if target.is_lake:
        return NOT_BALANCED
    if drifted := {
        p.variable
        for p in stalled
        if p.kind == "state" and p.band in (target.bands[0], target.bands[-1]) and not target.has_step
    }:
        code, source = ("mass", "a leak") if "h" in drifted else ("momentum", "friction or a slope")
        hint = "The water differs from the data even where no wave has been. Check the initial state"
        return Cause(code, f"{hint} and the ends, and look for a source such as {source}.")
    if _has_expansion_shock(grading):
        return Cause(
            "entropy",
            "The runs jump where a fan passes through critical flow. The flux needs an entropy fix.",
        )
    if not target.has_step:
        if "hu" in lost:
            hint = "Water is conserved, but the total momentum is wrong on a flat bed. Look for friction"
            return Cause("momentum", f"{hint}, a wrong momentum flux, or an update not in conservation form.")
        hint = (
            "The bed is flat, so look for a source term, a wrong flux, or an update not in conservation form."
        )
        return Cause("momentum", hint)
    return _on_a_ramp(grading) if series.resolves_ramp else _on_a_step(grading)


def _halves(grading: Grading) -> list[np.ndarray]:
    is_left = grading.finest.run.x < float(grading.x0)
    return [side for side in (is_left, ~is_left) if side.any()]


def _is_closed(grading: Grading) -> bool:
    """Whether what flows in at the ends is known: no wave has left, and the run has the exact depth there."""
    finest, (low, high) = grading.finest, common_domain(grading.residuals)
    bands = finest.target.bands
    is_inside = len(bands) == 1 or (low < bands[0].stop and bands[-1].start < high)
    return is_inside and all(
        abs(error[[0, -1]]).max() <= finest.floor(name) for name, error in finest.errors.items()
    )


def _has_expansion_shock(grading: Grading) -> bool:
    finest, x0 = grading.finest, float(grading.x0)
    if not any(band.is_fan and band.start < x0 < band.stop for band in finest.target.bands):
        return False
    near = abs(finest.run.x - x0) <= 3 * finest.size
    return bool(near.any() and np.ptp(finest.run.h[near]) > 5 * np.ptp(finest.exact.h[near]))


def _on_a_ramp(grading: Grading) -> Cause:
    hint = "On a resolved ramp every consistent scheme keeps the total head"
    if (law := step_law(grading.residuals)) is None:
        return Cause("source", f"{hint}. Check the source term, and first a flat bed.")
    solution = grading.finest.target.solution
    rise = float(solution.right.a - solution.left.a) * (solution.direction or 1)
    is_smooth = solution.pattern in ("subcritical", "supercritical")
    share = f", as if the source term were {1 + law.head_loss / rise:.3f} times its size" * is_smooth
    return Cause("source", f"{hint}, but the runs lose {law.head_loss:+.2e}{share}. Check the source term.")


def _on_a_step(grading: Grading) -> Cause | None:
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
    law = step_law(grading.residuals)
    if free.verdict == "inconclusive":
        hint = "The code may follow another law at the step, but the checks that need no law (--closure any)"
        hint += " are inconclusive on these meshes."
    else:
        hint = "The checks that need no law (--closure any) pass, so the code follows another law at the step"
        hint += f", which loses {law.head_loss:+.2e} of head here." if law else "."
    if law and law.closure in CLOSURES and law.closure != grading.solutions.problem.closure:
        hint += f" Its force is that of the {law.closure} law: pass --closure {law.closure}."
    return Cause(
        "law", f"{hint} A wrong source term would look the same; `exactswe verify` tells them apart."
    )
