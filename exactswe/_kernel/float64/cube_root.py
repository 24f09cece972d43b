"""`ops.cbrt` for compiled code, so that every compiler rounds it alike."""

import struct

# Two thirds of the exponent's bias, less the shift that centres the error of the first guess (Kahan).
BIAS = 715094163 << 32


def rough_cbrt(x: float) -> float:
    """Good to 4%: a third of the bits, read as an integer. Each compiler reinterprets bits in its own way."""
    bits = int.from_bytes(struct.pack(">d", x)) // 3 + BIAS
    return float(struct.unpack(">d", bits.to_bytes(8))[0])


def cbrt(x: float) -> float:
    """For x ≥ 0, to a unit in the last place. Libraries differ in the last bit, and some are slow."""
    if x == 0:
        return x
    y = rough_cbrt(x)
    for _ in range(2):
        cube = y * y * y
        y *= (cube + 2 * x) / (2 * cube + x)
    return y - (y - x / (y * y)) * (1 / 3)
