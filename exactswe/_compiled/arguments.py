"""Checks on the arguments that the batch solver and the scheme share."""

from typing import Any

import numpy as np

from exactswe._errors import InputError, show
from exactswe._kernel.patterns import BRANCHES
from exactswe._model.numbers import finite_float, whole_number
from exactswe._model.precision import Floats

MAX_THREADS = 1024


def float_array(values: Any, name: str) -> Floats:
    """Real numbers as a float64 array, without a copy where they already are one."""
    if np.ma.is_masked(values):
        raise InputError(f"{name} has masked entries; fill them first")
    try:
        array = np.asarray(values)
        # NumPy would turn text, dates and complex numbers into floats too.
        if array.dtype.kind in "fiuO":
            return np.asarray(array, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} must be an array of real numbers, not {show(values)}")


def positive_float(value: Any, name: str) -> float:
    number = finite_float(value, name)
    if number <= 0:
        raise InputError(f"{name} must be positive, not {number:g}")
    return number


def preference_code(prefer: Any) -> int:
    if not isinstance(prefer, str) or prefer not in BRANCHES:
        raise InputError(f"prefer must be 'pass', 'jump' or 'bore', not {show(prefer)}")
    return BRANCHES.index(prefer)


def thread_count(threads: Any) -> int:
    return whole_number(threads, "threads", 1, MAX_THREADS)
