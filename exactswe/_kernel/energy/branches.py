"""Which solutions a step up to the right has, and what they are. The only copy of the cases.

Each boundary is one sign that both its neighbours use, so rounding may move a boundary but cannot open a gap.
"""

from typing import Generic, NamedTuple

from exactswe._kernel.crossings import Crossing, Pattern, carrying, mirrored
from exactswe._kernel.curves import Flow, conjugate, dry, flow, mirror, outruns, wall_depth
from exactswe._kernel.energy.passages import climb, descend
from exactswe._kernel.energy.stationary import across, clearance, crest
from exactswe._kernel.ops import Boundary, N, boundary, compare


class Survey(NamedTuple, Generic[N]):
    """What a supercritical stream can do at a step up. With no such stream only `bores` is true."""

    passes: bool
    jumps: bool
    bores: bool
    passed: Flow[N]  # U^o, if the stream passes
    jump_can_choke: bool
    bore_stands: bool  # the bore has speed zero, and is the jump too
    drowned: Flow[N]  # U^{#o}, if the bore stands


def survey(low: Flow[N], high: Flow[N], rise: N, g: N) -> Survey[N]:
    bore_only = Survey(False, False, True, low, False, False, low)
    if compare(low.u, low.c) <= 0:
        return bore_only
    room = clearance(Boundary.A_MAX, low, rise, g)
    if room < 0:
        return bore_only
    passed = across(low, rise, True, g) if room > 0 else crest(low, g)
    pushed_back = outruns(Boundary.JUMP_DOWNSTREAM, conjugate(passed, g), high, g)
    if pushed_back > 0:
        return bore_only

    jump_is_distinct = room > 0 and pushed_back < 0
    behind = conjugate(low, g)
    room_behind = clearance(Boundary.A_MAX_BEHIND_JUMP, behind, rise, g)
    if room_behind < 0:
        return Survey(True, jump_is_distinct, True, passed, True, False, low)
    drowned = across(behind, rise, False, g) if room_behind > 0 else crest(low, g)
    held = outruns(Boundary.JUMP_UPSTREAM, drowned, high, g)
    stands = held == 0 or (held < 0 and room_behind == 0)
    return Survey(True, jump_is_distinct and held > 0, held > 0 or stands, passed, False, stands, drowned)


def jump_crossing(options: Survey[N], low: Flow[N], high: Flow[N], g: N) -> Crossing[N]:
    wall_high = wall_depth(mirror(high), g)
    if options.jump_can_choke:
        top = crest(low, g)
        if outruns(Boundary.JUMP_CHOKING, top, high, g) <= 0:
            return Crossing(Pattern.JUMP_CHOKED, 1, low, top)
    return Crossing(Pattern.JUMP, 1, low, carrying(low.h * low.u, high, wall_high, g))


def bore_crossing(options: Survey[N], low: Flow[N], high: Flow[N], rise: N, g: N) -> Crossing[N]:
    """The solution that the two wall levels govern: water flows from the higher, if it is wet."""
    if options.bore_stands:
        is_choked = compare(options.drowned.u, options.drowned.c) >= 0
        return Crossing(
            Pattern.CHOKED if is_choked else Pattern.SUBCRITICAL, 1, conjugate(low, g), options.drowned
        )
    wall_low, wall_high = wall_depth(low, g), wall_depth(mirror(high), g)
    top_is_dry = compare(wall_high, 0) == 0
    level = boundary(Boundary.WALL if top_is_dry else Boundary.STILL, wall_low, wall_high + rise, rise)
    if level > 0:
        return climb(low, high, wall_low, wall_high, rise, g)
    if top_is_dry:
        pattern = Pattern.DRY if compare(wall_low, 0) == 0 else Pattern.WALL
        return Crossing(pattern, 0, flow(wall_low, 0 * g, g), dry(g))
    if level == 0:
        return Crossing(Pattern.STILL, 0, flow(wall_low, 0 * g, g), flow(wall_high, 0 * g, g))
    return mirrored(descend(mirror(high), mirror(low), wall_high, wall_low, -rise, g))
