"""The numbers of LeFloch and Thanh (2011), J. Comput. Phys. 230, for g = 9.8, with its errata."""

from decimal import Decimal
from fractions import Fraction

import pytest

import exactswe
from tests.evidence.agreement import assert_solved, parse

G = Fraction("9.8")


def assert_printed(state, text, least="1e-12"):
    """Within a unit of the last printed digit. The paper prints 16, but its supercritical roots hold 13."""
    for value, printed in zip(state, text.split(","), strict=False):
        unit = Fraction(10) ** Decimal(printed).as_tuple().exponent
        assert abs(value - Fraction(printed)) <= max(unit, Fraction(least)), (state, text)


# U_L, a_R, U_L^{#o}, U_L^{o#}
TABLES_A = {
    "A1": ("0.5,4,1", "0.9", "1.1930011,1.6764444", "1.1171275,1.790306"),
    "A2": ("1,fr=1,1", "0.9", "1.3075478,2.3941726", "1.2558035,2.4928225"),
    "A3": ("0.01,10,1", "0.9", "0.54763636,0.18260292", "0.44902891,0.22270281"),
    "A4": ("0.5,4,0.9", "1", "0.86127059,2.3221506", "0.96534766,2.0717925"),
    # The paper prints h_L = 0.01.
    "A5": ("0.1,10,0.9", "1", "1.2748668,0.78439566", "1.3718425,0.72894668"),
    "Test 5": (
        "0.2,4,1",
        "1.1",
        "0.581828763814630,1.374974992221044",
        "0.677264819960833,1.181221844722815",
    ),
}

# U_L, a_R, U_1^o, U_2^#
TABLES_B = {
    "B1": ("3,0.5,1.1", "1", "1.819500899801235,3.032474262659020", "1.768961248574716,3.119112786658156"),
    "B2": ("3,0.1,1.1", "1", "1.707571536932233,2.901359698616083", "1.656818524474798,2.990236508448978"),
    "B3": ("3,1,2", "1", "3.187878980786353,1.969891931767155", "2.574902018055705,2.438841182952260"),
    "Test 7": ("1,2,1.1", "1", "1.050890579855180", "0.998204556070240"),
}


@pytest.mark.parametrize("name", TABLES_A)
def test_tables_a(name):
    theory = exactswe.theory
    left, a, shock_first, contact_first = TABLES_A[name]
    assert_printed(theory.across_step(theory.standing_shock(left, g=G), a, "subcritical", g=G), shock_first)
    assert_printed(
        theory.standing_shock(theory.across_step(left, a, "supercritical", g=G), g=G), contact_first
    )


@pytest.mark.parametrize("name", TABLES_B)
def test_tables_b(name):
    theory = exactswe.theory
    left, a, slow, behind_shock = TABLES_B[name]
    sonic = theory.sonic_state(left, g=G)
    assert_printed(theory.across_step(sonic, a, "subcritical", g=G), slow)
    assert_printed(
        theory.standing_shock(theory.across_step(sonic, a, "supercritical", g=G), g=G), behind_shock
    )


TEST_6_LEFT = "0.2,5,1"

# Data, then for each solution its pattern, construction, and the states between its waves.
# Where the paper gives 8 digits or is wrong, the 16 are from a separate numerical calculation.
TESTS = {
    1: (
        "1,5,1",
        "1.223655890827479,4.086116070277590,1.2",
        [
            (
                "supercritical",
                "A1",
                ["1.223655890827394,4.086116070277871", "1.223655890827486,4.086116070277611"],
            ),
            (
                "jump-choked",
                None,
                [None, None, "1.366379416265992,3.659305710022972", "1.21764863925499,4.069094751486901"],
            ),
            (
                "choked",
                None,
                [
                    "1.870352271807462,2.613293578965914",
                    "1.34585741011193,3.63172171553616",
                    "1.203107649905199,4.027718759756684",
                ],
            ),
        ],
    ),
    2: (
        "0.3,2,1.1",
        "0.4,2.2,1",
        [
            (
                "supercritical",
                "A1",
                ["0.2181589692650536,2.750288021717898", "0.3509132025220629,1.949082926498543"],
            )
        ],
    ),
    3: (
        "1,3,1.2",
        "2,0.5,1",
        [
            (
                "subcritical",
                "B3",
                ["1.845217934360322,0.6767246804664698", "2.049646301269906,0.6092292686046977"],
            )
        ],
    ),
    4: (
        "1,3,1.1",
        "1.2,0.1,1",
        [
            (
                "subcritical",
                "B3",
                ["1.552116835682241,1.432826419558664", "1.665941045921022,1.334929596609951"],
            )
        ],
    ),
    5: (
        "0.2,4,1",
        "0.5,1.5,1.1",
        [
            (
                "supercritical",
                "A1",
                ["0.215916465382438,3.705136607266217", "0.5618528885990737,1.76619132115776"],
            )
        ],
    ),
    6: (
        TEST_6_LEFT,
        "0.75904946,1.3410741,1.2",
        [
            (
                "supercritical",
                "A1",
                ["0.2198406311336089,4.548749677634643", "0.7964266019198998,1.4737915042117"],
            ),
            ("jump", "A2", [None, None, "0.7546265829683683,1.325158724287767"]),
            (
                "subcritical",
                "A3",
                ["0.9515212705880228,0.9078546511711918", "0.7201628052756201,1.19951072849569"],
            ),
        ],
    ),
    7: (
        "1,2,1.1",
        "0.8,4,1",
        [
            (
                "overfall",
                "B1",
                [
                    "0.7737410583673202,2.75366344566647",
                    "0.5858901876019162,3.636555985957271",
                    "0.6414292732903181,3.414382066913178",
                ],
            )
        ],
    ),
}


@pytest.mark.parametrize("number", TESTS)
def test_states_of_the_numerical_tests(number):
    left, right, listed = TESTS[number]
    found, _ = assert_solved(parse(left), parse(right), G, digits=50)
    for solution, (pattern, construction, states) in zip(found, listed, strict=True):
        assert (solution.pattern, solution.construction) == (pattern, construction)
        for wave, printed in zip(solution.waves[:-1], states, strict=True):
            if printed:
                assert_printed(wave.right, printed, least="0")


@pytest.mark.parametrize(("number", "level"), [(1, "1.12017268578954"), (6, "1.088079136912623")])
def test_level_of_the_standing_jump(number, level):
    shock = exactswe.solve(*TESTS[number][:2], g=G)[1].waves[1]
    assert (shock.kind, shock.speeds) == ("shock", (0, 0))
    assert_printed([shock.left.a], level, least="0")


def test_6_as_printed_is_for_another_right_velocity():
    _, jump, bore = exactswe.solve(TEST_6_LEFT, "0.75904946,1.3174372,1.2", g=G)
    # The data have 8 digits, so the states cannot be held to more than 7.
    assert_printed(jump.plus, "0.75904946,1.3174372", least="1e-7")
    assert_printed(bore.minus, "0.95328169,0.89892673", least="1e-7")
    assert_printed(bore.plus, "0.72279573,1.1855776", least="1e-7")


def test_the_middle_state_printed_for_test_2_fails_the_checker():
    left, right, _ = TESTS[2]
    (solution,) = exactswe.solve(left, right, g=G)
    contact, *moving = (vars(wave).copy() for wave in solution.waves)
    assert exactswe.check([contact, *moving], left, right, G, tolerance=1e-7)
    moving[0]["right"] = moving[1]["left"] = "0.35252714,1.9572394,1"
    assert not exactswe.check([contact, *moving], left, right, G, tolerance=1e-4)


def test_a_step_above_a_max_still_has_a_solution():
    assert exactswe.theory.a_max((1, 4, 0), g=G) < 1
    found, _ = assert_solved((1, 4, 0), (1, 4, 1), G)
    assert [solution.pattern for solution in found] == ["choked"]


def test_the_mirror_image_of_test_6_has_three_solutions_with_a_subcritical_left_state():
    found = exactswe.solve("0.75904946,-1.3410741,1.2", "0.2,-5,1", g=G)
    assert (found.regions, len(found)) == (("G2", "G3"), 3)
