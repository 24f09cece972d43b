"""Problems whose two states lie in given regions of the (h, u) plane."""

from collections.abc import Iterable
from fractions import Fraction

from hypothesis import strategies as st

from exactswe._conjectures.drawing.decimals import (
    TAILS,
    gravities,
    ladder,
    magnitudes,
    rounded,
    shortest_near,
    square_root,
)
from exactswe._errors import InputError, show
from exactswe._model.problem import Problem

Names = str | Iterable[str] | None
Motion = tuple[str, Fraction, int, int]

# A name is repeated to be drawn more often; the first is the simplest.
_REGIONS = ("G2", "G2", "G2", "G1", "G1", "G1", "G3", "G3", "G3", "C+", "C-", "dry")
_STEPS = ("up", "up", "up", "up", "down", "down", "down", "down", "flat")
_STEP_SIGNS = {"up": 1, "down": -1, "flat": 0}
_DEPTHS = magnitudes(-24, 17, lowest_plain=-18)  # 1e-8 to 100
_HEIGHTS = magnitudes(-25, 11, lowest_plain=-18)  # 1e-9 to 40
_SPEED_RUNGS = st.integers(-15, 15)
_PLAIN_SUBCRITICAL_RUNGS = 13


def by_region(
    *, left: Names = None, right: Names = None, step: Names = None, g: object = None
) -> st.SearchStrategy[Problem]:
    """Problems with the states `left` and `right` in given regions: "G1", "G2", "G3", "C+", "C-" or "dry".

    `step` is "up" (a_R > a_L), "down" or "flat". Each of the three is a name, several names, or None for
    any. `g` fixes gravity.

    >>> from hypothesis import find
    >>> exactswe.solve(find(by_region(left="C+", right="dry"), lambda _: True)).regions
    ('C+', 'dry')
    """
    return st.tuples(gravities(g), _flows(left, "left"), _flows(right, "right"), _beds(step)).map(_problem)


def by_left_region(left: Names, step: Names) -> st.SearchStrategy[Problem]:
    """The same (h, u) on both sides, for claims in which U_R plays no part."""
    drawn = st.tuples(gravities(None), _flows(left, "left"), _beds(step))
    return drawn.map(lambda parts: _problem((parts[0], parts[1], parts[1], parts[2])))


def chosen(names: Names, known: Iterable[str], option: str) -> list[str]:
    """Those of `known`, in its order and with its repeats, that `names` asks for."""
    known = list(known)
    if names is None:
        return known
    asked = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    if not asked or any(name not in known for name in asked):
        raise InputError(f"{option} must be among {', '.join(dict.fromkeys(known))}, not {show(names)}")
    return [name for name in known if name in asked]


def _one_of(names: list[str]) -> st.SearchStrategy[str]:
    return st.just(names[0]) if len(set(names)) == 1 else st.sampled_from(names)


def _flows(regions: Names, option: str) -> st.SearchStrategy[Motion]:
    return st.tuples(_one_of(chosen(regions, _REGIONS, option)), _DEPTHS, _SPEED_RUNGS, TAILS)


def _beds(steps: Names) -> st.SearchStrategy[tuple[int, str, Fraction]]:
    return st.tuples(st.integers(-2, 2), _one_of(chosen(steps, _STEPS, "step")), _HEIGHTS)


def _problem(drawn: tuple[Fraction, Motion, Motion, tuple[int, str, Fraction]]) -> Problem:
    g, left, right, (bed, step, height) = drawn
    return Problem((*_state(g, *left), bed), (*_state(g, *right), bed + _STEP_SIGNS[step] * height), g)


def _state(g: Fraction, region: str, h: Fraction, rung: int, tail: int) -> tuple[Fraction, Fraction]:
    if region == "dry":
        return Fraction(0), Fraction(0)
    sign = -1 if region in ("G3", "C-") else 1
    if region in ("C+", "C-"):
        # h = g k² and u = g k are exactly critical, and both are decimals.
        k = rounded(square_root(h / g), 2 if tail else 1)
        return g * k * k, sign * g * k
    froude = _subcritical(rung, tail) if region == "G2" else sign * (1 + ladder(rung, tail, -9))
    celerity = square_root(g * h)
    room = min(abs(froude), abs(abs(froude) - 1)) * celerity
    return h, shortest_near(froude * celerity, room / (300 if tail else 3))


def _subcritical(rung: int, tail: int) -> Fraction:
    """A Froude number that is 0 at rung 0 and closes in on ±1 at the ends."""
    beyond = abs(rung) - _PLAIN_SUBCRITICAL_RUNGS
    if beyond < 0:
        size = (abs(rung) + Fraction(tail, 100)) / _PLAIN_SUBCRITICAL_RUNGS
    else:
        size = 1 - Fraction(100 - tail, 10 ** (5 + 2 * beyond))
    return -size if rung < 0 else size
