"""The classical Riemann problem on a flat bed, with dry beds and vacuum.

Every sum treats the two sides alike, so that a mirror image rounds to the mirrored result.
"""

from exactswe._kernel import formulas
from exactswe._kernel.curves import Flow, drop, dry, flow, is_dry, mirror, sonic
from exactswe._kernel.ops import Boundary, N, boundary, compare, root


def flat_residual(h: N, h_left: N, c_left: N, h_right: N, c_right: N, spread: N, g: N) -> tuple[N, N]:
    first, first_slope = drop(h, h_left, c_left, g)
    second, second_slope = drop(h, h_right, c_right, g)
    return first + second + spread, first_slope + second_slope


def between_fronts(left: Flow[N], right: Flow[N]) -> N:
    """The mean speed of the two dry fronts. It is also the velocity between two rarefactions."""
    return (formulas.front_speed(left.u, left.c) - formulas.front_speed(-right.u, right.c)) / 2


def middle(left: Flow[N], right: Flow[N], g: N) -> Flow[N]:
    """The state between the 1-wave and the 2-wave."""
    if is_dry(left) or is_dry(right):
        return dry(g)
    spread = right.u - left.u
    if boundary(Boundary.VACUUM, spread, 2 * (left.c + right.c), left.c) >= 0:
        return dry(g)
    c = formulas.two_rarefaction_celerity(left.u, left.c, right.u, right.c)
    h = formulas.depth_of_celerity(c, g)
    shallower = left if compare(left.h, right.h) < 0 else right
    if compare(c, shallower.c) <= 0:
        return Flow(h, between_fronts(left, right), c)

    # A strong shock leaves far less depth than two rarefactions would.
    excess = c - shallower.c
    guess = h / (1 + excess * excess / (shallower.c * (3 * excess + 8 * shallower.c)))
    h = root(flat_residual, shallower.h / 2, 2 * h, guess, (left.h, left.c, right.h, right.c, spread, g))
    first, first_slope = drop(h, left.h, left.c, g)
    second, second_slope = drop(h, right.h, right.c, g)
    # Both curves give u; weighting trusts the flatter one, which rounding in h moves less.
    u = ((left.u - first) * second_slope + (right.u + second) * first_slope) / (first_slope + second_slope)
    return flow(h, u, g)


def around_first_wave(outer: Flow[N], inner: Flow[N], g: N) -> tuple[Flow[N], Flow[N]]:
    """U(0−) and U(0+) when the 1-wave from `outer` to `inner` is the only wave that can cover x = 0."""
    if compare(inner.h, outer.h) > 0:
        # Seen from the deep side. From the shallow one, a fast stream's speed would cancel.
        heading = compare(formulas.shock_speed(outer.h, inner.h, inner.u, g), 0)
        return (outer if heading >= 0 else inner), (outer if heading > 0 else inner)
    if compare(outer.u, outer.c) >= 0:
        return outer, outer
    if compare(formulas.sonic_celerity(outer.u, outer.c), inner.c) <= 0:
        return inner, inner
    state = sonic(outer, g)
    return state, state


def at_origin(left: Flow[N], right: Flow[N], g: N) -> tuple[Flow[N], Flow[N]]:
    """U(0−) and U(0+), without listing the waves."""
    inner = middle(left, right, g)
    heading = compare(between_fronts(left, right) if is_dry(inner) else inner.u, 0)
    if heading == 0:
        return inner, inner
    if heading > 0:
        return around_first_wave(left, inner, g)
    plus, minus = around_first_wave(mirror(right), mirror(inner), g)
    return mirror(minus), mirror(plus)
