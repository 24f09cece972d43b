"""Atomic writes and missing extras."""

import sys

import pytest

import exactswe
from exactswe._errors import require
from exactswe._files import atomic_path


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path):
    target = tmp_path / "data.csv"
    target.write_text("old")
    with pytest.raises(exactswe.InputError, match="No space left"), atomic_path(target) as temporary:
        temporary.write_text("half")
        raise OSError(28, "No space left on device")
    assert (target.read_text(), list(tmp_path.iterdir())) == ("old", [target])


def test_a_write_goes_through_a_link_and_keeps_the_mode(tmp_path):
    target, link = tmp_path / "data.csv", tmp_path / "link.csv"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    with atomic_path(link) as temporary:
        temporary.write_text("new")
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (True, "new", 0o640)


@pytest.mark.parametrize("name", ["missing/data.csv", "."])
def test_an_impossible_target_is_named(tmp_path, name):
    with pytest.raises(exactswe.InputError, match="cannot write"), atomic_path(tmp_path / name):
        pass


def test_a_missing_extra_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    with pytest.raises(exactswe.MissingExtraError, match=r'pip install "\.\[fast\]"'):
        require("numba", extra="fast")
