"""Data on each boundary between patterns under the momentum laws, and random data for every pattern.

`BOUNDARIES[law][name].problem(d)` is d away from a boundary, and `.patterns(d)` names its solutions. Rational
data lie on the boundary unless `.on` is None. In most families q = g = k, so that M/g = k/h + h²/2.
"""

from fractions import Fraction as F
from math import isqrt
from random import Random

from mpmath import mp, mpf

from tests.closures.enumerator import LAWS, fraction, real
from tests.evidence import boundaries as energy
from tests.evidence.boundaries import DRY, THREE, Boundary, G, same

THREE_CHOKED = "supercritical jump-choked choked"


def _square_root(value):
    if not isinstance(value, F):
        return mp.sqrt(value)
    root = F(isqrt(value.numerator), isqrt(value.denominator))
    assert root * root == value
    return root


def height(law, k, low, top):
    """The step across which the law joins two depths, where q²/g = k. Under thrust it is submerged."""
    force = k / low - k / top + (low * low - top * top) / 2
    return 2 * force / (low + top) if law == "mean-depth" else low - _square_root(low * low - 2 * force)


def conjugate(k, h):
    return (_square_root(h * h + 8 * k / h) - h) / 2


def near(threshold, d):
    """d away from an irrational number, which is given to 60 places, or 19 more than d has."""
    places = max(60, len(str(d.denominator)) + 19)
    with mp.workdps(places + 20):
        return round(fraction(threshold()), places) + d


def _highest_step():
    """Under mean-depth, for the stream (1, 4) with g = 1."""
    top = mp.findroot(lambda t: 16 / t**2 - t - height("mean-depth", 16, 1, t) / 2, 2)
    return height("mean-depth", 16, 1, top)


def _standing_shocks(law):
    """A shock from depth 4 to 7 at each edge of the step. The other depths keep the step rational."""
    k = F(154)

    def family(upstream, downstream, rise, *patterns):
        return Boundary(
            lambda d: ((upstream, k / upstream, 0), (downstream, k / downstream + d, rise), k), *patterns
        )

    def up(low, top):
        return height(law, k, F(low), F(top))

    two = "supercritical subcritical"
    return {
        "jump at the top of a step up": family(F(11, 3), 7, up("11/3", 4), "subcritical", two, THREE),
        "jump at the foot of a step up": family(4, F(11, 2), up(7, "11/2"), THREE, two, "supercritical"),
        "jump at the top of a step down": family(4, 9, -up(9, 7), "subcritical", "subcritical", "jump"),
        "jump at the foot of a step down": family(
            F(77, 16), 7, -up(4, "77/16"), "jump", "supercritical", "supercritical"
        ),
    }


def _critical_on_top(law):
    """With g = 1, the state on top is (1, 1), which fans join to (4, -1) before it and to (4, 3) after."""
    slow, fast = (height(law, F(1), low, F(1)) for low in (F(9), F(8, 11)))

    def speed_beyond_a_standing_shock():
        h = conjugate(1, real(F(8, 11)))
        return 1 / h + 2 * (2 - mp.sqrt(h))

    def step_behind_a_standing_shock():
        return height(law, 16, conjugate(16, mpf(1)), mp.cbrt(16))

    return {
        "choking": Boundary(
            lambda d: ((9, F(1, 9), 0), (1, 1 + d, slow), 1), "subcritical", "choked", "choked"
        ),
        "choking between two fans": Boundary(
            lambda d: ((16, F(-17, 9), 0), (4, 3 + d, slow), 1), "subcritical", "choked", "choked"
        ),
        "choking by the height of the step": Boundary(
            lambda d: ((9, F(1, 9), 0), (1, 1, slow + d), 1), "choked", "choked", "subcritical"
        ),
        "a jump chokes": Boundary(
            lambda d: ((F(1, 4), 4, 0), (4, 3 + d, 2), 1),
            THREE,
            *["supercritical jump-choked subcritical"] * 2,
        ),
        "choked jump at the foot of a step up": Boundary(
            lambda d: ((1, 4, 0), (0, 0, near(step_behind_a_standing_shock, d)), 1),
            "supercritical",
            None,
            THREE_CHOKED,
        ),
        "overfall drowns": Boundary(
            lambda d: ((4, -1, slow), (9, F(1, 9) + d, 0), 1), "subcritical", "subcritical", "overfall-jump"
        ),
        "jump at the foot of an overfall": Boundary(
            lambda d: ((4, -1, fast), (4, near(speed_beyond_a_standing_shock, d), 0), 1),
            "overfall-jump",
            None,
            "overfall",
        ),
        "critical inflow, step down": Boundary(
            lambda d: ((1, 1 + d, fast), (F(8, 11), F(11, 8), 0), 1),
            "overfall",
            "supercritical",
            "supercritical",
        ),
        "critical inflow, jump": Boundary(
            lambda d: ((1, 1 + d, slow), (5, F(1, 5), 0), 1), "overfall-jump", "jump", "jump"
        ),
        "vacuum past a choked step": same(lambda d: ((9, F(1, 9), 0), (1, 5 + d, slow), 1), "choked", None),
        "critical inflow, overfall drowns": Boundary(
            lambda d: ((1, 1, slow), (9, F(1, 9) + d, 0), 1), "subcritical", "subcritical", "jump"
        ),
    }


# A wall raises the stream (1, 21/4) to the depth 8. Under both laws it could also climb that high.
STOPPED_STREAM = {
    "a bore reaches the top": Boundary(
        lambda d: ((1, F(21, 4), 0), (0, 0, 8 + d), 1), THREE_CHOKED, *["supercritical jump-choked wall"] * 2
    ),
    "a bore stops the flow": Boundary(
        lambda d: ((1, F(21, 4), 0), (1, 0, 7 + d), 1), THREE, "supercritical jump still", THREE
    ),
}

# The highest step that a stream climbs has u² = g(t + d/2) on top. There the jump does not merge with it.
MEAN_DEPTH = {
    "highest step": Boundary(lambda d: ((1, 6, 0), (0, 0, 5 + d), 2), THREE_CHOKED, THREE_CHOKED, "choked"),
    "highest step, with a jump": Boundary(
        lambda d: ((1, 6, 0), (3, 2, 5 + d), 2), THREE, THREE, "subcritical"
    ),
    "highest step, irrational": Boundary(
        lambda d: ((1, 4, 0), (0, 0, near(_highest_step, d)), 1), THREE_CHOKED, None, "choked"
    ),
    # Nothing changes at the others, but a wrong reading of the rules would change there.
    "the excluded root is critical": same(
        lambda d: ((F(1, 2), 2, 0), (0, 0, F(5, 6) + d), 1), THREE_CHOKED, None
    ),
    "falling from the range that a climb excludes": same(
        lambda d: ((1, 2 + d, 6), DRY, 1), "supercritical", None
    ),
    "a held jump meets the formula": same(lambda d: ((1, 3, 1), (3, 1 + d, 0), 3), "jump", None),
}

# The highest step has critical flow on top. A stream with a Froude number of √(27/8) or more has none.
THRUST = {
    "highest step": Boundary(
        lambda d: ((F(8, 11), F(11, 8), 0), (0, 0, F(5, 22) + d), 1),
        THREE_CHOKED,
        "supercritical choked",
        "choked",
    ),
    "highest step, irrational": Boundary(
        lambda d: (
            (1, F(3, 2), 0),
            (0, 0, near(lambda: height("thrust", 2.25, mpf(1), mp.cbrt(2.25)), d)),
            1,
        ),
        THREE_CHOKED,
        None,
        "choked",
    ),
    "climbs any step": Boundary(
        lambda d: ((F(2, 3), F(3, 2) + d, 0), (0, 0, 100), 1),
        "wall",
        "supercritical wall",
        "supercritical jump-choked wall",
    ),
    "climbs a step of its own depth": Boundary(
        lambda d: ((F(2, 3), F(3, 2), 0), (0, 0, F(2, 3) + d), 1), THREE_CHOKED, *["supercritical choked"] * 2
    ),
    # Only the formula for the force changes at the others.
    "face uncovered, climbing": same(lambda d: ((1, 4, 0), (0, 0, 1 + d), 1), "supercritical", None),
    "face uncovered, falling": same(lambda d: ((1, 2, F(8, 9) + d), DRY, 1), "supercritical", None),
    "face uncovered, overfall": same(lambda d: ((4, -1, F(2, 3) + d), DRY, 1), "overfall", None),
}

# These thresholds do not depend on the law.
SHARED = (
    energy.WALL
    | energy.STILL_WATER
    | energy.VANISHING_STEP
    | {
        name: energy.VACUUM[name]
        for name in ("front at a step down", "front at a step up", "film on the far bed")
    }
    | {
        name: energy.CRITICAL_FLOW[name]
        for name in (
            "critical Froude number, step down",
            "critical inflow, step up",
            "critical outflow",
            "critical at an irrational speed",
        )
    }
)

# The wave lists of the energy closure's families are not checked here.
BOUNDARIES = {
    law: {name: family._replace(waves_on=None) for name, family in SHARED.items()}
    | _standing_shocks(law)
    | _critical_on_top(law)
    | STOPPED_STREAM
    | own
    for law, own in zip(LAWS, (MEAN_DEPTH, THRUST), strict=True)
}


def random_problems(seed, count):
    """Problems (left, right, g) in short decimals. A few hundred reach every pattern in both directions."""
    random = Random(seed)

    def size(low, high):
        return F(f"{10 ** random.uniform(low, high):.2e}")

    def side(fastest):
        h = size(-1, 0.7) if random.random() < 0.9 else F(0)
        return h, round(F(random.uniform(-fastest, fastest) * (G * h) ** 0.5), 2)

    for _ in range(count):
        kind = random.choice(["slow", "any", "any", "stream", "stream", "fall"] * 4 + ["lake", "flat"])
        left, right, rise = side(4), side(4), size(-1.5, 0.7)
        if kind == "slow":
            left, right = side(1), side(1)
        elif kind == "stream":
            left = F(1), size(0.6, 1.2)
            right = size(-0.5, 0.7), size(-0.5, 0.7)
        elif kind == "fall":
            left, right, rise = side(2), side(1), -rise
        elif kind == "lake":
            left, right = (right[0] + rise, F(0)), (right[0], F(0))
        elif kind == "flat":
            rise = F(0)
        if random.random() < 0.5:
            yield (*left, F(0)), (*right, rise), G
        else:
            yield (right[0], -right[1], rise), (left[0], -left[1], F(0)), G
