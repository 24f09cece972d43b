"""First-order schemes that put the source -g h̄ Δa into the Riemann solver.

None of these solvers keeps depths positive. As in real codes, a face at a shore, a brink or a near vacuum
falls back on HLL with hydrostatic reconstruction.
"""

from dataclasses import dataclass
from math import sqrt

from reports.scripts.schemes.fluxes import TRUE_TERMS, two_waves
from reports.scripts.schemes.marching import FILM, Array, Grid, Scheme, compiled
from reports.scripts.schemes.volumes import DRAIN, constant_edges, update

ROE, ROE_UNFIXED, PATH_HLL, ENTROPY_STABLE = range(4)

Side = tuple[float, float, float]  # h, u and √h
Fluxes = tuple[float, float, float]  # water, momentum out of the left cell, momentum into the right


@compiled
def roe_speeds(left: Side, right: Side, g: float) -> tuple[float, float]:
    (hl, ul, rl), (hr, ur, rr) = left, right
    u, c = (rl * ul + rr * ur) / (rl + rr), sqrt(0.5 * g * (hl + hr))
    return u - c, u + c


@compiled
def leftward_part(speed: float, strength: float, force: float, before: float, after: float) -> float:
    """What one wave sends left. Harten and Hyman's fix splits it if its speed rises through zero."""
    part = min(speed, 0.0)
    if before < 0 < after:
        part = min(part, before * (after - speed) / (after - before))
    return part * strength - (force if speed < 0 else 0.0)


@compiled
def roe(left: Side, right: Side, force: float, g: float, fix: bool) -> Fluxes:
    """Roe's solver, with the source projected on its eigenvectors (Bermúdez and Vázquez)."""
    (hl, ul, rl), (hr, ur, rr) = left, right
    slow, fast = roe_speeds(left, right, g)
    weight = 1 / (fast - slow)
    first = (fast * (hr - hl) - (hr * ur - hl * ul)) * weight
    second = hr - hl - first
    slow_before, slow_after, fast_before, fast_after = slow, slow, fast, fast
    if fix and hl + first > 0:
        u, c = (hl * ul + first * slow) / (hl + first), sqrt(g * (hl + first))
        slow_before, slow_after = ul - sqrt(g) * rl, u - c
        fast_before, fast_after = u + c, ur + sqrt(g) * rr
    one = leftward_part(slow, first, -force * weight, slow_before, slow_after)
    two = leftward_part(fast, second, force * weight, fast_before, fast_after)
    momentum = hl * ul * ul + 0.5 * g * hl * hl + one * slow + two * fast
    return hl * ul + one + two, momentum, momentum + force


@compiled
def path_hll(left: Side, right: Side, rise: float, force: float, g: float) -> Fluxes:
    """Path-conservative HLL on straight paths (Castro and Fernández-Nieto), with Einfeldt's speeds."""
    (hl, ul, rl), (hr, ur, rr) = left, right
    slow, fast = roe_speeds(left, right, g)
    slow, fast = min(slow, ul - sqrt(g) * rl, 0.0), max(fast, ur + sqrt(g) * rr, 0.0)
    ql, qr = hl * ul, hr * ur
    ml, mr = ql * ul + 0.5 * g * hl * hl, qr * ur + 0.5 * g * hr * hr
    weight = slow / (fast - slow)
    momentum = ml + weight * (fast * (qr - ql) - (mr - ml - force))
    return ql + weight * (fast * (hr - hl + rise) - (qr - ql)), momentum, momentum + force


@compiled
def entropy_stable(left: Side, right: Side, rise: float, force: float, g: float) -> Fluxes:
    """Fjordholm, Mishra and Tadmor's energy-conserving flux, with diffusion of the entropy variables."""
    (hl, ul, rl), (hr, ur, rr) = left, right
    h, u = 0.5 * (hl + hr), 0.5 * (ul + ur)
    c, cl, cr = sqrt(g * h), sqrt(g) * rl, sqrt(g) * rr
    # Each wave is damped by its greater speed on the two sides, which is not zero in a transonic fan.
    one = 0.25 * max(abs(ul - cl), abs(ur - cr)) * (hr - hl + rise - c * (ur - ul) / g)
    two = 0.25 * max(abs(ul + cl), abs(ur + cr)) * (hr - hl + rise + c * (ur - ul) / g)
    momentum = h * u * u + 0.25 * g * (hl * hl + hr * hr) - one * (u - c) - two * (u + c)
    return h * u - one - two, momentum - 0.5 * force, momentum + 0.5 * force


@compiled
def needs_fallback(left: Side, right: Side, rise: float, g: float, dry: float, upwind: bool) -> bool:
    (hl, ul, rl), (hr, ur, rr) = left, right
    cl, cr = sqrt(g) * rl, sqrt(g) * rr
    if min(hl, hr) <= max(FILM * dry, 0.01 * max(hl, hr)) or ur - ul > 0.5 * (cl + cr):
        return True
    if not upwind:  # its diffusion would empty the cell on top of a tall step
        return abs(rise) > min(hl, hr) or min(hl, hr) < 0.2 * max(hl, hr)
    # The margin keeps a brink, where the flow is critical, from switching between the solvers.
    supercritical = min(ul / cl, ur / cr) > 1.2 or max(ul / cl, ur / cr) < -1.2
    return (hl <= rise or hr <= -rise) and not supercritical


@compiled
def upwinded_fluxes(
    cells: Array, g: float, dry: float, solver: int, source: float, head: float, careful: bool, fluxes: Array
) -> None:
    upwind = solver != ENTROPY_STABLE
    right = cells[0, 0], cells[1, 0], sqrt(cells[0, 0])
    for i in range(cells.shape[1] - 1):
        left, right = right, (cells[0, i + 1], cells[1, i + 1], sqrt(cells[0, i + 1]))
        (hl, ul, _), (hr, ur, _) = left, right
        rise = cells[2, i + 1] - cells[2, i]
        force = -source * (0.5 * g * (hl + hr) + head * 0.25 * (ul * ul + ur * ur)) * rise
        if max(hl, hr) <= dry or (careful and needs_fallback(left, right, rise, g, dry, upwind)):
            over_left, over_right = max(hl - max(rise, 0.0), 0.0), max(hr + min(rise, 0.0), 0.0)
            water, momentum = two_waves(over_left, ul, over_right, ur, g, False, TRUE_TERMS)
            out = momentum + source * 0.5 * g * (hl * hl - over_left * over_left)
            into = momentum + source * 0.5 * g * (hr * hr - over_right * over_right)
        elif solver == PATH_HLL:
            water, out, into = path_hll(left, right, rise, force, g)
        elif solver == ENTROPY_STABLE:
            water, out, into = entropy_stable(left, right, rise, force, g)
        else:
            water, out, into = roe(left, right, force, g, solver == ROE)
        fluxes[0, i], fluxes[1, i], fluxes[2, i] = water, out, into


@dataclass(frozen=True, kw_only=True)
class Upwinded(Scheme):
    solver: int
    head: float = 0.0  # a fault: this much of u²/2g is added to the depth in the source term
    guard: int = DRAIN  # any other is a fault, and also does without the fallback

    def stage(self, state: Array, grid: Grid, ratio: float) -> None:
        careful = self.guard == DRAIN
        constant_edges(state, grid.bed, grid.dry, grid.west)
        upwinded_fluxes(
            grid.west, grid.g, grid.dry, self.solver, self.source, self.head, careful, grid.fluxes
        )
        update(state, grid.fluxes, ratio, grid.dry, grid.top_speed, self.guard)
