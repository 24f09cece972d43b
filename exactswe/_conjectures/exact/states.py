"""A state in exact numbers, and the states that the paper derives from it."""

from collections.abc import Iterator
from functools import cached_property

from exactswe._conjectures.exact.numbers import Exact, as_real
from exactswe._drivers.reals import Real
from exactswe._errors import InputError, show
from exactswe._kernel import curves, formulas, stationary
from exactswe._kernel.curves import Flow
from exactswe._kernel.ops import compare
from exactswe._kernel.waves import RawState
from exactswe._model.compute import region_of

_BRANCHES = ("supercritical", "subcritical")


class ExactState:
    """Depth h, velocity u, bed level a and celerity c, with methods like `exactswe.theory` but unrounded."""

    def __init__(self, raw: RawState, g: Real) -> None:
        self._raw, self._g = raw, g
        self.h, self.u, self.c, self.a = map(Exact, raw)

    def __iter__(self) -> Iterator[Exact]:
        return iter((self.h, self.u, self.a))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ExactState | tuple):
            return NotImplemented
        return tuple(self) == tuple(other)

    def __repr__(self) -> str:
        return f"State(h={self.h}, u={self.u}, a={self.a})"

    @cached_property
    def region(self) -> str:
        """G1, G2, G3, C+, C- or dry."""
        return region_of(self._raw)

    def a_max(self) -> Exact:
        """The highest bed level that a stationary contact from this state can reach (2.16)."""
        flow = self._wet("a_max")
        if self.region in ("C+", "C-"):
            return self.a
        return Exact(self._raw.a + formulas.headroom(flow.h, flow.u, self._g))

    def across_step(self, a: object, branch: str | None = None) -> "ExactState":
        """U^o at bed level `a`. `branch` defaults to the state's own; a critical state needs it given."""
        flow, level = self._wet("stationary contact"), as_real(a)
        if branch not in (*_BRANCHES, None):
            raise InputError(f"branch must be 'supercritical' or 'subcritical', not {show(branch)}")
        own = {"G1": _BRANCHES[0], "G3": _BRANCHES[0], "G2": _BRANCHES[1]}.get(self.region)
        rise = level - self._raw.a
        if compare(rise, 0) == 0 and (own is None or branch in (own, None)):
            return self
        room = compare(self.a_max()._real, level)
        if room < 0:
            raise InputError(
                f"no stationary contact from {self} reaches a = {Exact(level)}, which is above a_max"
            )
        if (branch or own) is None:
            raise InputError("a critical state has two contacts down a step; give the branch")
        is_fast, direction = (branch or own) == _BRANCHES[0], compare(flow.u, 0)
        if direction == 0:
            if is_fast:
                raise InputError("still water has no supercritical branch")
            return self._at(
                curves.flow(flow.h - rise, flow.u, self._g) if room else curves.dry(self._g), level
            )
        forward = _facing(flow, direction)
        reached = (
            stationary.across(forward, rise, is_fast, self._g) if room else stationary.crest(forward, self._g)
        )
        return self._at(_facing(reached, direction), level)

    def standing_shock(self) -> "ExactState":
        """U^#, on the other side of the shock of zero speed. A critical state is its own."""
        flow = self._wet("standing shock")
        if compare(flow.u, 0) == 0:
            raise InputError(f"a standing shock needs moving water, not {self}")
        return self if self.region in ("C+", "C-") else self._at(curves.conjugate(flow, self._g))

    def sonic_state(self) -> "ExactState":
        """U_1, where the 1-rarefaction curve through this state is critical."""
        flow = self._wet("sonic state")
        if compare(formulas.front_speed(flow.u, flow.c), 0) <= 0:
            raise InputError(f"the rarefaction from {self} runs dry before it is critical")
        return self._at(curves.sonic(flow, self._g))

    def wave_curve(self, h: object, family: int = 1, backward: bool = False) -> "ExactState":
        """The state of depth `h` on the forward or backward curve of a family."""
        flow, depth = self._wet("wave curve"), as_real(h)
        if family not in (1, 2) or compare(depth, 0) <= 0:
            raise InputError(f"a wave curve needs family 1 or 2 and h > 0, not {show(family)} and {show(h)}")
        reached = curves.flow(depth, flow.u, self._g)
        # A shock deepens the water that it runs into, so the curve depends on which end is given.
        if (family == 1) != bool(backward):
            change = curves.drop(depth, flow.h, flow.c, self._g)[0]
        else:
            change = -curves.drop(flow.h, depth, reached.c, self._g)[0]
        return self._at(reached._replace(u=flow.u - change if family == 1 else flow.u + change))

    def _wet(self, what: str) -> Flow:
        if self.region == "dry":
            raise InputError(f"a dry state has no {what}")
        return self._raw.flow

    def _at(self, flow: Flow, level: Real | None = None) -> "ExactState":
        return ExactState(RawState(*flow, self._raw.a if level is None else level), self._g)


def _facing(flow: Flow, direction: int) -> Flow:
    return flow if direction > 0 else curves.mirror(flow)
