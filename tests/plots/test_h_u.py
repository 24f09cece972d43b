"""The (h, u) plane and the map of patterns."""

import numpy as np
import pytest

import exactswe
from exactswe import plot
from exactswe._plots.pattern_map import classify, map_window
from exactswe._plots.regions import borders, heart, label_grid
from tests.plots.drawn import CASES, axes, lines, solve_case, texts

MIRRORED_TEST_6 = ("0.75904946,-1.3410741,1.2", "0.2,-5,1", "9.8")


@pytest.mark.parametrize("name", CASES)
def test_each_leg_of_the_path_keeps_its_wave_relation(name):
    for solution in solve_case(name):
        ax, g = plot.plane(solution, ax=axes()), float(solution.g)
        for kind in ("shock", "rarefaction", "contact"):
            waves = [wave for wave in solution.waves if wave.kind == kind and (wave.left.h or wave.right.h)]
            for (h, u), wave in zip(lines(ax, kind), waves, strict=True):
                for end, state in ((0, wave.left), (-1, wave.right)):
                    assert h[end] == pytest.approx(float(state.h))
                    assert not state.h or u[end] == pytest.approx(float(state.u), abs=1e-12)
                if kind == "shock":
                    h0, u0 = h.min(), u[h.argmin()]
                    kept = (u - u0) ** 2 - g * (h - h0) ** 2 * (h + h0) / (2 * h * h0)
                else:
                    kept = h * u if kind == "contact" else u + np.sign(h[0] - h[-1]) * 2 * np.sqrt(g * h)
                assert np.ptp(kept) < 1e-11
                assert ax.get_xlim()[1] > h.max() and ax.get_ylim()[0] < u.min() <= u.max() < ax.get_ylim()[1]


def test_resonance_and_wave_curves():
    ax = plot.plane(exactswe.solve((1, 0, 0), (4, 1, 0), g=1), ax=axes())
    ((h, u),) = lines(ax, r"$\mathcal{C}_\pm$: $u^2 = gh$")
    np.testing.assert_allclose(u * u, h)
    assert np.nanmin(u) == -np.nanmax(u)
    ((h, u),) = lines(ax, r"$\mathcal{W}_1(U_L)$")
    np.testing.assert_allclose(u[h < 1], 2 - 2 * np.sqrt(h[h < 1]))
    ((h, u),) = lines(ax, r"$\mathcal{W}_2^B(U_R)$")
    np.testing.assert_allclose(u[h < 4], 2 * np.sqrt(h[h < 4]) - 3)


@pytest.mark.parametrize("way", [1, -1])
def test_the_composite_curve_passes_through_all_three_solutions(way):
    found = solve_case("lt-6") if way > 0 else exactswe.solve(*MIRRORED_TEST_6)
    ((h, u),) = lines(plot.plane(found[0], ax=axes()), "composite curve")
    for depth, speed in ((0.7964266, 1.4737915), (0.7546266, 1.3251587), (0.7201628, 1.1995107)):
        assert np.nanmin(np.hypot(h - depth, u - way * speed)) < 0.01
    # The stream can lose discharge to a bore, but no state this deep and fast is in its reach.
    assert np.nanmin(np.hypot(h - 1, u - way * 3)) > 0.3


@pytest.mark.parametrize(("name", "most"), [("lt-6", 3), ("overfall", 3), ("wall", 1), ("flat", 1)])
def test_the_map_agrees_with_the_certified_solver(name, most):
    found = solve_case(name)
    window = map_window(found[0])
    grid, outcomes = classify(found[0], window, halvings=1)
    depths, velocities = (np.linspace(*span, len(grid)) for span in window)
    random = np.random.default_rng(2)
    # Nodes of every region: some anywhere, and some on its border, where a lazy grid would go wrong.
    for index, outcome in enumerate(outcomes):
        for among in (grid == index, (grid == index) & borders(grid)):
            nodes = np.argwhere(among[:, 1:])
            for row, column in random.permutation(nodes)[:3] + np.array([0, 1]):
                exact = exactswe.solve(
                    found.left, (depths[column], velocities[row] + 1e-7, found.right.a), g=found.g
                )
                assert tuple((solution.pattern, solution.direction) for solution in exact) == outcome
    assert max(map(len, outcomes)) == most


def test_the_map_names_its_regions():
    ax = plot.pattern_map(solve_case("lt-6"), ax=axes(), depths=(0.7, 0.8), velocities=(1.3, 1.4))
    labels = [" ".join(label.split()) for label in ax.get_legend_handles_labels()[1]]
    assert "1 three solutions: supercritical →, jump →, subcritical →" in labels
    assert (ax.get_xlim(), ax.get_ylim()) == ((0.7, 0.8), (1.3, 1.4))
    assert texts(ax) == ["1", "$U_R$"]


def test_the_lazy_grid_finds_a_sliver_with_few_calls():
    calls = []

    def label(across, up):
        calls.append(None)
        return int(np.searchsorted([0.6, 0.605], np.hypot(across, up)))

    grid = label_grid(label, 16, 4)
    nodes = np.linspace(0, 1, 257)
    np.testing.assert_array_equal(grid, np.searchsorted([0.6, 0.605], np.hypot(*np.meshgrid(nodes, nodes))))
    assert len(calls) < grid.size / 15


def test_the_heart_of_a_ring_is_in_the_ring():
    nodes = np.linspace(0, 1, 101)
    radius = np.hypot(*np.meshgrid(nodes - 0.5, nodes - 0.5))
    across, up, room = heart((radius > 0.2) & (radius < 0.4))
    assert np.hypot(across - 0.5, up - 0.5) == pytest.approx(0.3, abs=0.02)
    assert 0.08 < room < 0.15
