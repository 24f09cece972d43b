"""Columns from arrays, whether those of a binary file or the user's own."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from exactswe._errors import InputError
from exactswe._formats import names
from exactswe._formats.columns import MAX_ROWS, RECORDED, Columns, Request, choose_time
from exactswe._formats.names import guessed_places, needed
from exactswe._formats.text.lines import MAX_BYTES
from exactswe._model.precision import Floats

EDGES = ("edges", "x_edges", "x_bounds", "x_bnds")


def from_array(array: Any, source: str, request: Request) -> Columns:
    """A table with no header, its variables in columns or in rows; or a structured array."""
    if array.dtype.names:
        return from_named({name: array[name] for name in array.dtype.names}, source, request)
    table = _floats(array, "the array", source)
    if table.ndim != 2:
        raise InputError(f"{source} has shape {table.shape}; a table needs a column each for x, h and hu")
    columns = list(table.T if table.shape[0] >= table.shape[1] else table)
    places = names.assign(None, len(columns), request.chosen, source)
    places = places or guessed_places(columns, source, request.guess)
    return Columns(source, {name: columns[index] for name, index in needed(places).items()})


def from_named(
    arrays: Mapping[str, Any],
    source: str,
    request: Request,
    attributes: Mapping[str, Any] | None = None,
    aliases: Mapping[str, str] | None = None,
) -> Columns:
    """Only the arrays that are needed are loaded. Those with a time axis give the time asked for."""
    keys = list(arrays)
    labels = [str(key) for key in keys]
    standard = {key: name for key, name in (aliases or {}).items() if key not in request.chosen.values()}
    spoken_for = set(standard.values())
    meanings = [standard.get(key, "" if names.meaning(key) in spoken_for else key) for key in labels]
    places = names.assign(meanings, len(keys), request.chosen, source)
    values = {name: _floats(arrays[keys[i]], labels[i], source) for name, i in needed(places).items()}

    recorded = {key: str(value) for key, value in (attributes or {}).items() if key in RECORDED}
    if not recorded.get("format", "").startswith("exactswe."):
        recorded = {key: text for key, text in recorded.items() if key in ("g", "time")}
    if "h" not in values and (state := values.get("hu")) is not None and state.ndim == 2:
        values["h"], values["hu"] = _components(state, source)
    values.update(_cell_bounds(arrays, values, source))
    if "dx" in values and values["dx"].size == 1:
        del values["dx"]
    times = values.get("time")
    if times is not None and (times.size == 1 or any(v.squeeze().ndim > 1 for v in values.values())):
        times = values.pop("time").ravel()
        time = choose_time(times, request.time, source)
        recorded["time"] = repr(time)
        values = {name: _at_time(array, times, time) for name, array in values.items()}
    return Columns(source, _one_dimensional(values, source), None, recorded, names.listing(labels))


def _floats(array: Any, name: str, source: str) -> Floats:
    if math.prod(getattr(array, "shape", ())) > MAX_BYTES // 8:
        raise InputError(f"{source}: {name} is larger than the limit of {MAX_BYTES // 10**6} MB")
    if hasattr(array, "ncattrs"):
        array = array[...]
    try:
        if np.iscomplexobj(array):
            raise TypeError("it is complex")
        # A missing value becomes NaN, and is reported as one.
        return np.asarray(np.ma.filled(np.ma.asarray(array).astype(np.float64), np.nan))
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{source}: {name} is not an array of real numbers ({error})") from error


def _components(state: Floats, source: str) -> tuple[Floats, Floats]:
    """PyClaw's q, whose first two components are h and hu."""
    if min(state.shape) not in (2, 3) or max(state.shape) <= 3:
        raise InputError(f"{source} has no depth, and an array of shape {state.shape} is not (h, hu)")
    rows = state if state.shape[0] < state.shape[1] else state.T
    return rows[0], rows[1]


def _cell_bounds(arrays: Mapping[str, Any], values: Mapping[str, Floats], source: str) -> dict[str, Floats]:
    key = next((key for key in EDGES if key in arrays and arrays[key] is not None), None)
    if key is None:
        return {}
    edges = _floats(arrays[key], key, source)
    if edges.ndim == 2 and edges.shape[1] == 2:
        return {"x_left": edges[:, 0], "x_right": edges[:, 1]}
    depth = values.get("h", values.get("surface"))
    if edges.ndim != 1 or (depth is not None and len(edges) - 1 not in depth.shape):
        raise InputError(f"{source}: {key} has shape {edges.shape}; there must be one more edge than cells")
    return {"x_left": edges[:-1], "x_right": edges[1:]}


def _at_time(array: Floats, times: Floats, time: float) -> Floats:
    if array.ndim < 2 or len(times) not in array.shape:
        return array
    return np.asarray(array.take(int(np.argmax(times == time)), axis=array.shape.index(len(times))))


def _one_dimensional(values: Mapping[str, Floats], source: str) -> dict[str, Floats]:
    flat = {name: np.atleast_1d(array.squeeze()) for name, array in values.items()}
    for name, array in flat.items():
        if array.ndim != 1:
            raise InputError(f"{source}: {name} has shape {array.shape}; give one row of cells at one time")
        if len(array) > MAX_ROWS:
            raise InputError(f"{source}: {name} has more than the limit of {MAX_ROWS:,} values")
    if len({len(array) for array in flat.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(array)}" for name, array in flat.items())
        raise InputError(f"{source}: the arrays differ in length: {lengths}")
    return flat
