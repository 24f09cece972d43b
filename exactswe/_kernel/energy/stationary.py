"""The stationary contact: discharge and total head are kept while the bed rises."""

from exactswe._kernel import formulas
from exactswe._kernel.curves import Flow, critical, flow
from exactswe._kernel.ops import Boundary, N, boundary, cbrt, compare, root, sqrt


def clearance(which: Boundary, state: Flow[N], rise: N, g: N) -> int:
    """The sign of a_max − a for a bed `rise` above the state's own."""
    return boundary(which, formulas.headroom(state.h, state.u, g), rise, rise)


def crest(state: Flow[N], g: N) -> Flow[N]:
    """The critical state with the same discharge, which must be positive."""
    return critical(formulas.critical_depth(state.h, state.u, g), g)


def contact_residual(h: N, h0: N, u0: N, rise: N, sign: N, g: N) -> tuple[N, N]:
    value, slope = formulas.stationary_rise(h, h0, u0, g)
    return sign * (value - rise), sign * slope


def larger_root_guess(s: N) -> N:
    """Roughly the larger root of z²(1 − z) = 4(1 − s²)/27, for s from 0 to 1."""
    return (130 + s * (75 - s * (13 - 3 * s))) / 195


def load_of(state: Flow[N], energy: N, g: N) -> N:
    """q²/2gE³, formed from ratios so that it cannot overflow."""
    shallowness = state.h / energy
    return shallowness * shallowness * (state.u * state.u / (2 * g * energy))


def across(state: Flow[N], rise: N, supercritical: bool, g: N) -> Flow[N]:
    """U^o on the chosen branch, for u > 0 and a rise strictly below the headroom."""
    h0, u0, _ = state
    # In units of the energy the cubic is z²(1 − z) = load, with a double root at load = 4/27.
    energy = formulas.specific_energy(h0, u0, g) - rise
    room = 1 - 27 * load_of(state, energy, g) / 4 if compare(energy, 0) > 0 else 0 * g
    if compare(9973 * room, 1) < 0:
        # Close to it those differences are mostly rounding, so start from the headroom, which is not.
        spare = formulas.headroom(h0, u0, g) - rise
        energy = 3 * formulas.critical_depth(h0, u0, g) / 2 + spare
        share = spare / energy
        room = share * (3 - share * (3 - share))
    turning = formulas.crest_depth(energy)
    larger = larger_root_guess(sqrt(room))

    one = g / g
    if supercritical:
        low = h0 / energy * u0 * sqrt(energy / (8 * g))
        rest = load_of(state, energy, g) / (larger * larger)
        high, guess, sign = turning, energy * (rest + sqrt(rest * (rest + 4 * larger))) / 2, one
    else:
        low, high, guess, sign = turning, 2 * energy, energy * larger, -one
    h = root(contact_residual, low, high, guess, (h0, u0, rise, sign, g))
    return flow(h, formulas.stationary_velocity(h, h0, u0), g)


def jump_residual(t: N, loss: N) -> tuple[N, N]:
    value, slope = formulas.jump_loss(t)
    return value - loss, slope


def standing_jump(before: Flow[N], after: Flow[N], rise: N, g: N) -> tuple[Flow[N], Flow[N], N]:
    """The two sides of the jump that burns the head lost across the step, and its level above `before`."""
    lost = formulas.specific_energy(before.h, before.u, g) - formulas.specific_energy(after.h, after.u, g)
    unit = formulas.critical_depth(before.h, before.u, g)
    loss = (lost - rise) / unit
    weak = cbrt(loss)
    t = root(jump_residual, weak, 3 * weak + 12 * loss, 2 * weak + loss, (loss,))
    foot = unit * formulas.jump_foot(t)
    top = foot * (1 + t)
    return (
        flow(foot, formulas.stationary_velocity(foot, before.h, before.u), g),
        flow(top, formulas.stationary_velocity(top, before.h, before.u), g),
        formulas.stationary_rise(foot, before.h, before.u, g)[0],
    )
