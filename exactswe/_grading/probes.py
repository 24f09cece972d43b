"""Errors in fixed windows of x. If the runs converge, the mean error in every window tends to zero."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from exactswe._grading.residual import RESOLUTION, Interval, Residual
from exactswe._grading.target import Band
from exactswe._model.precision import Floats

Kind = Literal["state", "patch", "position", "total"]

_BLOCKS = 8
_FAN_PIECES = 4
_MOST_SPOTS = 100
# What the mesh alone can do, and keep doing on the next mesh: shift a fan or a wave by this many cells.
SHIFTS: dict[Kind, float] = {"state": 0, "patch": 8, "position": 3}
KEPT = 0.02
"""Errors in a total that agree this closely on two meshes are no accident of where a shock lies.

Three are as unlikely to agree within its square root.
"""


@dataclass(frozen=True, eq=False)
class Probe:
    """One variable's error in one window, on each mesh from the coarsest to the finest.

    The window is the middle of a constant `state`, a `patch` of a fan or a state, the surroundings of a
    wave whose `position` it checks, or the whole domain, for the `total` of a conserved variable.
    """

    kind: Kind
    name: str
    variable: str
    window: Interval
    residuals: Sequence[Residual]
    band: Band | None = None
    """The state or fan that the window lies in."""

    @property
    def finest(self) -> Residual:
        return self.residuals[-1]

    @property
    def length(self) -> float:
        return self.window[1] - self.window[0]

    def means(self, residual: Residual) -> Floats:
        """Mean errors in equal parts of the window. Means damp noise and oscillation."""
        return residual.means(self.variable, np.linspace(*self.window, 1 + (_BLOCKS if self.band else 1)))

    @cached_property
    def blocks(self) -> Floats:
        return np.array([self.means(residual) for residual in self.residuals])

    @cached_property
    def offsets(self) -> Floats:
        return np.asarray(np.median(self.blocks, axis=1))

    @property
    def error(self) -> float:
        return abs(float(self.offsets[-1]))

    @property
    def gained(self) -> float:
        """The finest mesh's signed error, summed over the window."""
        return float(self.offsets[-1]) * self.length

    @property
    def scale(self) -> float:
        return self.finest.target.scales[self.variable]

    @property
    def weight(self) -> float:
        """The size of the finest mesh's error as a share of the solution's range."""
        return float(np.median(abs(self.blocks[-1]))) / self.scale

    @cached_property
    def change(self) -> float:
        """How much the finest mesh differs from the one before."""
        return float(np.median(abs(self.blocks[-1] - self.blocks[-2])))

    @property
    def repeats(self) -> bool:
        """Whether the two finest meshes have the very same error.

        A wrong g or clock gives that in a total. That of friction or a leak depends a little on the mesh.
        """
        noise = sum(residual.noise[self.variable] for residual in self.residuals[-2:])
        return len(self.residuals) > 1 and self.change <= noise + RESOLUTION * self.error

    def unevenness(self) -> float:
        """How far the finest mesh's error is from level across the window."""
        return float(np.subtract(*np.percentile(self.blocks[-1], [75, 25])))

    @cached_property
    def cells(self) -> float:
        return self.finest.cells_between(*self.window)

    @property
    def is_clear(self) -> bool:
        """Whether the window is out of reach of the smearing of the waves beside it."""
        return self.band is None or _is_wide(self.band, self.residuals)

    @property
    def allowance(self) -> float:
        """The error that a shift by a few cells, or by the ramp's width, would cause in this window."""
        finest = self.finest
        if self.band and not self.band.is_fan and self.band.is_thin:
            # A scheme may hold no water here, or too much, until its smearing is far smaller.
            return self.scale * finest.blur / finest.target.reach / 2
        if self.kind == "total":
            # The values may be points after all, and a step inside a cell may have started at its edge.
            sampling = abs(float(self.means(finest.otherwise)[0] - self.offsets[-1]))
            start = float(abs(finest.run.edges - float(finest.target.x0)).min())
            cell = finest.size * self._may_be_accident
            return sampling + self.scale * (start + finest.ramp + cell) / self.length
        shift = SHIFTS[self.kind] * finest.size + finest.ramp * (self.kind != "state")
        return self.scale * shift / (finest.target.reach if self.band else self.length)

    @property
    def _may_be_accident(self) -> bool:
        """A sound code's total may be off by a share of a cell that differs from mesh to mesh.

        That needs a jump, if the output is not quite what is conserved; or inflow, if the last step misses.
        """
        target = self.finest.target
        has_jump = target.has_step or any(wave.kind == "shock" for wave in target.waves)
        chance = KEPT ** (1 / max(len(self.residuals) - 1, 1))
        scatters = self.finest.run.faces is not None or np.ptp(self.offsets) > chance * self.error
        return bool(scatters and (has_jump or target.inflow.get(self.variable) != 0))


def common_domain(residuals: Sequence[Residual]) -> Interval:
    return (
        max(max(float(r.run.edges[0]), r.view[0]) for r in residuals),
        min(min(float(r.run.edges[-1]), r.view[1]) for r in residuals),
    )


def middle_half(band: Band, domain: Interval) -> Interval | None:
    """The part of a band that is furthest from the waves, if the domain holds any of it."""
    start, stop = max(band.start, domain[0]), min(band.stop, domain[1])
    if stop - start <= 1e-9 * (domain[1] - domain[0]):
        return None
    return start + (stop - start) / 4, stop - (stop - start) / 4


def window_error(residual: Residual, variable: str, start: float, stop: float) -> float:
    return float(np.median(residual.means(variable, np.linspace(start, stop, _BLOCKS + 1))))


def probes(residuals: Sequence[Residual]) -> list[Probe]:
    """Probes for each constant state, each piece of a fan, each group of waves, and the whole domain."""
    found = [
        Probe(kind, name, variable, window, residuals, band)
        for kind, name, window, band in _windows(residuals)
        for variable in _shared_variables(residuals)
        if band or variable != "hu"
    ]
    return [*found, *totals(residuals).values()]


def totals(residuals: Sequence[Residual]) -> dict[str, Probe]:
    """By variable. The step pushes on the water, so only on a flat bed is the total momentum known."""
    return {
        name: Probe("total", "the total", name, common_domain(residuals), residuals)
        for name in _shared_variables(residuals)
        if name != "hu" or not residuals[-1].target.has_step
    }


def _shared_variables(residuals: Sequence[Residual]) -> list[str]:
    return [name for name in residuals[-1].errors if all(name in r.errors for r in residuals)]


def undisturbed(residuals: Sequence[Residual]) -> Iterator[Probe]:
    """The data's own two states. Under another law, a step may send waves where we have none."""
    target, domain = residuals[-1].target, common_domain(residuals)
    left, right, x0 = target.bands[0], target.bands[-1], float(target.x0)
    if target.has_step:
        left, right = replace(left, stop=x0 - target.reach), replace(right, start=x0 + target.reach)
    for band in (left, right):
        if window := middle_half(band, domain):
            for variable in _shared_variables(residuals):
                yield Probe("state", band.name, variable, window, residuals, band)


def _is_wide(band: Band, residuals: Sequence[Residual]) -> bool:
    window = middle_half(band, common_domain(residuals))
    return window is not None and window[1] - window[0] >= 2 * residuals[-1].blur


def _windows(residuals: Sequence[Residual]) -> Iterator[tuple[Kind, str, Interval, Band | None]]:
    target, domain = residuals[-1].target, common_domain(residuals)
    anchors = []
    for band in target.bands:
        if (window := middle_half(band, domain)) is None:
            continue
        patches = [spot] if (spot := _worst_spot(residuals, band, domain)) else []
        if band.is_fan:
            beyond = (window[1] - window[0]) / 4
            patches += pairwise(np.linspace(window[0] - beyond, window[1] + beyond, _FAN_PIECES + 1).tolist())
        else:
            yield "state", band.name, window, band
            anchors += [sum(window) / 2] * _is_wide(band, residuals)
        yield from (("patch", f"{band.name} near x = {sum(patch) / 2:.3g}", patch, band) for patch in patches)
    # Smearing moves no water out of a window round a wave, but a misplaced wave does.
    for start, stop in pairwise(anchors):
        yield "position", f"the waves between x = {start:.3g} and {stop:.3g}", (start, stop), None


def _worst_spot(residuals: Sequence[Residual], band: Band, domain: Interval) -> Interval | None:
    """Where a feature too narrow for the other windows, such as an expansion shock, would be."""
    start, stop = band.start + 2 * residuals[-1].blur, band.stop - 2 * residuals[-1].blur
    if band.is_fan and band.is_thin:
        # In the thin end of a fan, a lagging front holds the error still for many meshes.
        third = (band.stop - band.start) / 3
        start, stop = (start + third, stop) if band.first.h < band.last.h else (start, stop - third)
    start, stop = max(start, domain[0]), min(stop, domain[1])
    count = min(_MOST_SPOTS, int((stop - start) / (4 * residuals[-2:][0].size)))
    if count < 1:
        return None
    bounds = np.linspace(start, stop, count + 1)
    finest = residuals[-1]
    worst = int(
        np.argmax(sum(abs(finest.means(name, bounds)) / finest.target.scales[name] for name in finest.errors))
    )
    return float(bounds[worst]), float(bounds[worst + 1])
