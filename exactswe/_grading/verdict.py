"""The verdict. Its principles are set out in docs/compare.md.

A wrong limit needs positive evidence: a window in which the meshes agree with each other far better than
with the exact solution. Convergence needs a falling error and no window that looks like that even faintly.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from exactswe._grading.probes import Probe, common_domain, probes
from exactswe._grading.residual import RESOLUTION, Residual
from exactswe._grading.result import Verdict
from exactswe._model.precision import Floats

_REFINEMENT = 1.3  # Meshes closer than this differ by chance as much as by their size.
# A first-order scheme converges at order 1/2 or better. These two orders leave a margin below that.
_STALLED_ORDER = 0.25
_FALLING_ORDER = 0.35
# A constant state that takes up this share of the waves' reach may be off by this share of the range.
_PLATEAU_GATES = ((0.1, 0.005), (0.02, 0.03))
_COARSEST_ROUNDING = 0.01
_FEWEST_CELLS = 4


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    reason: str
    resolution: float | None = None
    culprit: Probe | None = None
    is_exact: bool = False


def judge(residuals: Sequence[Residual]) -> Judgement:
    """The verdict on runs in order from the coarsest to the finest."""
    finest = residuals[-1]
    if reason := _nothing_in_view(residuals):
        return Judgement("inconclusive", reason)
    for reading in (finest, finest.otherwise):
        if reading.is_round_off:
            kind = "point value" if reading.points else "cell average"
            reason = (
                f"On {finest.run.cells} cells every {kind} is right to round-off or to the digits written."
            )
            return Judgement("converges", reason, reading.largest_error, is_exact=True)
    chain = _chain(residuals)
    if len(chain) < 2:
        return Judgement("inconclusive", _too_few_meshes(residuals))

    recent = chain[-3:]
    found = list(probes(recent))
    ratios = [coarse.size / fine.size for coarse, fine in pairwise(recent)]
    if stalled := [probe for probe in found if _is_stalled(probe, ratios[-1])]:
        return _wrong_limit(stalled, recent)
    if max(finest.noise[name] / finest.target.scales[name] for name in finest.errors) > _COARSEST_ROUNDING:
        return Judgement(
            "inconclusive", "The values have too few digits to show a limit. Write at least six."
        )
    doubt = _l1_doubt(chain) or _coarseness(found, finest)
    for probe in sorted(found, key=lambda probe: probe.weight, reverse=True):
        if not doubt and _may_be_stalling(probe, ratios):
            doubt = f"{_history(probe, recent)}, which is neither clearly falling nor clearly settled."
    if doubt:
        return Judgement("inconclusive", f"{doubt} Add a finer mesh.")
    return _convergence(found, chain)


def _chain(residuals: Sequence[Residual]) -> list[Residual]:
    """The finest run, and before it those that are each clearly coarser than the next."""
    chain = [residuals[-1]]
    for residual in reversed(residuals[:-1]):
        if residual.size >= _REFINEMENT * chain[0].size:
            chain.insert(0, residual)
    return chain


def _is_stalled(probe: Probe, ratio: float) -> bool:
    """An error C·dx^p changes by (ratio^p − 1) times itself; a much smaller change means that it stays."""
    offset = abs(probe.offsets[-1])
    if offset <= probe.floor + probe.explained or probe.cells < _FEWEST_CELLS:
        return False
    is_flat = probe.unevenness <= (0.25 if probe.is_clear else 0.02) * offset
    if not (is_flat if probe.kind == "plateau" else probe.is_clear):
        return False
    # A small error may only be passing through a peak, so it must stand stiller than a gross or level one.
    is_plain = offset > probe.mesh_error or probe.unevenness <= 0.01 * offset
    order = _STALLED_ORDER if probe.kind == "plateau" and is_plain else _STALLED_ORDER / 2.5
    return bool(probe.changes[-1] <= min(ratio**order - 1, 0.4) * offset)


def _may_be_stalling(probe: Probe, ratios: Sequence[float]) -> bool:
    offsets = probe.offsets
    offset = abs(offsets[-1])
    if offset <= probe.floor + probe.explained / 2 or probe.cells < 1.5:
        return False
    order = _STALLED_ORDER if probe.kind == "patch" else _FALLING_ORDER
    if probe.changes[-1] <= (ratios[-1] ** order - 1) * offset:
        return probe.is_clear or probe.kind == "plateau" or probe.unevenness <= 0.25 * offset
    if probe.kind != "plateau" or probe.unevenness > 0.25 * offset:
        return False
    # A level that the mesh before had already reached in places, under the smearing that hid the rest.
    if np.count_nonzero(abs(probe.blocks[-2] - offsets[-1]) <= 0.1 * offset) >= 2:
        return True
    if len(offsets) < 3:
        return False
    # A first-order error on top of an offset: both pairs of meshes then extrapolate to the same limit.
    limits = offsets[1:] + np.diff(offsets) / (np.array(ratios) - 1)
    return bool(abs(limits[1]) > max(probe.floor, offset / 3, 5 * abs(limits[1] - limits[0])))


def _l1_doubt(chain: Sequence[Residual]) -> str | None:
    finest, before = chain[-1], chain[-2]
    if finest.is_negligible:
        return None
    orders = [_order(coarse, finest) for coarse in chain[-4:-1]]
    # A sharp shock's error depends on where it falls in its cell, so it need not fall at every step.
    is_sharp = finest.excess <= finest.size * len(finest.target.waves)
    if max(orders) >= _FALLING_ORDER and (orders[-1] >= _FALLING_ORDER or is_sharp):
        return None
    trend = "grows" if orders[-1] < -0.1 else f"falls only at order {max(orders[-1], 0):.2f}"
    return (
        f"The L1 error {trend} from {before.run.cells} to {finest.run.cells} cells, "
        "but the runs have not settled on another limit either."
    )


def _order(coarse: Residual, fine: Residual) -> float:
    return math.log((coarse.excess + 1e-300) / fine.excess) / math.log(coarse.size / fine.size)


def _coarseness(found: Sequence[Probe], finest: Residual) -> str | None:
    """Why the finest mesh is too coarse to rule out a wrong limit, if it is."""
    zones, reach, mesh = finest.target.zones, finest.target.reach, f"On {finest.run.cells} cells"
    if reach < 10 * finest.size:
        return f"{mesh} the waves have crossed fewer than ten, too few to show their limit."
    for probe in found:
        width = 2 * (probe.stop - probe.start)
        allowed = next((error for share, error in _PLATEAU_GATES if width >= share * reach), None)
        if probe.kind != "plateau" or allowed is None:
            continue
        if probe.cells < 1.5 and zones[0].stop < probe.start < zones[-1].start:
            return f"{mesh} {probe.name} is under three cells wide, too narrow to show its limit."
        if probe.sizes[-1] > probe.floor + probe.explained + allowed * probe.scale:
            error = f"{probe.variable} is still off by {probe.sizes[-1]:.1e}"
            return f"{mesh} {error} in {probe.name}, enough to hide a wrong limit."
    return None


def _convergence(found: Sequence[Probe], chain: Sequence[Residual]) -> Judgement:
    finest = chain[-1]
    plateaus = [probe for probe in found if probe.kind == "plateau" and probe.cells >= 1]
    resolution = max([RESOLUTION, *(max(p.weight, p.floor / p.scale) for p in plateaus)])
    meshes = f"from {chain[0].run.cells} to {finest.run.cells} cells"
    if finest.is_negligible:
        trend = f"The error on {finest.run.cells} cells is too small to tell from zero"
    else:
        trend = f"The error falls {meshes}, and no constant state, fan or wave position stalls"
    bound = f"The constant states are right to {resolution:.0e} of the solution's range"
    return Judgement("converges", f"{trend}. {bound}; a fault of about that size would not show.", resolution)


def _wrong_limit(stalled: Sequence[Probe], recent: Sequence[Residual]) -> Judgement:
    trusted = [probe for probe in stalled if not _is_reached_from_an_end(probe, recent)]
    beside_step = [probe for probe in trusted if probe.kind == "plateau" and "step" in probe.name]
    worst = max(
        trusted or stalled,
        key=lambda probe: (
            probe.kind == "plateau",
            probe in beside_step,
            probe.variable == "h",
            probe.weight,
        ),
    )
    if not trusted:
        return Judgement(
            "inconclusive",
            f"{_history(worst, recent)}, but a wave has left the domain and its reflection could be the "
            "cause. Use a longer domain or an earlier time.",
        )
    reason = f"{_history(worst, recent)}: the meshes agree with each other, but not with the exact solution."
    return Judgement("wrong-limit", reason, culprit=worst)


def _history(probe: Probe, recent: Sequence[Residual]) -> str:
    cells = _listed([str(residual.run.cells) for residual in recent])
    if probe.kind == "position" and probe.exact:
        shifts = probe.offsets * (probe.stop - probe.start) / probe.exact
        return f"{_capital(probe.name)} is out of place by {_signed(shifts)} on {cells} cells"
    text = f"In {probe.name}, {probe.variable} is off by {_signed(probe.offsets)} on {cells} cells"
    if probe.kind == "plateau" and abs(probe.exact) > abs(probe.offsets[-1]):
        text += f" ({100 * abs(probe.offsets[-1] / probe.exact):.2g}% of its value)"
    return text


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]


def _signed(values: Floats) -> str:
    return _listed([f"{value:+.2e}" for value in values])


def _listed(items: Sequence[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}"


def _is_reached_from_an_end(probe: Probe, residuals: Sequence[Residual]) -> bool:
    target, (low, high) = residuals[-1].target, common_domain(residuals)
    x0, span = float(target.x0), target.reach
    if not target.waves or not low < x0 < high:
        return False
    first, last = target.position(target.waves[0].speeds[0]), target.position(target.waves[-1].speeds[1])
    from_left = first < low and probe.start < low + span * (low - first) / (x0 - first)
    return from_left or (last > high and probe.stop > high - span * (last - high) / (last - x0))


def _nothing_in_view(residuals: Sequence[Residual]) -> str | None:
    target, (low, high) = residuals[-1].target, common_domain(residuals)
    seen = [zone for zone in target.zones if zone.start < high and zone.stop > low]
    if len(target.zones) > 1 and len(seen) == 1 and not seen[0].is_fan:
        return (
            f"Neither the step, at x = {float(target.x0):g}, nor any wave lies in [{low:g}, {high:g}], "
            "so there is nothing to grade. Check x0 and the time."
        )
    return None


def _too_few_meshes(residuals: Sequence[Residual]) -> str:
    if len(residuals) == 1:
        return (
            "One mesh cannot show whether an error falls or stays. "
            "Add runs on two finer meshes, each with about twice the cells."
        )
    return (
        f"Among the waves, the widest cells of the meshes differ by less than a factor of {_REFINEMENT}. "
        "Add a run with about twice the cells."
    )
