"""Seeded properties of `solve`. They can refute it; they prove nothing."""

from fractions import Fraction

import pytest
from hypothesis import find, given
from hypothesis import strategies as st

from tests.evidence.agreement import assert_solved, numbers_of, solve
from tests.evidence.forwards import FLOWING, RESTING, built
from tests.evidence.problems import extreme, problems, rescaled, rescalings, seeded


def assert_complete(problem):
    """Existence, parity, the checker, the mirror image and every digit."""
    found, expected = assert_solved(*problem)
    on_boundary = any(len(solution.patterns) > 1 for solution in expected)
    assert len(found) in ((1, 2, 3) if on_boundary else (1, 3))
    if len(found) == 3:
        assert [solution.branch for solution in found] == ["pass", "jump", "bore"]


@seeded(250)
@given(problems)
def test_solve_agrees_with_the_enumerator(problem):
    assert_complete(problem)


@seeded(40)
@given(extreme)
def test_depths_from_1e_minus_100_to_1e100(problem):
    assert_complete(problem)


def test_the_strategy_reaches_every_pattern_in_both_directions():
    unseen = {(pattern, direction) for pattern in FLOWING for direction in (1, -1)}
    unseen |= {(pattern, 0) for pattern in RESTING} | {"wall on the left", "wall on the right", 1, 3}

    def completes_the_set(problem):
        found = solve(*problem, certify=False)
        unseen.discard(len(found))
        for solution in found:
            unseen.discard((solution.pattern, solution.direction))
            if solution.pattern == "wall":
                unseen.discard("wall on the right" if solution.minus.h else "wall on the left")
        return not unseen

    find(problems, completes_the_set, settings=seeded(2000))


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("pattern", FLOWING + RESTING)
@seeded(10)
@given(data=st.data())
def test_a_solution_built_from_waves_is_found_again(pattern, mirrored, data):
    made = data.draw(built(pattern, mirrored=mirrored))
    found = solve(*made.problem)
    (solution,) = (s for s in found if (s.pattern, s.direction) == (pattern, made.direction))
    states = [solution.left, *(wave.right for wave in solution.waves)]
    for state in made.states:
        assert any(_close(state, other, Fraction(1, 10**18)) for other in states), (state, solution)


def _close(values, others, tolerance):
    return all(abs(x - y) <= tolerance * abs(y) for x, y in zip(values, others, strict=True))


@seeded(100)
@given(problems, rescalings)
def test_units_and_datum_do_not_matter(problem, rescaling):
    speed, gravity, shift = rescaling
    length = speed * speed / gravity
    found, moved = solve(*problem), solve(*rescaled(problem, *rescaling))
    assert moved.certified
    assert moved.regions == found.regions
    for one, other in zip(found, moved, strict=True):
        assert _labels(one) == _labels(other)
        units = [(length, 0), (speed, 0), (length, shift)] * 2 + [(speed, 0)] * 2
        for x, y, (unit, datum) in zip(
            numbers_of(one.waves), numbers_of(other.waves), units * len(one.waves), strict=True
        ):
            assert abs(x * unit + datum - y) * 10**19 <= abs(x * unit) + abs(y)


def _labels(solution):
    kinds = [wave.kind for wave in solution.waves]
    return solution.pattern, solution.construction, solution.direction, solution.branch, kinds


@seeded(60)
@given(problems, st.integers(4, 60))
def test_enclosures_contain_the_values_at_three_times_the_precision(problem, digits):
    for coarse, fine in zip(solve(*problem, digits=digits), solve(*problem, digits=3 * digits), strict=True):
        for value, closer in zip(numbers_of(coarse.waves), numbers_of(fine.waves), strict=True):
            low, high = value.enclosure
            # An enclosure may be narrower than the rounding of the finer value.
            rounding = abs(closer) / 10 ** (3 * digits - 1)
            assert low - rounding <= closer <= high + rounding
