"""All that the classification knows of a problem: a few heads and depths for each direction of flow."""

from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from proofs.checking.notation import Expr
from proofs.lemmas.definitions import D, same_sign


@dataclass(frozen=True)
class Direction:
    """Water that flows from one side across a bed that rises by `rise`, seen as flowing to the right."""

    rise: Expr
    wall: Expr  # wall depth upstream
    wall_beyond: Expr
    speed: Expr  # u − c of the upstream data
    head: Expr  # H(P)
    early: Expr  # J at the upstream level: the head of P^#
    late: Expr  # J at the downstream level: the head of P^{o#}
    least: Expr  # K(q_P)
    tailwater: Expr  # T(q_P)

    @cached_property
    def facts(self) -> list[Expr]:
        """What the lemmas say of these numbers."""
        return [
            self.least <= self.tailwater,
            sp.Implies(sp.Eq(self.wall_beyond, 0), sp.Eq(self.tailwater, self.least)),
            sp.Implies(self.speed > 0, (self.wall > 0) & (self.early < self.head)),
            sp.Implies(self.speed <= 0, sp.Eq(self.early, self.head)),
            sp.Implies(self.speed <= 0, self.head < self.least) if self.rise > 0 else self.head > self.least,
            sp.Implies(self.reaches, self.early < self.late if self.rise > 0 else self.late < self.early),
            sp.Implies(self.reaches, same_sign(self.late - self.least, self.head - self.least)),
            sp.Implies((self.wall > 0) & ~self.is_higher, self.early < self.tailwater),
        ]

    @cached_property
    def reaches(self) -> Expr:
        """The feed has the head to cross the step."""
        return self.head >= self.least

    @cached_property
    def is_stream(self) -> Expr:
        """The data is its own feed."""
        return (self.speed >= 0) & (self.wall > 0)

    @cached_property
    def is_higher(self) -> Expr:
        return self.wall > self.wall_beyond + self.rise

    @cached_property
    def passes(self) -> Expr:
        return (self.wall > 0) & self.reaches & (self.tailwater <= self.late)

    @cached_property
    def jumps(self) -> Expr:
        lower, upper = (self.early, self.late) if self.rise > 0 else (self.late, self.early)
        return (self.wall > 0) & self.reaches & (lower < self.tailwater) & (self.tailwater < upper)

    @cached_property
    def on_arc(self) -> Expr:
        return (self.wall > 0) & (self.early <= self.tailwater) & self.is_higher


wall_left, wall_right = sp.symbols("w_L w_R", nonnegative=True)
UP = Direction(D, wall_left, wall_right, *sp.symbols(r"\lambda H J_L J_R K T", real=True))
DOWN = Direction(-D, wall_right, wall_left, *sp.symbols(r"\lambda' H' J'_R J'_L K' T'", real=True))
FACTS = [*UP.facts, *DOWN.facts]

STILL = (wall_right > 0) & sp.Eq(wall_left, wall_right + D)
WALLED = sp.Eq(wall_right, 0) & (wall_left <= D)
BORES = UP.on_arc | STILL | WALLED | DOWN.passes | DOWN.jumps | DOWN.on_arc
