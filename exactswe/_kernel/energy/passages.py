"""How water that flows to the right gets up or down a step, when no stream forces its way up."""

from exactswe._kernel import formulas
from exactswe._kernel.crossings import Crossing, Pattern, approach_velocity, carrying
from exactswe._kernel.curves import Flow, conjugate, critical, depth_carrying, drop, flow, outruns, sonic
from exactswe._kernel.energy.stationary import across, clearance
from exactswe._kernel.ops import Boundary, N, compare, root, sqrt


def subcritical_residual(
    h: N,
    h_left: N,
    u_left: N,
    c_left: N,
    h_right: N,
    u_right: N,
    c_right: N,
    wall_right: N,
    rise: N,
    g: N,
) -> tuple[N, N]:
    """Head behind the 1-wave at depth h, less the head at which the right side takes that discharge."""
    change, slope = drop(h, h_left, c_left, g)
    u = u_left - change
    q = h * u
    h_plus = depth_carrying(q, h_right, u_right, c_right, wall_right, g)
    u_plus = q / h_plus
    dq, d_head = formulas.curve_rates(h, u, -slope, g)
    dq_plus, d_head_plus = formulas.curve_rates(h_plus, u_plus, drop(h_plus, h_right, c_right, g)[1], g)
    surplus = formulas.specific_energy(h, u, g) - rise - formulas.specific_energy(h_plus, u_plus, g)
    return surplus, d_head - d_head_plus * (dq / dq_plus)


def subcritical(
    left: Flow[N], right: Flow[N], lowest: N, wall_left: N, wall_right: N, rise: N, g: N
) -> Crossing[N]:
    # Acoustics about the two wall states.
    c_left, c_right = formulas.celerity(wall_left, g), formulas.celerity(wall_right, g)
    guess = wall_left - (wall_left - rise - wall_right) * c_right / (c_left + c_right)
    args = (left.h, left.u, left.c, right.h, right.u, right.c, wall_right, rise, g)
    h = root(subcritical_residual, lowest, wall_left, guess, args)
    u = approach_velocity(h, left, g)
    return Crossing(Pattern.SUBCRITICAL, 1, flow(h, u, g), carrying(h * u, right, wall_right, g))


def choke_residual(h: N, h0: N, u0: N, c0: N, rise: N, g: N) -> tuple[N, N]:
    """What the crest can pass, less what arrives behind the 1-wave at depth h."""
    change, slope = drop(h, h0, c0, g)
    u = u0 - change
    dq, d_head = formulas.curve_rates(h, u, -slope, g)
    energy = formulas.specific_energy(h, u, g) - rise
    if compare(energy, 0) <= 0:
        return -h * u, -dq
    capacity, capacity_slope = formulas.crest_discharge(energy, g)
    return capacity - h * u, capacity_slope * d_head - dq


def climb(left: Flow[N], right: Flow[N], wall_left: N, wall_right: N, rise: N, g: N) -> Crossing[N]:
    """Up the step, behind a 1-wave that runs back: choked or subcritical."""
    if compare(left.u, left.c) > 0:
        start = conjugate(left, g)
        can_choke = clearance(Boundary.A_MAX_BEHIND_JUMP, start, rise, g) < 0
    else:
        start, can_choke = sonic(left, g), True
    lowest = start.h
    if can_choke or compare(wall_right, 0) == 0:
        # The depth goes from the lowest to the wall's as the root of the rise; nearly so after a bore too.
        guess = lowest + (wall_left - lowest) * sqrt(rise / wall_left)
        lowest = root(choke_residual, lowest, wall_left, guess, (left.h, left.u, left.c, rise, g))
        u = approach_velocity(lowest, left, g)
        energy = formulas.specific_energy(lowest, u, g) - rise
        # Only rounding can leave no energy; the water then just reaches the crest.
        top = critical(formulas.crest_depth(energy if compare(energy, 0) > 0 else wall_left - rise), g)
        if outruns(Boundary.CHOKING, top, right, g) <= 0:
            minus = flow(lowest, formulas.stationary_velocity(lowest, top.h, top.u), g)
            return Crossing(Pattern.CHOKED, 1, minus, top)
    return subcritical(left, right, lowest, wall_left, wall_right, rise, g)


def descend(left: Flow[N], right: Flow[N], wall_left: N, wall_right: N, rise: N, g: N) -> Crossing[N]:
    """Down the step (rise < 0). As the tailwater rises, a jump climbs the step and then drowns it."""
    is_stream = compare(left.u, left.c) >= 0
    brink = left if is_stream else sonic(left, g)
    has_tailwater = compare(wall_right, 0) > 0
    if has_tailwater:
        behind = conjugate(left, g) if is_stream else brink
        pool = across(behind, rise, False, g)
        held = outruns(Boundary.JUMP_UPSTREAM, pool, right, g)
        if held > 0:
            return subcritical(left, right, behind.h, wall_left, wall_right, rise, g)
        if held == 0:
            return Crossing(Pattern.SUBCRITICAL, 1, behind, pool)
    foot = across(brink, rise, True, g)
    if has_tailwater and outruns(Boundary.JUMP_DOWNSTREAM, conjugate(foot, g), right, g) > 0:
        plus = carrying(brink.h * brink.u, right, wall_right, g)
        return Crossing(Pattern.JUMP if is_stream else Pattern.OVERFALL_JUMP, 1, brink, plus)
    return Crossing(Pattern.SUPERCRITICAL if is_stream else Pattern.OVERFALL, 1, brink, foot)
