"""Quicker ways to the kernel's own answers in float64. None holds a second copy of the cases."""

from types import FunctionType

import numpy as np

from exactswe._compiled.jit import compiled_as, inlined, jitable
from exactswe._kernel import crossings, formulas, stationary
from exactswe._kernel.crossings import Crossing, Pattern
from exactswe._kernel.curves import Flow, drop, flow
from exactswe._kernel.ops import FLOAT_TOLERANCE

_MOST_ITERATIONS = 10
_STEEP = 8
_SETTLED = FLOAT_TOLERANCE * FLOAT_TOLERANCE

# The root is (1 + 2 cos(⅔ arccos s))/3. The fit is of (root − ⅔)/s, so it is exact at the double root.
_FIT = np.polynomial.Chebyshev.interpolate(
    lambda s: (2 * np.cos(2 * np.arccos(s) / 3) - 1) / (3 * s), 9, [0, 1]
)
_COEFFICIENTS = tuple(map(float, _FIT.convert(kind=np.polynomial.Polynomial).coef.round(11).real))


@compiled_as(stationary.larger_root_guess)
def larger_root_guess(s: float) -> float:
    """Good to nine digits, so that one Newton step finishes a contact."""
    c, s2 = _COEFFICIENTS, s * s
    upper = c[4] + s * c[5] + s2 * (c[6] + s * c[7] + s2 * (c[8] + s * c[9]))
    return float(2 / 3 + s * (c[0] + s * c[1] + s2 * (c[2] + s * c[3]) + s2 * s2 * upper))


@jitable
def _newton_step(
    h: float, u: float, du: float, k: float, v: float, dv: float, rise: float, g: float
) -> tuple[float, float]:
    """Changes in the depths h and k, either side of the step, towards equal discharge and head."""
    dq, d_head = du * h + u, g + u * du
    dp, d_level = dv * k + v, g + v * dv
    surplus = h * u - k * v
    head = g * (h - k - rise) + (u - v) * (u + v) / 2
    scale = 1 / (dp * d_head - dq * d_level)
    return (surplus * d_level - head * dp) * scale, (surplus * d_head - head * dq) * scale


@inlined
def _on_curves(h: float, k: float, left: Flow, right: Flow, g: float) -> tuple[float, float, float, float]:
    """Velocity and its slope at depth h on the 1-curve, then at depth k on the backward 2-curve."""
    first, first_slope = drop(h, left.h, left.c, g)
    second, second_slope = drop(k, right.h, right.c, g)
    return left.u - first, -first_slope, right.u + second, second_slope


@inlined
def gentle_flow(left: Flow, right: Flow, rise: float, g: float) -> tuple[bool, Flow, Flow]:
    """U(0−) and U(0+) by Newton's method from the data, if all is subcritical. False if it gives up.

    It starts only if neither side is supercritical towards the step. Then the problem has one solution, and
    waves that end in subcritical states run away from the step, so any subcritical root is that solution.
    """
    if not ((left.u < left.c) & (-right.u < right.c) & (left.h > 0) & (right.h > 0)):
        return False, left, right
    h, u, du, k, v, dv = left.h, left.u, -g / left.c, right.h, right.u, g / right.c
    for _ in range(_MOST_ITERATIONS):
        dh, dk = _newton_step(h, u, du, k, v, dv, rise, g)
        h, u, k, v = h + dh, u + du * dh, k + dk, v + dv * dk
        if not ((u * u < 0.99 * g * h) & (v * v < 0.99 * g * k)):
            break
        if (abs(dh) <= FLOAT_TOLERANCE * h) & (abs(dk) <= FLOAT_TOLERANCE * k):
            if rise == 0:  # One state, found twice.
                h = k = (h + k) / 2
                u = v = (u + v) / 2
            return True, flow(h, u, g), flow(k, v, g)
        u, du, v, dv = _on_curves(h, k, left, right, g)
    return False, left, right


@compiled_as(crossings.approach_velocity)
def approach_velocity(h: float, left: Flow, g: float) -> float:
    """Behind a fast stream's bore the difference is mostly rounding, so hold it to what the stream brings."""
    u = max(left.u - drop(h, left.h, left.c, g)[0], 0.0)
    return min(u, formulas.stationary_velocity(h, left.h, left.u)) if left.u > left.c else u


# A copy, since in compiled code the name itself will mean the function below.
_bracketed = jitable(FunctionType(crossings.subcritical.__code__, vars(crossings)))


@compiled_as(crossings.subcritical)
def subcritical(
    left: Flow, right: Flow, lowest: float, wall_left: float, wall_right: float, rise: float, g: float
) -> Crossing:
    """Both depths at once, not one root inside another. They stay in the bracket, which has one solution."""
    c_left, c_right = formulas.celerity(wall_left, g), formulas.celerity(wall_right, g)
    share = (wall_left - rise - wall_right) / (c_left + c_right)
    h, k = max(wall_left - share * c_right, lowest), wall_right + share * c_left
    q = share * c_left * c_right
    u, v = q / h, q / k
    # Behind a fast stream's bore the last digit of the depth moves the velocity by more than its size.
    # There the velocity is the unknown, and the depth follows it.
    left_is_steep, right_is_steep = left.u > _STEEP * c_left, -right.u > _STEEP * c_right
    for _ in range(_MOST_ITERATIONS):
        u_curve, du, v_curve, dv = _on_curves(h, k, left, right, g)
        h, u = (h + (u - u_curve) / du, u) if left_is_steep else (h, u_curve)
        k, v = (k + (v - v_curve) / dv, v) if right_is_steep else (k, v_curve)
        dh, dk = _newton_step(h, u, du, k, v, dv, rise, g)
        h, u, k, v = h + dh, u + du * dh, k + dk, v + dv * dk
        if (du * dh * du * dh <= _SETTLED * g * h) & (dv * dk * dv * dk <= _SETTLED * g * k):
            runs_back = h * u <= left.h * left.u if left_is_steep else h >= lowest
            if runs_back & (u > 0) & (v > 0):
                return Crossing(Pattern.SUBCRITICAL, 1, flow(h, u, g), flow(k, v, g))
            break
        h, k = min(max(h, lowest), wall_left), max(k, wall_right)
    found: Crossing = _bracketed(left, right, lowest, wall_left, wall_right, rise, g)
    return found
