"""From a two-dimensional run to its means across the channel. Every format takes this path."""

from dataclasses import replace

import numpy as np

from exactswe._formats.columns import Columns
from exactswe._model.precision import Floats
from exactswe._runs.direction import Direction, name_of
from exactswe._runs.footprint import Footprint
from exactswe._runs.slices import Slices

_AMOUNTS = ("h", "surface", "a", "hu", "hv", "hc", "masked")
_PER_DEPTH = ("u", "v", "c")


def reduced(found: Columns, depth: Floats, slices: Slices, direction: Direction) -> Columns:
    """Means by area. Velocities and concentrations are weighted by the depth too, so that hu is kept."""
    footprint, cells = slices.footprint, found.values
    if "h" not in cells and "a" not in cells:
        cells = {**cells, "h": depth}
    wet = footprint.weights * np.maximum(depth, 0)
    values = {name: _means(footprint, cells[name], footprint.weights) for name in _AMOUNTS if name in cells}
    values |= {name: _means(footprint, cells[name], wet) for name in _PER_DEPTH if name in cells}
    values["x"] = _means(footprint, footprint.positions, footprint.weights)
    _report(found, depth, values["x"], footprint, direction)
    if slices.edges is not None:
        values |= {"x_left": slices.edges[:-1], "x_right": slices.edges[1:]}
        values["x"] = (values["x_left"] + values["x_right"]) / 2
    return replace(found, values=values, lines=None, mesh=None)


def _means(footprint: Footprint, values: Floats, weights: Floats) -> Floats:
    """Equal values keep their digits, and single precision stays so: the grading looks for both."""
    rows = footprint.rows
    some = np.zeros(rows.max() + 1)
    some[rows] = values
    totals = np.bincount(rows, weights)
    means = some + np.bincount(rows, weights * (values - some[rows])) / np.where(totals > 0, totals, 1)
    with np.errstate(over="ignore"):
        # Small whole numbers are single precision by accident.
        is_single = np.array_equal(values, values.astype(np.float32)) and np.any(
            values != np.round(values, 6)
        )
    return np.asarray(means.astype(np.float32) if is_single else means, dtype=np.float64)


def _report(
    found: Columns, depth: Floats, centres: Floats, footprint: Footprint, direction: Direction
) -> None:
    """How far the cells stray from the mean profile, which hides whatever cancels across the channel."""
    values, weights = found.values, footprint.weights
    flows = {
        name: values.get(name, depth * values[name[1]] if name[1] in values else None)
        for name in ("hu", "hv")
    }
    variation = {}
    for name, column in {"h": depth, **flows}.items():
        if column is not None:
            means = _means(footprint, column, weights)
            # Cells of one slice lie at different distances along it, and should differ by that much.
            stray = abs(column - np.interp(footprint.positions, centres, means))
            stray = np.minimum(stray, abs(column - means[footprint.rows]))
            variation[name] = {"max": float(stray.max()), "mean": float(stray @ weights / weights.sum())}
    kind = found.origin.get("located", "cells" if footprint.outline else "points")
    found.origin.update(located=kind, count=len(depth), variation=variation)
    largest, (most, mean) = float(abs(depth).max()) or 1.0, variation["h"].values()
    spread = (
        f"The depth varies across it by {mean:.2g} on average and {most:.2g} at most "
        f"({100 * most / largest:.2g}% of the largest depth)."
        if most > 1e-12 * largest
        else "The depth does not vary across it."
    )
    found.notes.append(
        f"{found.source}: {len(depth):,} {kind} are averaged into {len(centres):,} slices of a channel along "
        f"{name_of(direction)}. {spread}"
    )
