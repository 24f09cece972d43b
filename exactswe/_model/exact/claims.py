"""What changes while a claim is judged: `solve` and `theory` do not round, and any rounding is noted."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any


@dataclass
class Hearing:
    """`solve` stands in for the public one; without it, results are rounded as they are outside a claim.

    `doubts` are the reasons why the verdict cannot be certified.
    """

    solve: Callable[..., Any] | None
    asked_for_results: bool = False
    doubts: list[str] = field(default_factory=list)


_hearing: ContextVar[Hearing | None] = ContextVar("hearing", default=None)


@contextmanager
def held(hearing: Hearing) -> Iterator[None]:
    token = _hearing.set(hearing)
    try:
        yield
    finally:
        _hearing.reset(token)


def exact_solver() -> Callable[..., Any] | None:
    """Ask before making a result. If there is an exact solver, the result must be exact."""
    if (hearing := _hearing.get()) is None:
        return None
    hearing.asked_for_results = True
    if hearing.solve is None:
        note_doubt("it does something that only the rounded results of solve or theory allow")
    return hearing.solve


def note_doubt(reason: str) -> None:
    if (hearing := _hearing.get()) is not None and reason not in hearing.doubts:
        hearing.doubts.append(reason)
