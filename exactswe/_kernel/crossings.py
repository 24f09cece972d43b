"""What a solution at the step is, under any law: its pattern, and the states that the moving waves leave."""

from enum import IntEnum
from typing import Generic, NamedTuple

from exactswe._kernel.curves import Flow, depth_carrying, drop, flow, mirror
from exactswe._kernel.ops import N


class Pattern(IntEnum):
    FLAT = 0
    STILL = 1
    WALL = 2
    DRY = 3
    SUBCRITICAL = 4
    CHOKED = 5
    SUPERCRITICAL = 6
    OVERFALL = 7
    JUMP = 8
    OVERFALL_JUMP = 9
    JUMP_CHOKED = 10


PATTERN_NAMES = (
    "flat",
    "still",
    "wall",
    "dry",
    "subcritical",
    "choked",
    "supercritical",
    "overfall",
    "jump",
    "overfall-jump",
    "jump-choked",
)


class Crossing(NamedTuple, Generic[N]):
    """A solution at the step: the sign of its discharge, and the states on either side."""

    pattern: Pattern
    direction: int
    minus: Flow[N]
    plus: Flow[N]


def mirrored(crossing: Crossing[N]) -> Crossing[N]:
    return Crossing(crossing.pattern, -crossing.direction, mirror(crossing.plus), mirror(crossing.minus))


def carrying(q: N, right: Flow[N], wall_right: N, g: N) -> Flow[N]:
    """The state with discharge q that joins `right` by a 2-wave."""
    h = depth_carrying(q, right.h, right.u, right.c, wall_right, g)
    return flow(h, q / h, g)


def approach_velocity(h: N, left: Flow[N], g: N) -> N:
    """The velocity at depth h behind a 1-wave that runs back, where water flows on towards the step."""
    return left.u - drop(h, left.h, left.c, g)[0]
