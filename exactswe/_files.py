"""Writing files so that nothing is lost: not to a failure, and not by replacing what should stay."""

import errno
import os
import re
import secrets
import shutil
import stat
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from exactswe._errors import InputError

FileName = str | os.PathLike[str]

_DESCRIPTOR = re.compile(r"(?:/dev|/proc/(\d+)(?:/task/\d+)?)/fd/(\d+)")
_reserved: ContextVar[tuple[os.stat_result, ...]] = ContextVar("outputs", default=())


@contextmanager
def reserved(outputs: Iterable[FileName]) -> Iterator[None]:
    """Refuse now any output that could not be written, and in the block any input that is one of them."""
    existing = []
    for output in outputs:
        name = os.fspath(output)
        with _writing(name):
            if _is_replaced(name):
                with _spare_beside(name):
                    existing += [os.stat(name)] if os.path.exists(name) else []
    token = _reserved.set(tuple(existing))
    try:
        yield
    finally:
        _reserved.reset(token)


def refuse_if_reserved(opened: os.stat_result, source: str) -> None:
    if any(os.path.samestat(opened, output) for output in _reserved.get()):
        raise InputError(f"the output would replace the input, {source}; choose another name")


@contextmanager
def atomic_path(target: FileName) -> Iterator[Path]:
    """Give a path to write to, which replaces `target` only on success. "-" is standard output."""
    name = os.fspath(target)
    with _writing(name):
        if not _is_replaced(name):
            with tempfile.TemporaryDirectory() as folder:
                yield Path(folder, "output")
                _stream(Path(folder, "output"), name)
            return
        with _spare_beside(name) as temporary:
            yield temporary
            with temporary.open("rb+") as written:
                os.fsync(written.fileno())
            with suppress(FileNotFoundError):
                shutil.copymode(name, temporary)
            temporary.replace(Path(name).resolve())


@contextmanager
def all_or_none(targets: Sequence[Path]) -> Iterator[None]:
    """Put every old file back if the block fails, so that files that belong together never mix."""
    with ExitStack() as stack:
        kept = {}
        absent = [target for target in targets if not os.path.lexists(target)]
        for target in filter(Path.is_file, targets):
            with _writing(str(target)):
                copy = kept[target.resolve()] = stack.enter_context(_spare_beside(str(target)))
                try:
                    copy.unlink()
                    copy.hardlink_to(target.resolve())
                except OSError:
                    shutil.copy2(target, copy)
        try:
            yield
        except BaseException:
            for target, copy in kept.items():
                if not copy.samefile(target):
                    os.replace(copy, target)
            for target in absent:
                target.unlink(missing_ok=True)
            raise


@contextmanager
def made_folder(folder: Path) -> Iterator[None]:
    """Make a folder and its parents, and remove again those that are left empty."""
    with _writing(str(folder)):
        missing = [part for part in (folder, *folder.parents) if not part.exists()]
        if os.path.lexists(folder) and not folder.is_dir():
            raise OSError("it is not a folder")
        folder.mkdir(parents=True, exist_ok=True)
    try:
        yield
    finally:
        for part in missing:
            with suppress(OSError):
                part.rmdir()


@contextmanager
def _writing(name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {name!r}: {error.strerror or error}") from error


def _is_replaced(name: str) -> bool:
    """False for a pipe, a device or an open descriptor, which are written into. Refuses what is neither."""
    if name == "-":
        if sys.stdout is None:
            raise OSError("standard output is closed")
        return False
    if not name or "\0" in name:
        raise OSError("it is not the name of a file")
    try:
        mode = os.stat(name).st_mode
    except FileNotFoundError:
        if name.endswith(os.sep) or not Path(name).resolve().parent.is_dir():
            raise OSError("its folder does not exist") from None
        return True
    if stat.S_ISDIR(mode):
        raise OSError("it is a folder")
    if not stat.S_ISREG(mode) or _descriptor(name):
        return False
    # A rename needs no right to the file itself, and the superuser has every right.
    if not mode & 0o222 or not os.access(name, os.W_OK):
        raise OSError(errno.EACCES, "it is write-protected")
    return True


def _descriptor(name: str) -> re.Match[str] | None:
    """The process and number of the open descriptor that a name such as /dev/stdout leads to."""
    while True:
        name = os.path.join(os.path.realpath(os.path.dirname(name)), os.path.basename(name))
        if (found := _DESCRIPTOR.fullmatch(name)) or not os.path.islink(name):
            return found
        name = os.path.join(os.path.dirname(name), os.readlink(name))


@contextmanager
def _spare_beside(name: str) -> Iterator[Path]:
    """An empty file in the same folder. One from `tempfile` would stay private to its owner on Windows."""
    spare = Path(name).resolve().with_name(f".exactswe-{secrets.token_hex(8)}")
    mode = os.stat(name).st_mode & 0o666 | 0o600 if os.path.exists(name) else 0o666
    try:
        spare.touch(mode, exist_ok=False)
        yield spare
    finally:
        with suppress(OSError):
            spare.unlink()


def _stream(source: Path, name: str) -> None:
    if name == "-" and not hasattr(sys.stdout, "buffer"):  # As in a notebook.
        try:
            sys.stdout.write(source.read_text(encoding="utf-8"))
        except UnicodeDecodeError:
            raise OSError("standard output takes only text here; name a file") from None
        return
    with ExitStack() as stack:
        if name == "-":
            sys.stdout.flush()
            sink = sys.stdout.buffer
        else:
            # Opening our own descriptor again would not move its position in the file.
            found = _descriptor(name)
            is_ours = found and found[1] in (None, str(os.getpid()))
            sink = stack.enter_context(open(os.dup(int(found[2])) if found and is_ours else name, "ab"))
        shutil.copyfileobj(stack.enter_context(source.open("rb")), sink)
        sink.flush()
