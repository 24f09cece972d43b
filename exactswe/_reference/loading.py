"""Loading the JSON that exactswe writes."""

import json
import os
from collections import Counter
from decimal import Decimal, InvalidOperation
from typing import Any

import numpy as np

from exactswe._errors import InputError, show
from exactswe._model.documents import FORMAT as SOLUTIONS_FORMAT
from exactswe._model.numbers import checked_digits, exact_number, reading_stored_numbers
from exactswe._model.problem import Problem, gravity
from exactswe._model.solutions import Solutions
from exactswe._reading.columns import PROFILE_FORMAT
from exactswe._reading.text import read_bytes, source_name
from exactswe._reference.data import COLUMNS, Profile
from exactswe._reference.precision import Array, as_floats
from exactswe._reference.tables.writing import TABLE_FORMAT
from exactswe._reference.views import checked_domain, checked_time


@reading_stored_numbers()
def load(path: str | os.PathLike[str]) -> Solutions | Profile | list[Solutions]:
    """The JSON of `solve`, `export` or `table`, as Solutions, a Profile, or a list of Solutions."""
    source, content = source_name(path), read_bytes(path)
    try:
        # A number that another program has unquoted keeps all its digits.
        return _build(json.loads(content, parse_float=str, object_pairs_hook=_without_repeats))
    except json.JSONDecodeError as error:
        raise InputError(f"{source}, line {error.lineno}: not valid JSON ({error.msg})") from None
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{source} is not JSON that exactswe wrote") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        raise InputError(f"the key {show(Counter(key for key, _ in pairs).most_common(1)[0][0])} is repeated")
    return found


def _build(data: Any) -> Solutions | Profile | list[Solutions]:
    kind = data.get("format") if isinstance(data, dict) else None
    if kind == SOLUTIONS_FORMAT:
        return Solutions.from_dict(data)
    if kind not in (PROFILE_FORMAT, TABLE_FORMAT):
        known = f"{SOLUTIONS_FORMAT}, {PROFILE_FORMAT} or {TABLE_FORMAT}"
        raise InputError(f"its format is {'not stated' if kind is None else show(kind)}; we read {known}")
    del data["format"]
    _choice(data, "closure", ("energy",))
    if kind == PROFILE_FORMAT:
        return _profile(data)
    return [Solutions.from_dict(problem) for problem in _take(data, "problems", list)]


def _take(data: dict[str, Any], key: str, kind: Any = str | int) -> Any:
    if key not in data:
        raise InputError(f"the key {key!r} is missing")
    if not isinstance(value := data.pop(key), kind):
        raise InputError(f"{key!r} cannot be {show(value)}")
    return value


def _choice(data: dict[str, Any], key: str, allowed: tuple[str, ...]) -> str:
    if (value := _take(data, key)) not in allowed:
        raise InputError(f"{key!r} must be {' or '.join(allowed)}, not {show(value)}")
    return str(value)


def _profile(data: dict[str, Any]) -> Profile:
    stated = str(_take(data, "digits"))
    digits = None if stated == "float64" else checked_digits(int(stated) if stated.isdecimal() else stated)
    columns = _take(data, "columns", dict)
    arrays: dict[str, Any] = {name: _array(_take(columns, name, list), name, digits) for name in COLUMNS}
    edges = _take(data, "edges", list | None)
    averages = _choice(data, "values", ("points", "averages")) == "averages"
    rows = len(arrays["x"])
    for name, values in arrays.items():
        if len(values) != rows or not rows:
            raise InputError(f"x has {rows} values and {name} has {len(values)}")
    if (averages or edges is not None) and len(edges or ()) != rows + 1:
        raise InputError(f"{rows} cells need {rows + 1} edges, not {len(edges or ())}")
    g = gravity(_take(data, "g"))
    is_riemann = data.get("method") == "exact" or "left" in data or "right" in data
    return Profile(
        **arrays,
        edges=None if edges is None else _array(edges, "edges", digits),
        problem=Problem(_take(data, "left"), _take(data, "right"), g) if is_riemann else None,
        g=g,
        time=checked_time(_take(data, "time")),
        x0=exact_number(_take(data, "x0"), "x0") if is_riemann or "x0" in data else None,
        domain=checked_domain(_take(data, "domain")),
        averages=averages,
        uniform=_choice(data, "mesh", ("uniform", "listed")) == "uniform",
        digits=digits,
        details={key: str(value) for key, value in data.items() if isinstance(value, str | int)},
    )


def _array(texts: list[Any], name: str, digits: int | None) -> Array:
    numbers = []
    for index, text in enumerate(texts):
        try:
            number = Decimal(text) if type(text) in (str, int) else None
        except InvalidOperation:
            number = None
        # Only a mean Froude number, over a dry front, can be infinite or undefined.
        if number is None or number.is_snan() or not (number.is_finite() or name == "froude"):
            raise InputError(f"{name}[{index}] must be a finite number, not {show(text)}")
        numbers.append(number)
    return as_floats(np.array(numbers)) if digits is None else np.array(numbers)
