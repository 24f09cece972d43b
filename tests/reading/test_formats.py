"""Every format gives the same channel, is known by its content, and refuses damage in one line."""

import json
import shutil
import tracemalloc
import zipfile
from pathlib import Path

import netCDF4
import numpy as np
import pytest
from numpy.testing import assert_allclose

from exactswe import InputError
from exactswe._formats.text import lines
from exactswe._runs.reading import read_run
from tests.reading import files
from tests.reading.files import HU, X_EDGES, H, X, netcdf, patch_header, read_text, rows


def assert_is_the_channel(run, tolerance=1e-13):
    for found, expected in ((run.edges, X_EDGES), (run.h, H), (run.hu, HU), (run.sizes, 0.25)):
        assert_allclose(found, expected, atol=tolerance)


def named(writer):
    return writer.__name__


@pytest.mark.parametrize("writer", files.WRITERS, ids=named)
def test_each_format_under_a_false_name(writer):
    run = read_run(shutil.move(writer(), "output.csv"), time=1, carried=["hv"])
    assert_is_the_channel(run)
    assert_allclose(run.carried["hv"], 0.5)
    origin = json.loads(json.dumps(run.origin))
    assert (origin["dimensions"], origin["along"], origin["skipped"]) == (2, [1, 0], [])
    assert origin["variation"]["h"]["max"] == pytest.approx(0 if writer is files.selafin else 0.02)


def test_single_precision_and_the_other_byte_order():
    assert_is_the_channel(read_run(files.clawpack("<f4")), 1e-6)
    run = read_run(files.selafin("<", "f4"), time=1)
    assert_is_the_channel(run, 1e-6)
    assert (run.recorded["values"], run.recorded["time"]) == ("points", "1.0")


def test_a_lone_esri_grid_is_the_depth_unless_its_name_says_otherwise():
    assert_allclose(read_text(files.esri_grid(files.HH)).h, H)
    Path("wse.asc").write_text(files.esri_grid(files.HH + 1))
    assert_allclose(read_run("wse.asc", bed=np.ones_like).h, H)


def test_nested_patches_in_two_dimensions_count_the_finest_cells_by_area():
    coarse = patch_header(1, 3, 2, 0, 0, 1, 1) + rows([1, 2, 3] * 2, [0] * 6, separator=" ")
    fine = patch_header(2, 2, 2, 1, 1, 0.5, 0.5) + rows([4, 4, 6, 6], [0] * 4, separator=" ")
    run = read_text(coarse + "\n" + fine, along="x")
    assert (run.edges.tolist(), run.h.tolist()) == ([0, 1, 2, 3], [1, (2 + 5) / 2, 3])


def test_a_mapped_geoclaw_grid_and_the_bed_of_frame_0():
    header = "1 grid_number\n1 AMR_level\n3 mx\n0 xlow\n0.3333 dx\n\n"
    Path("fort.q0002").write_text(header + "2 1 2\n2 1 2\n1 1 2\n")
    Path("fort.t0002").write_text("1 time\n3 mvars\n1 ngrids\n2 maux\n")
    Path("fort.a0000").write_text(header + "0 3\n0 6\n1 12\n")
    Path("grid.data").write_text("2   =: grid_type\n'/another/machine/edges.txt'   =: fname_celledges\n")
    with pytest.raises(InputError, match=r"edges\.txt', which is missing"):
        read_run(".")
    Path("edges.txt").write_text("4\n-3 0\n-2 0\n0 0\n4 1\n")
    run = read_run(".")
    assert (run.edges.tolist(), run.a.tolist()) == ([-3, -2, 0, 4], [0, 0, 1])
    Path("edges.txt").write_text("3\n-3 0\n-2 0\n0 0\n")
    with pytest.raises(InputError, match="3 edges, but the frame has 3 cells"):
        read_run(".")
    Path("grid.data").write_text("1   =: grid_type\n")
    with pytest.raises(InputError, match="a mapping that is in no file"):
        read_run(".")


def test_two_frames_at_one_time_are_refused():
    files.clawpack()
    for kind in "qt":
        shutil.copy(f"out/fort.{kind}0003", f"out/fort.{kind}0010")
    with pytest.raises(InputError, match=r"two frames at t = 1, fort\.q0003 and fort\.q0010"):
        read_run("out", time=1)
    with pytest.raises(InputError, match="two different frames"):
        read_run({"x": X, "t": [0, 1, 1], "h": [H, H, 2 * H]}, time=1)
    assert_allclose(read_run({"x": X, "t": [0, 1, 1], "h": [2 * H, H, H]}, time=1).h, H)


@pytest.mark.parametrize("letters", range(0, 9000, 1000))
def test_a_short_classic_netcdf_file_with_a_long_history(letters):
    variables = {"x": ("x", X), "h": ("x", H), "hu": ("x", HU)}
    assert_is_the_channel(read_run(netcdf(variables, "NETCDF3_CLASSIC", history="a" * letters)))
    Path("run.nc").write_bytes(Path("run.nc").read_bytes()[:-8])
    with pytest.raises(InputError, match="truncated"):
        read_run("run.nc")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"II*\0" + bytes(50), "a TIFF; convert it"),
        (b"MATLAB 5.0 MAT-file" + bytes(50), "a MATLAB file"),
        (b'<?xml version="1.0"?>\n<VTKFile type="ImageData">', "of type ImageData.*save it as legacy"),
        (b'<VTKFile type="Collection"><DataSet file="gone.vtu"/>', "lists 'gone.vtu', which is missing"),
    ],
)
def test_other_files_are_named_with_a_remedy(content, message):
    Path("run").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_run("run")


def huge_netcdf():
    with netCDF4.Dataset("run", "w") as dataset:
        dataset.createDimension("n", 49_000_000)
        for name in ("x", "h"):
            dataset.createVariable(name, "f8", ("n",))


def huge_npz():
    with zipfile.ZipFile("run", "w") as archive, archive.open("h.npy", "w") as file:
        np.lib.format.write_array_header_1_0(
            file, {"descr": "<f8", "fortran_order": False, "shape": (10**9,)}
        )


HUGE = {
    "netcdf": huge_netcdf,
    "npz": huge_npz,
    "esri": lambda: Path("run").write_text(files.esri_grid(files.HH).replace("NROWS 3", "NROWS 999999")),
    "clawpack": lambda: Path("run").write_text(patch_header(1, 10**5, 10**5, 0, 0, 1, 1)),
    "vtk": lambda: Path("run").write_text(
        "# vtk DataFile Version 3.0\nt\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 9000 9000 1\n"
    ),
}


@pytest.mark.parametrize("format", HUGE)
def test_a_size_past_the_limit_is_refused_before_loading(format):
    HUGE[format]()
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"limit of 4,000,000|shorter than its shape"):
            read_run("run")
        assert tracemalloc.get_traced_memory()[1] < 2e7
    finally:
        tracemalloc.stop()


def test_the_limit_on_bytes_holds_after_unpacking(monkeypatch):
    path = files.gzipped()
    monkeypatch.setattr(lines, "MAX_BYTES", 2 * Path(path).stat().st_size)
    with pytest.raises(InputError, match="unpacked, is larger than the limit"):
        read_run(path)


def damaged(content, random):
    start = int(random.integers(len(content) if random.random() < 0.5 else min(len(content), 400)))
    stop = start + int(random.integers(1, 9))
    words = [
        b"9e300",
        b"nan",
        b"-1",
        b"0",
        b"99999999",
        b"\n",
        b" ",
        b'"',
        b"\xff\xff\xff\xff",
        b"\x7f\xf8\0\0",
    ]
    word = words[random.integers(len(words))]
    return [
        content[:start],
        content[:start] + content[stop:],
        content[:start] + word + content[stop:],
        content[:start] + word + content[start + len(word) :],
        content[:start] + random.bytes(1) + content[start + 1 :],
    ][random.integers(5)]


FUZZED = [files.table, files.gnuplot, files.gzipped, files.npz, files.esri, files.selafin]
FUZZED += [files.clawpack, files.clawpack_binary, files.pvd]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("writer", FUZZED, ids=named)
def test_a_damaged_file_gives_one_line_or_finite_numbers(writer, trials=100):
    path, random, refused = Path(writer()), np.random.default_rng(1), 0
    parts = sorted(path.iterdir()) if path.is_dir() else [path]
    for trial in range(trials):
        part = parts[trial % len(parts)]
        whole = part.read_bytes()
        part.write_bytes(damaged(whole, random))
        try:
            run = read_run(path, time=1)
            assert np.isfinite(run.h).all() and np.all(np.diff(run.edges) >= 0)
        except InputError as error:
            assert "\n" not in str(error) and len(str(error)) < 600
            refused += 1
        part.write_bytes(whole)
    assert refused > trials / 5
