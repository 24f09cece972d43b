"""Finds every solution by generating and testing, with no decision tree and no use of uniqueness.

The water that reaches the step is the data itself, a sonic state, or lies on a one-parameter arc: behind
a 1-wave, or behind a shock standing at some level. Each arc is scanned for states that leave the step
critically or on the 2-curve of the far side. Every candidate, in both directions, is completed to a list
of waves, and kept if its speeds are in order. Equal lists are one solution with several names.
"""

from fractions import Fraction
from itertools import pairwise
from math import ceil, log10
from typing import NamedTuple

from flint import arb

from tests.evidence.curves import Piece, Point, curves_for, mirrored, scan_nodes


class Expected(NamedTuple):
    """A solution in Fractions, good to `slack`. Dry zones are not listed, and dry states have u = 0."""

    patterns: frozenset
    direction: int
    waves: list
    minus: Point
    plus: Point
    slack: Fraction

    def mirrored(self):
        return self._replace(
            direction=-self.direction,
            waves=mirrored(self.waves),
            minus=self.plus.mirrored(),
            plus=self.minus.mirrored(),
        )


def enumerate_solutions(left, right, g, digits=20):
    """All solutions for states (h, u, a), in the order pass, jump, bore."""
    data = [Fraction(x) for x in (*left, *right, g)]
    length = ceil(max(log10(x.denominator) for x in data) + log10(max(ceil(abs(x)) for x in data)))
    # A trickle over a step has a discharge of the third order in the distance to its threshold.
    tie_digits = 4 * length + digits + 40
    with curves_for(g, tie_digits) as curves:
        ends = curves.point(*left), curves.point(*right)
        found = []
        for pattern, waves in _candidates(curves, *ends):
            speeds = [speed for wave in waves for speed in wave.speeds]
            if any(curves.sign(slow - fast) > 0 for slow, fast in pairwise(speeds)):
                continue
            twin = next((names for names, other in found if _same(curves, waves, other)), None)
            if twin is None:
                found.append(({pattern}, waves))
            else:
                twin.add(pattern)
        slack = Fraction(1, 10**tie_digits)
        return sorted((_finish(curves, *ends, *entry, slack) for entry in found), key=_rank)


def _rank(solution):
    if solution.direction * (solution.plus.a - solution.minus.a) <= 0:
        return 2
    if "supercritical" in solution.patterns:
        return 0
    return 1 if solution.patterns <= {"jump", "jump-choked"} else 2


def _candidates(curves, left, right):
    if not curves.sign(left.a - right.a):
        yield "flat", _flat(curves, left, right)
        return
    yield from _without_flow(curves, left, right)
    yield from _rightwards(curves, left, right)
    for pattern, waves in _rightwards(curves, right.mirrored(), left.mirrored()):
        yield pattern, mirrored(waves)


def _front(curves, state, family):
    return curves.behind(state, arb(0), family)


def _flat(curves, left, right):
    inner = _front(curves, left, 1), _front(curves, right, 2)
    if left.h > 0 and right.h > 0 and curves.sign(inner[0].u - inner[1].u) > 0:
        h = curves.falling_root(lambda h: curves.behind(left, h, 1).u - curves.behind(right, h, 2).u)
        inner = (curves.behind(left, h, 1),) * 2
    return curves.first_wave(left, inner[0]) + curves.second_wave(inner[1], right)


def _at_wall(curves, state):
    """What a wall on the right makes of a state."""
    front = _front(curves, state, 1)
    if not state.h > 0 or curves.sign(front.u) <= 0:
        return front
    return Point(curves.falling_root(lambda h: curves.behind(state, h, 1).u), arb(0), state.a)


def _without_flow(curves, left, right):
    minus, plus = _at_wall(curves, left), _at_wall(curves, right.mirrored()).mirrored()
    sides = [(minus, plus), (plus, minus)]
    wet = [(side, other) for side, other in sides if side.h > 0]
    if all(curves.sign(side.h + side.a - other.h - other.a) <= 0 for side, other in wet):
        step = curves.stationary("contact", minus, plus)
        waves = curves.first_wave(left, minus) + step + curves.second_wave(plus, right)
        yield ("dry", "wall", "still")[len(wet)], waves


def _rightwards(curves, left, right):
    rest = _at_wall(curves, left)
    if not rest.h > 0:
        return
    fast = curves.sign(left.u - curves.celerity(left.h)) >= 0
    stream = left if fast else curves.sonic(left)
    approach = curves.first_wave(left, stream)

    def behind_wave(h):
        state = curves.behind(left, h, 1)
        return curves.first_wave(left, state), state

    def behind_jump(h):
        before = curves.along_contact(stream, h)
        after = curves.conjugate(before)
        standing = curves.stationary("contact", stream, before) + curves.stationary("shock", before, after)
        return approach + standing, after

    across = curves.at_level(stream, right.a, fast=True)
    if curves.sign(curves.spare_head(stream, right.a)) >= 0:
        waves = approach + curves.stationary("contact", stream, across) + _flat(curves, across, right)
        yield "supercritical" if fast else "overfall", waves
    names = ("jump" if fast else "overfall-jump", "jump-choked")
    yield from _scan(curves, behind_jump, scan_nodes(stream.h, across.h), right, names)
    nodes = scan_nodes(curves.conjugate(stream).h, rest.h)
    yield from _scan(curves, behind_wave, nodes, right, ("subcritical", "choked"))


def _scan(curves, arc, nodes, right, names):
    """Solutions that cross to the far level from a subcritical state of the arc."""

    def spare(h):
        return curves.spare_head(arc(h)[1], right.a)

    def miss(h):
        plus = curves.at_level(arc(h)[1], right.a, fast=False)
        return plus.u - curves.behind(right, plus.h, 2).u

    choking = curves.roots(spare, nodes)
    meeting = curves.roots(miss, nodes + choking) if right.h > 0 else []
    for name, depths in zip(names, (meeting, choking), strict=True):
        for h in depths:
            waves, state = arc(h)
            if curves.sign(state.u) > 0 and curves.sign(spare(h)) >= 0:
                plus = curves.at_level(state, right.a, fast=False)
                onward = curves.second_wave(plus, right) if depths is meeting else _flat(curves, plus, right)
                yield name, waves + curves.stationary("contact", state, plus) + onward


def _same(curves, waves, others):
    return len(waves) == len(others) and all(
        one.kind == other.kind and not curves.sign(one.right.h - other.right.h)
        for one, other in zip(waves, others, strict=True)
    )


def _limit_from_left(curves, left, waves):
    state = left
    for wave in waves:
        if curves.sign(wave.speeds[0]) >= 0:
            break
        if curves.sign(wave.speeds[1]) > 0:
            first_family = wave.left.h > wave.right.h
            return curves.sonic(wave.left) if first_family else curves.sonic(wave.right.mirrored()).mirrored()
        state = wave.right
    return state


def _finish(curves, left, right, patterns, waves, slack):
    def exact(state):
        h, u, a = map(curves.exact, state)
        return Point(h, u if h else Fraction(0), a)

    minus = exact(_limit_from_left(curves, left, waves))
    plus = exact(_limit_from_left(curves, right.mirrored(), mirrored(waves)).mirrored())
    pieces = [Piece(w.kind, exact(w.left), exact(w.right), tuple(map(curves.exact, w.speeds))) for w in waves]
    return Expected(frozenset(patterns), (minus.u > 0) - (minus.u < 0), pieces, minus, plus, slack)
