"""Finds every solution under a momentum law by generating and testing, without reference to the solver.

A solution is fixed by its states at 0− and 0+. With flow to the right, the one at 0− is a stream (the data
or a sonic state) or is subcritical behind a 1-wave. The one at 0+ is subcritical on the 2-curve of the far
side, or is fast enough to sweep its 1-wave away. Every pairing is tried, in both directions. Subcritical
flow crosses by the law's formula, to a subcritical or a critical state. A stream crosses by the formula, or
breaks in a jump that the step holds.

The search is in units where g = 1. Arcs are scanned on a grid, so two roots in one cell would be missed.
"""

from fractions import Fraction
from itertools import pairwise
from math import ceil, log10
from typing import NamedTuple

from mpmath import mp, mpf

from tests.evidence import enumerator as energy
from tests.evidence.curves import Froude, Point

LAWS = ("mean-depth", "thrust")
SCAN_CELLS = 6
# On a boundary a solution has several names, and goes by the first of them here.
FLOWING = ("supercritical", "overfall", "choked", "subcritical", "jump-choked", "jump", "overfall-jump")
PATTERNS = ("flat", "dry", "wall", "still", *FLOWING)


class Expected(NamedTuple):
    """A solution in Fractions. Dry states have u = 0."""

    patterns: frozenset
    direction: int
    minus: Point
    plus: Point

    @property
    def pattern(self):
        return min(self.patterns, key=PATTERNS.index)

    def mirrored(self):
        return Expected(self.patterns, -self.direction, self.plus.mirrored(), self.minus.mirrored())


def enumerate_solutions(left, right, g, law, digits=20):
    """All solutions for states (h, u, a), to `digits` significant digits, in the order pass, jump, bore."""
    if law not in LAWS:
        raise ValueError(f"the law must be one of {LAWS}, not {law!r}")
    data = [Fraction(x) for x in (*left, *right, g)]
    beds = data[2], data[5]
    if beds[0] == beds[1]:
        flat = energy.enumerate_solutions(left, right, g, digits)
        return [Expected(each.patterns, each.direction, each.minus, each.plus) for each in flat]
    length = ceil(max(log10(x.denominator) for x in data) + log10(max(ceil(abs(x)) for x in data)))
    # A trickle has a discharge of the third order in the distance to its threshold.
    tie_digits = 3 * length + digits + 15
    with mp.workdps(tie_digits + 3 * length + 20):
        search = Search(law, abs(real(beds[1] - beds[0])), mpf(10) ** -tie_digits)
        speed = mp.sqrt(real(g))
        found = search.solutions(_state(left, speed), _state(right, speed), climbing=beds[1] > beds[0])
        solutions = []
        for names, *sides in found:
            minus, plus = (
                Point(fraction(side.h), fraction(side.u * speed), bed)
                for side, bed in zip(sides, beds, strict=True)
            )
            solutions.append(Expected(frozenset(names), (minus.u > 0) - (minus.u < 0), minus, plus))
    return sorted(solutions, key=energy._rank)


def real(value):
    value = Fraction(value)
    return mpf(value.numerator) / value.denominator


def fraction(value):
    return int(mp.sign(value)) * int(value.man) * Fraction(2) ** int(value.exp)


class State(NamedTuple):
    h: mpf
    u: mpf

    @property
    def q(self):
        return self.h * self.u

    @property
    def momentum(self):
        return self.h * (self.u**2 + self.h / 2)

    def mirrored(self):
        return State(self.h, -self.u)

    def at_depth(self, h):
        return State(h, self.q / h)

    def conjugate(self):
        """The other side of a standing shock, for a stream."""
        return self.at_depth((mp.sqrt(self.h * (self.h + 8 * self.u**2)) - self.h) / 2)

    def behind(self, h, family):
        """The state of depth h that a 1-wave leads to from here, or from which a 2-wave leads here."""
        if h > self.h:
            slowing = (h - self.h) * mp.sqrt((1 / h + 1 / self.h) / 2)
        else:
            slowing = 2 * (mp.sqrt(h) - mp.sqrt(self.h))
        return State(h, self.u - slowing if family == 1 else self.u + slowing)


def _state(given, speed):
    h, u, _ = given
    return State(real(h), real(u) * (mp.sqrt(real(h)) if isinstance(u, Froude) else 1 / speed))


def _critical(h):
    return State(h, mp.sqrt(h))


class Search:
    def __init__(self, law, height, tie):
        self.law, self.height, self.tie = law, height, tie

    def sign(self, value):
        return (value > self.tie) - (value < -self.tie)

    def compare(self, one, other):
        return 0 if one == other else self.sign((one - other) / (abs(one) + abs(other)))

    def force(self, low, top):
        if self.law == "mean-depth":
            return self.height * (low + top) / 2
        return (low**2 - max(low - self.height, 0) ** 2) / 2

    def below(self, top):
        """The supercritical and the subcritical state that the formula allows under a moving one on top."""
        d, load, momentum = self.height, top.q**2, top.momentum
        if self.law == "mean-depth":
            depths = _positive_roots(-d, -2 * momentum - d * top.h, 2 * load)
        else:
            shallow, deep = _positive_roots(-2 * d, d * d - 2 * momentum, 2 * load)
            depths = load / momentum if load <= d * momentum else shallow, deep
        return [top.at_depth(h) for h in depths]

    def above(self, low):
        """The states, two or none, that the formula allows on top."""
        # Both forces are linear in the depth on top.
        square = self.height if self.law == "mean-depth" else 0
        linear = 2 * (self.force(low.h, 0) - low.momentum)
        depths = _positive_roots(square, linear, 2 * low.q**2, self.sign) if linear < 0 else ()
        return [low.at_depth(h) for h in depths]

    def solutions(self, left, right, *, climbing):
        """Triples of the names, the state at 0− and the state at 0+."""
        walls = self.at_wall(left), self.at_wall(right.mirrored())
        forth = self.rightwards(left, right, walls, climbing)
        back = self.rightwards(right.mirrored(), left.mirrored(), walls[::-1], not climbing)
        turned = ((name, plus.mirrored(), minus.mirrored()) for name, minus, plus in back)
        found = []
        for name, minus, plus in (*self.without_flow(walls, climbing), *forth, *turned):
            for names, *sides in found:
                if not any(map(self.compare, (*minus, *plus), (*sides[0], *sides[1]))):
                    names.add(name)
                    break
            else:
                found.append(({name}, minus, plus))
        return found

    def at_wall(self, state):
        """The depth at a wall on the right of a state."""
        if not state.h or self.compare(state.u, -2 * mp.sqrt(state.h)) <= 0:
            return mpf(0)
        if state.u <= 0:
            return (state.u / 2 + mp.sqrt(state.h)) ** 2
        return self.root_above(lambda h: -state.behind(h, 1).u, state.h)

    def without_flow(self, walls, climbing):
        low, top = walls if climbing else walls[::-1]
        excess = self.compare(low, top + self.height)
        if excess == 0 or (excess < 0 and not top):
            yield "still" if top else "wall" if low else "dry", *(State(h, mpf(0)) for h in walls)

    def rightwards(self, left, right, walls, climbing):
        if not walls[0]:
            return
        fast = self.compare(left.u, mp.sqrt(left.h)) >= 0
        stream = left if fast else _critical(((left.u + 2 * mp.sqrt(left.h)) / 3) ** 2)
        critical = _critical(mp.cbrt(stream.q**2))
        tail = self.tailwater(right, walls[1], critical)
        yield from self.from_stream(stream, fast, (critical, tail), right, climbing)
        jumped = stream.conjugate().h

        def at_zero(slow):
            """The limit at 0− lies outside a shock that stands there."""
            return slow if self.compare(slow.h, jumped) else stream

        if not climbing:
            for top, low in self.crossings(lambda h: left.behind(h, 1), (walls[0], jumped), right, 2):
                yield "subcritical", at_zero(top), low
            return
        for top, low in self.crossings(_critical, (mpf(0), critical.h), left, 1):
            if self.swept(top, right):
                yield "choked", at_zero(low), top
        if walls[1]:
            # The arc ends where it is critical, or carries all that can come from the left.
            end = tail.h if tail else self.root_above(lambda h: right.behind(h, 2).u - mp.sqrt(h), walls[1])
            for top, low in self.crossings(lambda h: right.behind(h, 2), (walls[1], end), left, 1):
                yield "subcritical", at_zero(low), top

    def tailwater(self, right, at_wall, critical):
        """The state on the 2-curve with the discharge of a critical one, unless it is supercritical."""
        if not right.h:
            return None
        faster = self.compare(right.behind(critical.h, 2).u, critical.u)
        if faster >= 0:
            return None if faster else critical
        start = max(critical.h, at_wall / 2)
        return critical.at_depth(self.root_above(lambda h: right.behind(h, 2).u - critical.q / h, start))

    def swept(self, fast, right):
        """The state at 0+ if `fast` leaves the step, or None if its 1-wave would run upstream."""
        if not right.h:
            return fast
        slow = fast.conjugate()
        room = self.sign((right.behind(slow.h, 2).u - slow.u) / mp.sqrt(slow.h))
        return fast if room > 0 else None if room else slow

    def from_stream(self, stream, fast, slow_states, right, climbing):
        def admissible(far):
            extra = self.height / 2 if climbing and self.law == "mean-depth" else 0
            return self.compare(far.u**2, far.h + extra) >= 0

        def surplus(slow, near, far):
            """Compares the force that holds a jump to `slow` with the formula's for two states."""
            low, top = (stream, slow) if climbing else (slow, stream)
            force = self.force(near.h, far.h) if climbing else self.force(far.h, near.h)
            return self.compare(low.momentum, top.momentum + force)

        critical, tail = slow_states
        held = [("jump" if fast else "overfall-jump", tail), ("jump-choked", self.swept(critical, right))]
        for passed in filter(admissible, self.above(stream) if climbing else self.below(stream)):
            if plus := self.swept(passed, right):
                yield "supercritical" if fast else "overfall", stream, plus
            # The force "just after" is that of the stream that passes, not of the jump's own conjugate.
            for name, slow in held:
                if slow and surplus(slow, stream.conjugate(), slow) * surplus(slow, stream, passed) <= 0:
                    yield name, stream, slow

    def crossings(self, arc, ends, far, family):
        """Pairs of a moving state on an arc on top, and its subcritical partner on the far side's curve."""
        if not far.h:
            return

        def miss(h):
            low = State(h + self.height, mpf(0)) if h == ends[0] else self.below(arc(h))[1]
            return (far.behind(low.h, family).u - low.u) / mp.sqrt(low.h)

        # The water is at rest at the first end, so a zero there is no flow.
        scanned = [(h, miss(h)) for h in (ends[0], *mp.linspace(*ends, SCAN_CELLS + 1)[1:])]
        depths = [h for h, value in scanned[1:] if not self.sign(value)]
        cells = [cell for cell in pairwise(scanned) if self.sign(cell[0][1]) * self.sign(cell[1][1]) < 0]
        for h in depths + [self.refine(miss, *cell) for cell in cells]:
            yield arc(h), self.below(arc(h))[1]

    def root_above(self, rising, start):
        low, high = (start, rising(start)), (2 * start, rising(2 * start))
        while high[1] < 0:
            low, high = high, (4 * high[0], rising(4 * high[0]))
        return self.refine(rising, low, high)

    def refine(self, function, one, other):
        """A root between two points (x, y) of opposite signs, by the Anderson-Björck method."""
        (a, at_a), (b, at_b) = one, other
        close = mp.sqrt(self.tie * mp.eps)
        while at_b and abs(b - a) > 2 * close * b:
            x = b + at_b * (b - a) / (at_a - at_b)
            x = min(max(x, min(a, b) + close * b / 2), max(a, b) - close * b / 2)
            y = function(x)
            if (y > 0) != (at_b > 0):
                a, at_a = b, at_b
            else:
                at_a *= 1 - y / at_b if abs(y) < abs(at_b) else 0.5
            b, at_b = x, y
        return b


def _positive_roots(square, linear, constant, sign=None):
    """Of a monic cubic with one negative root. Pass `sign` if the other two may be equal or complex."""
    radius = mp.sqrt(square**2 - 3 * linear)
    cosine = (9 * square * linear - 2 * square**3 - 27 * constant) / (2 * radius**3)
    apart = sign(cosine + 1) if sign else 1
    if apart <= 0:
        return () if apart else ((radius - square) / 3,) * 2
    large = (2 * radius * mp.cos(mp.acos(max(-1, min(1, cosine))) / 3) - square) / 3
    product = -constant / large
    total = (linear - product) / large
    spread = mp.sqrt(total**2 - 4 * product)
    return (total + spread) / 2 if total > 0 else 2 * product / (total - spread), large
