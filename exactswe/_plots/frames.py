"""What part of the x-t or (h, u) plane a picture shows."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from exactswe._errors import InputError, show
from exactswe._model.numbers import exact_number
from exactswe._model.solutions import Solution
from exactswe._model.views import default_view
from exactswe._plots.looks import drawable

Span = tuple[float, float]


class View(NamedTuple):
    time: float
    domain: Span
    x0: float


def checked_span(pair: Any, name: str) -> Span:
    """Two increasing floats from a user's pair of numbers."""
    try:
        first, last = pair.split(",") if isinstance(pair, str) else pair
    except (TypeError, ValueError):
        raise InputError(f"{name} must be two numbers, not {show(pair)}") from None
    low, high = (drawable(exact_number(end, name), name) for end in (first, last))
    if high - low <= 1e-12 * max(abs(low), abs(high)):
        raise InputError(f"{name} must rise by at least one part in 1e12, not from {low!r} to {high!r}")
    return low, high


def checked_view(solutions: Sequence[Solution], time: Any, domain: Any, x0: Any) -> View:
    """The view asked for, completed so that it shows every wave."""
    time, domain = default_view(solutions, time, domain, x0)
    return View(
        drawable(time, "time"), checked_span(domain, "domain"), drawable(exact_number(x0, "x0"), "x0")
    )


def checked_depths(pair: Any) -> Span:
    depths = checked_span(pair, "depths")
    if depths[0] < 0:
        raise InputError(f"depths cannot be negative, but start at {depths[0]!r}")
    return depths
