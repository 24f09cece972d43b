"""The solver's case analysis, run on named states in place of numbers.

Each numerical routine is replaced by what the lemmas say of it: what it needs, and which state or sign it
gives. States are named from the upstream side: U is the data, P the feed, o a contact and # a standing shock.
"""

from contextlib import ExitStack
from typing import Any
from unittest import mock

import sympy as sp

from exactswe._kernel import crossings, formulas, ops
from exactswe._kernel.crossings import Crossing, Pattern
from exactswe._kernel.curves import Flow, mirror
from exactswe._kernel.energy import branches, passages
from proofs.checking.algebra import UnprovedError
from proofs.checking.notation import Expr
from proofs.checking.paths import Oracle
from proofs.lemmas.directions import DOWN, UP, Direction

# Φ of the critical state on the crest: behind the feed, and behind the choke point.
PHI_CREST, PHI_CHOKE = sp.symbols(r"\Phi(C) \Phi(C_k)", real=True)
CREST_FACTS = [
    sp.Equivalent(PHI_CREST > 0, UP.tailwater > UP.least),
    sp.Implies(sp.Eq(UP.wall_beyond, 0), PHI_CHOKE < 0),
]

_POSITIVE = sp.Symbol("positive", positive=True)
# u − c of each named state. The data's is the direction's own.
_EXCESS = {"Po": _POSITIVE, "sonic": 0, "crest": 0, "choke crest": 0}
_NAMES = (
    "U",
    "sonic",
    "P#",
    "Po",
    "Po#",
    "P#o",
    "crest",
    "choke",
    "choke crest",
    "carried",
    "root",
    "root o",
)


def _named(side: Direction, name: str) -> Flow:
    c = sp.Symbol(f"c {name} {side.rise}", positive=True)
    excess = side.speed if name == "U" else _EXCESS.get(name, -_POSITIVE)
    return Flow(sp.Symbol(f"h {name} {side.rise}", positive=True), c + excess, c)


STATES = {(side, name): _named(side, name) for side in (UP, DOWN) for name in _NAMES}
_BY_STATE = {state: key for key, state in STATES.items()}
# The choke point's velocity is recomputed by the solver, so it is known by its depth.
_CHOKE_DEPTH = STATES[UP, "choke"].h


def identify(state: Flow) -> tuple[Direction, str]:
    if state.h == _CHOKE_DEPTH:
        return UP, "choke"
    if state not in _BY_STATE:
        raise UnprovedError(f"the lemmas know no such state: {state}")
    return _BY_STATE[state]


def _far_side(side: Direction) -> Flow:
    return mirror(STATES[DOWN if side is UP else UP, "U"])


class _Symbolic(ops.Arithmetic):
    """Arithmetic on symbols, which asks the oracle for any sign that is not evident."""

    def __init__(self, oracle: Oracle) -> None:
        self._oracle = oracle

    def sqrt(self, x: Expr) -> Expr:
        return sp.sqrt(x)

    def cbrt(self, x: Expr) -> Expr:
        return sp.cbrt(x)

    def compare(self, x: Expr, y: Expr) -> int:
        difference = sp.sympify(x - y)
        if difference.is_zero or difference.is_positive or difference.is_negative:
            return int(sp.sign(difference))
        return self._oracle.sign(difference)


class AbstractKernel:
    """Stands in for the routines that branches.py and passages.py call."""

    def __init__(self, oracle: Oracle) -> None:
        self.oracle = oracle

    def installed(self) -> ExitStack:
        stack = ExitStack()
        for module in (branches, passages, crossings):
            routines = {name: getattr(self, name) for name in _ROUTINES if hasattr(module, name)}
            stack.enter_context(mock.patch.multiple(module, **routines))
        # The solver takes a specific energy only at the choke point, where it exceeds the rise.
        stack.enter_context(mock.patch.object(formulas, "specific_energy", lambda *_: UP.rise + _POSITIVE))
        stack.enter_context(mock.patch.object(ops, "_FLOATS", _Symbolic(self.oracle)))
        return stack

    def _expect(self, condition: Expr, routine: str) -> None:
        self.oracle.require(condition, f"`{routine}` is called as its lemma requires")

    def _feed(self, state: Flow, routine: str) -> Direction:
        side, name = identify(state)
        self._expect(name == "sonic" or (name == "U" and side.is_stream), routine)
        return side

    def wall_depth(self, state: Flow, g: Expr) -> Expr:
        side, name = identify(state)
        self._expect(name == "U", "wall_depth")
        return side.wall

    def sonic(self, state: Flow, g: Expr) -> Flow:
        side, name = identify(state)
        self._expect(name == "U" and (side.speed <= 0) & (side.wall > 0), "sonic")
        return STATES[side, "sonic"]

    def conjugate(self, state: Flow, g: Expr) -> Flow:
        side, name = identify(state)
        if name == "crest":
            return state
        return STATES[side, "Po#"] if name == "Po" else STATES[self._feed(state, "conjugate"), "P#"]

    def crest(self, state: Flow, g: Expr) -> Flow:
        return STATES[self._feed(state, "crest"), "crest"]

    def clearance(self, which: Any, state: Flow, rise: Expr, g: Expr) -> int:
        side, name = identify(state)
        self._expect(rise == side.rise, "clearance")
        head = side.early if name == "P#" else self._feed(state, "clearance").head
        return self.oracle.sign(head - side.least)

    def across(self, state: Flow, rise: Expr, supercritical: bool, g: Expr) -> Flow:
        side, name = identify(state)
        self._expect(rise == side.rise, "across")
        if supercritical:
            self._expect(self._feed(state, "across").head > side.least, "across")
            return STATES[side, "Po"]
        self._expect(name in ("P#", "sonic") and side.early > side.least, "across")
        return STATES[side, "P#o"]

    def outruns(self, which: Any, state: Flow, right: Flow, g: Expr) -> int:
        side, name = identify(state)
        signs = {"Po#": side.tailwater - side.late, "P#o": side.tailwater - side.early}
        if side is UP:
            signs |= {"crest": PHI_CREST, "choke crest": PHI_CHOKE}
        self._expect(name in signs and right == _far_side(side), "outruns")
        return self.oracle.sign(signs[name])

    def carrying(self, q: Expr, right: Flow, wall_right: Expr, g: Expr) -> Flow:
        side = UP if right == _far_side(UP) else DOWN
        feeds = [
            STATES[side, name] for name in ("U", "sonic") if q == STATES[side, name].h * STATES[side, name].u
        ]
        self._expect(bool(feeds) and right == _far_side(side) and wall_right == side.wall_beyond, "carrying")
        self._expect(self._feed(feeds[0], "carrying").wall_beyond > 0, "carrying")
        return STATES[side, "carried"]

    def _is_start(self, side: Direction, depth: Expr) -> bool:
        return depth in (STATES[side, "P#"].h, STATES[side, "sonic"].h)

    def root(self, residual: Any, low: Expr, high: Expr, guess: Expr, args: tuple[Expr, ...]) -> Expr:
        is_choke = residual is passages.choke_residual and args[:4] == (*STATES[UP, "U"], UP.rise)
        self._expect(is_choke and self._is_start(UP, low) and high == UP.wall, "root")
        self._expect((UP.early < UP.least) & (UP.wall > UP.rise), "root")
        return _CHOKE_DEPTH

    def drop(self, h: Expr, h0: Expr, c0: Expr, g: Expr) -> tuple[Expr, Expr]:
        return _POSITIVE, _POSITIVE

    def critical(self, h: Expr, g: Expr) -> Flow:
        self._expect(h == formulas.crest_depth(_POSITIVE), "critical")
        return STATES[UP, "choke crest"]

    def subcritical(
        self, left: Flow, right: Flow, lowest: Expr, wall_left: Expr, wall_right: Expr, rise: Expr, g: Expr
    ) -> Crossing:
        side, name = identify(left)
        data = (name, right, wall_left, wall_right, rise)
        self._expect(data == ("U", _far_side(side), side.wall, side.wall_beyond, side.rise), "subcritical")
        # F < 0 at the lower end and > 0 at the wall, and H > K in between.
        if side is UP and lowest == _CHOKE_DEPTH:
            starts_below = PHI_CHOKE > 0
        else:
            starts_below = (
                self._is_start(side, lowest) & (side.least <= side.early) & (side.early < side.tailwater)
            )
        self._expect(starts_below & side.is_higher & (side.wall_beyond > 0), "subcritical")
        return Crossing(Pattern.SUBCRITICAL, 1, STATES[side, "root"], STATES[side, "root o"])


_ROUTINES = [name for name in vars(AbstractKernel) if not name.startswith("_") and name != "installed"]
