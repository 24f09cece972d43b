"""The Riemann solver for Clawpack, inside a small wave-propagation scheme. Its report runs real PyClaw."""

import ctypes
import subprocess
import sys

import numpy as np
import pytest

import exactswe
from reports.scripts.benchmarks.flows import smooth_wave
from reports.scripts.benchmarks.generated import compile_object, write_source
from reports.scripts.random_rows import G, typical_rows
from tests.compiled.test_scheme import rough_channel
from tests.compiled.test_strips import near_rows
from tests.emit.conftest import require_compiler


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    require_compiler("clawpack")
    folder = tmp_path_factory.mktemp("clawpack")
    compiled = compile_object("clawpack", write_source("clawpack", folder), ["-O2", "-std=f2008"])
    subprocess.run(["gfortran", "-shared", compiled, "-o", folder / "rp1.so"], check=True)
    return compiled


@pytest.fixture(scope="module")
def rp1(built):
    library = ctypes.CDLL(str(built.with_name("rp1.so")))
    ctypes.c_double.in_dll(library, "cparam_").value = G

    def solve(q, a):
        """Waves, speeds, and both fluctuations, between the cells q = (h, hu), of which four are ghosts."""
        q, a, size = np.ascontiguousarray(q), np.ascontiguousarray(a), len(q)
        sizes = [ctypes.byref(ctypes.c_int(n)) for n in (size - 4, 2, 2, 1, 2, size - 4)]
        outputs = [np.zeros((size, 2, 2)), *np.zeros((3, size, 2))]
        library.rp1_(*sizes, *(array.ctypes for array in (q, q, a, a, *outputs)))
        return [output[1:] for output in outputs]

    return solve


def propagate(rp1, h, hu, a, dx, time, g=G, cfl=0.95, smooth=False):
    """The second-order f-wave method between joined ends, with superbee, the limiter that doubles waves most.

    If `smooth`, it has no limiter, and takes the bed's force midway in space and time, as no solver can.
    """
    assert g == G
    q, bed = np.c_[h, hu], np.pad(a, 2, "wrap")
    while time > 0:
        waves, speeds, leftward, rightward = rp1(np.pad(q, [(2, 2), (0, 0)], "wrap"), bed)
        dt = min(cfl * dx / np.abs(speeds).max(), time)
        own, speed = waves[1:-1], speeds[1:-1, :, None]
        upwind = np.where(speed > 0, waves[:-2], waves[2:])
        ratio = (own * upwind).sum(2, keepdims=True) / np.maximum((own * own).sum(2, keepdims=True), 1e-300)
        limiter = np.maximum(np.clip(2 * ratio, 0, 1), np.clip(ratio, 0, 2))
        flux = (np.sign(speed) * (1 - np.abs(speed) * dt / dx) * (1 if smooth else limiter) * own).sum(1) / 2
        change = rightward[1:-2] + leftward[2:-1] + np.diff(flux, axis=0)
        if smooth:
            h, hu = np.pad(q, [(1, 1), (0, 0)], "wrap").T
            force = np.diff(hu * hu / h + g * h * h / 2) - (leftward + rightward)[1:-1, 1]
            midway = -g * np.diff(bed[1:-1]) * ((h[1:] + h[:-1]) / 2 - np.diff(hu) * dt / dx / 2)
            change[:, 1] -= np.convolve(midway - force, [0.5, 0.5], "valid")
        q = q - dt / dx * change
        time -= dt
        assert q[:, 0].min() >= 0
    return q


def test_the_fluctuations_are_godunovs(rp1):
    left, right = np.concatenate([typical_rows(10_000), near_rows(10_000)], axis=1)
    h, u, a = np.stack([left, right], axis=1).reshape(-1, 3).T
    _, speeds, leftward, rightward = (part[::2] for part in rp1(np.c_[h, h * u], a))
    own, batch = np.c_[h * u, h * u * u + G * h * h / 2], exactswe.solve_batch(left, right, G)
    fastest = np.abs(speeds).max(axis=1)
    scale = (np.maximum(h[::2], h[1::2]) * fastest)[:, None] * np.c_[1 + 0 * fastest, fastest]
    assert np.all(np.abs(own[::2] + leftward - batch.flux_minus) <= 1e-13 * scale)
    assert np.all(np.abs(own[1::2] - rightward - batch.flux_plus) <= 1e-13 * scale)
    for h, u, _ in (left.T, right.T, batch.minus.T, batch.plus.T):
        assert np.all(np.abs(u) * (h > 0) + np.sqrt(G * h) <= fastest * (1 + 1e-7))


def test_second_order_keeps_depths_positive_and_loses_no_water(rp1):
    for seed in range(40):
        h, hu, a = rough_channel(seed)
        assert propagate(rp1, h, hu, a, 1, 5)[:, 0].sum() == pytest.approx(h.sum(), rel=1e-13)


def test_a_lake_with_islands_stays_at_rest(rp1):
    a = np.random.default_rng(0).uniform(-1, 1, 100)
    h = np.maximum(0.3 - a, 0)
    np.testing.assert_allclose(propagate(rp1, h, 0 * h, a, 1, 20), np.c_[h, 0 * h], rtol=0, atol=1e-14)


@pytest.mark.parametrize("height", [0, 0.2])
@pytest.mark.parametrize("discharge", [0, 1, -8])
def test_smooth_flow_converges_at_second_order(rp1, discharge, height):
    runs = [propagate(rp1, **smooth_wave(cells, discharge, height), smooth=True) for cells in (200, 400, 800)]
    gaps = [np.abs(runs[k] - (runs[k + 1][::2] + runs[k + 1][1::2]) / 2).mean() for k in (0, 1)]
    assert np.log2(gaps[0] / gaps[1]) > 1.95


@pytest.mark.parametrize(
    "bad", [(np.nan, 0, 0), (-1e-3, 0, 0), (0, np.nan, 0), (1, np.inf, 0), (1, 0, np.nan), (1e61, 0, 0)]
)
def test_a_cell_that_it_cannot_take_gives_nan_at_its_edges_alone(rp1, bad):
    cells = np.array([(1, 0.5, 0)] * 3 + [bad] + [(1, 0.5, 0)] * 3)
    for fluctuation in rp1(cells[:, :2], cells[:, 2])[2:]:
        assert np.array_equal(fluctuation.T, 2 * [[0, 0, np.nan, np.nan, 0, 0]], equal_nan=True)


@pytest.mark.parametrize(("waves", "cause"), [(3, "two waves"), (2, "a positive grav")])
def test_a_wrong_set_up_stops_with_its_cause(built, waves, cause):
    sizes = f"(byref(c_int(n)) for n in (1, 2, {waves}, 1, 2, 1))"
    code = f"from ctypes import *; CDLL('./rp1.so').rp1_(*{sizes}, *8 * [(c_double * 99)()])"
    result = subprocess.run(
        [sys.executable, "-S", "-c", code], cwd=built.parent, capture_output=True, text=True
    )
    assert (result.returncode, cause in result.stderr) == (1, True)


def test_it_exports_only_what_clawpack_needs(built):
    listing = subprocess.run(["nm", built], capture_output=True, text=True, check=True).stdout
    symbols = [line.split()[-2:] for line in listing.splitlines()]
    assert {name for kind, name in symbols if kind not in "trU"} == {"rp1_", "cparam_"}
