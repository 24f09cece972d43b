"""Profiles against the oracle and against values known in closed form."""

from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest

import exactswe
from tests.reference.helpers import solved
from tests.reference.oracle import NAMES, TRACER, Oracle, mp, number, worst_error

# The bound that the docs state: a relative error of 5 × 2^-52.
FEW_ULP = 5 * 2.0**-52
pytestmark = pytest.mark.filterwarnings("ignore:a wave has left")

HARD = {
    "dry front": ("1,0,0", "0,0,0"),
    "u and the surface cross zero in a fan": ("1,-1.3,-0.4", "0,0,-0.7"),
    "mirrored": ("0,0,-0.7", "1,1.3,-0.4"),
    "dry zone": ("0.4,-5,0", "0.3,4.5,0.2"),
    "surface at zero": ("1,0,-1", "0.2,0.5,-1.5"),
    "weak": ("1.00000000001,0,0", "1,0,0"),
    "by Froude number": ("1,fr=1,0.3", "0.5,fr=2,0"),
}


def uniform_nodes(domain, cells, averages):
    lower, upper = map(Fraction, domain)
    return lambda i: lower + (upper - lower) * (i + Fraction(not averages, 2)) / cells


def telling_rows(profile):
    """Rows next to every change of zone or of sign, and a few others."""
    marks = {0}
    for values in (np.diff(profile.h) == 0, profile.u > 0, profile.surface > 0):
        marks.update(np.flatnonzero(values[1:] != values[:-1])[:10].tolist())
    rows = {mark + shift for mark in marks for shift in (-40, -3, -2, -1, 0, 1, 2, 3, 4, 40)}
    rows.update(np.random.default_rng(0).integers(len(profile), size=20).tolist())
    return sorted(row for row in rows if 0 <= row < len(profile))


@pytest.mark.parametrize("averages", [False, True])
@pytest.mark.parametrize("name", exactswe.cases())
def test_every_case_on_a_coarse_mesh(name, averages):
    case = exactswe.cases()[name]
    for solution in solved(name):
        options = {"time": case.time, "domain": case.domain, "x0": case.x0, "cells": 13, "averages": averages}
        options["tracer"] = TRACER
        oracle, nodes = Oracle(solution, case.time, case.x0), uniform_nodes(case.domain, 13, averages)
        assert worst_error(exactswe.profile(solution, **options), oracle, nodes, range(13)) < FEW_ULP
        assert (
            worst_error(exactswe.profile(solution, **options, digits=40), oracle, nodes, range(13)) < 5.1e-40
        )


@pytest.mark.parametrize("averages", [False, True])
@pytest.mark.parametrize("problem", HARD.values(), ids=HARD)
def test_float64_on_a_million_cells(problem, averages):
    (solution,) = exactswe.solve(*problem)
    domain, cells = ("999.1", "1001.3"), 1_000_003
    found = exactswe.profile(
        solution, time="0.11", domain=domain, cells=cells, x0="1000.2", averages=averages, tracer=TRACER
    )
    nodes = uniform_nodes(domain, cells, averages)
    assert worst_error(found, Oracle(solution, "0.11", "1000.2"), nodes, telling_rows(found)) < FEW_ULP


@pytest.mark.parametrize("averages", [False, True])
@pytest.mark.parametrize("problem", HARD.values(), ids=HARD)
def test_decimals_on_a_fine_mesh(problem, averages):
    (solution,) = exactswe.solve(*problem)
    found = exactswe.profile(
        solution, time="0.11", cells=2001, domain=(-1, 1), averages=averages, digits=50, tracer=TRACER
    )
    nodes = uniform_nodes((-1, 1), 2001, averages)
    assert worst_error(found, Oracle(solution, "0.11"), nodes, telling_rows(found)) < 5.1e-50


@pytest.mark.parametrize("averages", [False, True])
def test_neighbouring_floats_around_every_landmark(averages):
    (solution,) = exactswe.solve("1,-1.3,-0.4", "0,0,-0.7")
    invariant = -1.3 + 2 * 9.81**0.5
    speeds = [float(speed) for wave in solution.waves for speed in wave.speeds if speed]
    speeds += [-invariant / 2, invariant - 3 * (0.4 * 9.81) ** 0.5]
    x = np.unique([speed / 8 + np.spacing(speed / 8) * k for speed in speeds for k in range(-9, 10)])
    mesh = {"edges": x, "averages": True} if averages else {"x": x}
    found = exactswe.profile(solution, time=0.125, **mesh)
    assert worst_error(found, Oracle(solution, 0.125), x.__getitem__, range(len(found))) < FEW_ULP


def test_random_and_geometric_edges():
    (solution,) = exactswe.solve("1,0,-0.5", "0,0,-0.5", g=1)
    edges = np.unique([*np.random.default_rng(1).uniform(-2, 3, 150), *(2 - 0.6 ** np.arange(70))])
    found = exactswe.profile(solution, time=1, edges=edges, averages=True)
    assert worst_error(found, Oracle(solution, 1), edges.__getitem__, range(len(found))) < FEW_ULP


def test_a_mesh_finer_than_float64_can_spell():
    (solution,) = exactswe.solve("1,0,0", "0,0,0", g=1)
    domain = (2 - Fraction(1, 10**20), 2 + Fraction(1, 10**21))
    found = exactswe.profile(solution, time=1, domain=domain, cells=50, averages=True)
    assert worst_error(found, Oracle(solution, 1), uniform_nodes(domain, 50, True), range(50)) < FEW_ULP


@pytest.mark.parametrize("power", [-200, -100, 100, 200])
def test_scales_whose_squares_leave_float64(power):
    scale = Fraction(10) ** power
    plain = exactswe.profile(
        exactswe.solve("1,0,0", "0,0,0"), time="0.1", domain=(-1, 1), cells=40, averages=True
    )
    found = exactswe.solve((scale, 0, 0), (0, 0, 0))
    scaled = exactswe.profile(
        found, time=Fraction(10) ** (-power // 2 - 1), domain=(-1, 1), cells=40, averages=True
    )
    np.testing.assert_allclose(scaled.h, plain.h * float(scale), rtol=2 * FEW_ULP)
    np.testing.assert_allclose(
        scaled.hu, plain.hu * float(Fraction(10) ** (3 * power // 2)), rtol=2 * FEW_ULP
    )


def test_ritter_in_closed_form():
    found = exactswe.solve("1,0,0", "0,0,0", g=1)
    mean = exactswe.profile(found, time=1, domain=(0, 1), cells=1, averages=True, digits=30)
    assert str(mean.h[0]) == "0.259259259259259259259259259259"  # 7/27
    assert str(mean.u[0]) == "1"
    by_quadrature = mp.quad(lambda x: 2 * (x + 1) / (2 - x), [0, 1])
    assert abs(number(mean.froude[0]) - by_quadrature) < 5e-30
    centre = exactswe.profile(found, time=1, domain=(0, 1), cells=1, digits=30, tracer=(4, 0))
    assert [str(getattr(centre, name)[0]) for name in NAMES] == [
        "0.25",
        "0.25",
        "1",
        "0",
        "0.25",
        "4",
        "1",
        "2",
    ]


def test_a_tie_goes_to_the_even_digit():
    found = exactswe.solve("1,0,0", "0,0,0", g=1)
    assert str(exactswe.profile(found, time=1, x=["0.5"], digits=1).h[0]) == "0.2"


def test_thousands_of_digits():
    found = exactswe.solve("1,0,0", "0,0,0", g=1)
    mean = exactswe.profile(found, time=1, domain=(0, 1), cells=1, averages=True, digits=6000)
    assert str(mean.h[0]) == "0." + "259" * 2000


@pytest.mark.parametrize("digits", [None, 30])
@pytest.mark.parametrize("speed", ["0.5", "-0.5"])
def test_symmetry_gives_exact_zeros(speed, digits):
    found = exactswe.solve((1, speed, 0), (1, -Fraction(speed), 0))
    whole = exactswe.profile(found, time="0.1", domain=(-1, 1), cells=1, averages=True, digits=digits)
    assert whole.hu[0] == whole.u[0] == whole.froude[0] == 0


def test_the_mean_froude_number_diverges_only_at_a_dry_front():
    options = {"time": 1, "domain": (-8, 8), "averages": True}
    ritter = exactswe.profile(exactswe.solve("1,0,0", "0,0,0", g=1), cells=16, **options)
    assert np.flatnonzero(~np.isfinite(ritter.froude)).tolist() == [9]
    assert ritter.froude[9] == np.inf
    parting = exactswe.profile(exactswe.solve("1,-3,0", "1,3,0", g=1), cells=1, **options)
    assert np.isnan(parting.froude[0])
    front_at_rest = exactswe.profile(exactswe.solve("1,-2,0", "0,0,0", g=1), cells=16, **options)
    assert front_at_rest.froude[7] == -2


@pytest.mark.parametrize("name", ["lt-1", "lt-7", "choked", "dry", "wall"])
def test_averages_conserve_mass(name):
    case = exactswe.cases()[name]
    left, right = case.problem.left, case.problem.right
    mass = left.h + right.h + case.time * (left.h * left.u - right.h * right.u)
    for solution in solved(name):
        found = exactswe.profile(
            solution, time=case.time, domain=(-1, 1), cells=101, averages=True, digits=45
        )
        assert abs(sum(map(Fraction, found.h)) * 2 / 101 - mass) < Fraction(1, 10**43)


def test_the_callers_decimal_context_is_neither_used_nor_changed():
    expected = exactswe.profile(solved("lt-7"), cells=50, averages=True, digits=25)
    with localcontext(prec=3, rounding="ROUND_UP") as context:
        assert exactswe.profile(solved("lt-7"), cells=50, averages=True, digits=25) == expected
        assert Decimal(1) / 3 == Decimal("0.334")
        assert context.prec == 3
