"""The kernel's `ops` for float64 in compiled code. Importing this module registers them."""

import math
from typing import Any

import numpy as np

from exactswe._compiled.jit import compiled_as
from exactswe._kernel import ops
from exactswe._kernel.newton import newton
from exactswe._kernel.ops import FLOAT_TOLERANCE

# Two thirds of the exponent's bias, less the shift that centres the error of the first guess (Kahan).
_CUBE_ROOT_BIAS = 715094163 << 32


@compiled_as(ops.sqrt)
def sqrt(x: float) -> float:
    return math.sqrt(x)


@compiled_as(ops.cbrt)
def cbrt(x: float) -> float:
    """For x ≥ 0, to a unit in the last place. Numba's own is pow(x, 1/3): slower, and less accurate."""
    if x == 0:
        return x
    y = np.int64(np.float64(x).view(np.int64) // 3 + _CUBE_ROOT_BIAS).view(np.float64)
    for _ in range(2):
        cube = y * y * y
        y *= (cube + 2 * x) / (2 * cube + x)
    return float(y - (y - x / (y * y)) * (1 / 3))


@compiled_as(ops.compare)
def compare(x: float, y: float) -> int:
    return 1 if x > y else -1 if x < y else 0


@compiled_as(ops.boundary)
def boundary(which: ops.Boundary, x: float, y: float, floor: float) -> int:
    return ops.compare(x, y)


@compiled_as(ops.root)
def root(residual: ops.Residual, low: float, high: float, guess: float, args: tuple[Any, ...]) -> Any:
    return newton(residual, low, high, guess, args, FLOAT_TOLERANCE)
