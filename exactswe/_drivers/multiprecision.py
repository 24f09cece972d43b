"""mpmath numbers of a private context, and roots found on them. Use under `lock.exclusive`."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from mpmath.ctx_mp import MPContext

from exactswe._kernel import ops
from exactswe._kernel.newton import newton
from exactswe._kernel.ops import Number, Residual

context = MPContext()
context.trap_complex = True

_FLOAT_ROOT_BITS = 50
# Each rung's Newton step must be below the square root of its rounding, with this much to spare.
_SPARE_BITS = 10


@contextmanager
def precision(bits: int) -> Iterator[None]:
    before, context.prec = context.prec, bits
    try:
        yield
    finally:
        context.prec = before


def find_root(
    residual: Residual, low: Number, high: Number, guess: Number, args: tuple[Any, ...], known_bits: int = 0
) -> Number:
    """The root at the context's precision: from a float root, doubling the precision at each Newton step."""
    if known_bits < _FLOAT_ROOT_BITS:
        known_bits = _FLOAT_ROOT_BITS
        with suppress(ArithmeticError, ValueError):
            rough = context.mpf(
                ops.root(residual, float(low), float(high), float(guess), tuple(map(float, args)))
            )
            guess = rough if low < rough < high else guess
    rungs = [context.prec]
    while rungs[-1] // 2 + _SPARE_BITS > known_bits:
        rungs.append(rungs[-1] // 2 + _SPARE_BITS)
    for bits in reversed(rungs[1:]):
        # A rung too coarse for the problem is no error; a finer one follows.
        with precision(bits), suppress(ArithmeticError, ValueError):
            guess = _newton(residual, low, high, +guess, tuple(+arg for arg in args))
    return _newton(residual, low, high, guess, args)


def _newton(residual: Residual, low: Number, high: Number, guess: Number, args: tuple[Any, ...]) -> Number:
    return newton(residual, low, high, guess, args, context.ldexp(1, -(context.prec // 2) - 2))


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
