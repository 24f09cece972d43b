"""Identities that tie the derivation to the paper, and the generated code to the derivation."""

from collections.abc import Iterator
from typing import Any

import sympy as sp

from proofs.formulas import derivation as d
from proofs.formulas import momentum
from proofs.formulas.derivation import a, a0, c0, g, h, h0, q, u, u0, xi
from proofs.formulas.printer import MODULES, module_source
from proofs.formulas.recipes import RECIPES, Recipe

Identity = tuple[str, sp.Expr, sp.Expr]


def is_identity(one: sp.Expr, other: sp.Expr) -> bool:
    """Whether the difference reduces to exactly zero, for flow to the right (u0 > 0)."""
    difference = (one - other).subs(c0, d.celerity.subs(h, h0)).subs(u0, sp.Symbol("u0", positive=True))
    # Factored radicands let equal roots meet under one spelling.
    difference = difference.replace(
        lambda part: part.is_Pow and not part.exp.is_Integer,
        lambda part: sp.expand_power_base(sp.factor(part.base) ** part.exp),
    )
    numerator = sp.together(difference).as_numer_denom()[0]
    return bool(sp.expand(numerator) == 0 or sp.simplify(numerator) == 0)


def printed_forms() -> Iterator[Identity]:
    """Each derived formula beside its form in LeFloch and Thanh (2011)."""
    c, third = sp.sqrt(g * h), sp.Rational(1, 3)
    vectors = ((h, -c, 0), (h, c, 0), (g * h, -g * u, u**2 - g * h))
    for index, (value, vector) in enumerate(zip((u - c, u + c, 0), vectors, strict=True)):
        yield f"(2.1) eigenvalue {index + 1}", d.eigenvalues[index], value
        for row in (1, 2):
            yield (
                f"(2.2) eigenvector {index + 1}, row {row + 1}",
                d.eigenvectors[index][row],
                vector[row] / vector[0],
            )
    for index, sign in enumerate((-1, 1)):
        shock = u0 + sign * sp.sqrt(g / 2) * (h - h0) * sp.sqrt(1 / h + 1 / h0)
        yield f"(2.6) {index + 1}-shock curve", d.shock_curves[index], shock
        yield f"{index + 1}-shock speed", d.shock_speeds[index], (h * shock - h0 * u0) / (h - h0)
        momentum = d.rankine_hugoniot[1].subs({u: shock, xi: d.shock_speeds[index]})
        yield f"{index + 1}-shock keeps momentum", momentum, sp.Integer(0)
        fan = u0 + sign * 2 * sp.sqrt(g) * (sp.sqrt(h) - sp.sqrt(h0))
        yield f"(2.8) {index + 1}-rarefaction curve", d.rarefaction_curves[index], fan
    yield "Lemma 2.1 zero-speed shock", d.conjugate_depth, (-h0 + sp.sqrt(h0**2 + 8 * h0 * u0**2 / g)) / 2
    yield "(2.12) velocity", d.stationary_velocity, h0 * u0 / h
    yield "(2.12) level", d.stationary_level, a0 + (u0**2 - (h0 * u0 / h) ** 2) / (2 * g) + h0 - h
    yield "(2.13) cubic", d.cubic, 2 * g * h**3 + (2 * g * (a - a0 - h0) - u0**2) * h**2 + h0**2 * u0**2
    yield "(2.14) h_*", d.turning_depth, (u0**2 + 2 * g * (a0 + h0 - a)) / (3 * g)
    remaining = d.specific_energy.subs(d.AT_START) + a0 - a
    yield "h_* is the crest depth", d.turning_depth, d.crest_depth.subs(d.energy, remaining)
    yield "(2.15) h_min", d.critical_depth.subs(q, h0 * u0), (h0**2 * u0**2 / g) ** third
    a_max = d.a_max.subs(q, h0 * u0)
    yield "(2.16) a_max", a_max, a0 + h0 + u0**2 / (2 * g) - 3 * (h0 * u0) ** (2 * third) / (2 * g**third)
    deep, fast = (g * h0) ** third, u0 ** (2 * third)
    yield "(2.16) a_max, factored", a_max, a0 + (deep - fast) ** 2 * (2 * deep + fast) / (2 * g)
    sonic_depth = d.depth_of_celerity.subs(d.c, d.sonic_celerity)
    yield "sonic depth", sonic_depth, (u0 / (3 * sp.sqrt(g)) + 2 * sp.sqrt(h0) / 3) ** 2
    yield "sonic velocity", d.fan_velocity.subs(xi, 0), u0 / 3 + 2 * sp.sqrt(g * h0) / 3


def entropy_pair() -> Iterator[Identity]:
    """Smooth solutions keep the energy: ∇(density) A = ∇(flux)."""
    density, flux = (sp.Matrix([part]).jacobian([h, u, a]) for part in (d.energy_density, d.energy_flux))
    for name, one, other in zip("hua", density * d.matrix, flux, strict=True):
        yield f"entropy pair, slope in {name}", one, other


def generated_code(recipes: tuple[Recipe, ...] = RECIPES) -> Iterator[Identity]:
    """The printed source, run on symbols, beside the derived expressions. This checks the printer too."""
    namespace: dict[str, Any] = {}
    exec(module_source(recipes), namespace)
    namespace.update(sqrt=sp.sqrt, cbrt=sp.cbrt)
    for recipe in recipes:
        results = namespace[recipe.name](*recipe.arguments)
        results = results if isinstance(results, tuple) else (results,)
        for index, (result, derived) in enumerate(zip(results, recipe.derived, strict=True)):
            yield f"{recipe.name}, result {index + 1}", result, derived


def failures() -> list[str]:
    identities = (
        *printed_forms(),
        *entropy_pair(),
        *momentum.identities(),
        *generated_code(sum(MODULES.values(), ())),
    )
    return [name for name, one, other in identities if not is_identity(one, other)]
