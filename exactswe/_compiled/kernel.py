"""Importing this module makes the kernel, with float64's replacements, callable from compiled code."""

import inspect
import math
from operator import attrgetter
from types import FunctionType
from typing import Any

import numpy as np

from exactswe import _kernel
from exactswe._compiled.jit import jitable, stand_in
from exactswe._kernel import crossings, curves, flat, formulas, newton, ops, patterns
from exactswe._kernel.energy import branches, passages, stationary
from exactswe._kernel.float64 import REPLACEMENTS, cube_root, edges, rows, shortcuts, weak


def _rough_cbrt(x: float) -> float:
    return float(np.int64(np.float64(x).view(np.int64) // 3 + cube_root.BIAS).view(np.float64))


_STAND_INS: dict[Any, Any] = {
    ops.sqrt: lambda x: math.sqrt(x),
    ops.cbrt: cube_root.cbrt,
    ops.compare: lambda x, y: 1 if x > y else -1 if x < y else 0,
    ops.boundary: lambda which, x, y, floor: ops.compare(x, y),
    # A copy with its tolerance filled in. A wrapper would have each search optimised twice.
    ops.root: FunctionType(newton.newton.__code__, vars(newton), argdefs=(ops.FLOAT_TOLERANCE,)),
    cube_root.rough_cbrt: _rough_cbrt,
} | dict(attrgetter(*names)(_kernel) for names in REPLACEMENTS.items())
# These are merged into their callers, which spares their results a trip through memory.
_INLINE = {
    "preferred",
    "survey",
    "branch_crossing",
    "bore_crossing",
    "solve_row",
    "gentle_flow",
    "on_curves",
    "solve_edge",
}

for _original, _function in _STAND_INS.items():
    stand_in(_original, _function)
_EXACT = (formulas, newton, curves, flat, crossings, stationary, passages, branches, patterns)
for _module in (*_EXACT, shortcuts, rows, edges, weak):
    for _name, _function in inspect.getmembers(_module, inspect.isfunction):
        if _function.__module__ == _module.__name__ and _function not in _STAND_INS:
            jitable(_function, inline=_name in _INLINE or _module is weak)
# A copy to fall back on, since in compiled code the original now means its replacement.
vars(shortcuts)["bracketed"] = jitable(FunctionType(passages.subcritical.__code__, vars(passages)))
