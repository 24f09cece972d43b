"""Which solutions a step has under a momentum law. Wherever no law enters, the energy closure's tree answers.

A jump just before the step needs more force than one just after it, as the water at the foot is deeper. That
orders the tailwaters as the loss of head does under the energy closure, so the cases are the same.
"""

from exactswe._kernel.crossings import Crossing, mirrored
from exactswe._kernel.curves import Flow, conjugate, mirror, outruns, wall_depth
from exactswe._kernel.energy.branches import Survey
from exactswe._kernel.energy.stationary import crest
from exactswe._kernel.momentum.contacts import clearance, climbed
from exactswe._kernel.momentum.laws import Law, summit
from exactswe._kernel.momentum.passages import climb, descend
from exactswe._kernel.ops import Boundary, N, boundary, compare
from exactswe._kernel.patterns import BORE, JUMP, PASS, branch_crossing


def survey(law: Law, low: Flow[N], high: Flow[N], d: N, g: N) -> Survey[N]:
    bore_only = Survey(False, False, True, low, False, False, low)
    if compare(low.u, low.c) <= 0:
        return bore_only
    limit = summit(law, low, d, g)
    room = clearance(law, Boundary.A_MAX, low, limit, d, g)
    if room < 0:
        return bore_only
    passed = climbed(law, low, limit, True, d, g) if room > 0 else limit
    pushed_back = outruns(Boundary.JUMP_DOWNSTREAM, conjugate(passed, g), high, g)
    if pushed_back > 0:
        return bore_only

    # A stream that only just climbs merges with the jump if it arrives critical, and not otherwise.
    can_jump = pushed_back < 0 and (room > 0 or compare(passed.u, passed.c) > 0)
    behind, top = conjugate(low, g), crest(low, g)
    room_behind = clearance(law, Boundary.A_MAX_BEHIND_JUMP, behind, top, d, g)
    if room_behind < 0:
        return Survey(True, can_jump, True, passed, True, False, low)
    drowned = climbed(law, behind, top, False, d, g) if room_behind > 0 else top
    drowning = outruns(Boundary.JUMP_UPSTREAM, drowned, high, g)
    stands = drowning == 0 or (drowning < 0 and room_behind == 0)
    return Survey(True, can_jump and drowning > 0, drowning > 0 or stands, passed, False, stands, drowned)


def crossing_of(
    law: Law, branch: int, options: Survey[N], low: Flow[N], high: Flow[N], d: N, g: N
) -> Crossing[N]:
    if branch == BORE and not options.bore_stands:
        wall_low, wall_high = wall_depth(low, g), wall_depth(mirror(high), g)
        top_is_wet = compare(wall_high, 0) > 0
        level = boundary(Boundary.STILL if top_is_wet else Boundary.WALL, wall_low, wall_high + d, d)
        if level > 0:
            return climb(law, low, high, wall_low, wall_high, d, g)
        if level < 0 and top_is_wet:
            return mirrored(descend(law, mirror(high), mirror(low), wall_high, wall_low, d, g))
    # The survey holds the states, or the step holds a jump, or nothing crosses.
    return branch_crossing(branch, options, low, high, d, g)


def crossings_up(law: Law, low: Flow[N], high: Flow[N], d: N, g: N) -> list[tuple[int, Crossing[N]]]:
    options = survey(law, low, high, d, g)
    return [
        (branch, crossing_of(law, branch, options, low, high, d, g))
        for branch, is_present in [(PASS, options.passes), (JUMP, options.jumps), (BORE, options.bores)]
        if is_present
    ]


def every_crossing(law: Law, left: Flow[N], right: Flow[N], rise: N, g: N) -> list[tuple[int, Crossing[N]]]:
    """As `patterns.every_crossing`, under `law`."""
    if compare(rise, 0) > 0:
        return crossings_up(law, left, right, rise, g)
    images = crossings_up(law, mirror(right), mirror(left), -rise, g)
    return [(branch, mirrored(image)) for branch, image in images]
