"""Holds the enumerator of the momentum laws to known values, the laws' formulas and their boundaries."""

from fractions import Fraction as F

import pytest

from tests.closures.boundaries import BOUNDARIES, random_problems
from tests.closures.enumerator import FLOWING, LAWS, PATTERNS, enumerate_solutions
from tests.evidence.curves import curves_for

# The pattern, h(0−), h(0+) and q of each solution with g = 9.81, computed separately.
KNOWN = {
    "mean-depth 4,0,0 1,0,1": ["subcritical 3.08561057171357 1.90358651332608 4.70481922321431"],
    "thrust 4,0,0 1,0,1": ["subcritical 3.11268366860053 1.88853598344723 4.59616963561112"],
    "mean-depth 2,0,1 2,0,0": ["subcritical 1.33676638540076 2.42163408739842 2.16065726892500"],
    "mean-depth 1,8,0 1,8,0.3": ["supercritical 1 1.06033073878358 8"],
    "thrust 1,5,0.5 1,5,0": ["supercritical 1 0.853470631344557 5"],
    "mean-depth 3,0,0 0.1,0,1": ["choked 2.31768813753928 0.981131458097409 3.04386442466726"],
    "mean-depth 2,0,1 1.1,0,0": ["overfall 8/9 0.401385930982492 2.62485743293038"],
    "thrust 2,0,1 1.1,0,0": ["overfall-jump 8/9 1.67622185161293 2.62485743293038"],
    "mean-depth 1,5,0.5 2.3,2.2,0": ["jump 1 2.29135028710343 5"],
    "thrust 1,5,0.5 2.3,2.2,0": ["jump 1 2.29135028710343 5"],
    "thrust 1,8,0 1,8,1.4": [
        "supercritical 1 1.10278560720317 8",
        "jump-choked 1 1.86854540507189 8",
        "choked 3.56826440421372 1.46982662439954 5.58127817433412",
    ],
}
SMALL = F(1, 10**30)


@pytest.mark.parametrize("case", KNOWN)
def test_known_values(case):
    law, *states = case.split()
    found = enumerate_solutions(*(state.split(",") for state in states), "9.81", law)
    for solution, line in zip(found, KNOWN[case], strict=True):
        pattern, *numbers = line.split()
        assert (solution.patterns, solution.direction) == ({pattern}, 1)
        values = solution.minus.h, solution.plus.h, solution.plus.h * solution.plus.u
        assert all(abs(x - F(y)) < 1e-14 for x, y in zip(values, numbers, strict=True))


def imbalance(law, solution, g):
    """The momentum flux of the low side, less that of the top and the law's force."""
    low, top = sorted((solution.minus, solution.plus), key=lambda side: side.a)
    d = top.a - low.a
    force = d * (low.h + top.h) if law == "mean-depth" else low.h**2 - max(low.h - d, 0) ** 2
    return low.h * low.u**2 - top.h * top.u**2 + g * (low.h**2 - top.h**2 - force) / 2


def assert_reached(given, side, g):
    """On a flat bed, waves that do not move to the right lead from the data to the state at 0−."""
    with curves_for(g, 30) as curves:
        start, end = curves.point(*given), curves.point(*side)
        if curves.sign(end.u + curves.celerity(end.h)) > 0:
            assert not curves.sign(curves.behind(start, end.h, 1).u - end.u)
            assert all(curves.sign(wave.speeds[1]) <= 0 for wave in curves.first_wave(start, end))
            return
    (flat,) = enumerate_solutions(given, side, g, LAWS[0])
    assert abs(flat.plus.h - side.h) + abs(flat.plus.u - side.u) < SMALL


@pytest.mark.parametrize("law", LAWS)
def test_random_problems_reach_every_pattern_and_obey_the_law(law):
    seen = set()
    for left, right, g in random_problems(2, 40):
        found = enumerate_solutions(left, right, g, law)
        assert len(found) in (1, 3)
        seen |= {solution.pattern for solution in found}
        for solution in (each for each in found if each.pattern in FLOWING):
            minus, plus = solution.minus, solution.plus
            assert abs(minus.h * minus.u - plus.h * plus.u) < SMALL
            assert (abs(imbalance(law, solution, g)) > SMALL) == ("jump" in solution.pattern)
            assert_reached(left, minus, g)
            assert_reached((right[0], -right[1], right[2]), plus.mirrored(), g)
    assert seen == set(PATTERNS)


@pytest.mark.parametrize(("law", "name"), [(law, name) for law in LAWS for name in BOUNDARIES[law]])
def test_boundaries(law, name):
    boundary = BOUNDARIES[law][name]
    for d in (-F(1, 10**40), F(1, 10**40), 0)[: 3 if boundary.on else 2]:
        found = enumerate_solutions(*boundary.problem(d), law)
        assert [solution.pattern for solution in found] == boundary.patterns(d)
