"""Strategies that choose the waves first and derive the data, which takes no equation solving."""

from decimal import Context
from fractions import Fraction
from typing import NamedTuple

from flint import arb
from hypothesis import strategies as st

from tests.evidence.agreement import mirror
from tests.evidence.curves import Point, curves_for, fraction, number

LEAVING_FAST = ("supercritical", "overfall", "jump-choked", "choked")
FLOWING = (*LEAVING_FAST, "jump", "overfall-jump", "subcritical", "flat")
RESTING = ("still", "wall", "dry")
DATA_DIGITS = 32

# Strictly between 0 and 1.
shares = st.integers(2, 98).map(lambda n: Fraction(n, 100))
ratios = st.tuples(shares, shares).map(lambda pair: pair[0] / pair[1])
gravities = st.sampled_from(["9.81", "1", "9.8", "2", "32.174", "1/3"]).map(Fraction)


class Built(NamedTuple):
    """A problem, and states that its solution of this pattern and direction passes through."""

    problem: tuple
    pattern: str
    direction: int
    states: list

    def mirrored(self):
        states = [(h, -u, a) for h, u, a in self.states]
        return Built(mirror(*self.problem), self.pattern, -self.direction, states)


def rounded(value, digits=DATA_DIGITS):
    exact = value if isinstance(value, Fraction) else fraction(value)
    return Fraction(Context(prec=digits).divide(exact.numerator, exact.denominator))


def built(pattern, *, mirrored):
    rightwards = _resting(pattern) if pattern in RESTING else _flowing(pattern)
    return rightwards.map(Built.mirrored) if mirrored else rightwards


def _ahead(curves, state, h, family):
    """The state of depth h that a wave of the family has yet to reach, given the state it leaves behind."""
    return Point(h, state.u - curves.behind(Point(h, arb(0), state.a), state.h, family).u, state.a)


@st.composite
def _flowing(draw, pattern):
    def share():
        return number(draw(shares))

    g = draw(gravities)
    with curves_for(g, 2 * DATA_DIGITS) as curves:
        depth = number(draw(ratios))
        critical = Point(depth, curves.celerity(depth), arb(0))
        if pattern.startswith("overfall"):
            minus, left_depth = critical, depth / share()
        elif pattern in ("subcritical", "choked", "flat"):
            minus = curves.along_contact(critical, depth / share())._replace(a=arb(0))
            left_depth = curves.conjugate(minus).h / share() ** 2
        else:
            minus = curves.along_contact(critical, depth * share())._replace(a=arb(0))
            left_depth = minus.h
        states = [minus, *_on_step(draw, curves, pattern, minus, depth)]
        if pattern in LEAVING_FAST:
            right = _beyond_fast_flow(draw, curves, states)
        else:
            right = _ahead(curves, states[-1], states[-1].h * number(draw(ratios)), 2)
        left = _ahead(curves, minus, left_depth, 1)
        left, right, *states = (tuple(map(rounded, state)) for state in (left, right, *states))
    return Built((left, right, g), pattern, 1, states)


def _on_step(draw, curves, pattern, minus, critical_depth):
    """The states that follow U(0-) at x = 0."""
    if pattern == "flat":
        return []
    up = pattern.endswith("choked") or (not pattern.startswith("overfall") and draw(st.booleans()))

    def contact(state, *, fast, last):
        share = number(draw(shares))
        if last and pattern.endswith("choked"):
            return curves.along_contact(state, critical_depth)
        if up:
            return curves.along_contact(state, state.h + share * (critical_depth - state.h))
        return curves.along_contact(state, state.h * share if fast else state.h / share)

    if "jump" not in pattern:
        return [contact(minus, fast=pattern in ("supercritical", "overfall"), last=True)]
    before = contact(minus, fast=True, last=False)
    after = curves.conjugate(before)
    return [before, after, contact(after, fast=False, last=True)]


def _beyond_fast_flow(draw, curves, states):
    """The right state, past a 1-wave that moves off the step. Adds the middle state if it is wet."""
    plus = states[-1]
    ending = draw(st.sampled_from(["wet", "wet", "dry zone", "dry bed"]))
    if ending == "dry bed":
        return Point(arb(0), arb(0), plus.a)
    right_depth = plus.h * number(draw(ratios))
    if ending == "dry zone":
        front = curves.behind(plus, arb(0), 1)
        return _ahead(curves, front._replace(u=front.u / number(draw(shares))), right_depth, 2)
    states.append(curves.behind(plus, curves.conjugate(plus).h * number(draw(shares)), 1))
    return _ahead(curves, states[-1], right_depth, 2)


@st.composite
def _towards_wall(draw, g, *, wet):
    """Rational (h, u) left of a wall, and the depth that it leaves at the wall."""
    c = draw(ratios)
    if not wet:
        draws_away = (c * c / g, -2 * c / draw(shares))
        return draw(st.sampled_from([draws_away, (Fraction(0), Fraction(0))])), Fraction(0)
    wave = draw(st.sampled_from(["shock", "rarefaction", "none"]))
    if wave == "shock":
        # x² + y² = 2z² makes the square root in the shock curve rational.
        t = draw(shares) * Fraction(2, 5)
        x, y, z = 1 - 2 * t - t * t, 1 + 2 * t - t * t, 1 + t * t
        return ((c * x) ** 2 / g, c * (y * y - x * x) * z / (x * y)), (c * y) ** 2 / g
    outer = c / draw(shares) if wave == "rarefaction" else c
    return (outer * outer / g, 2 * (c - outer)), c * c / g


@st.composite
def _resting(draw, pattern):
    g = draw(gravities)
    left, low = draw(_towards_wall(g, wet=pattern != "dry"))
    (h, u), high = draw(_towards_wall(g, wet=pattern == "still"))
    if pattern == "still" and low == high:
        h, u, high = h / 4, u / 2, high / 4
    step = {"still": low - high, "wall": low / draw(shares), "dry": draw(ratios)}[pattern]
    return Built(((*left, Fraction(0)), (h, -u, step), g), pattern, 0, [(low, 0, 0), (high, 0, step)])
