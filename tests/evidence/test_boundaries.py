"""Data on each boundary between patterns, and 10^-k to either side, in both directions."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactswe
from tests.evidence.agreement import assert_agrees, assert_solved, solve
from tests.evidence.boundaries import BOUNDARIES
from tests.evidence.curves import Froude
from tests.evidence.enumerator import enumerate_solutions
from tests.evidence.problems import rescaled, rescalings, seeded

REACHABLE = [name for name, boundary in BOUNDARIES.items() if boundary.on]


def assert_as_listed(name, distance, rescaling=(1, 1, 0), digits=20):
    boundary = BOUNDARIES[name]
    found, expected = assert_solved(*rescaled(boundary.problem(distance), *map(Fraction, rescaling)), digits)
    for listed, solution, truth in zip(boundary.patterns(distance), found, expected, strict=True):
        assert len(truth.patterns) > 1 if listed == "*" else solution.pattern == listed
    if distance == 0 and boundary.waves_on is not None:
        assert "".join(wave.kind[0] for wave in found[0].waves) == boundary.waves_on
    return found


@pytest.mark.parametrize("name", REACHABLE)
def test_exactly_on(name):
    assert_as_listed(name, 0)


@pytest.mark.parametrize("k", [40, 400])
@pytest.mark.parametrize("name", BOUNDARIES)
def test_either_side(name, k):
    for side in (-1, 1):
        found = assert_as_listed(name, Fraction(side, 10**k))
        if BOUNDARIES[name].below != BOUNDARIES[name].above:
            assert all(margin.decided for margin in found.margins)
            assert any(0 < abs(margin.value) * 10 ** (k // 2 - 2) < 1 for margin in found.margins), (
                found.margins
            )


@seeded(100)
@given(st.sampled_from(REACHABLE), rescalings)
def test_exactly_on_in_any_units(name, rescaling):
    assert_as_listed(name, 0, rescaling)


@seeded(80)
@given(
    st.sampled_from(list(BOUNDARIES)),
    st.sampled_from([-7, -1, 1, 3]),
    st.integers(6, 100),
    rescalings,
    st.integers(4, 60),
)
def test_near_in_any_units_to_any_digits(name, size, k, rescaling, digits):
    assert_as_listed(name, Fraction(size, 10**k), rescaling, digits)


@pytest.mark.parametrize("name", [name for name in BOUNDARIES if name not in REACHABLE])
def test_a_low_precision_cap_never_certifies_a_guess(name):
    for side in (-1, 1):
        problem = BOUNDARIES[name].problem(Fraction(side, 10**400))
        with pytest.warns(UserWarning, match="not certified"):
            found = solve(*problem, max_precision=100)
        assert not found.certified
        assert any(not margin.decided for margin in found.margins)
        assert exactswe.check(found)


def test_the_comparison_notices_a_lost_solution_and_a_wrong_last_digit():
    left, right, g = BOUNDARIES["a jump chokes"].problem(Fraction(1, 10))
    found, expected = assert_solved(left, right, g)
    with pytest.raises(AssertionError):
        assert_agrees(found, expected[:2])
    with pytest.raises(AssertionError, match="is not"):
        assert_agrees(found, enumerate_solutions(left, right, g * (1 + Fraction(1, 10**17))))


def _by_discharge(state):
    h, u, a = state
    if isinstance(u, Froude):
        return exactswe.InitialState(h, a=a, froude=Fraction(u))
    return exactswe.InitialState(h, a=a, discharge=h * u)


@pytest.mark.parametrize("name", REACHABLE)
def test_exactly_on_by_discharge(name):
    left, right, g = BOUNDARIES[name].problem(0)
    found = exactswe.solve(_by_discharge(left), _by_discharge(right), g=g)
    assert_agrees(found, enumerate_solutions(left, right, g))


@pytest.mark.parametrize(
    ("side", "forwards", "backwards"), [(-1, "G2", "G2"), (0, "C+", "C-"), (1, "G1", "G3")]
)
def test_regions_beside_resonance(side, forwards, backwards):
    u = 7 + Fraction(side, 10**400)
    assert exactswe.solve((5, u, 1), (5, -u, 0), g="9.8").regions == (forwards, backwards)
