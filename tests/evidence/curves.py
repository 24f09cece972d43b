"""The textbook wave curves in long floating point, written without reference to the solver.

Arb numbers serve only as fast floats: radii are dropped. A quantity below `tie` counts as zero.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from flint import arb, ctx, fmpq

SCAN_HALVINGS = 3


class Froude(Fraction):
    """Stands in the place of a velocity, and gives it as a Froude number."""

    def __neg__(self):
        return Froude(-Fraction(self))


class Point(NamedTuple):
    h: arb
    u: arb
    a: arb

    def mirrored(self):
        return Point(self.h, -self.u, self.a)


class Piece(NamedTuple):
    kind: str
    left: Point
    right: Point
    speeds: tuple

    def mirrored(self):
        return Piece(
            self.kind, self.right.mirrored(), self.left.mirrored(), tuple(-s for s in self.speeds[::-1])
        )


def mirrored(waves):
    return [wave.mirrored() for wave in reversed(waves)]


def number(value) -> arb:
    value = Fraction(value)
    return arb(fmpq(value.numerator, value.denominator)).mid()


def fraction(value) -> Fraction:
    mantissa, exponent = arb(value).mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def sqrt(value):
    return value.mid().sqrt().mid()


@contextmanager
def curves_for(g, tie_digits) -> Iterator["Curves"]:
    with ctx.workdps(3 * tie_digits // 2):
        yield Curves(number(g), tie_digits)


class Curves:
    def __init__(self, g, tie_digits):
        self.g = g
        self.tie = (arb(10) ** -tie_digits).mid()
        self.root_width = (arb(10) ** -(7 * tie_digits // 5)).mid()

    def sign(self, value):
        value = value.mid()
        assert value.is_finite()
        return (value > self.tie) - (value < -self.tie)

    def exact(self, value):
        return fraction(value) if self.sign(arb(value)) else Fraction(0)

    def point(self, h, u, a):
        speed = number(u) * (self.celerity(number(h)) if isinstance(u, Froude) else 1)
        return Point(number(h), speed if h else arb(0), number(a))

    def celerity(self, h):
        return sqrt(self.g * h)

    def energy(self, state):
        return state.h + state.u * state.u / (2 * self.g)

    def critical_depth(self, q):
        return (q * q / self.g).mid().root(3).mid() if self.sign(q) else arb(0)

    def behind(self, state, h, family):
        """The state of depth h that a 1-wave leads to from `state`, or a 2-wave leads from to `state`."""
        if h.mid() > state.h.mid():
            change = (h - state.h) * sqrt(self.g * (h + state.h) / (2 * h * state.h))
        else:
            change = 2 * (self.celerity(h) - self.celerity(state.h))
        return Point(h, (state.u - change if family == 1 else state.u + change).mid(), state.a)

    def first_wave(self, left, right):
        """The 1-wave between two states of one curve, as a list that is empty if they are the same."""
        deeper = self.sign(right.h - left.h)
        if deeper > 0:
            speed = left.u - sqrt(self.g * right.h * (right.h + left.h) / (2 * left.h))
            return [Piece("shock", left, right, (speed, speed))]
        speeds = tuple(side.u - self.celerity(side.h) for side in (left, right))
        return [Piece("rarefaction", left, right, speeds)] if deeper else []

    def second_wave(self, left, right):
        return mirrored(self.first_wave(right.mirrored(), left.mirrored()))

    def stationary(self, kind, left, right):
        same = not self.sign(left.h - right.h) and not self.sign(left.a - right.a)
        return [] if same else [Piece(kind, left, right, (arb(0), arb(0)))]

    def sonic(self, state):
        c = (state.u + 2 * self.celerity(state.h)) / 3
        return Point((c * c / self.g).mid(), c.mid(), state.a)

    def conjugate(self, state):
        """The other side of a standing shock."""
        h = (sqrt(state.h * state.h + 8 * state.h * state.u * state.u / self.g) - state.h) / 2
        return Point(h.mid(), (state.h * state.u / h).mid(), state.a)

    def along_contact(self, state, h):
        """The state of depth h with the same discharge and head, at whatever level that takes."""
        moved = Point(h, (state.h * state.u / h).mid(), state.a)
        return moved._replace(a=(state.a + self.energy(state) - self.energy(moved)).mid())

    def spare_head(self, state, a):
        """The head left at level a, beyond the least that carries the discharge."""
        return self.energy(state) + state.a - a - 3 * self.critical_depth(state.h * state.u) / 2

    def at_level(self, state, a, *, fast):
        """Across a contact, by the cubic's trigonometric solution. Critical flow if no head is spare."""
        q = state.h * state.u
        if self.sign(self.spare_head(state, a)) <= 0:
            h = self.critical_depth(q)
            return Point(h, self.celerity(h), a)
        energy, load = self.energy(state) + state.a - a, q * q / (2 * self.g)
        angle = (1 - 27 * load / (2 * energy.mid() ** 3)).mid().acos().mid()
        h = (energy * (1 + 2 * (angle / 3).cos()) / 3).mid()
        if fast:
            rest = load / (h * h)
            h = ((rest + sqrt(rest * rest + 4 * rest * h)) / 2).mid()
        return Point(h, (q / h).mid(), a)

    def roots(self, function, nodes):
        """Every zero at a node, and one between each pair of neighbours with opposite signs."""
        scanned = [(x, function(x).mid()) for x in sorted(node.mid() for node in nodes)]
        found = [x for x, y in scanned if not self.sign(y)]
        for (low, at_low), (high, at_high) in pairwise(scanned):
            if self.sign(at_low) * self.sign(at_high) < 0:
                found.append(self._refine(function, low, at_low, high, at_high))
        return found

    def falling_root(self, function):
        """The depth at which a decreasing function vanishes."""
        (root,) = self.roots(function, [self.tie, 1 / self.tie])
        return root

    def _refine(self, function, low, at_low, high, at_high):
        """Roots crowd the ends of an arc, so first find the exponent of the distance to the nearer end."""
        middle = ((low + high) / 2).mid()
        at_far = function(middle).mid()
        end, at_near = (high, at_high) if (at_far > 0) == (at_low > 0) else (low, at_low)
        near, far = (self.root_width * end).mid(), abs(middle - end).mid()
        inwards = 1 if end is low else -1
        while far > 2 * near:
            distance = sqrt(near * far)
            y = function((end + inwards * distance).mid()).mid()
            if (y > 0) == (at_near > 0):
                near, at_near = distance, y
            else:
                far, at_far = distance, y
        return self._pegasus(function, end + inwards * near, at_near, end + inwards * far, at_far)

    def _pegasus(self, function, old, at_old, new, at_new):
        """False position, with the Pegasus weights."""
        old, new = old.mid(), new.mid()
        while at_new != 0 and abs(new - old) > (width := self.root_width * new):
            step = (at_new * (old - new) / (at_new - at_old)).mid()
            x = (new + (step if abs(step) > width / 2 else width * (1 if old > new else -1) / 2)).mid()
            y = function(x).mid()
            if (y > 0) == (at_new > 0):
                at_old = (at_old * at_new / (at_new + y)).mid()
            else:
                old, at_old = new, at_new
            new, at_new = x, y
        return new


def scan_nodes(one, other):
    """A geometric grid between two depths, with both ends."""
    nodes = [one, other]
    for _ in range(SCAN_HALVINGS):
        nodes = [x for low, high in pairwise(nodes) for x in (low, sqrt(low * high))] + [other]
    return nodes
