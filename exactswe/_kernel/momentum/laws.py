"""What tells the two laws apart."""

from enum import IntEnum

from exactswe._kernel.curves import Flow, flow
from exactswe._kernel.energy.stationary import crest
from exactswe._kernel.momentum import formulas
from exactswe._kernel.ops import N, compare, root, sqrt


class Law(IntEnum):
    MEAN_DEPTH = 0
    THRUST = 1


def encoded(law: Law, g: N) -> N:
    """The law as the sign of a number, since a residual takes only numbers."""
    return g if law == Law.THRUST else -g


def decoded(code: N) -> Law:
    return Law.THRUST if compare(code, 0) > 0 else Law.MEAN_DEPTH


def thrust_force(low: N, top: N, d: N, g: N) -> N:
    """The hydrostatic thrust of the low side's water on the part of the face that it wets."""
    return formulas.submerged_thrust(low, d, g) if compare(low, d) > 0 else formulas.exposed_thrust(low, g)


def force(law: Law, low: N, top: N, d: N, g: N) -> N:
    return thrust_force(low, top, d, g) if law == Law.THRUST else formulas.mean_depth_force(low, top, d, g)


def imbalance(law: Law, low: N, top: N, q: N, d: N, g: N) -> tuple[N, N, N, N]:
    """Momentum flux lost less the force, and its slopes in low, top and q."""
    if law == Law.MEAN_DEPTH:
        return formulas.mean_depth_imbalance(low, top, q, d, g)
    if compare(low, d) > 0:
        return formulas.submerged_imbalance(low, top, q, d, g)
    return formulas.exposed_imbalance(low, top, q, d, g)


def summit(law: Law, stream: Flow[N], d: N, g: N) -> Flow[N]:
    """Where a stream arrives if it can only just climb."""
    if law == Law.THRUST:
        return crest(stream, g)
    # It is still supercritical, with u² = g(h + d/2), since more depth on top would add to the force.
    q, unit = stream.h * stream.u, crest(stream, g).h
    guess = unit / (1 + sqrt(d / (2 * unit)))
    h = root(formulas.summit_residual, guess / 2, 2 * guess, guess, (q, d, g))
    return flow(h, q / h, g)


LAWS = {"mean-depth": Law.MEAN_DEPTH, "thrust": Law.THRUST}
FORCES = {"mean-depth": formulas.mean_depth_force, "thrust": thrust_force}
