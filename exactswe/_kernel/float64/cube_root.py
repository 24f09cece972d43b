"""`ops.cbrt` for a compiler whose own is poor."""

import struct

# Two thirds of the exponent's bias, less the shift that centres the error of the first guess (Kahan).
_CUBE_ROOT_BIAS = 715094163 << 32


def to_bits(x: float) -> int:
    """This and `from_bits` reinterpret 64 bits, which each compiler does in its own way."""
    return int.from_bytes(struct.pack(">d", x), signed=True)


def from_bits(bits: int) -> float:
    return float(struct.unpack(">d", bits.to_bytes(8, signed=True))[0])


def cbrt(x: float) -> float:
    """For x ≥ 0, to a unit in the last place. Numba's own is pow(x, 1/3): slower, and less accurate."""
    if x == 0:
        return x
    y = from_bits(to_bits(x) // 3 + _CUBE_ROOT_BIAS)
    for _ in range(2):
        cube = y * y * y
        y *= (cube + 2 * x) / (2 * cube + x)
    return y - (y - x / (y * y)) * (1 / 3)
