"""What the writers of text formats share."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TextIO

from exactswe._files import atomic_path
from exactswe._model.precision import Array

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


def as_rows(texts: Iterable[list[str]], separator: str) -> str:
    """Columns of text as rows."""
    return "\n".join(map(separator.join, zip(*texts, strict=True))) + "\n"
