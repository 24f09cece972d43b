"""One frame in Clawpack's ASCII format: fort.q (h and hu), fort.a (the bed) and fort.t (the time)."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from exactswe._errors import InputError
from exactswe._reference.data import Profile, metadata
from exactswe._reference.formats.text import blocks, comment_lines, lines, text_file
from exactswe._reference.precision import Precision, as_texts

FRAME_NAME = re.compile(r"(?P<prefix>.+)\.q(?P<frame>\d{4,}|)")


def write_clawpack(profile: Profile, path: str) -> None:
    """`path` is the q file, beside which the other two go, or a folder for frame 0."""
    if not profile.uniform:
        raise InputError("clawpack's format holds a uniform mesh only: give a domain and cells, and one side")
    folder, prefix, frame = Path(path), "fort", "0000"
    if named := FRAME_NAME.fullmatch(folder.name):
        folder, prefix, frame = folder.parent, named["prefix"], named["frame"]
    targets = [folder / f"{prefix}.{letter}{frame}" for letter in "qat"]

    text = Precision(profile.digits).text
    lower, upper = profile.domain
    cells = len(profile)
    patch = _labelled(
        patch_number=1, AMR_level=1, mx=cells, xlow=text(lower), dx=text((upper - lower) / cells)
    )
    summary = _labelled(
        time=text(profile.time), num_eqn=2, nstates=1, num_aux=1, num_dim=1, num_ghost=0, file_format="ascii"
    )
    with _all_or_none(folder, targets), ExitStack() as stack:
        q_file, a_file, t_file = (stack.enter_context(text_file(str(target))) for target in targets)
        # Readers stop after the seventh line of fort.t, which leaves room there for the record.
        t_file.write(f"{summary}\n{comment_lines(metadata(profile))}")
        for file, arrays in ((q_file, (profile.h, profile.hu)), (a_file, (profile.a,))):
            file.write(f"{patch}\n")
            for block in blocks(*arrays):
                file.write(lines(map(as_texts, block), "    "))


def _labelled(**values: object) -> str:
    return "".join(f"{value!s:>18}     {label}\n" for label, value in values.items())


@contextmanager
def _all_or_none(folder: Path, targets: list[Path]) -> Iterator[None]:
    """Put every old file back if the block fails, so that a frame never mixes old and new."""
    created = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix=".exactswe-") as spare:
            kept = {target.resolve(): Path(spare, target.name) for target in targets if target.is_file()}
            absent = [target for target in targets if not os.path.lexists(target)]
            for target, copy in kept.items():
                try:
                    copy.hardlink_to(target)
                except OSError:
                    shutil.copy2(target, copy)
            try:
                yield
            except BaseException:
                for target, copy in kept.items():
                    if not copy.samefile(target):
                        shutil.move(copy, target)
                for target in absent:
                    target.unlink(missing_ok=True)
                raise
    except FileExistsError as error:
        raise InputError(f"cannot write clawpack's files into {str(folder)!r}: it is not a folder") from error
    except OSError as error:
        raise InputError(f"cannot write into {str(folder)!r}: {error.strerror or error}") from error
    finally:
        if created:
            with suppress(OSError):  # It stays unless it is empty.
                folder.rmdir()
