"""Holds `solve` under a momentum law to the enumerator, the checker and its own mirror image."""

from fractions import Fraction

import exactswe
from tests.closures.enumerator import enumerate_solutions
from tests.evidence.agreement import assert_digits, mirror, numbers_of, solve


def assert_solved(left, right, g, law, digits=20):
    """Solves a problem and its mirror image, and returns the first result."""
    expected = enumerate_solutions(left, right, g, law, digits + 10)
    found, image = (
        solve(*data, closure=law, digits=digits) for data in ((left, right, g), mirror(left, right, g))
    )
    assert (found.enclosed, found.certified, image.enclosed) == (True, False, True)
    assert [(s.pattern, s.direction) for s in found] == [(e.pattern, e.direction) for e in expected]
    for solution, truth, reflection in zip(found, expected, image, strict=True):
        for value, true_value in zip(
            (*solution.minus, *solution.plus), (*truth.minus, *truth.plus), strict=True
        ):
            assert_digits(value, true_value, digits, abs(true_value) / 10 ** (digits + 8), solution.pattern)
        assert _outline(reflection, -1) == _outline(solution, 1)
    for verdict in map(exactswe.check, (found, image)):
        assert verdict, verdict
    return found


def _outline(solution, way):
    """All that a solution says, in the frame where x runs the given way."""
    waves = [
        wave
        if way > 0
        else exactswe.Wave(wave.kind, *map(_reflected, (wave.right, wave.left)), _back(wave.speeds))
        for wave in solution.waves[::way]
    ]
    labels = (
        solution.pattern,
        solution.branch,
        way * solution.direction,
        solution.held,
        solution.creates_energy,
    )
    return labels, [wave.kind for wave in waves], list(map(Fraction, numbers_of(waves)))


def _reflected(state):
    return state.h, -state.u, state.a


def _back(speeds):
    return -speeds[1], -speeds[0]
