"""All dispatch on number type. Drivers register their own; floats are the default."""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import IntEnum, auto
from typing import TYPE_CHECKING, Any, Protocol, Self, TypeAlias, TypeVar, cast

from exactswe._kernel.newton import newton


class Number(Protocol):
    """Arithmetic with its own type and with integers. There is no ordering: signs come from `compare`."""

    def __add__(self, other: Self | int, /) -> Self: ...
    def __sub__(self, other: Self | int, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...
    def __truediv__(self, other: Self | int, /) -> Self: ...
    def __radd__(self, other: int, /) -> Self: ...
    def __rsub__(self, other: int, /) -> Self: ...
    def __rmul__(self, other: int, /) -> Self: ...
    def __rtruediv__(self, other: int, /) -> Self: ...
    def __neg__(self) -> Self: ...


# One number type throughout a call. The default, which Python has from 3.13, lets callers write plain `Flow`.
if TYPE_CHECKING:
    N = TypeVar("N", bound=Number, default=Any)
else:
    N = TypeVar("N", bound=Number)
Residual: TypeAlias = Callable[..., tuple[Any, Any]]

# A Newton step this small, relative to the root, leaves an error below rounding.
FLOAT_TOLERANCE = math.sqrt(sys.float_info.epsilon) / 16


class Boundary(IntEnum):
    """The signed quantities on which the pattern and the count depend."""

    LEFT_CRITICAL = auto()
    RIGHT_CRITICAL = auto()
    STEP = auto()
    A_MAX = auto()
    A_MAX_BEHIND_JUMP = auto()
    JUMP_DOWNSTREAM = auto()
    JUMP_UPSTREAM = auto()
    JUMP_CHOKING = auto()
    CHOKING = auto()
    WALL = auto()
    STILL = auto()
    DRAWS_AWAY = auto()
    VACUUM = auto()
    FIRST_WAVE = auto()
    SECOND_WAVE = auto()


Crossed: TypeAlias = tuple[Boundary, Any, Any, Any]
_crossed: ContextVar[list[Crossed] | None] = ContextVar("boundaries", default=None)


class Arithmetic:
    """What the kernel needs of a number type beyond + − × ÷. It is chosen at run time, so it is untyped."""

    def sqrt(self, x: Any) -> Any:
        return math.sqrt(x)

    def cbrt(self, x: Any) -> Any:
        return math.cbrt(x)

    def compare(self, x: Any, y: Any) -> int:
        return 1 if x > y else -1 if x < y else 0

    def root(self, residual: Residual, low: Any, high: Any, guess: Any, args: tuple[Any, ...]) -> Any:
        return newton(residual, low, high, guess, args, FLOAT_TOLERANCE)


_FLOATS = Arithmetic()
_by_type: dict[type, Arithmetic] = {}


def register(kind: type, arithmetic: Arithmetic) -> None:
    _by_type[kind] = arithmetic


def sqrt(x: N) -> N:
    return cast(N, _by_type.get(type(x), _FLOATS).sqrt(x))


def cbrt(x: N) -> N:
    return cast(N, _by_type.get(type(x), _FLOATS).cbrt(x))


def compare(x: N, y: N | int) -> int:
    """The sign of x − y. Only y may be an integer literal."""
    return _by_type.get(type(x), _FLOATS).compare(x, y)


def root(residual: Residual, low: N, high: N, guess: N, args: tuple[Any, ...]) -> N:
    """The zero of `residual(x, *args)`, which returns a value and its slope.

    The caller vouches for exactly one zero, from − to +, strictly inside 0 < low < high.
    """
    return cast(N, _by_type.get(type(low), _FLOATS).root(residual, low, high, guess, args))


def boundary(which: Boundary, x: N, y: N, floor: N) -> int:
    """`compare`, for a sign that decides the pattern. Its margin is (x − y) / max(|x|, |y|, floor)."""
    log = _crossed.get()
    if log is not None:
        log.append((which, x, y, floor))
    return compare(x, y)


@contextmanager
def logged_boundaries() -> Iterator[list[Crossed]]:
    log: list[Crossed] = []
    token = _crossed.set(log)
    try:
        yield log
    finally:
        _crossed.reset(token)
