"""Small inputs of kinds that have broken other solvers."""

from fractions import Fraction

import pytest

from tests.evidence.agreement import assert_agrees, assert_solved, parse, solve
from tests.evidence.enumerator import enumerate_solutions


def solutions(g, left, right, digits=20):
    return assert_solved(parse(left), parse(right), Fraction(g), digits)[0]


def kinds(solution):
    return " ".join(wave.kind for wave in solution.waves)


def test_a_film_is_not_a_dry_bed():
    (solution,) = solutions(1, "1,0,0", "1e-33,0,0")
    assert kinds(solution) == "rarefaction shock"
    assert f"{solution.waves[0].right.h:.3e}" == "8.944e-17"


def test_dam_break_on_a_dry_bed():
    (solution,) = solutions(1, "1,0,0", "0,0,0")
    assert [wave.speeds for wave in solution.waves] == [(-1, 2)]
    start, centre, end = (solution.sample(xi).h for xi in (0, "0.5", 1))
    assert centre == Fraction(1, 4)
    # Simpson's rule is exact for the parabola of the fan.
    assert abs((start + 4 * centre + end) / 6 - Fraction(7, 27)) < 1e-20


def test_standing_shock():
    (solution,) = solutions(3, "1,3,0", "2,1.5,0")
    assert [(wave.kind, wave.speeds) for wave in solution.waves] == [("shock", (0, 0))]
    assert (solution.minus, solution.plus) == (parse("1,3,0"), parse("2,1.5,0"))


@pytest.mark.parametrize(
    ("left", "right", "waves"),
    [("1,0.5,0", "1,-0.5,0", "shock shock"), ("1,-0.5,0", "1,0.5,0", "rarefaction rarefaction")],
)
def test_symmetric_data(left, right, waves):
    (solution,) = solutions(1, left, right)
    assert (kinds(solution), solution.minus.u, solution.direction) == (waves, 0, 0)


def test_a_weak_shock_has_all_the_digits_of_its_speed():
    (solution,) = solutions(1, "1.00000000000001,0,0", "1,0,0", digits=25)
    # The speed is 1 + 3e/8 + O(e²) for a dam of height e.
    assert abs(solution.waves[-1].speeds[0] - 1 - Fraction(3, 8 * 10**14)) <= Fraction(1, 10**24)


@pytest.mark.parametrize("g", ["1", "9.81", "1e-7", "1/3"])
@pytest.mark.parametrize(
    ("left", "right", "pattern", "waves"),
    [
        ("2,0,-2", "1,0,-1", "still", "contact"),
        ("1,0,0", "0,0,2", "wall", "contact"),
        ("0,0,0", "0,0,2", "dry", "contact"),
        ("1.3,-0.7,5", "1.3,-0.7,5", "flat", ""),
        ("0,0,5", "0,0,5", "flat", ""),
    ],
)
def test_nothing_moves(g, left, right, pattern, waves):
    (solution,) = solutions(g, left, right)
    assert (solution.pattern, kinds(solution)) == (pattern, waves)
    assert (solution.minus, solution.plus) == (parse(left), parse(right))


def test_critical_for_the_decimal_gravity_but_not_the_binary():
    assert solutions("9.8", "5,7,1", "1,7,0").regions[0] == "C+"
    assert solutions(9.8, "5,7,1", "1,7,0").regions[0] == "G2"


@pytest.mark.parametrize(
    ("level", "patterns"),
    [("26.9999", "supercritical jump-choked wall"), ("27", "supercritical wall"), ("27.0001", "wall")],
)
def test_around_a_max(level, patterns):
    assert " ".join(solution.pattern for solution in solutions(1, "1,8,0", f"1,8,{level}")) == patterns


def test_dam_break_over_a_step():
    (solution,) = solutions("9.81", "4,0,0", "1,0,1", digits=30)
    assert f"{solution.minus.h:.18f} {solution.plus.h:.18f}" == "3.092284592224552095 1.899914448045202352"


def test_a_jump_below_the_foot_of_the_step_is_no_solution():
    (solution,) = solutions(2, "3.5,1,1.5", "0.5,-2,1.1")
    assert (solution.pattern, f"{solution.waves[-1].left.h:.6f}") == ("overfall", "2.872140")


@pytest.mark.parametrize(
    ("right", "pattern"), [("0.0037,-0.099,1.2", "jump"), ("0.1,-0.099,1.2", "overfall-jump")]
)
def test_the_bore_can_be_a_fast_flow_the_other_way(right, pattern):
    found = solutions(1, "0.035,1.8,0", right)
    assert [(s.branch, s.direction) for s in found] == [("pass", 1), ("jump", 1), ("bore", -1)]
    assert found[2].pattern == pattern


def test_ten_thousand_digits():
    problem = parse("1,2,1.1"), parse("0.8,4,1"), Fraction("9.8")
    assert_agrees(solve(*problem, digits=10_000), enumerate_solutions(*problem, digits=10_000))
