"""Holds `solve` under a momentum law to the enumerator, the checker and its own mirror image."""

import exactswe
from tests.closures.enumerator import enumerate_solutions
from tests.evidence.agreement import assert_digits, mirror, solve


def assert_solved(left, right, g, law, digits=20):
    """Solves a problem and its mirror image, and returns the first result."""
    expected = enumerate_solutions(left, right, g, law, digits + 10)
    found, image = (
        solve(*data, closure=law, digits=digits) for data in ((left, right, g), mirror(left, right, g))
    )
    assert found.certified and image.certified
    assert [(s.pattern, s.direction) for s in found] == [(e.pattern, e.direction) for e in expected]
    for solution, truth, reflection in zip(found, expected, image, strict=True):
        for value, true_value in zip(
            (*solution.minus, *solution.plus), (*truth.minus, *truth.plus), strict=True
        ):
            assert_digits(value, true_value, digits, abs(true_value) / 10 ** (digits + 8), solution.pattern)
        _assert_mirrored(solution, reflection)
    for verdict in map(exactswe.check, (found, image)):
        assert verdict, verdict
    return found


def _assert_mirrored(solution, image):
    for name in ("pattern", "branch", "held", "creates_energy"):
        assert getattr(image, name) == getattr(solution, name), name
    for wave, other in zip(solution.waves, reversed(image.waves), strict=True):
        assert wave.kind == other.kind
        values = (*wave.left, *wave.right, *wave.speeds)
        images = (*other.right, *other.left, *reversed(other.speeds))
        for value, reflection, sign in zip(values, images, (1, -1, 1, 1, -1, 1, -1, -1), strict=True):
            # A number halfway between two decimals may round either way, so one unit is all that is promised.
            low, high = value.enclosure
            assert low <= sign * reflection <= high
