"""Reading a run from any file or from arrays, checked and in order of x."""

import os
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactswe._errors import InputError, NotFiniteError, show
from exactswe._formats import arrays, names
from exactswe._formats.choice import read_columns
from exactswe._formats.columns import ColumnGuess, Columns, Request, choose_time
from exactswe._formats.sheet import PROFILE_FORMAT
from exactswe._model.numbers import exact_number
from exactswe._model.precision import Floats
from exactswe._runs.mesh import edges_around, rounding, uniform_centres
from exactswe._runs.run import Run

_LARGEST = 1e100  # Beyond this a run has blown up, and its squares would overflow.
_ATTRIBUTES = ("x", "edges", "h", "hu", "u", "a")


def read_run(
    data: Any,
    *,
    columns: names.ColumnChoice = None,
    time: float | None = None,
    name: str = "the arrays",
    bed: Callable[[Floats], Floats] | None = None,
    guess: ColumnGuess | None = None,
    along: Any = None,
    carried: Sequence[str] = (),
) -> Run:
    """Read a path, a mapping of arrays, a table, a tuple (x, h, hu) or an object with such attributes.

    `time` picks among several snapshots, `bed` turns a surface into a depth if the data has no bed,
    and `guess` may tell the columns of a table with no header. `name` stands for arrays in messages.
    `along` is the direction of a 2D channel: "x", "y", "-x", an angle in degrees or a vector. `carried`
    names those of "hv" and "hc" that are wanted.
    """
    request = Request(names.parse_choice(columns), time, guess)
    is_path = isinstance(data, str | os.PathLike)
    found = read_columns(data, request) if is_path else _from_python(data, name, request)
    version = found.recorded.get("format", PROFILE_FORMAT)
    if version != PROFILE_FORMAT:
        raise InputError(f"{found.source} has format {show(version)}; this exactswe reads {PROFILE_FORMAT}")
    found = _in_order(_checked(found, time))
    _require_whole_domain(found)
    return _assemble(found, bed)


def _from_python(data: Any, source: str, request: Request) -> Columns:
    if isinstance(data, np.ndarray):
        return arrays.from_array(data, source, request)
    if isinstance(data, tuple | list) and 2 <= len(data) <= 4:
        order = [variable for variable, _ in sorted(request.chosen.items(), key=lambda pair: str(pair[1]))]
        named = dict(zip(order or ("x", "h", "hu", "a"), data, strict=False))
        return arrays.from_named(named, source, Request(time=request.time))
    if hasattr(data, "keys"):
        keys = [*data.keys(), *getattr(data, "coords", ())]
        return arrays.from_named({key: data[key] for key in keys}, source, request)
    if hasattr(data, "h"):
        named = {key: value for key in _ATTRIBUTES if (value := getattr(data, key, None)) is not None}
        return arrays.from_named(named, source, request)
    raise InputError(f"{source} must be a path, a mapping with x, h and hu, or (x, h, hu), not {show(data)}")


def _checked(found: Columns, time: float | None) -> Columns:
    """The rows of one time, with every variable that is needed and nothing but finite numbers."""
    if "time" in found.values:
        times = found.values.pop("time")
        _require_finite(found, "time", times)
        chosen = choose_time(times, time, found.source)
        found = found.take(np.flatnonzero(times == chosen))
        found.recorded["time"] = repr(chosen)
    values, has = found.values, f"{found.found}; " if found.found else ""
    if "x" not in values and not {"x_left", "x_right"} <= set(values):
        raise InputError(f"{found.source}: no column is named x or the like: {has}{names.HOW_TO_MAP}")
    if "h" not in values and "surface" not in values:
        raise InputError(f"{found.source}: no column is named h or the like: {has}{names.HOW_TO_MAP}")
    if "u" in values and "h" in values:
        # 0/0 in a dry cell is a way of writing that there is no velocity.
        values["u"] = np.where((values["h"] == 0) & np.isnan(values["u"]), 0.0, values["u"])
    for variable, column in values.items():
        _require_finite(found, variable, column)
    rows, promised = len(next(iter(values.values()))), found.recorded.get("cells", "")
    if promised.isdecimal() and len(promised) < 12 and rows < int(promised):
        cause = f"the last of {rows} rows, but the file's header says {promised} cells; is it truncated?"
        raise found.error(rows - 1, cause)
    return found


def _require_whole_domain(found: Columns) -> None:
    if "domain" not in found.recorded:
        return
    x, end = found.values["x"], found.recorded["domain"].rpartition(",")[2]
    if exact_number(end, f"{found.source}: the end of its domain") > float(x[-1] + np.diff(x).max()):
        cause = f"the rows stop at x = {x[-1]:g}, but the file's domain ends at {end[:30]}; is it truncated?"
        raise found.error(len(x) - 1, cause)


def _require_finite(found: Columns, variable: str, column: Floats) -> None:
    bad = np.flatnonzero(~(abs(column) < _LARGEST))
    if len(bad):
        value = "NaN or missing" if np.isnan(column[bad[0]]) else f"{column[bad[0]]:g}"
        others = f" (the first of {len(bad)} such rows)" if len(bad) > 1 else ""
        raise NotFiniteError(found.error(int(bad[0]), f"{variable} is {value}{others}; did the run break down?"))


def _in_order(found: Columns) -> Columns:
    """Sorted by x, without rows that only repeat another, and with the left side of each jump first."""
    values = found.values
    if "x_left" in values and "x_right" in values:
        values["x"] = (values["x_left"] + values["x_right"]) / 2
    steps = np.diff(values["x"])
    if len(steps) and np.all(steps > 0):
        return found
    rows = np.arange(len(values["x"]))[:: -1 if np.all(steps <= 0) else 1]
    rows = rows[np.argsort(values["x"][rows], kind="stable")]
    table = np.array([column[rows] for column in values.values()])
    x = values["x"][rows]
    everything_twice = len(x) > 2 and np.all(np.unique(x, return_counts=True)[1] > 1)
    rows = rows[np.concatenate([[True], np.any(np.diff(table) != 0, axis=0)])[: len(rows)]]
    x = values["x"][rows]
    if len(x) < 2 or x[0] == x[-1]:
        raise InputError(f"{found.source} has fewer than two different x; a profile needs more")
    twice, thrice = np.flatnonzero(x[1:] == x[:-1]), np.flatnonzero(x[2:] == x[:-2])
    if len(thrice) or (len(twice) and (everything_twice or "x_left" in values)):
        first = int((thrice if len(thrice) else twice)[0])
        raise found.error(
            int(rows[first + 1]),
            f"x = {x[first]:g} again, after {found.place(int(rows[first]))}, with other values; "
            "give one row of cells at one time, with enough digits in x to tell them apart",
        )
    if np.any(steps < 0) and np.any(steps > 0):
        swap = _swapped_pairs(x, values.get("h", values.get("surface", x))[rows], twice)
        rows[swap], rows[swap + 1] = rows[swap + 1], rows[swap]
    return found.take(rows)


def _swapped_pairs(x: Floats, h: Floats, pairs: NDArray[np.intp]) -> NDArray[np.intp]:
    """Shuffled rows do not say which side of a jump is which, but each side resembles its neighbour."""

    def gap(rows: NDArray[np.intp], neighbours: NDArray[np.intp]) -> Floats:
        there = x[np.clip(neighbours, 0, len(x) - 1)]
        first, last = np.searchsorted(x, there), np.searchsorted(x, there, side="right") - 1
        return np.asarray(np.minimum(abs(h[rows] - h[first]), abs(h[rows] - h[last])))

    kept = gap(pairs, pairs - 1) + gap(pairs + 1, pairs + 2)
    return pairs[kept > gap(pairs + 1, pairs - 1) + gap(pairs, pairs + 2)]


def _assemble(found: Columns, bed: Callable[[Floats], Floats] | None) -> Run:
    values = found.values
    x, edges = _mesh(found)
    a = values.get("a")
    if "h" in values:
        h = values["h"]
    elif a is not None:
        h = values["surface"] - a
    elif bed is not None:
        h = values["surface"] - bed((edges[1:] + edges[:-1]) / 2)
    else:
        raise InputError(f"{found.source} has the surface but neither the depth nor the bed")
    hu, u = values.get("hu"), values.get("u")
    if hu is None and u is not None:
        hu = h * u
    elif u is None and hu is not None:
        u = np.divide(hu, h, out=np.zeros_like(h), where=h > 1 / _LARGEST)
    # Clawpack prints dx to nine digits, which moves the last cell by this much.
    blur = max(min(rounding(values["x"]), float(np.median(np.diff(edges))) / 100), 1e-8 * float(np.ptp(x)))
    return Run(found.source, x, edges, h, hu, u, a, frozenset(values), found.recorded, blur)


def _mesh(found: Columns) -> tuple[Floats, Floats]:
    values = found.values
    x = values["x"]
    if "x_left" in values and "x_right" in values:
        low, high = values["x_left"], values["x_right"]
    elif "dx" in values:
        low, high = x - values["dx"] / 2, x + values["dx"] / 2
    elif np.any(x[1:] == x[:-1]):
        return x, np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
    else:
        even = uniform_centres(x)
        x = x if even is None else even
        return x, edges_around(x)
    slack = np.minimum(high - low, np.roll(high - low, -1))[:-1] / 4
    bad = np.flatnonzero((high <= low) | np.append(abs(low[1:] - high[:-1]) > slack, False))
    if len(bad):
        cell = f"the cell from {low[bad[0]]:g} to {high[bad[0]]:g}"
        raise found.error(int(bad[0]), f"{cell} is empty, or does not meet the next one")
    return x, np.append(low, high[-1])
