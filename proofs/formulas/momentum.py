"""The formulas of the two momentum laws, derived from what each assumes of the bed's force.

The step has height d, with depth `low` at its foot and `top` above it. Both laws keep the discharge q, and
let the momentum flux fall by the force on the face.
"""

from collections.abc import Iterator

import sympy as sp

from proofs.formulas import derivation
from proofs.formulas.derivation import g, h, q, u
from proofs.formulas.recipes import Recipe

low, top, d = sp.symbols("low top d", positive=True)
_level, gap, wet, u_low, u_top = sp.symbols("z gap wet u_low u_top", real=True)


def _force(depth: sp.Expr, up_to: sp.Expr) -> sp.Expr:
    """The PDE's source term, summed up the face, where the water is `depth` deep."""
    return sp.factor(sp.integrate(derivation.bed_force[1, 2].subs(h, depth), (_level, 0, up_to)))


# The depth changes linearly up the face, or the surface stays at that of the low side.
mean_depth_force = _force(low + (top - low) * _level / d, d)
submerged_thrust = _force(low - _level, d)
exposed_thrust = _force(low - _level, low)

_flux = derivation.flux[1].subs(u, q / h)
flux_loss = _flux.subs(h, low) - _flux.subs(h, top)

# The depth on top that leaves a stream the most momentum to spare, under `mean-depth`.
_summit = sp.expand(-(flux_loss - mean_depth_force).diff(top))


def identities() -> Iterator[tuple[str, sp.Expr, sp.Expr]]:
    """The curvatures that the brackets rest on, and the changes of head that the docs state."""
    head = derivation.specific_energy.subs(u, q / h)
    head_lost, fall = head.subs(h, low) - head.subs(h, top) - d, low - top - d
    for name, force, bend, loss in (
        ("mean-depth", mean_depth_force, g, -fall * (low - top) ** 2 / (4 * low * top)),
        ("submerged", submerged_thrust, g, fall * (1 - (low + top - d) * (low + top) / (4 * low * top))),
        ("exposed", exposed_thrust, 0, low - d - top * (3 * low - top) / (4 * low)),
    ):
        imbalance = flux_loss - force
        yield f"{name}: convex in low", imbalance.diff(low, 2), 2 * q**2 / low**3 + bend
        yield f"{name}: concave in top", imbalance.diff(top, 2), -2 * q**2 / top**3 - g
        (square,) = sp.solve(imbalance, q**2)
        yield f"{name}: head lost", head_lost.subs(q**2, square), loss


def _imbalance(name: str, law: str, force: sp.Expr, pressure: sp.Expr, *slopes: sp.Expr) -> Recipe:
    """`pressure` is what is left at rest, in a form that does not cancel; `slopes` are its own."""
    derived = flux_loss - force
    steps = {gap: low - top, wet: low - d, u_low: q / low, u_top: q / top}
    results = (
        pressure - gap * u_low * u_top,
        slopes[0] - u_low**2,
        slopes[1] + u_top**2,
        2 * (u_low - u_top),
    )
    return Recipe(
        name,
        (low, top, q, d, g),
        f"Momentum flux lost less the force under {law}, and its slopes in low, top and q.",
        (derived, *(derived.diff(variable) for variable in (low, top, q))),
        {symbol: step for symbol, step in steps.items() if sp.Tuple(*results).has(symbol)},
        results,
    )


RECIPES = (
    Recipe(
        "mean_depth_force",
        (low, top, d, g),
        "The force under `mean-depth` on a step of height d, between the depths at its foot and on top.",
        (mean_depth_force,),
    ),
    Recipe("submerged_thrust", (low, d, g), "The force under `thrust`, if low ≥ d.", (submerged_thrust,)),
    Recipe("exposed_thrust", (low, g), "The force under `thrust`, if low ≤ d.", (exposed_thrust,)),
    _imbalance(
        "mean_depth_imbalance",
        "`mean-depth`",
        mean_depth_force,
        g * (wet - top) * (low + top) / 2,
        g * (low - d / 2),
        -g * (top + d / 2),
    ),
    _imbalance(
        "submerged_imbalance",
        "`thrust` if low ≥ d",
        submerged_thrust,
        g * (wet - top) * (wet + top) / 2,
        g * wet,
        -g * top,
    ),
    _imbalance("exposed_imbalance", "`thrust` if low ≤ d", exposed_thrust, -g * top**2 / 2, 0, -g * top),
    Recipe(
        "summit_residual",
        (top, q, d, g),
        "Zero at the depth on top where `mean_depth_imbalance` is greatest, and its slope in that depth.",
        (_summit, _summit.diff(top)),
        {u_top: q / top},
        (g * (top + d / 2) - u_top**2, g + 2 * u_top**2 / top),
    ),
)
