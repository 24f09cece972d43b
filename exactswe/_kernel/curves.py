"""States, and the curves of the two moving waves. A 2-wave is the mirror image of a 1-wave."""

from typing import Generic, NamedTuple

from exactswe._kernel import formulas
from exactswe._kernel.ops import Boundary, N, boundary, compare, root


class Flow(NamedTuple, Generic[N]):
    """Depth, velocity and celerity. A dry state is all zeros."""

    h: N
    u: N
    c: N


def flow(h: N, u: N, g: N) -> Flow[N]:
    return Flow(h, u, formulas.celerity(h, g))


def dry(g: N) -> Flow[N]:
    zero = 0 * g
    return Flow(zero, zero, zero)


def is_dry(state: Flow[N]) -> bool:
    return compare(state.h, 0) == 0


def mirror(state: Flow[N]) -> Flow[N]:
    return Flow(state.h, -state.u, state.c)


def critical(h: N, g: N) -> Flow[N]:
    c = formulas.celerity(h, g)
    return Flow(h, c, c)


def sonic(state: Flow[N], g: N) -> Flow[N]:
    """The critical state on the 1-rarefaction curve."""
    c = formulas.sonic_celerity(state.u, state.c)
    return Flow(formulas.depth_of_celerity(c, g), c, c)


def conjugate(state: Flow[N], g: N) -> Flow[N]:
    """U^#, on the other side of a shock of zero speed."""
    h = formulas.conjugate_depth(state.h, state.u, g)
    return flow(h, formulas.stationary_velocity(h, state.h, state.u), g)


def drop(h: N, h0: N, c0: N, g: N) -> tuple[N, N]:
    """φ and its slope: the 1-curve is u0 − φ, and the backward 2-curve u0 + φ."""
    if compare(h, h0) > 0:
        return formulas.shock_drop(h, h0, g)
    return formulas.rarefaction_drop(h, h0, c0, g)


def outruns(which: Boundary, state: Flow[N], right: Flow[N], g: N) -> int:
    """The sign of Φ2: positive if `state` is too fast or too shallow to join `right` by a 2-wave."""
    if compare(right.u, 2 * right.c) >= 0:  # It is dry, or leaves the step dry, as `wall_depth` finds too.
        return -1
    return boundary(which, state.u - right.u, drop(state.h, right.h, right.c, g)[0], state.u + state.c)


def wall_residual(h: N, h0: N, u0: N, g: N) -> tuple[N, N]:
    value, slope = formulas.shock_drop(h, h0, g)
    return value - u0, slope


def wall_depth(state: Flow[N], g: N) -> N:
    """The depth that `state` takes against a wall on its right; zero if it leaves the wall dry."""
    h, u, c = state
    approach = compare(u, 0)
    if approach == 0:
        return h
    if approach > 0:
        froude = u / c
        # A rational fit, good to four digits at any Froude number.
        bend = froude * (66 + 70 * froude) / (268 + froude * (362 + 169 * froude))
        guess = h * (1 + froude * (1 + bend))
        return root(wall_residual, h / 2, 2 * h * (1 + froude), guess, (h, u, g))
    if boundary(Boundary.DRAWS_AWAY, -u, 2 * c, c) >= 0:
        return 0 * g
    return formulas.depth_of_celerity(formulas.front_speed(u, c) / 2, g)


def carrying_residual(h: N, q: N, h0: N, u0: N, c0: N, g: N) -> tuple[N, N]:
    value, slope = drop(h, h0, c0, g)
    u = q / h
    return u0 + value - u, slope + u / h


def depth_carrying(q: N, h0: N, u0: N, c0: N, wall: N, g: N) -> N:
    """The depth at which the backward 2-curve has discharge q. It has u = 0 at depth `wall` > 0."""
    if compare(q, 0) <= 0:
        return wall
    excess = q / formulas.celerity(wall, g)
    guess = wall + excess / (1 + excess / (2 * wall))
    return root(carrying_residual, wall / 2, 2 * (wall + excess), guess, (q, h0, u0, c0, g))
