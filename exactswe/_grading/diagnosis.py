"""The likeliest cause of a poor result: a slip if one explains it clearly, else the balance that fails.

A hint that blames the wrong thing is worse than none, so each needs evidence of its own.
"""

from dataclasses import replace

import numpy as np

from exactswe._grading.faults import Cause, fault
from exactswe._grading.fitting import misfit
from exactswe._grading.grading import Grading
from exactswe._grading.probes import Probe, probes
from exactswe._grading.series import Series
from exactswe._grading.slips import Slip, slips

GROSS = 3
"""Undoing a gross slip cuts both the L1 error and the worst window's by this factor."""
SHARP = 20
"""Undoing a fine one cuts an error that the meshes agree on by this factor, which chance seldom does."""


def cause(grading: Grading, *, in_problem: bool = True) -> Cause | None:
    """For runs that did not pass. `in_problem` is whether to look for a slip in the problem too."""
    slip = _best_slip(grading, in_problem)
    if slip is not None:
        if slip.undone.judgement.verdict == "converges":
            return Cause(slip.cause, f"{slip.hint} Then the verdict is converges.")
        return Cause(
            slip.cause, f"{slip.hint} Then the L1 error is {_gain(slip, grading):.1f} times smaller."
        )
    return fault(grading) if grading.judgement.verdict == "wrong-limit" else None


def _best_slip(grading: Grading, in_problem: bool) -> Slip | None:
    series, bar = Series(grading.residuals), 1.1 * misfit(grading)
    settled = [p for p in series.probes if series.is_settled(p)] if len(series.chain) > 1 else []
    likely = [
        slip
        for slip in slips(grading, in_problem=in_problem)
        if misfit(slip.undone) < bar and _explains(slip, grading, settled)
    ]
    if (
        likely
        and grading.finest.target.has_step
        and replace(grading, any_law=True).judgement.verdict == "converges"
    ):
        # Another law explains the runs in full, so a slip must do so too, and with nothing fitted.
        likely = [
            slip for slip in likely if slip.basis == "named" and slip.undone.judgement.verdict == "converges"
        ]
    return min(
        likely,
        key=lambda slip: (
            slip.undone.judgement.verdict != "converges",
            _worst(slip.undone) * (1 if slip.basis == "named" else 2),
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
    # Some g mimics most wrong momentum fluxes in part.
    is_mimic = (
        slip.cause == "gravity" and not grading.finest.target.has_step and bool(undone.judgement.stalled)
    )
    if _gain(slip, grading) > (GROSS**2 if is_mimic else GROSS) and _worst(grading) > GROSS * _worst(undone):
        return True
    if slip.basis == "rough":
        return False
    if not any(probe.error > SHARP * abs(np.median(probe.means(undone.finest))) for probe in settled):
        return False
    # A fitted number mends one window whatever the fault, so it must mend all the others too.
    return undone.judgement.verdict in ("converges", *["inconclusive"] * (slip.basis == "named"))
