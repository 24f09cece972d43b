"""A profile in CSV, whitespace columns or SWASHES' layout."""

import re
import warnings
from collections.abc import Mapping, Sequence
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from exactswe._errors import InputError, show
from exactswe._reading import layout, names
from exactswe._reading.cells import plain_number
from exactswe._reading.columns import RECORDED, ColumnGuess, Columns, Floats, Request
from exactswe._reading.tables import Table, parse_table

_CHUNK = 512  # Rows held as text at once; few enough to spare the garbage collector.
_RECORD = re.compile(rf"\s*({'|'.join(RECORDED)})\s*:\s*(.*\S)\s*")
_SWASHES_RECORD = {
    "time": re.compile(r"Time value: *(\S+)"),
    "x0": re.compile(r"Position of the dam: *x=(\S+)"),
    "cells": re.compile(r"Number of cells: *(\d+)"),
}
_LENGTH_UNIT = re.compile(r"[(\[]\s*(km|cm|mm|m|ft)(?![a-z])")


def read_delimited(lines: Sequence[str], source: str, request: Request) -> Columns:
    table = parse_table(lines, source, is_header=lambda row: names.is_profile_header(row, request.chosen))
    places = names.assign(table.names, table.width, request.chosen, source)
    if table.names is None and not places:
        found, numbers = numeric_columns(table, {f"column {i + 1}": i for i in range(table.width)})
        columns = list(found.values())
        places = guessed_places(columns, source, request.guess)
        values = {variable: columns[index] for variable, index in places.items()}
    else:
        values, numbers = numeric_columns(table, needed(places))
    if table.width - 1 in places.values():
        refuse_cut_number(table)
    _refuse_mixed_units(table, needed(places))
    return Columns(source, values, numbers, recorded_in(table.comments), names.listing(table.names))


def needed(places: Mapping[str, int]) -> dict[str, int]:
    """The places without a surface that the depth makes redundant."""
    return {name: index for name, index in places.items() if name != "surface" or "h" not in places}


def guessed_places(columns: list[Floats], source: str, guess: ColumnGuess | None) -> dict[str, int]:
    places = guess(columns) if guess else None
    if places is None:
        raise InputError(f"{source} has no header to say what its columns are; {names.HOW_TO_MAP}")
    by_index = {index: variable for variable, index in places.items()}
    reading = ",".join(by_index.get(index, "-") for index in range(len(columns)))
    warnings.warn(f"{source} has no header; going by its values, read as --columns {reading}", stacklevel=2)
    return places


def numeric_columns(table: Table, places: Mapping[str, int]) -> tuple[dict[str, Floats], NDArray[np.int64]]:
    """The named columns as floats, and each row's line."""
    parts: dict[str, list[Floats]] = {name: [] for name in places}
    numbers: list[int] = []
    records = table.records()
    while chunk := list(islice(records, _CHUNK)):
        lines, rows = zip(*chunk, strict=True)
        numbers += lines
        for name, index in places.items():
            parts[name].append(_floats(table, name, [row[index] for row in rows], lines))
    return {name: np.concatenate(part) for name, part in parts.items()}, np.array(numbers)


def _floats(table: Table, name: str, cells: list[str], lines: Sequence[int]) -> Floats:
    text = "\n".join(cells)
    mark, other = ",." if table.marks.comma and not table.marks.point else ".,"
    if other not in text and "_" not in text and not (table.marks.comma and table.marks.point):
        respelled = text.replace(mark, ".").replace("D", "e").replace("d", "e").split("\n")
        try:
            if len(respelled) == len(cells):
                return np.array(respelled, dtype=np.float64)
        except ValueError:
            pass  # The careful way below reads the rarer spellings, or finds the line at fault.
    return np.array([_float(table, name, c.strip(), line) for c, line in zip(cells, lines, strict=True)])


def _float(table: Table, name: str, cell: str, line: int) -> float:
    text = table.normalised(cell, line)
    if plain_number(text) is not None:
        top, _, bottom = text.partition("/")
        if float(bottom or 1):
            return float(top) / float(bottom or 1)
    cause = f"{name} is {show(cell)}, not a number" if cell else f"{name} is empty"
    if set(cell) == {"*"}:
        cause += " (it overflowed its Fortran format)"
    elif cell in (table.names or ()):
        cause += " (the header again: keep one snapshot in each file)"
    elif re.fullmatch(r"\(.*\d\)|.*\d-", cell):
        cause += " (put the minus sign in front)"
    elif line == table.body[-1][0] and not table.ends_with_newline:
        cause += "; is the file truncated?"
    raise table.error(line, cause)


def refuse_cut_number(table: Table) -> None:
    """A file cut inside its last number still has every column, but that number breaks the pattern."""
    if table.ends_with_newline or len(table.body) < 4:
        return
    *before, last = (layout.split(text, table.separator)[-1] for _, text in table.body[-9:])
    lengths = {len(cell.lstrip("+-")) for cell in before}
    shorter = len(last.lstrip("+-")) < min(lengths)
    if shorter and (before[-1].startswith(last) or (len(lengths) == 1 and len(set(before)) > 1)):
        raise table.error(
            table.body[-1][0],
            f"the file ends in {show(last)}, after {show(before[-1])} on the row above, and looks truncated; "
            "if it is whole, end the line",
        )


def _refuse_mixed_units(table: Table, places: Mapping[str, int]) -> None:
    labels = [table.names[index] for index in places.values()] if table.names else []
    units = {match[1] for label in labels if (match := _LENGTH_UNIT.search(label))}
    if len(units) > 1:
        raise InputError(f"{table.source} mixes {' and '.join(sorted(units))}; use one unit of length")


def recorded_in(comments: Sequence[str]) -> dict[str, str]:
    recorded = {match[1]: match[2] for comment in comments if (match := _RECORD.fullmatch(comment))}
    if recorded.get("format", "").startswith("exactswe."):
        return recorded
    text = "\n".join(comments)
    if "Generated by SWASHES" not in text:
        return {}
    found = {key: match[1] for key, pattern in _SWASHES_RECORD.items() if (match := pattern.search(text))}
    return {**found, "g": "9.81", "values": "points"}
