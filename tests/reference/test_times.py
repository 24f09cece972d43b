"""`export` at several times."""

import pytest

import exactswe
from tests.reference.helpers import refusal, run

EXPORT = "export --left 2,0,0 --right 1,0,0 --cells 6"


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def test_each_time_has_its_file_and_all_share_the_mesh_of_the_last(tmp_path):
    run(EXPORT, "--time 2,1/3,0,2.0 -o", tmp_path / "p.json")
    assert names(tmp_path) == ["p-t0.json", "p-t1_3.json", "p-t2.json"]
    found = exactswe.solve("2,0,0", "1,0,0")
    domain = exactswe.profile(found, time=2).domain
    for name, time in zip(names(tmp_path), (0, "1/3", 2), strict=True):
        expected = exactswe.profile(found, time=time, domain=domain, cells=6, digits=20)
        assert exactswe.load(tmp_path / name) == expected


def test_points_from_standard_input_serve_every_time(tmp_path):
    run("export --case flat --time 0.1,0.2 --x - -o", tmp_path / "p.json", input="0\n1\n")
    assert [exactswe.load(path).x.tolist() for path in tmp_path.iterdir()] == [[0, 1], [0, 1]]


@pytest.mark.parametrize(("output", "first"), [("", 0), ("fort.q0009", 9)])
def test_clawpack_frames_count_up_with_time(output, first, tmp_path):
    run(EXPORT, "--time 0.2,0.1 --format clawpack -o", tmp_path / "out" / output)
    assert names(tmp_path / "out") == [f"fort.{kind}{first + n:04}" for kind in "aqt" for n in (0, 1)]
    assert [path.read_text().split()[0] for path in sorted(tmp_path.glob("out/fort.t*"))] == ["0.1", "0.2"]


def test_a_failure_at_a_later_time_leaves_every_file_as_it_was(tmp_path):
    (tmp_path / "x").write_text("-1e-200\n")
    (tmp_path / "p-t0.npz").write_text("old")
    command = "export --left 1,-2,0 --right 0,0,0 -g 1 --time 0,1e-200,1 --x"
    assert "too small for float64" in refusal(command, tmp_path / "x", "-o", tmp_path / "p.npz")
    assert names(tmp_path) == ["p-t0.npz", "x"]
    assert (tmp_path / "p-t0.npz").read_text() == "old"


def test_two_times_never_share_a_file(tmp_path):
    (tmp_path / "p-t2.csv").symlink_to("p-t1.csv")
    assert "are one file" in refusal(EXPORT, "--time 1,2 -o", tmp_path / "p.csv")


def test_the_output_must_be_a_files_name(tmp_path):
    assert "is a folder" in refusal(EXPORT, "--time 1,2 --format csv -o", tmp_path)
    assert "cannot write" in refusal(EXPORT, "--time 1,2 --format csv -o", tmp_path / ("long" * 99))


@pytest.mark.parametrize(
    ("times", "cause"), [("1,2", "must name a file"), ("1,-2", "negative"), ("1,", "--time must be a number")]
)
def test_refusals(times, cause):
    assert cause in refusal(EXPORT, "--time", times, "-o -")
