"""Hydrostatic reconstruction (Audusse, Bouchut, Bristeau, Klein and Perthame), at first and second order."""

from dataclasses import dataclass

import numpy as np

from reports.scripts.schemes.fluxes import HLL, TRUE_TERMS, Terms, flat_fluxes
from reports.scripts.schemes.marching import Array, Grid, Scheme, compiled
from reports.scripts.schemes.volumes import (
    CONSTANT,
    DRAIN,
    IGNORE,
    MINMOD,
    constant_edges,
    limited,
    open_ends,
    update,
)

# How the bed is treated at a face. The last two are faults.
AUDUSSE, CHEN_NOELLE, CENTRED, WET_FACES_ONLY = range(4)


@compiled
def linear_edges(cells: Array, limiter: int, tolerance: float, west: Array, east: Array) -> None:
    """Limit h, u and the surface, and take the bed from the difference. `cells` holds h, u and the bed."""
    for before in range(cells.shape[1] - 2):
        i, after = before + 1, before + 2
        hl, h, hr = cells[0, before], cells[0, i], cells[0, after]
        u, bed = cells[1, i], cells[2, i]
        # At a step, a steep limiter keeps the flow from ever settling.
        kind = MINMOD if abs(cells[2, before] - 2 * bed + cells[2, after]) > 0.01 * h else limiter
        dh = limited(kind, hl, h, hr)
        du = limited(kind, cells[1, before], u, cells[1, after])
        dbed = limited(kind, hl + cells[2, before], h + bed, hr + cells[2, after]) - dh
        # Beside ground that stands above the lower surface, a slope of the surface means nothing.
        top = max(cells[2, before], bed, cells[2, after])
        if min(hl + cells[2, before], h + bed, hr + cells[2, after]) <= top:
            dh = du = dbed = 0.0
        dh = min(max(dh, -h), h)  # binds only by rounding
        if h > 0 and max(hl, h, hr) < tolerance:
            dh = 0.25 * (hr - hl)
        west[0, i], west[1, i], west[2, i] = h - dh, u - du, bed - dbed
        east[0, i], east[1, i], east[2, i] = h + dh, u + du, bed + dbed
    open_ends(west, east)


@compiled
def face_fluxes(
    west: Array, east: Array, g: float, kind: int, rule: int, source: float, terms: Terms, fluxes: Array
) -> None:
    """The fluxes between the edge values, with the force of the step at each face."""
    faces = west.shape[1] - 1
    water, momentum = fluxes[0, :faces], np.empty(faces)
    for i in range(faces):
        hl, al = east[0, i], east[2, i]
        hr, ar = west[0, i + 1], west[2, i + 1]
        if rule == WET_FACES_ONLY and min(hl, hr) < 1e-3 * max(hl, hr):
            al = ar
        top = max(al, ar)
        if rule == CHEN_NOELLE:
            top = min(top, hl + al, hr + ar)
        left, right = min(max(hl - (top - al), 0.0), hl), min(max(hr - (top - ar), 0.0), hr)
        if rule == CHEN_NOELLE:
            force_left, force_right = (hl + left) * (top - al), (hr + right) * (top - ar)
        elif rule == CENTRED:
            left, right = hl, hr
            force_left, force_right = hl * (ar - al), hr * (al - ar)
        else:
            force_left, force_right = hl * hl - left * left, hr * hr - right * right
        water[i], momentum[i] = left, right
        fluxes[1, i], fluxes[2, i] = source * 0.5 * g * force_left, source * 0.5 * g * force_right
    flat_fluxes(kind, water, east[1], momentum, west[1, 1:], g, terms)
    for i in range(faces):
        fluxes[1, i] += momentum[i]
        fluxes[2, i] += momentum[i]


@compiled
def add_slope_force(west: Array, east: Array, g: float, fluxes: Array) -> None:
    """Count the force of the bed within each cell as momentum that leaves it."""
    for i in range(west.shape[1]):
        fluxes[1, i] += 0.5 * g * (west[0, i] + east[0, i]) * (east[2, i] - west[2, i])


@dataclass(frozen=True, kw_only=True)
class Hydrostatic(Scheme):
    flux: int = HLL
    limiter: int = CONSTANT
    rule: int = AUDUSSE
    terms: Terms = TRUE_TERMS  # only the Rusanov and HLL fluxes heed them
    unlimited: float = 0.0  # a fault: under this part of the greatest depth, nothing keeps depths positive

    def stage(self, state: Array, grid: Grid, ratio: float) -> None:
        west, east, fluxes = grid.west, grid.east, grid.fluxes
        if self.limiter == CONSTANT:
            constant_edges(state, grid.bed, grid.dry, west)
            face_fluxes(west, west, grid.g, self.flux, self.rule, self.source, self.terms, fluxes)
        else:
            cells = fluxes  # free until the edges are known
            constant_edges(state, grid.bed, grid.dry, cells)
            linear_edges(cells, self.limiter, self.unlimited * grid.depth, west, east)
            face_fluxes(west, east, grid.g, self.flux, self.rule, self.source, self.terms, fluxes)
            add_slope_force(west, east, self.source * grid.g, fluxes)
        update(state, fluxes, ratio, grid.dry, grid.top_speed, IGNORE if self.unlimited else DRAIN)
