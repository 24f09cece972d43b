"""Strategies for whole problems (left, right, g), in exact numbers."""

from fractions import Fraction

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st

from tests.evidence.curves import Froude
from tests.evidence.forwards import FLOWING, RESTING, built, gravities, ratios


def seeded(examples):
    """Shrinking is off, as it can take minutes with these numbers."""
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=[HealthCheck.too_slow],
        phases=[Phase.generate],
    )


def magnitudes(low, high):
    """Three-digit numbers from 10^low to 10^high."""
    return st.builds(
        lambda mantissa, exponent: Fraction(mantissa, 100) * Fraction(10) ** exponent,
        st.integers(100, 999),
        st.integers(low, high - 1),
    )


def signed(sizes):
    return st.builds(lambda size, sign: size * sign, sizes, st.sampled_from([1, -1]))


def _data(depths, froudes, steps):
    velocities = froudes.map(Froude) | froudes
    sides = st.tuples(st.one_of(depths, depths, depths, st.just(Fraction(0))), velocities)
    return st.builds(
        lambda left, right, step, g: ((*left, Fraction(0)), (*right, step), g), sides, sides, steps, gravities
    )


_froudes = st.integers(-800, 800).map(lambda n: Fraction(n, 100))
_halves = st.integers(-8, 8).map(lambda n: Fraction(n, 2))

ordinary = _data(magnitudes(-2, 1), _froudes, signed(magnitudes(-3, 1)))
# Small round numbers fall on boundaries often.
round_numbers = _data(st.sampled_from(["1", "4", "2", "1/4", "9"]).map(Fraction), _halves, _halves)
extreme = _data(
    magnitudes(-100, 100), _froudes | signed(magnitudes(-30, 30)), signed(magnitudes(-100, 100)) | _halves
)
from_waves = st.one_of(
    built(pattern, mirrored=mirrored) for pattern in FLOWING + RESTING for mirrored in (False, True)
).map(lambda made: made.problem)
problems = st.one_of(ordinary, round_numbers, from_waves)

# Factors for velocity and gravity, and a shift of the bed.
rescalings = st.tuples(ratios | magnitudes(-50, 50), ratios, signed(magnitudes(-3, 30)) | st.just(0))


def rescaled(problem, speed, gravity, shift):
    """The same flow in other units: lengths scale as speed² / gravity."""
    length = speed * speed / gravity
    *states, g = problem
    moved = [
        (h * length, u if isinstance(u, Froude) else u * speed, a * length + shift) for h, u, a in states
    ]
    return *moved, g * gravity
