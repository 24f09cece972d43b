"""Reading the user's own points or edges from a file."""

from collections.abc import Sequence
from fractions import Fraction

from exactswe._errors import InputError, show
from exactswe._formats.names import meaning
from exactswe._formats.text.table import read_table
from exactswe._model.numbers import exact_number


def read_coordinates(path: str, *, rising: bool, strictly: bool) -> list[Fraction]:
    """The only column of a table, or the one named x, as exact numbers."""
    table = read_table(path, is_header=lambda names: len(_x_columns(names)) == 1)
    named = [0] if table.width == 1 else _x_columns(table.names or ())
    if len(named) != 1:
        raise InputError(
            f"{table.source} has {table.width} columns: keep one number on each line, or name one x"
        )
    values: list[Fraction] = []
    for line, row in zip(table.lines, table.typed_rows, strict=True):
        cell = table.normalised(row[named[0]], line)
        try:
            value = exact_number(cell, "x")
        except InputError as error:
            raise table.error(line, str(error)) from None
        if rising and values and (value < values[-1] or (strictly and value == values[-1])):
            raise table.error(line, f"x must rise, but {show(cell)} is not above the value before it")
        values.append(value)
    return values


def _x_columns(names: Sequence[str]) -> list[int]:
    return [index for index, name in enumerate(names) if meaning(name) == "x"]
