"""What tells the two laws apart."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from exactswe._kernel.curves import Flow, flow
from exactswe._kernel.energy.stationary import crest
from exactswe._kernel.momentum import formulas
from exactswe._kernel.ops import N, compare, root, sqrt

# From (low, top, q, d, g) to the imbalance, and its slopes in low, top and q.
Imbalance: TypeAlias = Callable[[Any, Any, Any, Any, Any], tuple[Any, Any, Any, Any]]


class Law(NamedTuple):
    force: Callable[[Any, Any, Any, Any], Any]  # from (low, top, d, g)
    formula_at: Callable[[Any, Any], Imbalance]  # the one that applies at (low, d)
    summit: Callable[[Flow, Any, Any], Flow]  # where (stream, d, g) arrives if it can only just climb

    def imbalance(self, low: N, top: N, q: N, d: N, g: N) -> tuple[N, N, N, N]:
        return self.formula_at(low, d)(low, top, q, d, g)


def mean_depth_summit(stream: Flow[N], d: N, g: N) -> Flow[N]:
    """It is still supercritical, with u² = g(h + d/2), since more depth on top would add to the force."""
    q, unit = stream.h * stream.u, crest(stream, g).h
    guess = unit / (1 + sqrt(d / (2 * unit)))
    h = root(formulas.summit_residual, guess / 2, 2 * guess, guess, (q, d, g))
    return flow(h, q / h, g)


def thrust_force(low: N, top: N, d: N, g: N) -> N:
    """The hydrostatic thrust of the low side's water on the part of the face that it wets."""
    return formulas.submerged_thrust(low, d, g) if compare(low, d) > 0 else formulas.exposed_thrust(low, g)


def thrust_formula(low: N, d: N) -> Imbalance:
    return formulas.submerged_imbalance if compare(low, d) > 0 else formulas.exposed_imbalance


LAWS = {
    "mean-depth": Law(
        formulas.mean_depth_force, lambda low, d: formulas.mean_depth_imbalance, mean_depth_summit
    ),
    "thrust": Law(thrust_force, thrust_formula, lambda stream, d, g: crest(stream, g)),
}
FORCES = {name: law.force for name, law in LAWS.items()}
