"""Each function of the formula module: how it is computed, and the derived expression it must equal.

A recipe without steps prints the derived expression as it stands. One with steps is a rewrite that avoids
cancellation or overflow; the named steps stop SymPy from expanding it again.
"""

from dataclasses import dataclass, field

import sympy as sp

from proofs.formulas import derivation as d
from proofs.formulas.derivation import a, a0, c, c0, c1, energy, g, h, h0, q, t, u, u0, u1, variance, xi


@dataclass(frozen=True)
class Recipe:
    name: str
    arguments: tuple[sp.Symbol, ...]
    summary: str
    derived: tuple[sp.Expr, ...]
    steps: dict[sp.Symbol, sp.Expr] = field(default_factory=dict)
    rewritten: tuple[sp.Expr, ...] | None = None

    @property
    def results(self) -> tuple[sp.Expr, ...]:
        return self.rewritten or self.derived


def _with_slope(expression: sp.Expr, variable: sp.Symbol) -> tuple[sp.Expr, sp.Expr]:
    return expression, expression.diff(variable)


gap, growth, ratio, excess, du = sp.symbols("gap growth ratio excess du", real=True)
factor, froude2, power, depth, square = sp.symbols("factor froude2 power depth square", positive=True)
head, velocity = sp.symbols("head velocity", real=True)


def _rate_along_curve(quantity: sp.Expr) -> sp.Expr:
    return quantity.diff(h) + quantity.diff(u) * du


RECIPES = (
    Recipe("celerity", (h, g), "c = √(gh), half the gap between the eigenvalues (2.1).", (d.celerity,)),
    Recipe("depth_of_celerity", (c, g), "The depth whose celerity is c.", (d.depth_of_celerity,)),
    Recipe("specific_energy", (h, u, g), "Total head above the bed (2.12).", (d.specific_energy,)),
    Recipe("total_head", (h, u, a, g), "The level of the energy line over a bed at a.", (d.total_head,)),
    Recipe("discharge", (h, u), "The flux of mass.", (d.flux[0],)),
    Recipe("momentum_flux", (h, u, g), "The flux of momentum.", (d.flux[1],)),
    Recipe("characteristic_speeds", (u, c), "The eigenvalues λ1 and λ2 (2.1).", d.characteristic_speeds),
    Recipe("froude_number", (u, c), "With its sign; ±1 where λ1 or λ2 is zero.", (d.froude_number,)),
    Recipe("energy_density", (h, u, a, g), "Kinetic and potential energy: the entropy.", (d.energy_density,)),
    Recipe(
        "energy_flux",
        (h, u, a, g),
        "The flux that makes an entropy pair with `energy_density`.",
        (d.energy_flux,),
        {head: d.total_head},
        (g * h * u * head,),
    ),
    Recipe(
        "rarefaction_drop",
        (h, h0, c0, g),
        "u0 − u along the 1-rarefaction curve (2.8), and its slope in h.",
        _with_slope(d.rarefaction_drop, h),
        {c: d.celerity, gap: h - h0},
        (2 * g * gap / (c + c0), g / c),
    ),
    Recipe(
        "shock_drop",
        (h, h0, g),
        "u0 − u along the 1-shock curve (2.6), and its slope in h.",
        _with_slope(d.shock_drop, h),
        {gap: h - h0, ratio: g / h, factor: sp.sqrt(ratio / 2 + g / (2 * h0)), growth: gap / h},
        (gap * factor, factor - ratio * growth / (4 * factor)),
    ),
    Recipe(
        "shock_speed",
        (h, h0, u0, g),
        "Speed of the 1-shock from (h0, u0) to depth h. Unlike Δq/Δh it holds its digits when h ≈ h0.",
        (d.shock_speeds[0],),
        {ratio: 1 + h / h0},
        (u0 - sp.sqrt(g * h * ratio / 2),),
    ),
    Recipe(
        "conjugate_depth",
        (h0, u0, g),
        "Depth of U^#, across the shock of zero speed (Lemma 2.1).",
        (d.conjugate_depth,),
        {froude2: u0**2 / (g * h0)},
        (4 * h0 * froude2 / (1 + sp.sqrt(1 + 8 * froude2)),),
    ),
    Recipe("front_speed", (u0, c0), "Velocity where a 1-rarefaction runs dry.", (d.front_speed,)),
    Recipe("sonic_celerity", (u0, c0), "c = u where a 1-rarefaction is critical.", (d.sonic_celerity,)),
    Recipe(
        "fan", (xi, u0, c0), "c and u inside a 1-rarefaction at x/t = xi.", (d.fan_celerity, d.fan_velocity)
    ),
    Recipe(
        "fan_landmarks",
        (u0, c0),
        "x/t where a 1-rarefaction, if it went on, would have no depth (its front) and no velocity.",
        d.fan_landmarks,
    ),
    Recipe(
        "fan_values",
        (d.from_front, d.from_calm),
        "h, hu and u over `fan_scales`, at a point d and z past the landmarks.",
        d.fan_values,
        {square: d.from_front**2},
        (square, square * d.from_calm, d.from_calm),
    ),
    Recipe(
        "fan_means",
        (d.from_front, d.from_calm, variance),
        "Means of h, hu and u over `fan_scales`, in a cell d and z past the landmarks; variance = width²/12.",
        d.fan_means,
        {square: d.from_front**2 + variance},
        (square, square * d.from_calm + 2 * d.from_front * variance, d.from_calm),
    ),
    Recipe(
        "fan_scales",
        (t, g),
        "The factors that turn `fan_means` into h, hu and u at time t, in a fan of either family.",
        d.fan_scales,
        {depth: d.fan_scales[0], velocity: d.fan_scales[2]},
        (depth, depth * velocity, velocity),
    ),
    Recipe(
        "two_rarefaction_celerity",
        (u0, c0, u1, c1),
        "Middle celerity if both waves between (u0, c0) and (u1, c1) are rarefactions.",
        (d.two_rarefaction_celerity,),
        {gap: u0 - u1},
        (c0 / 2 + c1 / 2 + gap / 4,),
    ),
    Recipe(
        "stationary_velocity",
        (h, h0, u0),
        "Velocity at depth h on the stationary curve (2.12).",
        (d.stationary_velocity,),
        {ratio: h0 / h},
        (u0 * ratio,),
    ),
    Recipe(
        "stationary_rise",
        (h, h0, u0, g),
        "a − a0 at depth h on the stationary curve, and its slope in h. Its zeros are the cubic's (2.13).",
        _with_slope(d.stationary_level - a0, h),
        {gap: h0 - h, ratio: h0 / h, factor: u0**2 * ratio / (g * h0), froude2: factor * ratio},
        (gap * (1 - (factor + froude2) / 2), froude2 * ratio - 1),
    ),
    Recipe(
        "critical_depth",
        (h0, u0, g),
        "h_min (2.15), the depth at which the discharge h0 u0 is critical.",
        (d.critical_depth.subs(q, h0 * u0),),
        {froude2: u0**2 / (g * h0)},
        (h0 * sp.cbrt(froude2),),
    ),
    Recipe(
        "headroom",
        (h0, u0, g),
        "a_max − a0 (2.16), with its double zero at critical flow factored out.",
        (d.a_max.subs(q, h0 * u0) - a0,),
        {froude2: u0**2 / (g * h0), power: sp.cbrt(froude2), excess: (froude2 - 1) / (1 + power + power**2)},
        (h0 * excess**2 * (2 + power) / 2,),
    ),
    Recipe(
        "crest_depth",
        (energy,),
        "Depth of critical flow with this specific energy. It is also h_* (2.14).",
        (d.crest_depth,),
    ),
    Recipe(
        "crest_discharge",
        (energy, g),
        "Discharge of critical flow with this specific energy, and its slope in the energy.",
        _with_slope(d.crest_discharge, energy),
        {depth: d.crest_depth, c: sp.sqrt(g * depth)},
        (depth * c, c),
    ),
    Recipe(
        "curve_rates",
        (h, u, du, g),
        "Slopes in h of the discharge and the specific energy along a curve whose velocity has slope du.",
        (_rate_along_curve(d.flux[0]), _rate_along_curve(d.specific_energy)),
    ),
    Recipe(
        "jump_foot",
        (t,),
        "Depth before a standing jump that multiplies it by 1 + t, in critical depths.",
        (d.jump_foot,),
        {ratio: 2 / ((1 + t) * (2 + t))},
        (sp.cbrt(ratio),),
    ),
    Recipe(
        "jump_loss",
        (t,),
        "Head lost in that jump, in critical depths, and its slope in t.",
        _with_slope(d.jump_loss, t),
        {ratio: 2 / ((1 + t) * (2 + t)), growth: 1 + t, factor: sp.cbrt(ratio) * t**2 / (4 * growth)},
        (factor * t, factor * (3 - 4 * t / (3 * growth) - t / (6 + 3 * t))),
    ),
)
