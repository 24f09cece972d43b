"""`solve` under the momentum laws, against known values, the enumerator and closed forms."""

from fractions import Fraction as F

import pytest
from hypothesis import given

import exactswe
from exactswe._kernel.crossings import PATTERN_NAMES
from exactswe._kernel.curves import flow
from exactswe._model.closures import every_crossing
from tests.closures.agreement import assert_solved
from tests.closures.boundaries import BOUNDARIES, random_problems
from tests.closures.enumerator import FLOWING, LAWS, PATTERNS
from tests.closures.test_enumerator import KNOWN, imbalance
from tests.evidence.agreement import solve
from tests.evidence.problems import extreme, seeded

# A tie that is left open warns.
pytestmark = pytest.mark.filterwarnings("error")
each_law = pytest.mark.parametrize("law", LAWS)


@pytest.mark.parametrize("case", KNOWN)
def test_known_values(case):
    law, left, right = case.split()
    for solution, line in zip(exactswe.solve(left, right, closure=law), KNOWN[case], strict=True):
        pattern, *numbers = line.split()
        values = solution.minus.h, solution.plus.h, solution.plus.h * solution.plus.u
        assert solution.pattern == pattern
        assert all(abs(x - F(y)) < 1e-14 for x, y in zip(values, numbers, strict=True))


@each_law
def test_random_problems_agree_with_the_enumerator(law):
    seen, flags = set(), set()
    for left, right, g in random_problems(2, 100):
        for solution in assert_solved(left, right, g, law):
            seen.add(solution.pattern)
            flags.add((solution.held, solution.creates_energy))
            if solution.pattern != "flat":
                assert solution.held == (abs(imbalance(law, solution, g)) > 1e-15)
                heads = [side.a + side.h + side.u**2 / (2 * g) for side in (solution.minus, solution.plus)]
                assert solution.creates_energy == ((heads[1] - heads[0]) * solution.direction > 0)
            if solution.pattern in FLOWING and "jump" not in solution.pattern:
                # The rule in docs/closures.md.
                climbs = (right[2] - left[2]) * solution.direction > 0
                is_slow = solution.pattern in ("subcritical", "choked")
                assert solution.creates_energy == ((climbs == is_slow) == (law == "mean-depth"))
    assert seen == set(PATTERNS)
    assert flags >= {(False, False), (False, True), (True, False)}


@pytest.mark.parametrize(("law", "name"), [(law, name) for law in LAWS for name in BOUNDARIES[law]])
def test_on_and_beside_each_boundary(law, name):
    boundary = BOUNDARIES[law][name]
    for d in (-F(1, 10**25), F(1, 10**25), 0)[: 3 if boundary.on else 2]:
        found = assert_solved(*boundary.problem(d), law)
        assert [solution.pattern for solution in found] == boundary.patterns(d)


@each_law
@pytest.mark.parametrize(
    ("name", "margin"),
    [
        ("highest step", "a-max"),
        ("choking", "choking"),
        ("a jump chokes", "jump-choking"),
        ("jump at the top of a step up", "jump-downstream"),
        ("jump at the top of a step down", "jump-upstream"),
        ("a bore stops the flow", "still"),
    ],
)
def test_a_margin_is_zero_on_its_boundary_and_changes_sign_there(law, name, margin):
    def value(d):
        found = solve(*BOUNDARIES[law][name].problem(d), closure=law)
        assert not any("head" in each.meaning for each in found.margins)
        return next(each.value for each in found.margins if each.boundary == margin)

    below, on, above = map(value, (-F(1, 10**20), 0, F(1, 10**20)))
    assert (on, below * above < 0, 1e-23 < abs(above) < 1e-17) == (0, True, True)


@each_law
@seeded(40)
@given(problem=extreme)
def test_extreme_sizes_are_solved(law, problem):
    found = solve(*problem, closure=law)
    assert found.certified
    assert (verdict := exactswe.check(found)), verdict


@each_law
@pytest.mark.parametrize("depth", ["1e-70", "1e-200"])
def test_a_film_falls_into_a_pool_that_is_level_with_the_top(law, depth):
    found = exactswe.solve(f"{depth},fr=1,1", "1,3,0", closure=law)
    assert found.certified
    assert (verdict := exactswe.check(found)), verdict


@each_law
def test_water_level_with_the_top_climbs(law):
    """No ball holds a tenth exactly, so none can tell that the depth equals the height."""
    assert exactswe.solve("0.1,5,0", "0.1,5,0.1", closure=law).certified


@each_law
def test_a_thousand_digits(law):
    for right in ((1, 0, 1), (0, 0, 1), (1, 0, -1), (0, 0, -1)):
        found = exactswe.solve((4, 0, 0), right, digits=1000, closure=law)
        assert (verdict := exactswe.check(found)), verdict
        assert found[0].pattern == "overfall-jump" or abs(imbalance(law, found[0], found.g)) < F(1, 10**996)


def test_closed_forms():
    # With the face exposed, the thrust cancels the pressure at the foot: q²/l = q²/t + gt²/2.
    (fall,) = exactswe.solve((9, 0, 10), (0, 0, 0), g=1, closure="thrust", digits=30)
    assert fall.minus[:2] == (4, 2)
    assert fall.plus.u == 3
    # A film that falls far under mean-depth leaves at g d / 2c, where c is its celerity at the brink.
    (film,) = exactswe.solve(("9e-40", 0, 1), (0, 0, 0), g=1, closure="mean-depth")
    assert film.plus.u == 10**20 // 4


@pytest.mark.parametrize(
    ("law", "left", "right", "pattern", "held"),
    [
        ("mean-depth", (1, 3, 1), (3, 1, 0), "jump", False),  # 3/1 + 1/2 − 3/3 − 9/2 = −1 × (1 + 3)/2
        ("thrust", (1, 3, 1), (3, 1, 0), "jump", True),
        ("mean-depth", (1, 0, 0), (0, 0, 2), "wall", True),
        ("mean-depth", (2, 0, 0), (0, 0, 2), "wall", False),
        ("thrust", (1, 0, 0), (0, 0, 2), "wall", False),
        ("energy", (1, 3, 1), (3, 1, 0), "jump", False),
    ],
)
def test_held_means_that_the_formula_fails(law, left, right, pattern, held):
    (solution,) = exactswe.solve(left, right, g=3, closure=law)
    assert (solution.pattern, solution.held) == (pattern, held)


def test_a_held_jump_that_keeps_the_head_exactly_creates_no_energy():
    # With q = g = 3 the head is h + a + 3/2h², which is 9 + 1/54 on the right.
    for shift, creates in ((F(-1, 10**30), True), (0, False), (F(1, 10**30), False)):
        (solution,) = exactswe.solve((1, 3, F(176, 27) + shift), "9,q=3,0", g=3, closure="thrust")
        assert (solution.held, solution.creates_energy) == (True, creates)


@each_law
def test_floats_find_the_same_patterns_and_states(law):
    """The plane and the map run the kernel in floats."""
    for left, right, g in random_problems(3, 80):
        if (
            left[2] != right[2]
            and (exact := exactswe.solve(left, right, g, closure=law))[0].pattern in FLOWING
        ):
            sides = [flow(float(h), float(u), float(g)) for h, u, _ in (left, right)]
            rough = [
                crossing for _, crossing in every_crossing(*sides, float(right[2] - left[2]), float(g), law)
            ]
            assert [PATTERN_NAMES[crossing.pattern] for crossing in rough] == [s.pattern for s in exact]
            for crossing, solution in zip(rough, exact, strict=True):
                truth = tuple(map(float, (*solution.minus[:2], *solution.plus[:2])))
                assert (*crossing.minus[:2], *crossing.plus[:2]) == pytest.approx(truth, rel=1e-10)
