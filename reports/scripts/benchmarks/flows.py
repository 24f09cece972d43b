"""Starting cells for measuring a scheme, as arguments of `run_godunov`. All are on [-1, 1]."""

from typing import Any

import numpy as np

import exactswe
from exactswe._model.precision import Floats


def _centres(cells: int) -> Floats:
    return (np.arange(cells, dtype=np.float64) + 0.5) * 2 / cells - 1


def paper_test_3(cells: int, time: float = 0.1) -> dict[str, Any]:
    problem = exactswe.cases()["lt-3"].problem
    is_left = np.arange(cells) < cells // 2
    h, u, a = (
        np.where(is_left, float(getattr(problem.left, name)), float(getattr(problem.right, name)))
        for name in "hua"
    )
    return {"h": h, "hu": h * u, "a": a, "dx": 2 / cells, "time": time, "g": float(problem.g)}


def wavy_bed(cells: int, time: float = 0.1) -> dict[str, Any]:
    """An unsteady subcritical stream, over a bed with a step at every interface."""
    x = _centres(cells)
    a = 0.2 * np.sin(9 * x) + 0.05 * np.cos(41 * x + 1)
    h = 1 - a + 0.1 * np.cos(5 * x)
    return {"h": h, "hu": 0.8 + 0.2 * np.sin(3 * x), "a": a, "dx": 2 / cells, "time": time, "g": 9.8}


def supercritical(cells: int, direction: int, time: float = 0.03) -> dict[str, Any]:
    """An unsteady stream of Froude number 3 over the same bed: to the right, or for -1 to the left."""
    run, x = wavy_bed(cells, time), _centres(cells)
    return run | {"h": 1 + 0.1 * np.cos(5 * x), "hu": direction * (9 + run["hu"])}


def transcritical(cells: int, time: float = 0.1) -> dict[str, Any]:
    """An unsteady stream that speeds up over a bump, from a Froude number of 0.5 to one of 2."""
    x = _centres(cells)
    a, h = 0.2 * np.exp(-10 * x * x), 0.55 - 0.25 * np.tanh(3 * x)
    return {"h": h, "hu": np.full(cells, 1.1), "a": a, "dx": 2 / cells, "time": time, "g": 9.8}


def smooth_wave(cells: int, discharge: float, height: float) -> dict[str, Any]:
    """A long wave over a sine bed of this height, which stays smooth until the end of the run."""
    phase = np.pi * _centres(cells)
    a = height * np.sin(phase)
    h = 1 - a + 0.1 * np.cos(phase + 1)
    return {"h": h, "hu": np.full(cells, float(discharge)), "a": a, "dx": 2 / cells, "time": 0.1, "g": 9.81}
