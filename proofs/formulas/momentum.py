"""The formulas of the two momentum laws, derived from what each assumes of the bed's force.

The step has height d, with depth `low` at its foot and `top` above it. Both laws keep the discharge, and
let the momentum flux fall by the force on the face.
"""

import sympy as sp

from proofs.formulas import derivation
from proofs.formulas.derivation import g, h
from proofs.formulas.recipes import Recipe

low, top, d = sp.symbols("low top d", positive=True)
_level = sp.Symbol("z", real=True)


def _force(depth: sp.Expr, up_to: sp.Expr) -> sp.Expr:
    """The PDE's source term, summed up the face, where the water is `depth` deep."""
    return sp.factor(sp.integrate(derivation.bed_force[1, 2].subs(h, depth), (_level, 0, up_to)))


# The depth changes linearly up the face, or the surface stays at that of the low side.
mean_depth_force = _force(low + (top - low) * _level / d, d)
submerged_thrust = _force(low - _level, d)
exposed_thrust = _force(low - _level, low)

RECIPES = (
    Recipe(
        "mean_depth_force",
        (low, top, d, g),
        "The force under `mean-depth` on a step of height d, between the depths at its foot and on top.",
        (mean_depth_force,),
    ),
    Recipe("submerged_thrust", (low, d, g), "The force under `thrust`, if low ≥ d.", (submerged_thrust,)),
    Recipe("exposed_thrust", (low, g), "The force under `thrust`, if low ≤ d.", (exposed_thrust,)),
)
