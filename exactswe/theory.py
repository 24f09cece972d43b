"""The building blocks of LeFloch and Thanh (2011), to any precision, with every digit certified.

A state is anything that `solve` takes as one, such as (h, u, a). Results are rounded to `digits`, so ask for
more than you need when you feed one function's result to another.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, Literal

from exactswe._errors import InputError, show
from exactswe._kernel import curves, formulas, stationary
from exactswe._kernel.curves import Flow
from exactswe._kernel.ops import Boundary, Number, compare
from exactswe._kernel.waves import RawState
from exactswe._model.compute import region_of
from exactswe._model.exact import exact_arithmetic, raw_state, real, to_value
from exactswe._model.numbers import Value, checked_digits, exact_number
from exactswe._model.problem import DEFAULT_GRAVITY, gravity, initial_state
from exactswe._model.waves import State

__all__ = ["a_max", "across_step", "contact_depths", "region", "sonic_state", "standing_shock", "wave_curve"]


@contextmanager
def _exact(
    state: Any, g: Any, digits: int, *data: Fraction, needs: str = "wet"
) -> Iterator[tuple[RawState, Number]]:
    given, exact_g = initial_state(state, "state"), gravity(g)
    if (needs != "any" and not given.h) or (needs == "moving" and given.u == 0):
        raise InputError(f"the state must be {needs}, but is {given}")
    with exact_arithmetic(given, exact_g, *data, digits=checked_digits(digits)) as session:
        yield raw_state(given, real(exact_g)), real(exact_g)
        if session.undecided:
            warnings.warn("the result rests on an undecided tie, and is not certified", stacklevel=4)


def _rounded(flow: Flow, a: Number, digits: int) -> State:
    return State(*(to_value(number, digits) for number in (flow.h, flow.u, a)))


def region(state: Any, *, g: Any = DEFAULT_GRAVITY) -> str:
    """Exactly where a state lies: "G1" (u > c), "C+", "G2" (|u| < c), "C-", "G3" (u < −c) or "dry".

    >>> region((5, 7, 1), g=9.8)
    'C+'
    """
    with _exact(state, g, 20, needs="any") as (start, _):
        return region_of(start)


def wave_curve(
    state: Any, h: Any, family: int = 1, backward: bool = False, *, g: Any = DEFAULT_GRAVITY, digits: int = 20
) -> State:
    """The state of depth h that one admissible wave joins to `state`, on its right unless `backward`.

    At h = 0, which only a rarefaction reaches, u is the speed of the front.

    >>> wave_curve((1, 0, 0), "1/4", g=1)
    State(h=0.25, u=1, a=0)
    """
    depth = exact_number(h, "depth h")
    if family not in (1, 2):
        raise InputError(f"family must be 1 or 2, not {show(family)}")
    shocks_deepen = (family == 1) != bool(backward)
    if depth < 0 or (depth == 0 and not shocks_deepen):
        raise InputError(f"this wave curve does not reach the depth {show(h)}")
    with _exact(state, g, digits, depth) as (start, g):
        if depth == 0:
            change = -formulas.front_speed(real(0), start.c)
        elif (compare(real(depth), start.h) > 0) == shocks_deepen:
            change = formulas.shock_drop(real(depth), start.h, g)[0]
        else:
            change = formulas.rarefaction_drop(real(depth), start.h, start.c, g)[0]
        return _rounded(
            curves.flow(real(depth), start.u + (-change if family == 1 else change), g), start.a, digits
        )


def a_max(state: Any, *, g: Any = DEFAULT_GRAVITY, digits: int = 20) -> Value:
    """The highest bed that a stationary contact can reach from `state` (2.16).

    >>> a_max((1, 8, 0), g=1)
    27
    """
    with _exact(state, g, digits) as (start, g):
        return to_value(start.a + formulas.headroom(start.h, start.u, g), digits)


def _across(start: RawState, level: Fraction, supercritical: bool, g: Number) -> Flow:
    heading = compare(start.u, 0)
    state = start.flow if heading >= 0 else curves.mirror(start.flow)
    rise = real(level) - start.a
    room = stationary.clearance(Boundary.A_MAX, state, rise, g)
    if room < 0:
        highest = to_value(start.a + formulas.headroom(start.h, start.u, g), 20)
        raise InputError(f"no stationary contact reaches that level: a_max is {highest}")
    if heading == 0:
        return curves.dry(g) if supercritical else curves.flow(state.h - rise, state.u, g)
    end = stationary.across(state, rise, supercritical, g) if room > 0 else stationary.crest(state, g)
    return end if heading > 0 else curves.mirror(end)


def contact_depths(state: Any, a: Any, *, g: Any = DEFAULT_GRAVITY, digits: int = 20) -> tuple[Value, Value]:
    """The roots h1 ≤ h2 of the cubic (2.13): the supercritical and subcritical depths at the bed level a.

    >>> contact_depths((1, 8, 0), 27, g=1)
    (4, 4)
    """
    level = exact_number(a, "bed level a")
    with _exact(state, g, digits, level) as (start, g):
        lower, upper = (to_value(_across(start, level, branch, g).h, digits) for branch in (True, False))
        return lower, upper


def across_step(
    state: Any,
    a: Any,
    branch: Literal["supercritical", "subcritical"] | None = None,
    *,
    g: Any = DEFAULT_GRAVITY,
    digits: int = 20,
) -> State:
    """U^o, across the stationary contact to the bed level a.

    The Monotonicity Criterion keeps a state on its own branch; a critical state needs `branch` to choose.

    >>> across_step((0.2, 5, 1), 1.2, g=9.8, digits=8)
    State(h=0.21984063, u=4.5487497, a=1.2)
    """
    level = exact_number(a, "bed level a")
    if branch not in ("supercritical", "subcritical", None):
        raise InputError(f"branch must be 'supercritical' or 'subcritical', not {show(branch)}")
    with _exact(state, g, digits, level) as (start, g):
        where = region_of(start)
        if branch is None and where in ("C+", "C-") and compare(real(level), start.a) < 0:
            raise InputError(
                "a critical state can go down either branch: choose 'supercritical' or 'subcritical'"
            )
        supercritical = branch == "supercritical" if branch else where != "G2"
        return _rounded(_across(start, level, supercritical, g), real(level), digits)


def standing_shock(state: Any, *, g: Any = DEFAULT_GRAVITY, digits: int = 20) -> State:
    """U^#, on the other side of the shock of zero speed (Lemma 2.1).

    >>> standing_shock((1, 3, 0), g=3, digits=3)
    State(h=2, u=1.5, a=0)
    """
    with _exact(state, g, digits, needs="moving") as (start, g):
        return _rounded(curves.conjugate(start.flow, g), start.a, digits)


def sonic_state(state: Any, *, g: Any = DEFAULT_GRAVITY, digits: int = 20) -> State:
    """Where the 1-rarefaction curve through `state` is critical, u = √(gh).

    >>> sonic_state((9, 0, 0), g=1)
    State(h=4, u=2, a=0)
    """
    with _exact(state, g, digits) as (start, g):
        if compare(formulas.front_speed(start.u, start.c), 0) <= 0:
            raise InputError("the rarefaction curve runs dry before it is critical, as u ≤ −2√(gh)")
        return _rounded(curves.sonic(start.flow, g), start.a, digits)
