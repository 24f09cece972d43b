"""The states that a law joins across the step. Every state here flows to the right."""

from exactswe._kernel.curves import Flow, flow
from exactswe._kernel.formulas import momentum_flux
from exactswe._kernel.momentum.laws import Law, decoded, encoded, force, imbalance
from exactswe._kernel.ops import Boundary, N, boundary, compare, root, sqrt


def clearance(law: Law, which: Boundary, state: Flow[N], limit: Flow[N], d: N, g: N) -> int:
    """Positive if `state` has more than the momentum to arrive on top as `limit`, the least that it can."""
    spare = imbalance(law, state.h, limit.h, state.h * state.u, d, g)[0]
    return boundary(which, spare, 0 * g, force(law, state.h, limit.h, d, g))


def top_residual(top: N, code: N, low: N, q: N, d: N, sign: N, g: N) -> tuple[N, N]:
    value, _, slope, _ = imbalance(decoded(code), low, top, q, d, g)
    return sign * value, sign * slope


def climbed(law: Law, state: Flow[N], limit: Flow[N], supercritical: bool, d: N, g: N) -> Flow[N]:
    """The state on top, between `state` and `limit`, for a positive `clearance`."""
    h, q, one = state.h, state.h * state.u, g / g
    # No ball could tell that the water stands level with the top. A higher face meets the same thrust.
    face = 2 * d if law == Law.THRUST and compare(h, d) == 0 else d
    spare = imbalance(law, h, limit.h, q, d, g)[0]
    # The root of a parabola that peaks at the limit: in the depth, or for a stream in its inverse.
    share = sqrt(spare / (spare + force(law, h, h, d, g)))
    if supercritical:
        low, high, guess, sign = h / 2, limit.h, h / (share + (1 - share) * h / limit.h), one
    else:
        low, high, guess, sign = limit.h, 2 * h, limit.h + (h - limit.h) * share, -one
    top = root(top_residual, low, high, guess, (encoded(law, g), h, q, face, sign, g))
    return flow(top, q / top, g)


def low_residual(low: N, code: N, top: N, q: N, d: N, sign: N, g: N) -> tuple[N, N]:
    value, slope, _, _ = imbalance(decoded(code), low, top, q, d, g)
    return sign * value, sign * slope


def fallen(law: Law, state: Flow[N], supercritical: bool, d: N, g: N) -> Flow[N]:
    """The state at the foot, on the same side of critical as `state`. A critical one has both."""
    h, u, _ = state
    q, one, froude2 = h * u, g / g, u * u / (g * h)
    if supercritical:
        most = force(law, h, h, d, g)
        push = most / (q * u)
        low, high = q * (q / (momentum_flux(h, u, g) + most)) / 2, h
        guess, sign = h / (1 + push + sqrt(push) / (2 * froude2)), -one
    else:
        # The surface rises. Below a thin film the root is nearly double, so the bracket must end beside it.
        low, high = h + d, 3 * h + 2 * d
        guess, sign = d + h + froude2 * h * sqrt(d / (d + h)), one
    depth = root(low_residual, low, high, guess, (encoded(law, g), h, q, d, sign, g))
    return flow(depth, q / depth, g)
