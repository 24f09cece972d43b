"""Data on each boundary between patterns, derived from the waves in rational arithmetic.

Each entry moves one number of the data by d, and names the solutions for d < 0, d = 0 and d > 0.
Where a solution lies between two patterns either name will do, and `*` stands for it.
"""

from collections.abc import Callable
from fractions import Fraction as F
from functools import cache
from typing import NamedTuple

from tests.evidence.curves import Froude, curves_for
from tests.evidence.forwards import rounded

G = F("9.81")
DRY = (0, 0, 0)


class Boundary(NamedTuple):
    data: Callable
    below: str
    on: str | None  # None if no rational data lie on it
    above: str
    waves_on: str | None = None  # initials of the waves of the first solution at d = 0

    def problem(self, d):
        *states, g = self.data(F(d))
        return *(tuple(x if isinstance(x, F) else F(x) for x in state) for state in states), F(g)

    def patterns(self, d):
        return (self.on if d == 0 else self.above if d > 0 else self.below).split()


def flat(data, waves_on):
    return Boundary(data, "flat", "flat", "flat", waves_on)


def same(data, pattern, waves_on):
    return Boundary(data, pattern, pattern, pattern, waves_on)


def energy(h):
    """h + u²/2g for q = g = 3, where a standing shock joins the depths 1 and 2."""
    return h + F(3, 2) / F(h) ** 2


def rise(h, to):
    return energy(h) - energy(to)


def stream(h, a=0, faster=0):
    return h, 3 / F(h) + faster, a


@cache
def irrational(name, digits):
    with curves_for(1, digits + 20) as curves:
        if name == "a_max":
            value = curves.spare_head(curves.point(1, 3, 0), 0)
        elif name == "a_max behind a standing shock":
            value = curves.spare_head(curves.conjugate(curves.point(1, 4, 0)), 0)
        elif name == "speed behind an overfall and a standing shock":
            behind = curves.conjugate(curves.at_level(curves.point(1, 1, 0), -1, fast=True))
            value = behind.u - curves.behind(curves.point(1, 0, 0), behind.h, 2).u
        else:
            value = curves.celerity(curves.point(2, 0, 0).h)
        return rounded(value, digits)


def near(name, d):
    """d away from an irrational number, to ten digits of d."""
    return irrational(name, len(str(d.denominator)) + 12) + d


THREE = "supercritical jump subcritical"

CRITICAL_FLOW = {
    "critical inflow, step down": Boundary(
        lambda d: ((5, 7 + d, 1), (1, 7, 0), "9.8"), "overfall", "supercritical", "supercritical", "crs"
    ),
    "critical Froude number, step down": Boundary(
        lambda d: ((1, Froude(1 + d), 1), DRY, G), "overfall", "supercritical", "supercritical", "cr"
    ),
    "critical inflow, jump": Boundary(
        lambda d: ((1, Froude(1 + d), 1), (2, Froude(F(3, 10)), 0), G),
        "overfall-jump",
        "jump",
        "jump",
        "cscs",
    ),
    "critical inflow, step up": same(lambda d: ((1, Froude(1 + d), 0), (0, 0, F(1, 2)), G), "choked", "scr"),
    "critical outflow": same(lambda d: ((3, 0, 0), (F(1, 4), Froude(1 + d), 1), G), "choked", "rcrs"),
    "critical on both sides": Boundary(
        lambda d: ((1, Froude(1 + d), 1), (1, Froude(1), 0), G),
        "overfall",
        "supercritical",
        "supercritical",
        "css",
    ),
    "critical inflow, flat": flat(lambda d: ((1, Froude(1 + d), 0), DRY, G), "r"),
    "critical at an irrational speed": Boundary(
        lambda d: ((2, near("√2", d), 1), DRY, 1), "overfall", None, "supercritical"
    ),
    "fan ends at the step, flat": flat(lambda d: ((4, -1, 0), (1, 1 + d, 0), 1), "r"),
}

MULTIPLICITY = {
    "a_max": Boundary(
        lambda d: ((1, 8, 0), (1, 8, 27 + d), 1), "supercritical jump-choked wall", "* wall", "wall", "crr"
    ),
    "a_max, dry beyond": Boundary(
        lambda d: ((1, 8, 0), (0, 0, 27 + d), 1), "supercritical jump-choked wall", "* wall", "wall", "cr"
    ),
    "a_max by Froude number": Boundary(
        lambda d: ((2, Froude(8), 0), (0, 0, 54 + d), G), "supercritical jump-choked wall", "* wall", "wall"
    ),
    "a_max, irrational": Boundary(
        lambda d: ((1, 3, 0), (0, 0, near("a_max", d)), 1), "supercritical jump-choked choked", None, "choked"
    ),
    "a_max behind a standing shock": Boundary(
        lambda d: ((1, 4, 0), (0, 0, near("a_max behind a standing shock", d)), 1),
        "supercritical",
        None,
        "supercritical jump-choked choked",
    ),
    "jump at the top of a step up": Boundary(
        lambda d: (stream(F(9, 10)), stream(2, rise(F(9, 10), 1), d), 3),
        "subcritical",
        "* subcritical",
        THREE,
        "cs",
    ),
    "jump at the top, then a shock": Boundary(
        lambda d: (stream(F(9, 10)), (1, d, rise(F(9, 10), 1)), 3),
        "subcritical",
        "* subcritical",
        THREE,
        "css",
    ),
    "jump at the foot of a step up": Boundary(
        lambda d: (stream(1), stream(F(3, 2), rise(2, F(3, 2)), d), 3),
        THREE,
        "supercritical *",
        "supercritical",
    ),
}

STANDING_SHOCK = {
    "jump at the foot of a step down": Boundary(
        lambda d: (stream(F(6, 5)), stream(2, rise(F(6, 5), 1), d), 3), "jump", "*", "supercritical", "cs"
    ),
    "jump at the top of a step down": Boundary(
        lambda d: (stream(1), stream(3, rise(2, 3), d), 3), "subcritical", "*", "jump", "sc"
    ),
    "jump at the foot of an overfall": Boundary(
        lambda d: ((4, -1, 0), (1, near("speed behind an overfall and a standing shock", d), -1), 1),
        "overfall-jump",
        None,
        "overfall",
    ),
    "overfall drowns": Boundary(
        lambda d: ((4, -1, 0), (2, F(1, 2) + d, F(-5, 8)), 1), "subcritical", "*", "overfall-jump", "rc"
    ),
    "standing shock, flat": flat(lambda d: (stream(1), stream(2, 0, d), 3), "s"),
    "standing shock by Froude numbers": flat(
        lambda d: ((1, Froude(35), 0), (49, Froude(F(5, 49) + d), 0), G), "s"
    ),
}

CHOKING = {
    "choking": Boundary(
        lambda d: ((2, F(1, 2), 0), (1, 1 + d, F(5, 8)), 1), "subcritical", "*", "choked", "c"
    ),
    "choking between two fans": Boundary(
        lambda d: ((9, F(-7, 4), 0), (4, 3 + d, F(81, 32)), 1), "subcritical", "*", "choked", "rcr"
    ),
    "choking by the height of the step": Boundary(
        lambda d: ((2, F(1, 2), 0), (1, 1, F(5, 8) + d), 1), "choked", "*", "subcritical", "c"
    ),
    "a jump chokes": Boundary(
        lambda d: ((F(1, 4), 4, 0), (1, 1 + d, 2), 1),
        "supercritical jump subcritical",
        "supercritical * subcritical",
        "supercritical jump-choked subcritical",
    ),
}

WALL = {
    "wall, water at rest": Boundary(lambda d: ((1, 0, 0), (0, 0, 1 + d), G), "choked", "wall", "wall", "c"),
    "wall behind a shock": Boundary(
        lambda d: ((1, F(3, 2), 0), (0, 0, 2 + d), 3), "choked", "wall", "wall", "sc"
    ),
    "wall behind a fan": Boundary(lambda d: ((4, -2, 0), (1, 3, 1 + d), 1), "choked", "wall", "wall", "rcdr"),
    "wall, top water draws away": Boundary(
        lambda d: ((1, 0, 0), (1, 2 + d, 2), 1), "overfall-jump", "wall", "wall", "cr"
    ),
    "wall, both thresholds": Boundary(
        lambda d: ((1, 0, 0), (1, 2, 1 + d), 1), "choked", "wall", "wall", "cr"
    ),
}

VACUUM = {
    "vacuum, flat": flat(lambda d: ((1, -1, 0), (4, 5 + d, 0), 1), "rr"),
    "vacuum at x = 0, flat": flat(lambda d: ((1, Froude(-2), 0), (3, Froude(2 + d), 0), G), "rr"),
    "vacuum past the step": same(lambda d: ((4, 4, 117), (1, 20 + d, 0), 1), "supercritical", "crr"),
    "vacuum past a choked step": same(lambda d: ((2, F(1, 2), 0), (1, 5 + d, F(5, 8)), 1), "choked", "crr"),
    "front at a step down": Boundary(
        lambda d: ((1, Froude(d - 2), 1), DRY, G), "dry", "dry", "overfall", "rc"
    ),
    "front at a step up": Boundary(lambda d: ((1, d - 2, 0), (1, 3, 1), 1), "dry", "dry", "wall", "rcdr"),
    "front at x = 0, flat": flat(lambda d: ((1, d - 2, 0), DRY, 1), "r"),
    "film on the far bed": same(lambda d: ((1, 0, 1), (abs(d), 0, 0), 1), "overfall", "rcr"),
}

STILL_WATER = {
    "lake at rest": Boundary(
        lambda d: ((2, 0, -2), (1 + d, 0, -1), G), "subcritical", "still", "subcritical", "c"
    ),
    "lake with a current": Boundary(
        lambda d: ((2, d, -2), (1, 0, -1), G), "subcritical", "still", "subcritical", "c"
    ),
    "still between shocks": Boundary(
        lambda d: ((1, F(3, 2), 0), (4, -3, d - 6), 3), "subcritical", "still", "subcritical", "scs"
    ),
    # The depths at rest are 9/4 - √2 and 129/16 - √2.
    "still at irrational depths": Boundary(
        lambda d: ((2, -1, 0), (8, F(1, 2), d - F(93, 16)), 1), "subcritical", "still", "subcritical", "rcr"
    ),
    "symmetric collision, flat": flat(lambda d: ((1, F(1, 2), 0), (1, d - F(1, 2), 0), G), "ss"),
}

VANISHING_STEP = {
    name: Boundary(
        lambda d, left=left, right=right, g=g: ((*left, 1), (*right, 1 + d), g), down, "flat", up, on
    )
    for name, left, right, g, down, up, on in [
        ("no step, subcritical", (2, 0), (1, 0), G, "subcritical", "subcritical", "rs"),
        ("no step, supercritical", (1, 5), (1, 5), G, "supercritical", "supercritical", ""),
        ("no step, sonic fan", (1, 0), (0, 0), G, "overfall", "choked", "r"),
        ("no step, standing shock", (1, 3), (2, F(3, 2)), 3, "supercritical", "subcritical", "s"),
        ("no step, critical", (1, Froude(1)), (1, Froude(1)), G, "supercritical", "subcritical", ""),
        ("no step, at rest", (1, 0), (1, 0), G, "subcritical", "subcritical", ""),
        ("no step, vacuum", (1, -3), (1, 3), 1, "dry", "dry", "rdr"),
    ]
}

LONE_WAVES = {
    "lone 1-shock": flat(lambda d: ((1, 2, 0), (2, F(1, 2) + d, 0), 3), "s"),
    "lone 2-shock": flat(lambda d: ((2, F(3, 2), 0), (1, d, 0), 3), "s"),
    "lone rarefaction": flat(lambda d: ((4, 0, 0), (1, 2 + d, 0), 1), "r"),
    "lone rarefaction by Froude numbers": flat(
        lambda d: ((2, Froude(F(1, 2)), 0), (F(1, 2), Froude(3 + d), 0), G), "r"
    ),
    "equal states": flat(lambda d: ((1, 1, 0), (1 + d, 1, 0), G), ""),
    "lone subcritical contact": same(lambda d: (stream(3), stream(2, rise(3, 2), d), 3), "subcritical", "c"),
    "lone supercritical contact": same(
        lambda d: (stream(1), stream(F(1, 2), rise(1, F(1, 2)), d), 3), "supercritical", "c"
    ),
    "lone jump": same(
        lambda d: (stream(F(6, 5)), stream(3, rise(F(6, 5), 1) + rise(2, 3), d), 3), "jump", "csc"
    ),
    "contact and one shock": same(lambda d: (stream(3), (1, d, rise(3, 2)), 3), "subcritical", "cs"),
    "one fan and a contact": same(
        lambda d: ((F(16, 3), d - 1, 0), stream(2, rise(3, 2)), 3), "subcritical", "rc"
    ),
}

BOUNDARIES = (
    CRITICAL_FLOW
    | MULTIPLICITY
    | STANDING_SHOCK
    | CHOKING
    | WALL
    | VACUUM
    | STILL_WATER
    | VANISHING_STEP
    | LONE_WAVES
)
