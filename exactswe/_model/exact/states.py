"""A state in exact numbers, and the states that the paper derives from it."""

from collections.abc import Iterator
from functools import cached_property

from exactswe._errors import InputError
from exactswe._kernel.waves import RawState
from exactswe._model.exact import blocks
from exactswe._model.exact.numbers import Exact, as_real
from exactswe._model.problem import DEFAULT_CLOSURE
from exactswe._reals.real import Real


class ExactState:
    """Depth h, velocity u, bed level a and celerity c, with methods like `exactswe.theory` but unrounded."""

    def __init__(self, raw: RawState, g: Real, closure: str) -> None:
        self._raw, self._g, self._closure = raw, g, closure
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
        return blocks.region_of(self._raw)

    def a_max(self) -> Exact:
        """The highest bed level that a stationary contact from this state can reach (2.16)."""
        self._require_energy("a_max")
        return Exact(blocks.a_max(self._raw, self._g))

    def across_step(self, a: object, branch: str | None = None) -> "ExactState":
        """U^o at bed level `a`. `branch` defaults to the state's own; a critical state needs it given."""
        self._require_energy("across_step")
        return self._derived(blocks.across_step(self._raw, as_real(a), branch, self._g))

    def standing_shock(self) -> "ExactState":
        """U^#, on the other side of the shock of zero speed. A critical state is its own."""
        return self._derived(blocks.standing_shock(self._raw, self._g))

    def sonic_state(self) -> "ExactState":
        """U_1, where the 1-rarefaction curve through this state is critical."""
        return self._derived(blocks.sonic_state(self._raw, self._g))

    def wave_curve(self, h: object, family: int = 1, backward: bool = False) -> "ExactState":
        """The state of depth `h` on the forward or backward curve of a family."""
        return self._derived(blocks.wave_curve(self._raw, as_real(h), family, backward, self._g))

    def _derived(self, raw: RawState) -> "ExactState":
        return ExactState(raw, self._g, self._closure)

    def _require_energy(self, method: str) -> None:
        if self._closure != DEFAULT_CLOSURE:
            raise InputError(
                f"{method} keeps the head, so it has no meaning under the {self._closure} closure"
            )
