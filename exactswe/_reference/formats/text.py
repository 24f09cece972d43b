"""CSV and JSON, and what the other text formats share with them."""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TextIO

from exactswe._files import atomic_path
from exactswe._reference.data import Profile, columns, metadata
from exactswe._reference.precision import Array, as_texts

_ROWS_AT_ONCE = 20_000


@contextmanager
def text_file(path: str) -> Iterator[TextIO]:
    """A file that replaces `path` on success, with the same line ends on every system."""
    with atomic_path(path) as temporary, temporary.open("w", encoding="utf-8", newline="\n") as file:
        yield file


def comment_lines(record: Mapping[str, str]) -> str:
    return "".join(" ".join(f"# {key}: {value}".splitlines()) + "\n" for key, value in record.items())


def blocks(*arrays: Array) -> Iterator[list[Array]]:
    """The arrays side by side, in pieces small enough to hold as text."""
    for start in range(0, len(arrays[0]), _ROWS_AT_ONCE):
        yield [array[start : start + _ROWS_AT_ONCE] for array in arrays]


def lines(texts: Iterable[list[str]], separator: str) -> str:
    """Columns of text as rows."""
    return "\n".join(map(separator.join, zip(*texts, strict=True))) + "\n"


def write_csv(profile: Profile, path: str) -> None:
    arrays = columns(profile)
    if profile.averages and profile.edges is not None:
        arrays |= {"x_left": profile.edges[:-1], "x_right": profile.edges[1:]}
    with text_file(path) as file:
        file.write(comment_lines(metadata(profile)) + ",".join(arrays) + "\n")
        for block in blocks(*arrays.values()):
            file.write(lines(map(as_texts, block), ","))


def write_json(profile: Profile, path: str) -> None:
    with text_file(path) as file:
        file.write("{\n")
        for key, value in metadata(profile).items():
            file.write(f" {json.dumps(key)}: {json.dumps(value)},\n")
        file.write(' "edges": ')
        _write_list(file, profile.edges)
        for index, (name, values) in enumerate(columns(profile).items()):
            file.write((",\n" if index else ',\n "columns": {\n') + f'  "{name}": ')
            _write_list(file, values)
        file.write("\n }\n}\n")


def _write_list(file: TextIO, values: Array | None) -> None:
    if values is None:
        file.write("null")
        return
    for index, (block,) in enumerate(blocks(values)):
        file.write((", " if index else "[") + json.dumps(as_texts(block))[1:-1])
    file.write("]")
