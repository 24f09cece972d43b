"""Linear discontinuous Galerkin, well balanced and positive after Xing, Zhang and Shu.

The state's rows are the means of h and hu, then their changes from a cell's centre to its right edge.
"""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from reports.scripts.schemes.fluxes import RUSANOV, TRUE_TERMS, momentum_flux
from reports.scripts.schemes.hydrostatic import AUDUSSE, add_slope_force, face_fluxes
from reports.scripts.schemes.marching import FILM, Array, Grid, Scheme, Setup, compiled, padded, velocity
from reports.scripts.schemes.volumes import DRAIN, minmod, open_ends, update

GAUSS = 1 / sqrt(3)


@compiled
def limit(state: Array, bed: Array, tilt: Array, g: float, dry: float, west: Array, east: Array) -> None:
    """Limit the surface and discharge wave by wave, and write the edge values. Shallow cells become flat."""
    slopes = np.empty((2, len(bed)))  # a loop that wrote to the state would not be vectorised
    for before in range(len(bed) - 2):
        i, after = before + 1, before + 2
        hl, h, hr = state[0, before], state[0, i], state[0, after]
        q, dbed = state[1, i], tilt[i]
        u, c = velocity(h, q, dry), sqrt(g * h)
        own, own_q = state[2, i] + dbed, state[3, i]
        back, back_q = h + bed[i] - (hl + bed[before]), q - state[1, before]
        ahead, ahead_q = hr + bed[after] - (h + bed[i]), state[1, after] - q
        slow, fast = u - c, u + c
        one = minmod(fast * own - own_q, fast * back - back_q, fast * ahead - ahead_q)
        two = minmod(own_q - slow * own, back_q - slow * back, ahead_q - slow * ahead)
        dh, dq = (one + two) / (2 * c) - dbed, (one * slow + two * fast) / (2 * c)
        # Scale the slopes until the edges are wet and their velocities are near the mean's.
        scale = 1 / max(abs(dh) / (0.75 * h), abs(dq - u * dh) / (0.5 * h * c), 1.0)
        deep = min(hl, h, hr) > max(2 * abs(dbed), FILM * dry)
        dh, dq, dbed = (scale * dh, scale * dq, scale * dbed) if deep else (0.0, 0.0, 0.0)
        slopes[0, i], slopes[1, i] = dh, dq
        west[0, i], west[1, i], west[2, i] = h - dh, velocity(h - dh, q - dq, dry), bed[i] - dbed
        east[0, i], east[1, i], east[2, i] = h + dh, velocity(h + dh, q + dq, dry), bed[i] + dbed
    for i in range(1, len(bed) - 1):
        state[2, i], state[3, i] = slopes[0, i], slopes[1, i]
    open_ends(west, east)


@compiled
def update_slopes(
    state: Array, west: Array, east: Array, fluxes: Array, g: float, dry: float, source: float, ratio: float
) -> None:
    """The weak form tested with a linear function, by Gauss's two-point rule."""
    for i in range(1, state.shape[1] - 1):
        h, q, dh, dq = state[0, i], state[1, i], state[2, i], state[3, i]
        inside = 0.0
        for node in (-GAUSS, GAUSS):
            depth = h + node * dh
            inside += momentum_flux(depth, velocity(depth, q + node * dq, dry), g, TRUE_TERMS)
        force = -source * g * dh * (east[2, i] - west[2, i])
        state[2, i] += 3 * ratio * (2 * q - fluxes[0, i] - fluxes[0, i - 1])
        state[3, i] += ratio * (3 * (inside - fluxes[1, i] - fluxes[2, i - 1]) + force)


@dataclass(frozen=True, kw_only=True)
class Galerkin(Scheme):
    def start(self, setup: Setup, grid: Grid) -> Array:
        reach = GAUSS * grid.dx / 2
        grid.tilt[1:-1] = (setup.bed(setup.x + reach) - setup.bed(setup.x - reach)) / (2 * GAUSS)
        return np.array([padded(setup.h), padded(setup.hu), -grid.tilt, np.zeros_like(grid.tilt)])

    def stage(self, state: Array, grid: Grid, ratio: float) -> None:
        west, east, fluxes = grid.west, grid.east, grid.fluxes
        limit(state, grid.bed, grid.tilt, grid.g, grid.dry, west, east)
        face_fluxes(west, east, grid.g, RUSANOV, AUDUSSE, self.source, TRUE_TERMS, fluxes)
        update_slopes(state, west, east, fluxes, grid.g, grid.dry, self.source, ratio)
        add_slope_force(west, east, self.source * grid.g, fluxes)
        update(state, fluxes, ratio, grid.dry, grid.top_speed, DRAIN)
