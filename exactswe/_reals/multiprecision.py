"""mpmath numbers of a private context, and roots found on them. Use under `lock.exclusive`."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from mpmath.ctx_mp import MPContext

from exactswe._kernel import ops
from exactswe._kernel.newton import newton
from exactswe._kernel.ops import Residual

Number = Any  # `ops` chooses the type at run time.

context = MPContext()
context.trap_complex = True

_FLOAT_ROOT_BITS = 50
# A Newton step doubles the correct bits; each rung has a few more than half of the next one's.
_SPARE_BITS = 3

_latest: dict[Residual, tuple[tuple[Any, ...], Number, int]] = {}


@contextmanager
def precision(bits: int) -> Iterator[None]:
    before, context.prec = context.prec, bits
    try:
        yield
    finally:
        context.prec = before


def start_afresh() -> None:
    """Forget earlier roots, so that no result depends on what was solved before it."""
    _latest.clear()


def find_root(
    residual: Residual, low: Number, high: Number, guess: Number, args: tuple[Any, ...], known_bits: int = 0
) -> Number:
    """The root at the context's precision: from a float root, doubling the precision at each Newton step."""
    if residual in _latest:
        # A root inside another's residual is wanted again and again, for ever closer arguments.
        earlier_args, earlier, bits = _latest[residual]
        shared = min(bits, *map(_shared_bits, args, earlier_args))
        if shared > max(known_bits, _FLOAT_ROOT_BITS - 10):
            guess, known_bits = earlier, max(shared, _FLOAT_ROOT_BITS)
    if known_bits < _FLOAT_ROOT_BITS:
        known_bits = _FLOAT_ROOT_BITS
        with suppress(ArithmeticError, ValueError):
            rough = context.mpf(
                ops.root(residual, float(low), float(high), float(guess), tuple(map(float, args)))
            )
            guess = rough if low < rough < high else guess
    rungs = [context.prec]
    while rungs[-1] // 2 > known_bits:
        rungs.append(rungs[-1] // 2 + _SPARE_BITS)
    for bits in reversed(rungs[1:]):
        # A rung too coarse for the problem is no error; a finer one follows.
        with precision(bits), suppress(ArithmeticError, ValueError):
            guess = _newton(residual, low, high, +guess, tuple(+arg for arg in args))
    found = _newton(residual, low, high, guess, args)
    _latest[residual] = args, found, context.prec
    return found


def _shared_bits(one: Number, other: Number) -> int:
    if one._mpf_ == other._mpf_:
        return int(context.prec)
    return int(context.mag(one) - context.mag(one - other)) if one else 0


def _newton(residual: Residual, low: Number, high: Number, guess: Number, args: tuple[Any, ...]) -> Number:
    return newton(residual, low, high, guess, args, context.ldexp(1, 1 - context.prec // 2))


class _Multiprecision(ops.Arithmetic):
    def sqrt(self, x: Number) -> Number:
        return context.sqrt(x)

    def cbrt(self, x: Number) -> Number:
        return context.cbrt(x)

    def root(
        self, residual: Residual, low: Number, high: Number, guess: Number, args: tuple[Any, ...]
    ) -> Number:
        return find_root(residual, low, high, guess, args)


ops.register(context.mpf, _Multiprecision())
