from fractions import Fraction

import pytest

from exactswe import InputError, solve, strategies
from exactswe._conjectures.drawing.constructions import CONSTRUCTIONS
from exactswe._conjectures.drawing.patterns import _constructed
from exactswe._kernel.crossings import PATTERN_NAMES
from tests.conjectures.support import drawn_from

REGIONS = ("G1", "G2", "G3", "C+", "C-", "dry")


def region(state, g):
    if not state.h:
        return "dry"
    excess = state.u**2 - g * state.h
    return "G2" if excess < 0 else (("G1", "G3") if excess else ("C+", "C-"))[state.u < 0]


def solved(problem):
    return solve(problem.left, problem.right, problem.g, digits=3)


@pytest.mark.parametrize(("left", "right"), list(zip(REGIONS, REGIONS[1:] + REGIONS[:1], strict=True)))
def test_states_are_in_the_regions_asked_for(left, right):
    for problem in drawn_from(strategies.by_region(left=left, right=right), 40):
        assert (region(problem.left, problem.g), region(problem.right, problem.g)) == (left, right)


def test_step_and_gravity_are_as_asked():
    problems = drawn_from(strategies.by_region(left=["C+", "G3"], step=("down", "flat"), g="1/3"), 40)
    assert {problem.g for problem in problems} == {Fraction(1, 3)}
    assert {region(problem.left, problem.g) for problem in problems} == {"C+", "G3"}
    assert {(p.right.a > p.left.a) - (p.right.a < p.left.a) for p in problems} == {-1, 0}


@pytest.mark.parametrize("pattern", PATTERN_NAMES)
def test_every_pattern_can_be_drawn(pattern):
    problems = drawn_from(strategies.by_pattern(pattern, direction=-1), 8)
    assert len(problems) == 8
    for problem in problems:
        directions = [solution.direction for solution in solved(problem) if solution.pattern == pattern]
        assert directions
        assert pattern in ("flat", "still", "wall", "dry") or -1 in directions


def test_three_solutions_can_be_drawn():
    assert [len(solved(problem)) for problem in drawn_from(strategies.with_three_solutions(), 10)] == [3] * 10


@pytest.mark.parametrize("pattern", CONSTRUCTIONS)
def test_every_edge_is_a_boundary_that_the_solver_reports(pattern):
    for edge in CONSTRUCTIONS[pattern].edges:
        problem = _constructed((pattern, edge), 12, Fraction("9.81"), Fraction(2), 1, (True, 1, 7, -11, 1))
        margins = [margin for margin in solved(problem).margins if not margin.boundary.endswith("wave")]
        assert any(abs(margin.value) < 1e-9 for margin in margins if margin.boundary != "step"), edge


def test_near_a_boundary_both_sides_are_drawn():
    found = [solved(problem) for problem in drawn_from(strategies.near_boundary("jump-choked"), 40)]
    assert {len(solutions) for solutions in found} >= {1, 3}
    assert sum(abs(solutions.margins[0].value) < 1e-4 for solutions in found) > 15


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: strategies.by_region(left="G4"), "left must be among G2, G1"),
        (lambda: strategies.by_region(right=[]), "right must be among"),
        (lambda: strategies.by_region(step=1), "step must be among up, down, flat"),
        (lambda: strategies.by_pattern("hop"), "pattern must be among"),
        (lambda: strategies.by_pattern("still", direction=2), "direction"),
        (lambda: strategies.problems(g=0), "g must be positive"),
    ],
)
def test_bad_options_are_refused_at_once(make, message):
    with pytest.raises(InputError, match=message):
        make()
