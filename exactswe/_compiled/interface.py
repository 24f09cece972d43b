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
    before, after = formulas.discharge(minus.h, minus.u), formulas.discharge(plus.h, plus.u)
    q = before if minus.h < plus.h else after if plus.h < minus.h else (before + after) / 2
    return q, formulas.momentum_flux(minus.h, minus.u, g), formulas.momentum_flux(plus.h, plus.u, g)
