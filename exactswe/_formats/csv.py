"""CSV, and other tables of columns with one row for each cell."""

import re
from collections.abc import Mapping, Sequence

from exactswe._errors import InputError
from exactswe._formats import names, swashes
from exactswe._formats.columns import Columns, Request
from exactswe._formats.names import guessed_places, needed
from exactswe._formats.sheet import Sheet, columns, metadata
from exactswe._formats.text.numbers import numeric_columns, recorded_in, refuse_cut_number
from exactswe._formats.text.table import Table, parse_table
from exactswe._formats.text.writing import as_rows, blocks, comment_lines, text_file
from exactswe._model.precision import as_texts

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
    recorded = recorded_in(table.comments) or swashes.recorded_in(table.comments)
    return Columns(source, values, numbers, recorded, names.listing(table.names))


def _refuse_mixed_units(table: Table, places: Mapping[str, int]) -> None:
    labels = [table.names[index] for index in places.values()] if table.names else []
    units = {match[1] for label in labels if (match := _LENGTH_UNIT.search(label))}
    if len(units) > 1:
        raise InputError(f"{table.source} mixes {' and '.join(sorted(units))}; use one unit of length")


def write_csv(profile: Sheet, path: str) -> None:
    arrays = columns(profile)
    if profile.averages and profile.edges is not None:
        arrays |= {"x_left": profile.edges[:-1], "x_right": profile.edges[1:]}
    with text_file(path) as file:
        file.write(comment_lines(metadata(profile)) + ",".join(arrays) + "\n")
        for block in blocks(*arrays.values()):
            file.write(as_rows(map(as_texts, block), ","))
