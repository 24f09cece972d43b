"""The paper's building blocks on exact states, unrounded. Use inside `exact_arithmetic`."""

from exactswe._errors import InputError, show
from exactswe._kernel import curves, formulas
from exactswe._kernel.curves import Flow
from exactswe._kernel.energy import stationary
from exactswe._kernel.ops import Boundary, boundary, compare
from exactswe._kernel.waves import RawState
from exactswe._model.exact.arithmetic import real, to_value
from exactswe._reals.real import Real


def region_of(state: RawState, which: Boundary = Boundary.LEFT_CRITICAL) -> str:
    if curves.is_dry(state.flow):
        return "dry"
    is_leftward = compare(state.u, 0) < 0
    regime = boundary(which, -state.u if is_leftward else state.u, state.c, state.c)
    return ("G2", "C-", "G3")[regime + 1] if is_leftward else ("G2", "C+", "G1")[regime + 1]


def _wet(state: RawState, wanted: str) -> Flow:
    if curves.is_dry(state.flow):
        raise InputError(f"a dry state has no {wanted}")
    return state.flow


def _is_critical(state: RawState) -> bool:
    return region_of(state) in ("C+", "C-")


def a_max(state: RawState, g: Real) -> Real:
    h, u, _ = _wet(state, "a_max")
    highest: Real = state.a if _is_critical(state) else state.a + formulas.headroom(h, u, g)
    return highest


def across_step(state: RawState, level: Real, branch: str | None, g: Real) -> RawState:
    flow = _wet(state, "stationary contact")
    if branch not in ("supercritical", "subcritical", None):
        raise InputError(f"branch must be 'supercritical' or 'subcritical', not {show(branch)}")
    own = {"G1": "supercritical", "G3": "supercritical", "G2": "subcritical"}.get(region_of(state))
    rise = level - state.a
    if compare(rise, 0) == 0 and (own is None or branch in (own, None)):
        return state
    room = compare(highest := a_max(state, g), level)
    if room < 0:
        raise InputError(
            f"no stationary contact reaches a level above a_max, which is {to_value(highest, 20)}"
        )
    if (branch or own) is None:
        raise InputError("a critical state can go down either branch: give 'supercritical' or 'subcritical'")
    is_fast, direction = (branch or own) == "supercritical", compare(flow.u, 0)
    if direction == 0:
        if is_fast:
            raise InputError("still water has no supercritical branch")
        still = curves.flow(flow.h - rise, flow.u, g) if room else curves.dry(g)
        return RawState(still.h, still.u, still.c, level)
    forward = flow if direction > 0 else curves.mirror(flow)
    reached = stationary.across(forward, rise, is_fast, g) if room else stationary.crest(forward, g)
    return RawState(*(reached if direction > 0 else curves.mirror(reached)), level)


def standing_shock(state: RawState, g: Real) -> RawState:
    flow = _wet(state, "standing shock")
    if compare(flow.u, 0) == 0:
        raise InputError("a standing shock needs moving water")
    return state if _is_critical(state) else RawState(*curves.conjugate(flow, g), state.a)


def sonic_state(state: RawState, g: Real) -> RawState:
    flow = _wet(state, "sonic state")
    if compare(formulas.front_speed(flow.u, flow.c), 0) <= 0:
        raise InputError("the rarefaction curve runs dry before it is critical, as u ≤ −2√(gh)")
    return RawState(*curves.sonic(flow, g), state.a)


def wave_curve(state: RawState, h: Real, family: int, backward: bool, g: Real) -> RawState:
    flow = _wet(state, "wave curve")
    if family not in (1, 2):
        raise InputError(f"family must be 1 or 2, not {show(family)}")
    # A shock deepens the water that it runs into, so the curve depends on which end is given.
    shocks_deepen = (family == 1) != bool(backward)
    depth = compare(h, 0)
    if depth < 0 or (depth == 0 and not shocks_deepen):
        raise InputError(f"this wave curve does not reach the depth {to_value(h, 20)}")
    c = formulas.celerity(h, g)
    if depth == 0:
        change = -formulas.front_speed(real(0), flow.c)
    else:
        change = curves.drop(h, flow.h, flow.c, g)[0] if shocks_deepen else -curves.drop(flow.h, h, c, g)[0]
    return RawState(h, flow.u - change if family == 1 else flow.u + change, c, state.a)
