"""What a run has found so far. Its size does not grow with the number of examples."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from exactswe._model.problem import Problem

UNDECIDED_LISTED = 5
HASHES_KEPT = 2**18

# Each library's name and version.
Versions = tuple[tuple[str, str], ...]

_HASH = np.dtype("<u8")


class Tightest(NamedTuple):
    """The smallest margin met, what it measures, and where."""

    margin: float
    meaning: str
    problem: Problem


def problem_hash(problem: Problem) -> int:
    return int.from_bytes(hashlib.blake2b(problem.arguments().encode(), digest_size=8).digest())


def packed(hashes: Iterable[int]) -> bytes:
    return np.array(sorted(hashes), dtype=_HASH).tobytes()


@dataclass(frozen=True)
class Tally:
    """Frozen, so that an interruption can never leave half a batch counted."""

    batches: int = 0
    examples: int = 0
    rejected: int = 0
    undecided: int = 0
    undecided_problems: tuple[Problem, ...] = ()
    coverage: Mapping[str, int] = field(default_factory=dict)
    tightest: Tightest | None = None
    counterexample: Problem | None = None
    starved: bool = False
    smallest_hashes: bytes = b""
    shrinking_timed_out: bool = False
    checked_by: Mapping[Versions, int] = field(default_factory=dict)

    @property
    def ends_the_run(self) -> bool:
        return self.starved or self.counterexample is not None

    def __add__(self, later: "Tally") -> "Tally":
        listed = dict.fromkeys(self.undecided_problems + later.undecided_problems)
        margins = [tightest for tightest in (self.tightest, later.tightest) if tightest]
        return Tally(
            batches=self.batches + later.batches,
            examples=self.examples + later.examples,
            rejected=self.rejected + later.rejected,
            undecided=self.undecided + later.undecided,
            undecided_problems=tuple(listed)[:UNDECIDED_LISTED],
            coverage=dict(Counter(self.coverage) + Counter(later.coverage)),
            tightest=min(margins, key=lambda tightest: tightest.margin, default=None),
            counterexample=later.counterexample,
            starved=later.starved,
            smallest_hashes=_smallest(self.smallest_hashes + later.smallest_hashes),
            shrinking_timed_out=later.shrinking_timed_out,
            checked_by=dict(Counter(self.checked_by) + Counter(later.checked_by)),
        )

    def distinct(self) -> tuple[int, bool]:
        """How many examples differ, and whether that is an estimate (by the k smallest hashes)."""
        hashes = np.frombuffer(self.smallest_hashes, dtype=_HASH)
        if len(hashes) < HASHES_KEPT:
            return len(hashes), False
        return min(self.examples, (HASHES_KEPT - 1) * 2**64 // int(hashes[-1])), True


def _smallest(hashes: bytes) -> bytes:
    ordered = np.sort(np.frombuffer(hashes, dtype=_HASH), kind="stable")
    is_new = np.ones(len(ordered), dtype=bool)
    is_new[1:] = ordered[1:] != ordered[:-1]
    return ordered[is_new][:HASHES_KEPT].tobytes()
