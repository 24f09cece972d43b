"""The building blocks of LeFloch and Thanh (2011), to any precision, with every digit certified.

A state is anything that `solve` takes as one, such as (h, u, a). Results are rounded to `digits`, so ask for
more than you need when you feed one function's result to another.

`a_max`, `contact_depths` and `across_step` keep the head, so they hold under the energy closure alone.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, Literal

from exactswe._kernel.ops import compare
from exactswe._kernel.waves import RawState
from exactswe._model.exact import blocks
from exactswe._model.exact.arithmetic import exact_arithmetic, raw_state, real, to_value
from exactswe._model.numbers import Value, checked_digits, exact_number
from exactswe._model.problem import DEFAULT_GRAVITY, gravity, initial_state
from exactswe._model.results import State
from exactswe._reals.real import Real

__all__ = ["a_max", "across_step", "contact_depths", "region", "sonic_state", "standing_shock", "wave_curve"]


@contextmanager
def _exact(state: Any, g: Any, digits: int, *data: Fraction) -> Iterator[tuple[RawState, Real]]:
    given, exact_g = initial_state(state, "state"), gravity(g)
    with exact_arithmetic(given, exact_g, *data, digits=checked_digits(digits)) as session:
        yield raw_state(given, real(exact_g)), real(exact_g)
        if session.undecided:
            warnings.warn("the result rests on an undecided tie, and is not certified", stacklevel=4)


def _rounded(state: RawState, digits: int) -> State:
    return State(*(to_value(number, digits) for number in (state.h, state.u, state.a)))


def region(state: Any, *, g: Any = DEFAULT_GRAVITY) -> str:
    """Exactly where a state lies: "G1" (u > c), "C+", "G2" (|u| < c), "C-", "G3" (u < −c) or "dry".

    >>> region((5, 7, 1), g=9.8)
    'C+'
    """
    with _exact(state, g, 20) as (start, _):
        return blocks.region_of(start)


def wave_curve(
    state: Any, h: Any, family: int = 1, backward: bool = False, *, g: Any = DEFAULT_GRAVITY, digits: int = 20
) -> State:
    """The state of depth h that one admissible wave joins to `state`, on its right unless `backward`.

    At h = 0, which only a rarefaction reaches, u is the speed of the front.

    >>> wave_curve((1, 0, 0), "1/4", g=1)
    State(h=0.25, u=1, a=0)
    """
    depth = exact_number(h, "depth h")
    with _exact(state, g, digits, depth) as (start, g):
        return _rounded(blocks.wave_curve(start, real(depth), family, backward, g), digits)


def a_max(state: Any, *, g: Any = DEFAULT_GRAVITY, digits: int = 20) -> Value:
    """The highest bed that a stationary contact can reach from `state` under the energy closure (2.16).

    >>> a_max((1, 8, 0), g=1)
    27
    """
    with _exact(state, g, digits) as (start, g):
        return to_value(blocks.a_max(start, g), digits)


def contact_depths(state: Any, a: Any, *, g: Any = DEFAULT_GRAVITY, digits: int = 20) -> tuple[Value, Value]:
    """The roots h1 ≤ h2 of the cubic (2.13): the supercritical and subcritical depths at the bed level a.

    Both have the discharge and head of `state`, as the energy closure asks.

    >>> contact_depths((1, 8, 0), 27, g=1)
    (4, 4)
    """
    level = exact_number(a, "bed level a")
    with _exact(state, g, digits, level) as (start, g):
        upper = blocks.across_step(start, real(level), "subcritical", g).h
        # For still water the smaller root is zero, and is no state.
        lower = (
            blocks.across_step(start, real(level), "supercritical", g).h if compare(start.u, 0) else real(0)
        )
        return to_value(lower, digits), to_value(upper, digits)


def across_step(
    state: Any,
    a: Any,
    branch: Literal["supercritical", "subcritical"] | None = None,
    *,
    g: Any = DEFAULT_GRAVITY,
    digits: int = 20,
) -> State:
    """U^o, across the stationary contact of the energy closure to the bed level a.

    The Monotonicity Criterion keeps a state on its own branch; a critical state needs `branch` to choose.

    >>> across_step((0.2, 5, 1), 1.2, g=9.8, digits=8)
    State(h=0.21984063, u=4.5487497, a=1.2)
    """
    level = exact_number(a, "bed level a")
    with _exact(state, g, digits, level) as (start, g):
        return _rounded(blocks.across_step(start, real(level), branch, g), digits)


def standing_shock(state: Any, *, g: Any = DEFAULT_GRAVITY, digits: int = 20) -> State:
    """U^#, on the other side of the shock of zero speed (Lemma 2.1).

    >>> standing_shock((1, 3, 0), g=3, digits=3)
    State(h=2, u=1.5, a=0)
    """
    with _exact(state, g, digits) as (start, g):
        return _rounded(blocks.standing_shock(start, g), digits)


def sonic_state(state: Any, *, g: Any = DEFAULT_GRAVITY, digits: int = 20) -> State:
    """Where the 1-rarefaction curve through `state` is critical, u = √(gh).

    >>> sonic_state((9, 0, 0), g=1)
    State(h=4, u=2, a=0)
    """
    with _exact(state, g, digits) as (start, g):
        return _rounded(blocks.sonic_state(start, g), digits)
