"""Reads what is to be checked into exact numbers, whatever shape it came in."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

from exactswe._errors import InputError, show
from exactswe._model.numbers import exact_number
from exactswe._model.results import KINDS

MOST_WAVES = 1000


class ClaimedState(NamedTuple):
    h: Fraction
    u: Fraction
    a: Fraction


class ClaimedWave(NamedTuple):
    kind: str
    left: ClaimedState
    right: ClaimedState
    speeds: tuple[Fraction, Fraction]


class Claim(NamedTuple):
    """Waves that are said to solve the Riemann problem (left, right, g)."""

    waves: list[ClaimedWave]
    left: ClaimedState
    right: ClaimedState
    g: Fraction

    @property
    def on_step(self) -> range:
        """The states between the first contact and the last. State i is left of wave i, from 0."""
        contacts = [index for index, wave in enumerate(self.waves) if wave.kind == "contact"]
        return range(contacts[0] + 1, contacts[-1] + 1) if contacts else range(len(self.waves) + 1, 0)

    def with_levels(self, left: Fraction, right: Fraction) -> "Claim":
        """The claim with its two bed levels, which were rounded, put back to their exact values."""
        first, last = self.on_step.start, self.on_step.stop

        def restored(state: ClaimedState, index: int) -> ClaimedState:
            if index < first and state.a == self.left.a:
                return state._replace(a=left)
            return state._replace(a=right) if index >= last and state.a == self.right.a else state

        waves = [
            wave._replace(left=restored(wave.left, index), right=restored(wave.right, index + 1))
            for index, wave in enumerate(self.waves)
        ]
        return Claim(waves, self.left._replace(a=left), self.right._replace(a=right), self.g)


def read_claim(waves: object, left: object, right: object, g: object) -> Claim:
    listed = items(waves, "the waves", MOST_WAVES)
    claim = Claim(
        [_wave(wave, f"wave {number}") for number, wave in enumerate(listed, 1)],
        _state(left, "the left state"),
        _state(right, "the right state"),
        read_number(g, "g"),
    )
    if claim.g <= 0:
        raise InputError(f"g must be positive, not {show(g)}")
    for side, state, given in (("left", claim.left, left), ("right", claim.right, right)):
        if state.h < 0:
            raise InputError(f"the {side} state has a negative depth: {show(given)}")
    return claim


def read_number(value: object, name: str) -> Fraction:
    # A result can be smaller or longer than the solver allows an input to be.
    return value if isinstance(value, Fraction) else exact_number(value, name)


def field(holder: object, key: str, name: str) -> Any:
    """An entry of a dictionary or an attribute of an object."""
    try:
        return holder[key] if isinstance(holder, Mapping) else getattr(holder, key)
    except (KeyError, AttributeError):
        raise InputError(f"{name} has no '{key}': {show(holder)}") from None


def items(values: object, name: str, most: int) -> list[object]:
    if isinstance(values, str | bytes | Mapping | set | frozenset) or not isinstance(values, Iterable):
        raise InputError(f"{name} must be a list, not {show(values)}")
    listed = list(islice(values, most + 1))
    if len(listed) > most:
        raise InputError(f"{name} must be a list of at most {most} entries")
    return listed


def _state(state: object, name: str) -> ClaimedState:
    if isinstance(state, Mapping) or hasattr(state, "h"):
        parts = [field(state, key, name) for key in ClaimedState._fields]
    else:
        parts = items(state.split(",") if isinstance(state, str) else state, name, 3)
    if len(parts) != 3 or parts[1] is None:
        raise InputError(f"{name} must give depth, velocity and bed level (h, u, a), not {show(state)}")
    h, u, a = (read_number(part, f"{key} in {name}") for key, part in zip("hua", parts, strict=True))
    # Codes differ on the velocity of a dry state, and it has no meaning.
    return ClaimedState(h, u if h else Fraction(0), a)


def _wave(wave: object, name: str) -> ClaimedWave:
    kind = field(wave, "kind", name)
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(f"the kind of {name} must be one of {', '.join(KINDS)}, not {show(kind)}")
    speeds = items(field(wave, "speeds", name), f"the speeds of {name}", 2)
    if len(speeds) != 2:
        raise InputError(f"{name} needs two speeds (from, to), equal for a jump, not {show(speeds)}")
    start, end = (read_number(speed, f"a speed of {name}") for speed in speeds)
    left, right = (
        _state(field(wave, side, name), f"the {side} state of {name}") for side in ("left", "right")
    )
    return ClaimedWave(kind, left, right, (start, end))
