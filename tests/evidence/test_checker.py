"""The checker accepts solutions worked out in rational numbers, and rejects each kind of corruption."""

import dataclasses
import decimal
import json
import pickle
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactswe
from exactswe import InputError, check
from tests.evidence.agreement import solve
from tests.evidence.boundaries import rise, stream
from tests.evidence.problems import problems, seeded

DRY = (0, 0, 0)
TEST_6 = ("0.2,5,1", "0.75904946,1.3410741,1.2", 9.8)


def wave(kind, left, right, start=0, end=None):
    return {"kind": kind, "left": left, "right": right, "speeds": (start, start if end is None else end)}


def verdict(waves, g=3, **options):
    return check(waves, waves[0]["left"], waves[-1]["right"], g, **options)


def conditions(result):
    return {violation.condition for violation in result.violations}


def mirrored(waves):
    def flip(state):
        return state[0], -state[1], state[2]

    return [
        wave(w["kind"], flip(w["right"]), flip(w["left"]), -w["speeds"][1], -w["speeds"][0])
        for w in waves[::-1]
    ]


def jump(first, last, datum=0):
    """Contact, standing shock from depth 1 to 2, contact, for q = g = 3."""
    level = datum + rise(first, 1)
    return [
        wave("contact", stream(first, datum), stream(1, level)),
        wave("shock", stream(1, level), stream(2, level)),
        wave("contact", stream(2, level), stream(last, level + rise(2, last))),
    ]


# With g = 3 the depths 1/3, 4/3 and 3 have c = 1, 2 and 3.
DAM = wave("rarefaction", (3, 0, 0), DRY, -3, 6)
OUT_OF_DRY = wave("rarefaction", DRY, (3, 13, 0), 7, 16)
FAN = wave("rarefaction", (3, 0, 0), (F(4, 3), 2, 0), -3, 0)

SOUND = {
    "shock": [wave("shock", (1, 2, 0), (2, F(1, 2), 0), -1)],
    "fan": [FAN],
    "dam break": [DAM],
    "front velocity on the dry state": [wave("rarefaction", (3, 0, 0), (0, 6, 0), -3, 6)],
    "dry zone": [DAM, wave("dry", DRY, DRY, 6, 7), OUT_OF_DRY],
    "dry zone not listed": [DAM, OUT_OF_DRY],
    "subcritical contact": [wave("contact", stream(3), stream(2, rise(3, 2)))],
    "supercritical contact": [wave("contact", stream(1), stream(F(1, 2), rise(1, F(1, 2))))],
    "overfall": [FAN, wave("contact", FAN["right"], (F(2, 3), 4, F(-4, 3)))],
    "jump on a step down": jump(F(6, 5), 3),
    "jump on a step up": jump(F(1, 2), F(3, 2)),
    "lake": [wave("contact", (2, 0, -2), (1, 0, -1))],
    "brimming wall": [wave("contact", (1, 0, 0), (0, 0, 1))],
    "dry step": [wave("contact", DRY, (0, 0, 1))],
}

# Each breaks the conditions named, and no other.
CORRUPT = {
    "expansion shock": ("entropy", [wave("shock", stream(2), stream(1))]),
    "compression fan": ("entropy order", [wave("rarefaction", FAN["right"], FAN["left"], 0, -3)]),
    "shock that keeps mass only": ("momentum", [wave("shock", stream(1), stream(3))]),
    "shock at the wrong speed": ("mass momentum", [wave("shock", stream(1), stream(2), F(1, 1000))]),
    "shock with two speeds": ("speed", [wave("shock", stream(1), stream(2), -1, 1)]),
    "vanishing shock at no characteristic speed": ("momentum", [wave("shock", (3, 0, 0), (3, 0, 0), 1)]),
    "shock into a dry bed": ("dry", [wave("shock", (1, 2, 0), DRY, 2)]),
    "shock over a step": ("bed", [wave("shock", stream(1), stream(2, 1))]),
    "fan off its invariant": ("invariant", [wave("rarefaction", (3, 0, 0), (F(4, 3), 3, 0), -3, 1)]),
    "fan with a wrong edge": ("speed", [FAN | {"speeds": (-3, 1)}]),
    "front too slow": ("invariant", [DAM | {"speeds": (-3, 5)}]),
    "fan over a step": ("bed", [FAN | {"right": (F(4, 3), 2, 1)}]),
    "fan of nothing": ("dry", [wave("rarefaction", DRY, DRY, 0, 1)]),
    "moving contact": ("speed", [wave("contact", (2, 0, -2), (1, 0, -1), 1)]),
    "contact that loses water": ("mass", [wave("contact", (3, 1, 0), (2, 1, 1))]),
    "contact that loses head": ("energy", [wave("contact", stream(3), stream(2, F(1, 2)))]),
    "lake out of level": ("energy", [wave("contact", (2, 0, 0), (2, 0, 1))]),
    "contact through critical flow": ("monotonicity", [wave("contact", stream(3), stream(1, rise(3, 1)))]),
    "jump above the step": ("monotonicity", jump(F(9, 10), 3)),
    "jump below the step": ("monotonicity", jump(F(6, 5), F(3, 2))),
    "jump above a step far from the datum": ("monotonicity", jump(F(9, 10), 3, datum=10**30)),
    "bump in a flat bed": (
        "monotonicity",
        [wave("contact", (2, 0, 0), (1, 0, 1)), wave("contact", (1, 0, 1), (2, 0, 0))],
    ),
    "wall built to part two pools": (
        "monotonicity",
        [wave("contact", (2, 0, 0), (0, 0, 5)), wave("contact", (0, 0, 5), (3, 0, 1))],
    ),
    "jump that misses a step far from the datum": (
        "energy",
        [*jump(F(6, 5), 3, datum=10**30)[:2], wave("contact", stream(2, 10**30), stream(3, 10**30 - 5))],
    ),
    "overtopped wall": ("wall", [wave("contact", (1, 0, 0), (0, 0, F(999, 1000)))]),
    "water held on top of a step": ("wall", [wave("contact", (1, 0, 1), DRY)]),
    "flow into a wall": ("wall", [wave("contact", (1, F(1, 1000), 0), (0, 0, 2))]),
    "wet dry zone": ("dry", [wave("dry", (1, 0, 0), (1, 0, 0), 0, 1)]),
    "dry zone too short": ("dry", [DAM, wave("dry", DRY, DRY, 6, F(13, 2)), OUT_OF_DRY]),
    "fronts that cross": ("order", [DAM, wave("rarefaction", DRY, (3, 11, 0), 5, 14)]),
    "shock on the wrong side of the step": (
        "order",
        [
            wave("shock", (2, 0, 0), (1, F(-3, 2), 0), F(3, 2)),
            wave("contact", (1, F(-3, 2), 0), (2, F(-3, 4), F(-23, 32))),
        ],
    ),
    "missing wave": ("chain", jump(F(6, 5), 3)[::2]),
    "negative depth": ("depth", [FAN | {"right": (-1, 2, 0)}, FAN | {"left": (-1, 2, 0)}]),
}


@pytest.mark.parametrize("name", SOUND)
def test_sound_waves_pass(name):
    for waves in (SOUND[name], mirrored(SOUND[name])):
        result = verdict(waves, tolerance="1e-60")
        assert result and result.ok and not result.violations, result


@pytest.mark.parametrize("name", CORRUPT)
def test_each_corruption_is_named(name):
    named, waves = CORRUPT[name]
    for each in (waves, mirrored(waves)):
        result = verdict(each)
        assert not result
        assert conditions(result) == set(named.split()), result


@pytest.mark.parametrize("exponent", [-100, 100])
@pytest.mark.parametrize("name", CORRUPT)
def test_no_scale_hides_a_corruption(name, exponent):
    unit = F(10) ** (exponent // 2)

    def scale(state):
        return state[0] * unit**2, state[1] * unit, state[2] * unit**2

    waves = CORRUPT[name][1]
    scaled = [
        wave(w["kind"], scale(w["left"]), scale(w["right"]), *(s * unit for s in w["speeds"])) for w in waves
    ]
    assert conditions(verdict(scaled)) == conditions(verdict(waves))


@pytest.mark.parametrize(
    ("waves", "left", "right"),
    [
        ([FAN], (3, F(1, 10**9), 0), FAN["right"]),
        ([FAN], FAN["left"], (F(4, 3), 2, 1)),
        ([DAM], DAM["left"], ("1e-300", 0, 0)),
        ([], (1, 0, 0), (2, 0, 0)),
        ([], (1, 0, 10**30), (1, 0, 10**30 + 1)),
    ],
)
def test_waves_of_another_problem_fail(waves, left, right):
    assert conditions(check(waves, left, right, 3)) == {"ends"}


def nudged(solution, index, factor):
    """The waves with one number scaled, wherever it appears, so that they still chain."""
    states = [list(solution.left), *(list(w.right) for w in solution.waves)]
    speeds = [list(w.speeds) for w in solution.waves]
    places = [(row, 0) for row in states[1:-1]] + [(row, 1) for row in states[1:-1] + speeds]
    row, column = places[index]
    row[column] *= factor
    return [wave(w.kind, *states[n : n + 2], *speeds[n]) for n, w in enumerate(solution.waves)], row[column]


@pytest.mark.parametrize(
    "problem",
    [
        TEST_6,
        ("1,2,1.1", "0.8,4,1", 9.8),
        ("1e100,0,0", "1e-100,0,0", 1),
        ("1e-100,0,1", "0.5,0,0", 1),
        ("1e-100,3e-50,0", "2e-100,0,1e-101", 1),
    ],
)
def test_an_error_in_any_number_is_seen_three_digits_from_the_end(problem):
    for solution in exactswe.solve(*problem, digits=30):
        for index in range(3 * len(solution.waves) - 2):
            ends = solution.left, solution.right, solution.g
            assert check(nudged(solution, index, 1)[0], *ends, tolerance="2e-29")
            waves, changed = nudged(solution, index, 1 + F(1, 10**26))
            assert not changed or not check(waves, *ends, tolerance="2e-29"), (solution, index)


@seeded(60)
@given(problems, st.integers(4, 30))
def test_a_solution_passes_at_any_digits_and_as_json(problem, digits):
    found = solve(*problem, digits=digits)
    assert check(found).residual == max(check(solution).residual for solution in found) <= F(20, 10**digits)
    assert check(json.loads(json.dumps(found.to_dict())))


def test_a_step_lost_in_the_rounding_of_its_levels_is_still_checked():
    left, right = ((1, u, 10**9 + F(a, 3)) for u, a in ((0, 1), (1, 2)))
    found = exactswe.solve(left, right, digits=8)
    assert check(found) and check(found[0]) and check(found.to_dict())
    lower = exactswe.Problem(left, (1, 1, 10**9 + F(1, 2)))
    assert conditions(check(dataclasses.replace(found[0], problem=lower))) == {"energy"}


def test_the_default_tolerance_follows_the_digits():
    (solution,) = exactswe.solve("4,0,0", "1,0,1", digits=30)
    assert check(solution).tolerance == decimal.Decimal("2e-29")
    assert not check(solution, tolerance="1e-35")
    assert not check(dataclasses.replace(solution, waves=solution.waves[1:]))


@pytest.mark.parametrize("number", [float, np.float64, str, decimal.Decimal, mpmath.mpf])
def test_numbers_of_any_type(number):
    found = exactswe.solve(*TEST_6)

    def convert(values):
        return [number(str(value)) for value in values]

    for solution in found:
        waves = (wave(w.kind, convert(w.left), convert(w.right), *convert(w.speeds)) for w in solution.waves)
        assert check(waves, np.array([0.2, 5, 1]), TEST_6[1], number("9.8"))


def test_the_result_says_where_and_by_how_much():
    document = exactswe.solve(*TEST_6).to_dict()
    document["solutions"][2]["waves"][1]["speeds"] = ["0.001", "0.001"]
    result = pickle.loads(pickle.dumps(check(document)))
    (violation,) = result.violations
    assert (violation.solution, violation.wave, violation.size) == (3, 2, result.residual)
    assert str(result) == (
        "FAILED at relative tolerance 2.0e-19\n"
        "  solution 3, wave 2: a contact must stand still (speed, off by 2.6e-4)"
    )
    assert check(document, tolerance=result.residual)


def test_the_callers_decimal_context_neither_matters_nor_changes():
    with decimal.localcontext(prec=2, traps=[decimal.Inexact]) as context:
        assert verdict(SOUND["jump on a step up"], tolerance="1e-60")
        assert decimal.getcontext() is context and context.prec == 2


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"g": None}, "missing: g"),
        ({"g": 0}, "g must be positive"),
        ({"left": (-1, 0, 0)}, "negative depth"),
        ({"left": (3, 0)}, "depth, velocity and bed level"),
        ({"left": exactswe.InitialState(3, froude=1)}, "depth, velocity and bed level"),
        ({"right": 5}, "the right state must be a list"),
        ({"waves": "shock"}, "the waves must be a list"),
        ({"waves": [FAN] * 1001}, "at most 1000"),
        ({"waves": [1]}, "wave 1 has no 'kind'"),
        ({"waves": [FAN | {"kind": "bore"}]}, "the kind of wave 1"),
        ({"waves": [FAN | {"speeds": [0]}]}, "two speeds"),
        ({"waves": [FAN | {"speeds": [0, float("nan")]}]}, "a speed of wave 1 must be finite"),
        ({"waves": [FAN | {"left": {"h": 3, "u": 0}}]}, "the left state of wave 1 has no 'a'"),
        ({"tolerance": 0}, "tolerance is a relative error"),
        ({"tolerance": 20}, "tolerance is a relative error"),
    ],
)
def test_misuse_is_refused(changes, message):
    arguments = {"waves": [FAN], "left": FAN["left"], "right": FAN["right"], "g": 3} | changes
    with pytest.raises(InputError, match=message):
        check(arguments.pop("waves"), **arguments)


def test_results_that_cannot_be_checked_as_asked_are_refused():
    found = exactswe.solve(*TEST_6)
    with pytest.raises(InputError, match="brings its own"):
        check(found[0], g=9.81)
    with pytest.raises(InputError, match="too few"):
        check(exactswe.solve(*TEST_6, digits=3))
    with pytest.raises(InputError, match="no solution"):
        check(found.to_dict() | {"solutions": []})
