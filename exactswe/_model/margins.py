"""How far a problem is from each boundary that decided its solutions, in words."""

from dataclasses import dataclass, field, replace

from exactswe._kernel.ops import Boundary
from exactswe._model.numbers import Value
from exactswe._model.problem import DEFAULT_CLOSURE

# For each boundary: what holds below it, on it, and above it.
_WORDS = {
    Boundary.LEFT_CRITICAL: ("the left state is", "subcritical", "critical", "supercritical"),
    Boundary.RIGHT_CRITICAL: ("the right state is", "subcritical", "critical", "supercritical"),
    Boundary.STEP: ("the bed", "steps down to the right", "is flat", "steps up to the right"),
    Boundary.A_MAX: (
        "the stream has",
        "too little head to climb the step",
        "just the head to climb the step",
        "enough head to climb the step",
    ),
    Boundary.A_MAX_BEHIND_JUMP: (
        "after a jump at the foot of the step the stream has",
        "too little head to climb it",
        "just the head to climb it",
        "enough head to climb it",
    ),
    Boundary.JUMP_DOWNSTREAM: (
        "the tailwater",
        "cannot hold a jump at the downstream edge of the step",
        "just holds a jump at the downstream edge of the step",
        "pushes a jump back from the downstream edge of the step",
    ),
    Boundary.JUMP_UPSTREAM: (
        "the tailwater",
        "cannot hold a jump at the upstream edge of the step",
        "just holds a jump at the upstream edge of the step",
        "pushes a jump upstream off the step",
    ),
    Boundary.JUMP_CHOKING: ("behind the standing jump the crest is", "choked", "just choked", "drowned"),
    Boundary.CHOKING: ("the crest of the step is", "choked", "just choked", "drowned"),
    Boundary.WALL: (
        "water stopped by the step stands",
        "below its top",
        "level with its top",
        "above its top",
    ),
    Boundary.STILL: (
        "stopped at the step, the water on the low side would stand",
        "below that on the high side",
        "level with that on the high side",
        "above that on the high side",
    ),
    Boundary.DRAWS_AWAY: (
        "water that draws away from the step",
        "keeps it wet",
        "just leaves it dry",
        "leaves it dry",
    ),
    Boundary.VACUUM: (
        "between the two waves",
        "the bed stays wet",
        "the depth just reaches zero",
        "a dry zone opens",
    ),
    Boundary.FIRST_WAVE: ("the 1-wave", "is a rarefaction", "vanishes", "is a shock"),
    Boundary.SECOND_WAVE: ("the 2-wave", "is a rarefaction", "vanishes", "is a shock"),
}
# A quantity other than a boundary, such as a speed, that could not be told from zero.
OTHER = "other"


def boundary_name(which: Boundary) -> str:
    return which.name.lower().replace("_", "-")


_WORDS_BY_NAME = {boundary_name(which): words for which, words in _WORDS.items()}
_WORDS_BY_NAME[OTHER] = ("a speed, velocity or difference of depths", "is negative", "is zero", "is positive")
BOUNDARY_NAMES = tuple(_WORDS_BY_NAME)


def boundary_words(name: str, closure: str) -> tuple[str, ...]:
    """The subject, and what holds below, on and above a boundary."""
    words = _WORDS_BY_NAME[name]
    return words if closure == DEFAULT_CLOSURE else tuple(part.replace("head", "momentum") for part in words)


@dataclass(frozen=True)
class Margin:
    """The signed, relative distance from one boundary, to three digits.

    It is the difference of the two quantities that are equal on the boundary, over their size. If it is not
    `decided`, `value` bounds its size, and the solutions are those of the boundary itself. `solution` is
    set if the boundary concerns just one of several.
    """

    boundary: str
    value: Value
    decided: bool = True
    solution: int | None = None
    _closure: str = field(default=DEFAULT_CLOSURE, repr=False)

    def _under(self, closure: str) -> "Margin":
        return self if closure == self._closure else replace(self, _closure=closure)

    @property
    def meaning(self) -> str:
        subject, below, on, above = boundary_words(self.boundary, self._closure)
        if self.solution:
            subject = f"in solution {self.solution}, {subject}"
        if not self.decided:
            return f"undecided: {subject} {on}, to within {self.value}"
        return f"{subject} {above if self.value > 0 else below if self.value < 0 else on}"
