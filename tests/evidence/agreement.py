"""Holds a result of `solve` to the enumerator's, digit by digit."""

from decimal import Context
from fractions import Fraction
from itertools import pairwise

import exactswe
from tests.evidence.curves import Froude
from tests.evidence.enumerator import enumerate_solutions


def parse(text):
    return tuple(map(Fraction, text.split(",")))


def given_state(state):
    h, u, a = state
    return exactswe.InitialState(h, a=a, froude=Fraction(u)) if isinstance(u, Froude) else (h, u, a)


def mirror(left, right, g):
    return (right[0], -right[1], right[2]), (left[0], -left[1], left[2]), g


def solve(left, right, g, **options):
    return exactswe.solve(given_state(left), given_state(right), g=g, **options)


def numbers_of(waves):
    return [x for wave in waves for x in (*wave.left, *wave.right, *wave.speeds)]


def assert_solved(left, right, g, digits=20):
    """Solves a problem and its mirror image. Returns the first result and the enumerator's."""
    expected = enumerate_solutions(left, right, g, digits)
    found = solve(left, right, g, digits=digits)
    assert_agrees(found, expected)
    assert_agrees(solve(*mirror(left, right, g), digits=digits), [each.mirrored() for each in expected])
    return found, expected


def assert_agrees(found, expected):
    names = [s.pattern for s in found], [sorted(e.patterns) for e in expected]
    assert len(found) == len(expected), names
    assert found.certified
    verdict = exactswe.check(found)
    assert verdict, verdict
    for solution, truth in zip(found, expected, strict=True):
        assert solution.pattern in truth.patterns, names
        assert solution.direction == truth.direction
        # The enumerator lists no wave of zero strength, and no solution twice.
        waves = [wave for wave in solution.waves if wave.kind != "dry"]
        assert [wave.kind for wave in waves] == [wave.kind for wave in truth.waves]
        zones = [speed for wave in solution.waves if wave.kind == "dry" for speed in wave.speeds]
        values = [*numbers_of(waves), *solution.minus, *solution.plus, *zones]
        truths = [*numbers_of(truth.waves), *truth.minus, *truth.plus, *_dry_zones(truth)]
        for index, (value, true_value) in enumerate(zip(values, truths, strict=True)):
            assert_digits(value, true_value, found.digits, truth.slack, f"{solution.pattern}, number {index}")


def assert_digits(value, truth, digits, slack, label=""):
    if not truth:
        assert value == 0, label
        return
    rough = Context(prec=digits + 5).divide
    exponent = rough(value.numerator, value.denominator).adjusted()
    close = value and abs(value - truth) <= Fraction(10) ** (exponent + 1 - digits)
    assert close, f"{label}: {value} is not {rough(truth.numerator, truth.denominator)}"
    low, high = value.enclosure
    enclosed = low - slack <= truth <= high + slack
    assert enclosed, f"{label}: the enclosure of {value} misses the true value"
    narrow = (high - low) * 10 ** (digits - 2) <= abs(truth)
    assert narrow, f"{label}: the enclosure of {value} is too wide"


def _dry_zones(truth):
    gaps = [(one.speeds[1], other.speeds[0]) for one, other in pairwise(truth.waves) if not one.right.h]
    return [speed for start, end in gaps if end - start > truth.slack for speed in (start, end)]
