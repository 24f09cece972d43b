"""Meshes, sides, views and refusals."""

import pickle
import warnings
from fractions import Fraction

import numpy as np
import pytest

import exactswe
from exactswe import InputError
from tests.reference.helpers import solved

# One shock, of speed exactly 1, from depth 2 to depth 1.
SHOCK = (("2", "-0.5", "0"), ("1", "-2", "0"), 3)


@pytest.mark.parametrize("digits", [None, 20])
def test_a_point_on_a_shock_takes_the_side_asked_for(digits):
    options = {"time": 0.3, "x": [0.29, 0.3, 0.31], "digits": digits}
    assert exactswe.profile(exactswe.solve(*SHOCK), **options).h.tolist() == [2, 1, 1]
    assert exactswe.profile(exactswe.solve(*SHOCK), side="left", **options).h.tolist() == [2, 2, 1]
    both = exactswe.profile(exactswe.solve(*SHOCK), side="both", **options)
    assert [*map(float, both.x)] == [0.29, 0.3, 0.3, 0.31]
    assert both.h.tolist() == [2, 2, 1, 1]


def test_the_floats_beside_a_shock_are_not_on_it():
    x = [np.nextafter(0.3, 0), np.nextafter(0.3, 1)]
    for side in ("left", "right"):
        assert exactswe.profile(exactswe.solve(*SHOCK), time=0.3, x=x, side=side).h.tolist() == [2, 1]


def test_both_sides_of_every_discontinuity_are_added():
    (solution,) = solved("lt-3")
    found = exactswe.profile(solution, time=0.1, domain=(-1, 1), cells=4, side="both")
    twice = np.flatnonzero(np.diff(found.x) == 0)
    assert len(found) == 10
    assert (np.diff(found.x) >= 0).all()
    for row, wave in zip(twice, solution.waves, strict=True):
        assert found.x[row] == pytest.approx(0.1 * wave.speeds[0], rel=1e-15)
        assert found.h[row : row + 2].tolist() == [float(wave.left.h), float(wave.right.h)]


def test_a_jump_on_the_step_shows_its_outer_states():
    (solution,) = solved("jump")
    found = exactswe.profile(solution, time=1, x=[0], side="both")
    assert found.h.tolist() == [float(solution.minus.h), float(solution.plus.h)]


def test_time_zero_is_the_initial_data():
    (solution,) = solved("lt-7")
    found = exactswe.profile(solution, time=0, domain=(0, 1), cells=4, x0="0.3", averages=True)
    assert found.h.tolist() == [1, 0.84, 0.8, 0.8]
    assert found.a.tolist() == [1.1, 1.02, 1, 1]
    assert exactswe.profile(solution, time=0, x=[-1, 0, 1], side="both").u.tolist() == [2, 2, 4, 4]


def test_an_edge_that_prints_as_x0_leaves_no_sliver():
    found = exactswe.profile(exactswe.solve("0,0,2", "1,0,0"), edges=[0, 0.3, 0.6], x0=0.3, averages=True)
    assert found.h.tolist() == [0, 1]


def test_no_waves():
    found = exactswe.profile(exactswe.solve("1,2,3", "1,2,3"), cells=3, averages=True)
    assert found.hu.tolist() == [2, 2, 2]


def test_points_keep_their_order_and_repeats():
    x = np.array([0.3, -0.1, 0.3, 0.0, -0.05])
    found = exactswe.profile(solved("lt-7"), time=0.1, x=x)
    assert found.x.tolist() == x.tolist()
    assert not np.shares_memory(found.x, x)
    singly = [exactswe.profile(solved("lt-7"), time=0.1, x=value).h[0] for value in x]
    np.testing.assert_allclose(found.h, singly, rtol=1e-15)


def test_points_as_text_are_exact():
    found = exactswe.profile(
        exactswe.solve("1,0,0", "0,0,0", g=1), time=1, x=["1/2", "1.99999999999999999997"]
    )
    assert found.h.tolist() == [0.25, 1e-40]


def test_edges_without_averages_give_the_centres():
    found = exactswe.profile(exactswe.solve("1,0,0", "0,0,0", g=1), time=1, edges=[-2, -1, 2, 3])
    assert (found.x.tolist(), found.h.tolist()) == ([-1.5, 0.5, 2.5], [1, 0.25, 0])
    assert found.edges.tolist() == [-2, -1, 2, 3]


@pytest.mark.parametrize("domain", [(0, 10), (-np.pi, np.e)])
def test_coordinates(domain):
    lower, upper = (Fraction(repr(end)) for end in domain)
    found = exactswe.profile(solved("still"), domain=domain, cells=200)
    expected = [float(lower + (upper - lower) * Fraction(2 * i + 1, 400)) for i in range(200)]
    np.testing.assert_allclose(found.x, expected, rtol=0 if domain == (0, 10) else 5e-16)
    assert (found.edges[0], found.edges[-1]) == domain


def test_few_digits_leave_the_points_apart():
    assert len(set(exactswe.profile(solved("flat"), cells=500, digits=1).x)) == 500


@pytest.mark.parametrize("given", [{}, {"time": 37}, {"domain": (-3, 1e4)}, {"x0": 5}])
@pytest.mark.parametrize("name", ["lt-2", "swashes-ritter", "dry", "wall"])
def test_the_default_view_shows_every_wave(name, given):
    (solution,) = solved(name)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        found = exactswe.profile(solution, cells=4, **given)
    lower, upper = (end - found.x0 for end in found.domain)
    shares = [found.time * s / (upper if s > 0 else lower) for wave in solution.waves for s in wave.speeds]
    assert 0.5 < max(shares) < 1


def test_a_wave_that_has_left_is_reported():
    with pytest.warns(UserWarning, match=r"left the domain \[-1, 1\].*shock has reached x = 1.5"):
        exactswe.profile(exactswe.solve(*SHOCK), time=1.5, domain=(-1, 1))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        exactswe.profile(exactswe.solve(*SHOCK), time=1, domain=(-1, 1))


def test_several_solutions_are_never_chosen_among():
    with pytest.raises(InputError, match=r"3 solutions.*supercritical.*jump.*subcritical"):
        exactswe.profile(solved("lt-6"))


def test_profiles_compare_and_pickle():
    found = exactswe.profile(solved("lt-6")[0], cells=5)
    assert pickle.loads(pickle.dumps(found)) == found
    assert found != exactswe.profile(solved("lt-6")[1], cells=5)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"time": -1}, "negative"),
        ({"time": float("nan")}, "finite"),
        ({"domain": (1, 1)}, "left to right"),
        ({"domain": 3}, "two numbers"),
        ({"cells": 0}, "at least 1"),
        ({"cells": 2.5}, "whole number"),
        ({"cells": 10**12}, "at most"),
        ({"cells": 10**6, "digits": 5000}, "at most"),
        ({"x": [0], "cells": 3}, "one mesh"),
        ({"x": [0], "averages": True}, "edges"),
        ({"x": []}, "one or more"),
        ({"x": [[0, 1], [2, 3]]}, "flat list"),
        ({"x": [1j]}, "flat list"),
        ({"x": [0, np.inf]}, r"x\[1\]"),
        ({"x": ["0", "one"]}, r"x\[1\]"),
        ({"x": np.ma.array([0.0, 1.0], mask=[0, 1])}, "masked"),
        ({"x": [1, 0], "side": "both"}, "rising"),
        ({"edges": [0]}, "at least two"),
        ({"edges": [0, 1, 1]}, r"edges\[2\]"),
        ({"side": "up"}, "side"),
        ({"side": "both", "averages": True}, "no sides"),
        ({"digits": 0}, "digits"),
    ],
)
def test_bad_input(options, cause):
    with pytest.raises(InputError, match=cause):
        exactswe.profile(solved("flat"), **options)


def test_a_value_beyond_float64_needs_digits():
    found = exactswe.solve("1e400,0,0", "0,0,0")
    with pytest.raises(InputError, match="too large for float64"):
        exactswe.profile(found, cells=5)
    assert exactswe.profile(found, cells=5, digits=5).h[0] == 10**400
