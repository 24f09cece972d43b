"""The one root finder: Newton's method, kept inside a bracket. For floats and mpmath numbers."""

from collections.abc import Callable
from typing import Any

_MOST_ITERATIONS = 200


def newton(
    residual: Callable[..., tuple[Any, Any]],
    low: Any,
    high: Any,
    guess: Any,
    args: tuple[Any, ...],
    tolerance: Any,
) -> Any:
    """Stop after a relative step below `tolerance`. If rounding hid the sign change, give the nearer end."""
    bottom, top = low, high
    x = min(max(guess, low), high)
    previous = high
    for count in range(_MOST_ITERATIONS):
        value, slope = residual(x, *args)
        if value > 0:
            high = x
        elif value < 0:
            low = x
        else:
            return x
        if slope > 0:
            step = value / slope
            size = abs(step)
            if size <= tolerance * x:
                return min(max(x - step, low), high)
            # Steps that shrink slowly mean a double root or a bracket many decades wide.
            if low < x - step < high and (count < 4 or 4 * size < previous):
                x, previous = x - step, size
                continue
        rounding = 256 * tolerance * tolerance
        if high - low <= 2 * rounding * high:
            return x
        x, previous = split(bottom, low, high, top, rounding), top
    return x


def split(bottom: Any, low: Any, high: Any, top: Any, rounding: Any) -> Any:
    """Bisect [low, high] in log((x − bottom) / (top − x)), which closes in fast on a root near either end."""
    half = (top / top) / 2
    near = max(low - bottom, rounding * bottom) ** half * (high - bottom) ** half
    far = max(top - high, rounding * top) ** half * (top - low) ** half
    x = bottom + (top - bottom) * (near / (near + far))
    return x if low < x < high else (low + high) / 2
