"""Kernels that differ from the true one, in memory alone."""

import shutil

import pytest

from exactswe._emit.modules import FOLDER, Modules

needs_coq = pytest.mark.skipif(
    not shutil.which("coqc"), reason="Coq is not installed, so no proof was checked"
)


def edited(file, old, new):
    """With no `old`, `new` goes at the end of the file."""

    def read(path):
        source = path.read_text(encoding="utf-8")
        if path != FOLDER / file:
            return source
        assert old in source
        return source.replace(old, new, 1) if old else source + new

    return Modules(read=read)
