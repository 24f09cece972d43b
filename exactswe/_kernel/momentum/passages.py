"""How water that flows to the right gets up or down a step, when no stream forces its way up.

Behind a 1-wave that runs back, more depth means less discharge and more momentum flux. On the 2-curve, less
discharge means less depth. So each residual changes sign once as the depth behind the 1-wave grows.
"""

from exactswe._kernel import formulas
from exactswe._kernel.crossings import Crossing, Pattern, approach_velocity, carrying
from exactswe._kernel.curves import Flow, conjugate, critical, depth_carrying, drop, flow, outruns, sonic
from exactswe._kernel.energy.stationary import crest
from exactswe._kernel.momentum.contacts import clearance, fallen
from exactswe._kernel.momentum.laws import Law, decoded, encoded, imbalance
from exactswe._kernel.ops import Boundary, N, compare, root, sqrt


def subcritical_residual(
    h: N, code: N, h0: N, u0: N, c0: N, h1: N, u1: N, c1: N, wall_right: N, rise: N, g: N
) -> tuple[N, N]:
    """The momentum to spare behind the 1-wave at depth h, if the right side takes that discharge."""
    change, slope = drop(h, h0, c0, g)
    u = u0 - change
    q, dq = h * u, formulas.curve_rates(h, u, -slope, g)[0]
    h_plus = depth_carrying(q, h1, u1, c1, wall_right, g)
    dh_plus = dq / formulas.curve_rates(h_plus, q / h_plus, drop(h_plus, h1, c1, g)[1], g)[0]
    if compare(rise, 0) > 0:
        value, by_low, by_top, by_q = imbalance(decoded(code), h, h_plus, q, rise, g)
        return value, by_low + by_top * dh_plus + by_q * dq
    value, by_low, by_top, by_q = imbalance(decoded(code), h_plus, h, q, -rise, g)
    return -value, -(by_low * dh_plus + by_top + by_q * dq)


def subcritical(
    law: Law, left: Flow[N], right: Flow[N], lowest: N, wall_left: N, wall_right: N, rise: N, g: N
) -> Crossing[N]:
    # Small flows keep the surface level under any law, so acoustics about the wall states serves here too.
    share = 1 / (1 + sqrt(wall_left / wall_right))
    guess = wall_left - share * (wall_left - rise - wall_right)
    args = (encoded(law, g), *left, *right, wall_right, rise, g)
    h = root(subcritical_residual, lowest, wall_left, guess, args)
    minus = flow(h, approach_velocity(h, left, g), g)
    return Crossing(Pattern.SUBCRITICAL, 1, minus, carrying(h * minus.u, right, wall_right, g))


def choke_residual(h: N, code: N, h0: N, u0: N, c0: N, d: N, g: N) -> tuple[N, N]:
    """The momentum to spare behind the 1-wave at depth h, if the flow on top is critical."""
    change, slope = drop(h, h0, c0, g)
    u = u0 - change
    if compare(u, 0) <= 0:  # Only rounding gets here, beside the wall depth, where the sign is known.
        return h, 0 * h
    q, dq, top = h * u, formulas.curve_rates(h, u, -slope, g)[0], formulas.critical_depth(h, u, g)
    value, by_low, by_top, by_q = imbalance(decoded(code), h, top, q, d, g)
    return value, by_low + (by_q + by_top * (2 * top / (3 * q))) * dq


def climb(law: Law, left: Flow[N], right: Flow[N], wall_left: N, wall_right: N, d: N, g: N) -> Crossing[N]:
    """Up the step, behind a 1-wave that runs back: choked or subcritical."""
    is_stream = compare(left.u, left.c) > 0
    start = conjugate(left, g) if is_stream else sonic(left, g)
    lowest = start.h
    can_choke = not is_stream or clearance(law, Boundary.A_MAX_BEHIND_JUMP, start, crest(left, g), d, g) < 0
    if can_choke or compare(wall_right, 0) == 0:
        guess = lowest + (wall_left - lowest) * sqrt(d / wall_left)
        lowest = root(choke_residual, lowest, wall_left, guess, (encoded(law, g), *left, d, g))
        minus = flow(lowest, approach_velocity(lowest, left, g), g)
        # Only rounding can leave no flow; the water then just reaches the top.
        top = crest(minus, g) if compare(minus.u, 0) > 0 else critical(wall_left - d, g)
        if outruns(Boundary.CHOKING, top, right, g) <= 0:
            return Crossing(Pattern.CHOKED, 1, minus, top)
    return subcritical(law, left, right, lowest, wall_left, wall_right, d, g)


def descend(law: Law, left: Flow[N], right: Flow[N], wall_left: N, wall_right: N, d: N, g: N) -> Crossing[N]:
    """Down the step. As the tailwater rises, the step holds a jump, and is then drowned."""
    is_stream = compare(left.u, left.c) >= 0
    brink = left if is_stream else sonic(left, g)
    if compare(wall_right, 0) > 0:
        behind = conjugate(left, g) if is_stream else brink
        pool = fallen(law, behind, False, d, g)
        drowning = outruns(Boundary.JUMP_UPSTREAM, pool, right, g)
        if drowning > 0:
            return subcritical(law, left, right, behind.h, wall_left, wall_right, -d, g)
        if drowning == 0:
            return Crossing(Pattern.SUBCRITICAL, 1, behind, pool)
    foot = fallen(law, brink, True, d, g)
    if outruns(Boundary.JUMP_DOWNSTREAM, conjugate(foot, g), right, g) <= 0:
        return Crossing(Pattern.SUPERCRITICAL if is_stream else Pattern.OVERFALL, 1, brink, foot)
    plus = carrying(brink.h * brink.u, right, wall_right, g)
    return Crossing(Pattern.JUMP if is_stream else Pattern.OVERFALL_JUMP, 1, brink, plus)
