"""Writing files so that a failure loses nothing."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from exactswe._errors import InputError


@contextmanager
def atomic_path(target: str | os.PathLike[str]) -> Iterator[Path]:
    """Give a path to write to, which replaces `target` only on success. "-" is standard output."""
    name = os.fspath(target)
    try:
        if name != "-" and os.path.isdir(name):
            raise InputError(f"cannot write {name!r}: it is a folder")
        if name == "-" and sys.stdout is None:
            raise InputError("cannot write '-': standard output is closed")
        # A pipe or device must be written into, never replaced.
        if name == "-" or (os.path.exists(name) and not os.path.isfile(name)):
            with tempfile.TemporaryDirectory() as folder:
                temporary = Path(folder, "output")
                yield temporary
                _stream(temporary, name)
            return
        final = Path(name).resolve()
        with tempfile.TemporaryDirectory(dir=final.parent, prefix=".exactswe-") as folder:
            temporary = Path(folder, final.name)
            yield temporary
            with temporary.open("rb+") as written:
                os.fsync(written.fileno())
            if final.exists():
                shutil.copymode(final, temporary)
            temporary.replace(final)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {name!r}: {error.strerror or error}") from error


def _stream(source: Path, name: str) -> None:
    with source.open("rb") as written:
        if name == "-":
            sys.stdout.flush()
            shutil.copyfileobj(written, sys.stdout.buffer)
            sys.stdout.buffer.flush()
        else:
            with open(name, "wb") as device:
                shutil.copyfileobj(written, device)
