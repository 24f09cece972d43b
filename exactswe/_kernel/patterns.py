"""The solutions at x = 0 of any problem: mirror it so that the step rises to the right, and ask the law."""

from exactswe._kernel.crossings import Crossing, Pattern, mirrored
from exactswe._kernel.curves import Flow, mirror
from exactswe._kernel.energy.branches import Survey, bore_crossing, jump_crossing, survey
from exactswe._kernel.flat import at_origin
from exactswe._kernel.ops import N, compare

BRANCHES = ("pass", "jump", "bore")
PASS, JUMP, BORE = 0, 1, 2


def branch_crossing(
    branch: int, options: Survey[N], low: Flow[N], high: Flow[N], rise: N, g: N
) -> Crossing[N]:
    if branch == PASS:
        return Crossing(Pattern.SUPERCRITICAL, 1, low, options.passed)
    if branch == JUMP:
        return jump_crossing(options, low, high, g)
    return bore_crossing(options, low, high, rise, g)


def preferred(left: Flow[N], right: Flow[N], rise: N, g: N, prefer: int) -> tuple[Crossing[N], int]:
    """One solution at x = 0, of the branch `prefer` where there is a choice, and the number of solutions."""
    step = compare(rise, 0)
    if step == 0:
        minus, plus = at_origin(left, right, g)
        return Crossing(Pattern.FLAT, compare(minus.u, 0), minus, plus), 1
    low, high, height = (left, right, rise) if step > 0 else (mirror(right), mirror(left), -rise)
    options = survey(low, high, height, g)
    if prefer == JUMP and options.jumps:
        branch = JUMP
    elif not options.passes or (prefer == BORE and options.bores) or (prefer == JUMP and options.bore_stands):
        branch = BORE
    else:
        branch = PASS
    crossing = branch_crossing(branch, options, low, high, height, g)
    count = int(options.passes) + int(options.jumps) + int(options.bores)
    return (crossing if step > 0 else mirrored(crossing)), count


def crossings_up(low: Flow[N], high: Flow[N], rise: N, g: N) -> list[tuple[int, Crossing[N]]]:
    options = survey(low, high, rise, g)
    return [
        (branch, branch_crossing(branch, options, low, high, rise, g))
        for branch, is_present in [(PASS, options.passes), (JUMP, options.jumps), (BORE, options.bores)]
        if is_present
    ]


def every_crossing(left: Flow[N], right: Flow[N], rise: N, g: N) -> list[tuple[int, Crossing[N]]]:
    """Every solution over a step of nonzero height, with its branch, in the order pass, jump, bore."""
    if compare(rise, 0) > 0:
        return crossings_up(left, right, rise, g)
    return [
        (branch, mirrored(image)) for branch, image in crossings_up(mirror(right), mirror(left), -rise, g)
    ]
