"""The Godunov scheme converges to SWASHES' solutions, from rest."""

import pytest

from reports.scripts.findings import order
from reports.scripts.swashes_runs import BENCHMARKS, PRINTED, compare


@pytest.mark.parametrize("name", ["subcritical", "lake", "island"])
def test_smooth_steady_states_match_every_printed_digit(name):
    run = compare(BENCHMARKS[name], 50)
    assert max(run.h_error, run.hu_error) < PRINTED


@pytest.mark.parametrize("name", ["transcritical", "shock"])
def test_flow_over_a_bump_converges_at_first_order_or_better(name):
    meshes = (25, 50, 100, 200)
    runs = [compare(BENCHMARKS[name], cells) for cells in meshes]
    assert all(run.settled for run in runs)
    assert order(meshes, [run.h_error for run in runs]) > 0.9
    assert max(runs[-1].h_error, runs[-1].hu_error) < 1 / meshes[-1]


@pytest.mark.parametrize("name", ["stoker", "ritter", "step"])
def test_dam_breaks_converge(name):
    meshes = (100, 400, 1600)
    runs = [compare(BENCHMARKS[name], cells) for cells in meshes]
    for errors in ([run.h_error for run in runs], [run.hu_error for run in runs]):
        # A monotone scheme is at least of order 1/2, which halves the error on a mesh four times finer.
        assert errors[2] < errors[1] / 2 < errors[0] / 4
