"""The kernel at one interface: importing this module makes it callable from compiled code."""

import inspect

from exactswe._compiled import arithmetic, shortcuts  # noqa: F401  (they replace some functions)
from exactswe._compiled.jit import inlined, jitable, replaced
from exactswe._kernel import crossings, curves, flat, formulas, newton, patterns, stationary
from exactswe._kernel.curves import Flow

_CALLED_ONCE = (patterns.preferred, patterns.survey, patterns.branch_crossing, patterns.bore_crossing)

for _module in (formulas, newton, curves, flat, stationary, crossings, patterns):
    for _, _function in inspect.getmembers(_module, inspect.isfunction):
        if _function.__module__ == _module.__name__ and _function not in replaced:
            (inlined if _function in _CALLED_ONCE else jitable)(_function)


@jitable
def fluxes(minus: Flow, plus: Flow, g: float) -> tuple[float, float, float]:
    """The discharge through x = 0, and the momentum flux on either side of it.

    Both sides give the discharge. The shallower one's is taken, as rounding on the deeper could drown it.
    """
    q = minus.h * minus.u if minus.h <= plus.h else plus.h * plus.u
    return q, q * minus.u + g * minus.h * minus.h / 2, q * plus.u + g * plus.h * plus.h / 2
