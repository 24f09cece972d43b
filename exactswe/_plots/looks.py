"""The look that each kind of wave and state has in every picture."""

from fractions import Fraction
from typing import Any

from exactswe._errors import InputError
from exactswe._model.solutions import Solution
from exactswe._plots.figures import BLUE, GREEN, VERMILION

SAND, EARTH = "#efe4cc", "#8a7350"
WAVE_STYLES: dict[str, dict[str, Any]] = {
    "shock": {"color": VERMILION, "linewidth": 2.0},
    "rarefaction": {"color": BLUE, "linewidth": 2.0},
    "contact": {"color": GREEN, "linewidth": 2.0, "linestyle": (0, (2.2, 1.1))},
    "dry": {"color": EARTH, "linewidth": 3.0},
}
POINTS = 129
_LARGEST = 10**40


def drawable(value: Fraction, name: str) -> float:
    """A float of a size at which Froude numbers and wave curves cannot overflow."""
    if value and not Fraction(1, _LARGEST) <= abs(value) <= _LARGEST:
        raise InputError(f"cannot draw this {name}: its size must be 0 or from 1e-40 to 1e40")
    return float(value)


def state_names(solution: Solution) -> list[str | None]:
    """The name of the state left of each wave, then of the last state. Dry states between have none."""
    names: list[str | None] = ["$U_L$"]
    count = 0
    for wave in solution.waves[:-1]:
        count += bool(wave.right.h)
        names.append(f"$U_{count}$" if wave.right.h else None)
    return [*names, "$U_R$"] if solution.waves else ["$U_L = U_R$"]
