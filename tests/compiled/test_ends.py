"""The conditions at the ends of a channel."""

import numpy as np
import pytest

from exactswe import run_godunov
from tests.compiled.test_scheme import G, centres, rough_channel


def level_run(h, hu, time, cells=100, **ends):
    return run_godunov(
        np.full(cells, h), np.full(cells, hu), np.zeros(cells), dx=10 / cells, time=time, **ends
    )


def test_a_wall_is_a_mirror():
    x = centres(50, 0, 1)
    h, hu, a = 1 + np.sin(9 * x) / 2, -2 * x, x**2
    half = run_godunov(h, hu, a, dx=0.02, time=0.3, left_end="wall")
    whole = run_godunov(np.r_[h[::-1], h], np.r_[-hu[::-1], hu], np.r_[a[::-1], a], dx=0.02, time=0.3)
    np.testing.assert_allclose([half.h, half.hu], [whole.h[50:], whole.hu[50:]], rtol=0, atol=1e-12)


def test_a_periodic_channel_has_no_special_place():
    x = centres(60)
    data = np.array([1 + x**2, 2 + x, x / 3])
    run, turned = (
        run_godunov(*np.roll(data, shift, axis=1), dx=0.1, time=1, left_end="periodic", right_end="periodic")
        for shift in (0, 17)
    )
    assert np.array_equal(np.roll([run.h, run.hu], 17, axis=1), [turned.h, turned.hu])


@pytest.mark.parametrize(
    ("h", "hu", "discharge"),
    [
        (1, 0, 2),
        (1, 0, -0.5),
        (1, 0, 0),
        (0, 0, 2),
        (1e-30, 0, 2),
        (0.1, 1, 3),
        (0.1, -1, -0.5),
        (0.1, -1, 1),
    ],
)
def test_a_given_discharge_is_delivered_exactly(h, hu, discharge):
    run = level_run(h, hu, 0.3, left_end={"discharge": discharge})
    assert run.h.sum() * 0.1 == pytest.approx(10 * h + 0.3 * (discharge - hu), rel=1e-13)


@pytest.mark.parametrize("size", [1e-40, 1e-8, 1])
def test_any_end_beside_any_cell_keeps_the_mass_balance(size):
    ends = [{"depth": size}, {"discharge": size}, {"discharge": -size}, {"depth": size, "discharge": size}]
    for seed in range(400):
        h, hu, a = rough_channel(seed, cells=3)
        h[1] = 1
        run = run_godunov(
            h, hu, a, dx=1, time=1, cfl=1, left_end=ends[seed % 4], right_end=ends[seed // 4 % 4]
        )
        assert run.h.min() >= 0
        assert run.h.sum() - run.inflow == pytest.approx(h.sum(), rel=1e-13)


def test_an_end_cannot_draw_more_than_falls_freely():
    greedy, free = (level_run(1, 0, 1, right_end=end) for end in ("discharge=100", "depth=0"))
    np.testing.assert_allclose(greedy.h, free.h, rtol=1e-12)
    finer = level_run(1, 0, 1, cells=1000, right_end="depth=0")
    ritter = -8 / 27 * np.sqrt(G)
    assert abs(finer.inflow - ritter) < abs(free.inflow - ritter) / 5 < 0.003


def test_a_given_depth_sends_in_the_bore_of_that_depth():
    run = level_run(1, 0, 1, cells=1000, left_end="depth=2")
    assert run.h[:200] == pytest.approx(2, rel=1e-3)
    assert run.u[:200] == pytest.approx(np.sqrt(G * 3 / 4), rel=2e-3)


def test_a_given_depth_floods_a_dry_bed_at_the_critical_rate():
    assert level_run(0, 0, 0.3, right_end="depth=1").inflow == pytest.approx(0.3 * np.sqrt(G), rel=1e-12)


def test_supercritical_outflow_ignores_a_low_tailwater_but_not_a_high_one():
    assert np.array_equal(level_run(0.1, 0.5, 1, right_end="depth=0.5").h, np.full(100, 0.1))
    assert level_run(0.1, 0.5, 3, right_end="depth=1").h[-1] == pytest.approx(1, rel=0.02)


def test_supercritical_inflow_takes_both_values():
    run = level_run(0, 0, 8, left_end="depth=0.1, discharge=0.5")
    np.testing.assert_allclose([run.h, run.hu], [[0.1] * 100, [0.5] * 100], rtol=1e-10)


def test_flow_over_a_bump_settles_on_bernoullis_solution():
    a = np.maximum(0.2 - 0.05 * (centres(50, 0, 25) - 10) ** 2, 0)
    run = run_godunov(2 - a, 0 * a, a, dx=0.5, time=600, left_end="discharge=4.42", right_end="depth=2")
    assert run.hu == pytest.approx(4.42, rel=1e-9)
    assert run.h + a + run.u**2 / (2 * G) == pytest.approx(2 + 2.21**2 / (2 * G), rel=1e-9)
