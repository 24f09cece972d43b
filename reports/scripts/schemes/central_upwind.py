"""The central-upwind scheme of Kurganov and Petrova, on a continuous, piecewise linear bed.

The original does not keep a lake at rest at a shore. Here a cell that is not flooded from edge to edge is
taken as flat, and its faces get the hydrostatic reconstruction, which changes nothing at any other face.
"""

from dataclasses import dataclass

import numpy as np

from reports.scripts.schemes.fluxes import HLL, TRUE_TERMS
from reports.scripts.schemes.hydrostatic import AUDUSSE, add_slope_force, face_fluxes
from reports.scripts.schemes.marching import FILM, Array, Grid, Scheme, Setup, compiled, padded, velocity
from reports.scripts.schemes.volumes import DRAIN, half_rise, open_ends, update

STEEPNESS = 1.3


@compiled
def surface_edges(state: Array, bed: Array, tilt: Array, dry: float, west: Array, east: Array) -> None:
    """Limit the surface and the discharge; or the velocity, where the depth changes too fast to divide by."""
    for before in range(len(bed) - 2):
        i, after = before + 1, before + 2
        hl, h, hr = state[0, before], state[0, i], state[0, after]
        ql, q, qr = state[1, before], state[1, i], state[1, after]
        dbed = tilt[i]
        dh = half_rise(hl + bed[before], h + bed[i], hr + bed[after], STEEPNESS) - dbed
        if h <= max(abs(dbed), dry):
            dh = dbed = 0.0
        dh = min(max(dh, -h), h)
        if min(hl, hr, h - abs(dh)) > max(0.75 * h, FILM * dry):
            dq = half_rise(ql, q, qr, STEEPNESS)
            west[1, i], east[1, i] = (q - dq) / (h - dh), (q + dq) / (h + dh)
        else:
            u = velocity(h, q, dry)
            du = half_rise(velocity(hl, ql, dry), u, velocity(hr, qr, dry), STEEPNESS)
            west[1, i], east[1, i] = u - du, u + du
        west[0, i], west[2, i] = h - dh, bed[i] - dbed
        east[0, i], east[2, i] = h + dh, bed[i] + dbed
    open_ends(west, east)


@dataclass(frozen=True, kw_only=True)
class CentralUpwind(Scheme):
    def start(self, setup: Setup, grid: Grid) -> Array:
        # A sharp step becomes a slope in the cell at its foot, unless it stands out of the water.
        nudge = 1e-9 * grid.dx
        corners = np.maximum(setup.bed(setup.edges - nudge), setup.bed(setup.edges + nudge))
        tilt = np.diff(corners) / 2
        raised = corners[:-1] + tilt - setup.a
        raised[raised < 1e-6 * np.abs(tilt)] = 0
        emerged = (raised > 0) & (setup.h <= raised + np.abs(tilt))
        raised[emerged] = tilt[emerged] = 0
        grid.bed, grid.tilt[1:-1] = padded(setup.a + raised), tilt
        return np.array([padded(setup.h - raised), padded(setup.hu)])

    def stage(self, state: Array, grid: Grid, ratio: float) -> None:
        surface_edges(state, grid.bed, grid.tilt, grid.dry, grid.west, grid.east)
        face_fluxes(grid.west, grid.east, grid.g, HLL, AUDUSSE, self.source, TRUE_TERMS, grid.fluxes)
        add_slope_force(grid.west, grid.east, self.source * grid.g, grid.fluxes)
        update(state, grid.fluxes, ratio, grid.dry, grid.top_speed, DRAIN)

    def finish(self, state: Array, setup: Setup, grid: Grid) -> tuple[Array, Array]:
        """Depths over the given bed: the water that the scheme's own bed displaced is put back."""
        return state[0, 1:-1] + (grid.bed[1:-1] - setup.a), state[1, 1:-1]
