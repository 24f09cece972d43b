"""The checker refuses what a momentum law does not allow. The states here are worked out by hand."""

from dataclasses import replace
from fractions import Fraction as F
from itertools import pairwise

import pytest

import exactswe
from tests.closures.boundaries import BOUNDARIES, height
from tests.closures.enumerator import LAWS

each_law = pytest.mark.parametrize("law", LAWS)
NUDGE = F(1, 10**6)


def faults(law, k, *sides):
    """The conditions that fail for contacts between (depth, level) pairs, where q = g = k."""
    states = [(F(h), F(k) / F(h), a) for h, a in sides]
    waves = [
        {"kind": "contact", "left": left, "right": right, "speeds": (0, 0)}
        for left, right in pairwise(states)
    ]
    found = exactswe.check(waves, states[0], states[-1], abs(k), closure=law)
    return {violation.condition for violation in found.violations}


@each_law
@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(("low", "top"), [(9, 7), (F(11, 3), 4)])
def test_the_formula_must_hold(law, way, low, top):
    d, other = (height(name, F(154), F(low), F(top)) for name in sorted(LAWS, key=law.__ne__))
    assert faults(law, 154 * way, (low, 0), (top, d)) == faults(law, 154 * way, (top, d), (low, 0)) == set()
    for wrong in (d + NUDGE, d - NUDGE, other):
        assert faults(law, 154 * way, (low, 0), (top, wrong)) == {"force"}


def test_an_exposed_face_takes_the_whole_pressure():
    assert faults("thrust", 4, (1, 5), (F(8, 9), 0)) == faults("thrust", 4, (1, 500), (F(8, 9), 0)) == set()
    assert faults("thrust", 4, (1, 5), (F(8, 9) + NUDGE, 0)) == {"force"}
    assert faults("thrust", 4, (1, F(1, 2)), (F(8, 9), 0)) == {"force"}


@each_law
def test_subcritical_flow_cannot_turn_supercritical_on_the_step(law):
    d = height(law, F(154), F(9), F(4))
    assert faults(law, 154, (9, 0), (4, d)) == {"monotonicity"}


def test_the_second_root_of_mean_depth_may_fall_but_not_be_climbed_to():
    d = height("mean-depth", F(18), F(1), F(5, 2))
    assert faults("mean-depth", 18, (F(5, 2), d), (1, 0)) == set()
    assert faults("mean-depth", 18, (1, 0), (F(5, 2), d)) == {"monotonicity"}


@each_law
def test_a_jump_is_held_only_between_the_shocks_at_the_two_edges(law):
    """A standing shock joins the depths 4 and 7."""

    def d(low, top):
        return height(law, F(154), F(low), F(top))

    ends_of_the_range = [
        (F(11, 3), 7, d("11/3", 4), -1),
        (4, F(11, 2), d(7, "11/2"), 1),
        (4, 9, -d(9, 7), -1),
        (F(77, 16), 7, -d(4, "77/16"), 1),
    ]
    for fast, slow, rise, inwards in ends_of_the_range:
        assert faults(law, 154, (fast, 0), (slow + inwards * NUDGE, rise)) == set()
        assert faults(law, -154, (slow + inwards * NUDGE, rise), (fast, 0)) == set()
        assert faults(law, 154, (fast, 0), (slow - inwards * NUDGE, rise)) == {"force"}
        assert faults(law, -154, (fast, 0), (slow + inwards * NUDGE, rise)) != set()


@each_law
def test_no_jump_is_held_on_a_step_that_the_stream_cannot_climb(law):
    left, right, g = BOUNDARIES[law]["highest step"].problem(-NUDGE)
    contact = exactswe.solve(left, right, g, closure=law)[1].waves[0]
    for shift, passes in ((0, True), (2 * NUDGE, False)):
        top = contact.right._replace(a=right[2] + shift)
        assert exactswe.check([replace(contact, right=top)], left, top, g, closure=law).ok == passes


@each_law
def test_a_step_cannot_be_taken_in_two_parts(law):
    first, second = height(law, F(154), F(9), F(7)), height(law, F(154), F(7), F(11, 2))
    assert faults(law, 154, (9, 0), (7, first), (F(11, 2), first + second)) == {"bed"}


@pytest.mark.parametrize("law", ["energy", *LAWS])
def test_a_solution_passes_under_its_own_closure_alone(law):
    found = exactswe.solve((4, 0, 0), (1, 0, 1), closure=law)
    assert exactswe.check(found.to_dict()) and exactswe.check(found[0], closure=law)
    for other in {"energy", *LAWS} - {law}:
        assert not exactswe.check(found[0].waves, found.left, found.right, found.g, closure=other)
        assert not exactswe.check({**found.to_dict(), "closure": other})
        with pytest.raises(exactswe.InputError, match=f"is under the {law} closure"):
            exactswe.check(found, closure=other)
    with pytest.raises(exactswe.InputError, match="the closure must be one of"):
        exactswe.check([], (1, 0, 0), (1, 0, 0), 1, closure="weir")
