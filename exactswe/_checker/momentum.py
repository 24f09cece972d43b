"""What the two momentum laws ask of a wet step."""

from collections.abc import Iterator
from decimal import Decimal, getcontext
from typing import NamedTuple

from exactswe._checker.measures import NOTHING, ZERO, Measure, excess
from exactswe._checker.waves import TWO, Finding, Water, keeps_head, stays_on_one_side

_ONE = Measure(Decimal(1), ZERO)


def balances_momentum(closure: str, left: Water, right: Water) -> list[Finding]:
    """The law's formula holds, or else the step holds a jump: whichever is nearer to being true."""
    if left.a.value == right.a.value:
        return list(keeps_head(left, right))
    low, top = (left, right) if left.a.value < right.a.value else (right, left)
    step = _Step(closure, top.a - low.a)
    climbs = low.u.value > 0 if low is left else low.u.value < 0
    readings = [list(_by_the_formula(step, low, top, climbs))]
    if low.u.value and top.u.value:
        readings.append(list(_held_jump(step, low, top, climbs)))
    return min(readings, key=lambda reading: max(finding.size for finding in reading))


class _Step(NamedTuple):
    closure: str
    height: Measure

    def misfit(self, low: Water, top: Water, sign: int) -> Decimal:
        """How far the momentum flux lost from `low` to `top` is above (1) or below (-1) the law's force."""
        wet = low.h - self.height
        # The pressures less the force, factored, so that a thin sheet on top is measured against itself.
        if self.closure == "mean-depth":
            cases = [(ZERO, (wet - top.h) * (low.h + top.h))]
        else:
            submerged = excess(self.height, low.h), (wet - top.h) * (wet + top.h)
            cases = [submerged, (excess(low.h, self.height), top.h * top.h * -1)]
        inertia = (low.h - top.h) * low.u * top.u
        return min(
            max(elsewhere, excess((low.g * squares / TWO - inertia) * sign, NOTHING))
            for elsewhere, squares in cases
        )

    def slowest_arrival(self, top: Water) -> Measure:
        """The least u² with which a stream can arrive on top at this depth."""
        return top.g * (top.h + self.height / TWO if self.closure == "mean-depth" else top.h)

    def no_deeper_than_a_stream(self, top: Water) -> Water:
        """`top`, or the deepest arrival of a stream with its discharge, if that is shallower."""
        if (top.u * top.u).value >= self.slowest_arrival(top).value:
            return top
        # Newton's method on h²(h + offset) = q²/g, which falls to the root from any depth above it.
        offset = self.height.value / 2 if self.closure == "mean-depth" else ZERO
        target = ((top.h * top.u).value ** 2) / top.g.value
        h = min(top.h.value, (target / offset).sqrt()) if offset else top.h.value
        for _ in range(getcontext().prec.bit_length() + 5):
            h -= (h * h * (h + offset) - target) / (h * (3 * h + 2 * offset))
        return _at_depth(top, Measure(h, h))


def _by_the_formula(step: _Step, low: Water, top: Water, climbs: bool) -> Iterator[Finding]:
    yield Finding(
        "force",
        max(step.misfit(low, top, sign) for sign in (-1, 1)),
        f"the momentum flux does not change by the force of the {step.closure} closure",
    )
    yield from stays_on_one_side(low, top)
    if climbs:
        yield Finding(
            "monotonicity",
            min(_above_critical(low), excess(step.slowest_arrival(top), top.u * top.u)),
            "a stream arrives on top at the deeper of the two depths that balance the force",
        )


def _held_jump(step: _Step, low: Water, top: Water, climbs: bool) -> Iterator[Finding]:
    fast, slow = (low, top) if climbs else (top, low)
    yield Finding(
        "monotonicity",
        max(excess(fast.g * fast.h, fast.u * fast.u), _above_critical(slow)),
        "only a jump from supercritical to subcritical flow can be held at the step",
    )
    # With a shock standing just off the step, the formula would join these pairs of states.
    shallow_top = step.no_deeper_than_a_stream(_conjugate(top)) if climbs else top
    shallow = (low, shallow_top) if climbs else (_conjugate(low), top)
    deep = (_conjugate(low), top) if climbs else (low, _conjugate(top))
    yield Finding(
        "force",
        max(step.misfit(*shallow, -1), step.misfit(*deep, 1)),
        "the force that would hold the jump is not between those with the jump just before and just after",
    )


def _above_critical(water: Water) -> Decimal:
    return excess(water.u * water.u, water.g * water.h)


def _conjugate(water: Water) -> Water:
    """Across a shock that stands still."""
    kinetic = water.u * water.u / water.g
    return _at_depth(water, kinetic * 4 / (_ONE + (_ONE + kinetic * 8 / water.h).sqrt()))


def _at_depth(water: Water, h: Measure) -> Water:
    return water._replace(h=h, u=water.h * water.u / h, c=(water.g * h).sqrt())
