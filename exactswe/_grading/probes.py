"""Errors in fixed windows of x. If the runs converge, the mean error in every window tends to zero."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from exactswe._grading.residual import Residual
from exactswe._grading.target import Band, Target, discharge
from exactswe._model.precision import Floats

_BLOCKS = 8
_FAN_PIECES = 4
_MOST_SPOTS = 100
# What the mesh alone can do: shift the whole profile, or a wave, by this many cells.
_PATCH_CELLS, _POSITION_CELLS = 8, 3

Interval = tuple[float, float]
Kind = Literal["plateau", "edge", "patch", "position"]


@dataclass(frozen=True, eq=False)
class Probe:
    """One variable's error in one window, on each mesh from the coarsest to the finest."""

    kind: Kind
    name: str
    variable: str
    start: float
    stop: float
    blocks: Floats
    """Mean errors in equal parts of the window, a row for each mesh. Means damp noise and oscillation."""
    scale: float
    floor: float
    mesh_error: float
    """The largest error that a first-order scheme usually makes on this mesh."""
    explained: float
    """An error this small may stand still for a mesh or two and yet come from the mesh."""
    cells: float
    """How many cells of the finest mesh the window holds."""
    is_clear: bool
    """Whether the window is out of reach of the smearing of the waves beside it."""
    exact: float = 0.0
    """A plateau's exact value, or the jump of h across the waves whose position is probed."""

    @property
    def offsets(self) -> Floats:
        return np.asarray(np.median(self.blocks, axis=1))

    @property
    def sizes(self) -> Floats:
        return np.asarray(np.median(abs(self.blocks), axis=1))

    @property
    def weight(self) -> float:
        """The finest mesh's error as a share of the solution's range."""
        return float(self.sizes[-1]) / self.scale

    @property
    def changes(self) -> Floats:
        """How much each mesh differs from the one before."""
        return np.asarray(np.median(abs(np.diff(self.blocks, axis=0)), axis=1))

    @property
    def unevenness(self) -> float:
        """How far the finest mesh's error is from constant across the window."""
        return float(np.subtract(*np.percentile(self.blocks[-1], [75, 25])))


def common_domain(residuals: Sequence[Residual]) -> Interval:
    return max(float(r.run.edges[0]) for r in residuals), min(float(r.run.edges[-1]) for r in residuals)


def middle_half(zone: Band, domain: Interval) -> Interval | None:
    """The part of a zone that is furthest from the waves, if the domain holds any of it."""
    start, stop = max(zone.start, domain[0]), min(zone.stop, domain[1])
    if stop - start <= 1e-9 * (domain[1] - domain[0]):
        return None
    return start + (stop - start) / 4, stop - (stop - start) / 4


def window_error(residual: Residual, variable: str, start: float, stop: float) -> float:
    return float(np.median(residual.means(variable, np.linspace(start, stop, _BLOCKS + 1))))


def probes(residuals: Sequence[Residual]) -> Iterator[Probe]:
    """Probes for each constant state, each piece of a fan, and the position of each group of waves."""
    finest = residuals[-1]
    target, domain = finest.target, common_domain(residuals)
    anchors = []
    for zone in target.zones:
        if (window := middle_half(zone, domain)) is None:
            continue
        width = window[1] - window[0]
        is_clear = width >= 2 * finest.blur
        if zone.is_fan:
            for piece in pairwise(np.linspace(window[0] - width / 4, window[1] + width / 4, _FAN_PIECES + 1)):
                yield from _level_probes(residuals, "patch", zone, piece, is_clear)
        else:
            yield from _level_probes(residuals, "plateau", zone, window, is_clear)
            if is_clear:
                anchors.append((window[0] + width / 2, zone))
            elif edge := _edge_at_step(finest, zone, window):
                yield from _level_probes(residuals, "edge", zone, edge, False)
        if spot := _worst_spot(residuals, zone, domain):
            yield from _level_probes(residuals, "patch", zone, spot, True)
    for (start, left), (stop, right) in pairwise(anchors):
        yield _position_probe(residuals, start, stop, float(left.last.h - right.first.h))


def _level_probes(
    residuals: Sequence[Residual], kind: Kind, zone: Band, window: Interval, is_clear: bool
) -> Iterator[Probe]:
    finest, (start, stop) = residuals[-1], window
    bounds = np.linspace(start, stop, _BLOCKS + 1)
    for variable in finest.errors:
        if all(variable in residual.errors for residual in residuals):
            scale = finest.target.scales[variable]
            mesh_error = _PATCH_CELLS * scale * finest.size / finest.target.reach
            explained = mesh_error if kind == "patch" else 0.0
            if _is_drained(zone, finest.target):
                explained = max(explained, scale * finest.blur / finest.target.reach / 2)
            yield Probe(
                kind=kind,
                name=zone.name if kind != "patch" else f"{zone.name} near x = {(start + stop) / 2:.3g}",
                variable=variable,
                start=start,
                stop=stop,
                blocks=np.array([residual.means(variable, bounds) for residual in residuals]),
                scale=scale,
                floor=finest.floor(variable),
                mesh_error=mesh_error,
                explained=explained,
                cells=finest.cells_between(start, stop),
                is_clear=is_clear,
                exact=float(zone.first.h) if variable == "h" else discharge(zone.first),
            )


def _is_drained(zone: Band, target: Target) -> bool:
    """Between waves that drain it, a scheme may hold no water at all, or too much, for many meshes.

    Such a zone beside the step sets the flow over it, and so passes its error on to the others.
    """
    inner = target.zones[1:-1]
    thin = [other for other in inner if 0 < max(other.first.h, other.last.h) < target.depth / 20]
    if zone in inner and (zone in thin or not (zone.first.h or zone.is_fan)):
        return True
    feeding = (other for other in thin if other.first.u**2 < target.g * other.first.h)
    return zone in inner and any(float(target.x0) in (other.start, other.stop) for other in feeding)


def _edge_at_step(finest: Residual, zone: Band, window: Interval) -> Interval | None:
    """The two cells beside the step, where an upwind scheme shows a state too narrow for its own window."""
    x0 = float(finest.target.x0)
    if x0 not in (zone.start, zone.stop) or not 1 <= finest.cells_between(*window) < _BLOCKS:
        return None
    return (x0, x0 + 2 * finest.size) if zone.start == x0 else (x0 - 2 * finest.size, x0)


def _worst_spot(residuals: Sequence[Residual], zone: Band, domain: Interval) -> Interval | None:
    """Where a feature too narrow for the other windows, such as an expansion shock, would be."""
    start, stop = zone.start + 2 * residuals[-1].blur, zone.stop - 2 * residuals[-1].blur
    if zone.is_fan:
        # In the thin end of a fan, a lagging front holds the error still for many meshes.
        third, deep = (zone.stop - zone.start) / 3, 10 * min(zone.first.h, zone.last.h)
        start = max(start, zone.start + third) if deep < zone.last.h else start
        stop = min(stop, zone.stop - third) if deep < zone.first.h else stop
    start, stop = max(start, domain[0]), min(stop, domain[1])
    count = min(_MOST_SPOTS, int((stop - start) / (4 * residuals[-2:][0].size)))
    if count < 1:
        return None
    bounds = np.linspace(start, stop, count + 1)
    worst = int(np.argmax(abs(residuals[-1].means("h", bounds))))
    return float(bounds[worst]), float(bounds[worst + 1])


def _position_probe(residuals: Sequence[Residual], start: float, stop: float, jump: float) -> Probe:
    """Smearing moves no water out of a window round a wave, but a misplaced wave does."""
    finest = residuals[-1]
    target = finest.target
    inside = [wave.kind for wave in target.waves if start < target.position(wave.speeds[0]) < stop]
    inside += ["step"] * (target.has_step and start < target.x0 < stop)
    scale = target.scales["h"]
    shifted = _POSITION_CELLS * scale * finest.size / (stop - start)
    return Probe(
        kind="position",
        name=f"the {inside[0] if len(inside) == 1 else 'waves'} between x = {start:.3g} and {stop:.3g}",
        variable="h",
        start=start,
        stop=stop,
        blocks=np.array([r.means("h", np.array([start, stop])) for r in residuals]),
        scale=scale,
        floor=finest.floor("h"),
        mesh_error=shifted,
        explained=shifted,
        cells=finest.cells_between(start, stop),
        is_clear=True,
        exact=jump if len(inside) == 1 else 0.0,
    )
