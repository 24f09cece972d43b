"""A solution's waves as arrays of floats, and the look that each kind of wave has in every picture."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from exactswe._errors import InputError
from exactswe._model.solutions import Solution
from exactswe._model.waves import Wave
from exactswe._plots.figures import BLUE, GREEN, VERMILION

Floats = NDArray[np.float64]

SAND, EARTH = "#efe4cc", "#8a7350"
WAVE_STYLES: dict[str, dict[str, Any]] = {
    "shock": {"color": VERMILION, "linewidth": 2.0},
    "rarefaction": {"color": BLUE, "linewidth": 2.0},
    "contact": {"color": GREEN, "linewidth": 2.0, "linestyle": (0, (2.2, 1.1))},
    "dry": {"color": EARTH, "linewidth": 3.0},
}
POINTS = 129
_LARGEST = 10**40


class Trace(NamedTuple):
    """Depth and velocity against x/t."""

    xi: Floats
    h: Floats
    u: Floats


def drawable(value: Fraction, name: str) -> float:
    """A float of a size at which Froude numbers and wave curves cannot overflow."""
    if value and not Fraction(1, _LARGEST) <= abs(value) <= _LARGEST:
        raise InputError(f"cannot draw this {name}: its size must be 0 or from 1e-40 to 1e40")
    return float(value)


def trace(wave: Wave) -> Trace:
    """A wave from its left state to its right. At a dry edge u is the speed of the front."""
    speeds = [float(speed) for speed in wave.speeds]
    depths = np.array([float(wave.left.h), float(wave.right.h)])
    velocities = [
        float(state.u) if state.h else speed
        for state, speed in zip((wave.left, wave.right), speeds, strict=True)
    ]
    if wave.kind != "rarefaction":
        return Trace(np.array(speeds), depths, np.array(velocities))
    # Inside a fan, u and the square root of h are linear in x/t.
    first, last = np.sqrt(depths)
    h = np.linspace(first, last, POINTS) ** 2
    h[[0, -1]] = depths
    return Trace(
        np.linspace(speeds[0], speeds[1], POINTS), h, np.linspace(velocities[0], velocities[1], POINTS)
    )


def state_names(solution: Solution) -> list[str | None]:
    """The name of the state left of each wave, then of the last state. Dry states between have none."""
    names: list[str | None] = ["$U_L$"]
    count = 0
    for wave in solution.waves[:-1]:
        count += bool(wave.right.h)
        names.append(f"$U_{count}$" if wave.right.h else None)
    return [*names, "$U_R$"] if solution.waves else ["$U_L = U_R$"]
