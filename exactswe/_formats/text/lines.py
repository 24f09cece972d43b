"""From a user's file to bytes, and from bytes to lines."""

import codecs
import gzip
import io
import os
import sys
import zlib
from contextlib import suppress
from typing import BinaryIO

from exactswe._errors import InputError
from exactswe._files import refuse_if_reserved

MAX_BYTES = 400_000_000
MAX_LINES = 4_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PICKLE = "a pickle, which is never loaded because it can run code; save the columns as text or NPZ"
_NOT_TEXT = {
    **{bytes([0x80, protocol]): _PICKLE for protocol in range(2, 6)},
    b"PK\x03\x04": "a ZIP archive or a spreadsheet; save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet; save the sheet as CSV",
    **dict.fromkeys((b"\x1f\x8b", b"BZh9", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"), "compressed; unpack it first"),
    **dict.fromkeys((b"II*\0", b"MM\0*", b"II+\0"), "a TIFF; convert it with gdal_translate -of AAIGrid"),
    **dict.fromkeys((b"\x89PNG", b"%PDF", b"\xff\xd8\xff"), "a picture; save the numbers behind it as CSV"),
    **dict.fromkeys((b"PAR1", b"ARROW1"), "a Parquet or Arrow table; save it as CSV"),
    **dict.fromkeys((b"MATLAB 5", b"MATLAB 7"), "a MATLAB file; save the columns as CSV, with writetable"),
}


def source_name(path: str | os.PathLike[str]) -> str:
    """What messages call a file."""
    name = os.fspath(path)
    return "standard input" if name == "-" else name if name.isprintable() else repr(name)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The whole of a file, or of standard input for "-". One that is gzipped is unpacked."""
    source = source_name(path)
    try:
        if os.fspath(path) != "-":
            with open(path, "rb") as file:
                return _read_all(file, source)
        if sys.stdin is None:
            raise OSError("it is closed")
        return _read_all(getattr(sys.stdin, "buffer", None) or io.BytesIO(sys.stdin.read().encode()), source)
    except OSError as error:
        raise InputError(f"cannot read {source}: {error.strerror or error}") from error


def _read_all(file: BinaryIO, source: str) -> bytes:
    size = 0
    with suppress(io.UnsupportedOperation):
        status = os.fstat(file.fileno())
        refuse_if_reserved(status, source)
        size = status.st_size
    content = _within_limit(file, size, source)
    if not content.startswith(b"\x1f\x8b"):
        return content
    try:
        # Seeking measures it and keeps nothing; the size in its trailer may be false.
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(content))
        size = unpacked.seek(MAX_BYTES + 1)
        unpacked.rewind()
        return _within_limit(unpacked, size, f"{source}, unpacked,")
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"{source} is compressed, but damaged or truncated: {error}") from error


def _within_limit(file: BinaryIO | gzip.GzipFile, size: int, source: str) -> bytes:
    content = io.BytesIO()
    # In pieces, because one read reserves all the memory that it might need.
    while max(size, content.tell()) <= MAX_BYTES:
        if not content.write(file.read(2**20)):
            return content.getvalue()
    raise InputError(f"{source} is larger than the limit of {MAX_BYTES // 10**6} MB")


def read_lines(path: str | os.PathLike[str]) -> list[str]:
    return split_lines(read_bytes(path), source_name(path))


def split_lines(content: bytes, source: str) -> list[str]:
    """The lines of a text file. The last is empty if the file ends with a line end."""
    if source.lower().endswith((".pkl", ".pickle")):
        raise InputError(f"{source} is {_PICKLE}")
    for start, kind in _NOT_TEXT.items():
        if content.startswith(start):
            raise InputError(f"{source} is {kind}")
    text = _decode(content, source)
    if sum(character < "\t" for character in text[:2000]) > 2 + len(text[:2000]) // 20:
        raise InputError(f"{source} is a binary file of a kind that exactswe does not read; save it as CSV")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > MAX_LINES:
        raise InputError(f"{source} has more than the limit of {MAX_LINES:,} lines")
    if not text or text.isspace():
        raise InputError(f"{source} is empty")
    return text.replace("\ufeff", "").rstrip("\x1a").split("\n")


def _decode(content: bytes, source: str) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and len(content) >= 16:
        if not any(content[1:16:2]) and all(content[0:16:2]):
            encoding = "utf-16-le"
        elif not any(content[0:16:2]) and all(content[1:16:2]):
            encoding = "utf-16-be"
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{source} is damaged or truncated {encoding} text: {error.reason}") from error
        # Digits are the same in every legacy code page, so a wrong guess can only affect labels.
        return content.decode("cp1252", errors="replace")
