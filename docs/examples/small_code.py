"""A small first-order scheme to try `verify` on: Rusanov's flux with hydrostatic reconstruction."""

import numpy as np


def code(setup, source_factor=1.0):
    """Advance a set-up to its time. A `source_factor` other than 1 plants a fault."""
    g, dx = setup.g, setup.edges[1] - setup.edges[0]
    h, hu, now = setup.h, setup.hu, 0.0
    bed = source_factor * np.pad(setup.a, 1, mode="edge")
    crest = np.maximum(bed[:-1], bed[1:])
    while now < setup.time:
        depth = np.pad(h, 1, mode="edge")  # Copying the last cell makes an end open.
        u = np.pad(np.where(h > 1e-10, hu / np.maximum(h, 1e-10), 0), 1, mode="edge")
        fastest = abs(u) + np.sqrt(g * depth)
        dt = min(0.9 * dx / fastest.max(), setup.time - now)

        # Each side of an edge keeps its surface, but stands on the higher of the two beds.
        h_left, u_left = np.maximum(depth[:-1] + bed[:-1] - crest, 0), u[:-1]
        h_right, u_right = np.maximum(depth[1:] + bed[1:] - crest, 0), u[1:]
        q_left, q_right = h_left * u_left, h_right * u_right
        speed = np.maximum(fastest[:-1], fastest[1:])
        pressure_left, pressure_right = g * h_left**2 / 2, g * h_right**2 / 2
        mass = (q_left + q_right - speed * (h_right - h_left)) / 2
        carried = q_left * u_left + q_right * u_right - speed * (q_right - q_left)
        momentum = (carried + pressure_left + pressure_right) / 2

        h = h - dt / dx * np.diff(mass)
        hu = hu - dt / dx * ((momentum - pressure_left)[1:] - (momentum - pressure_right)[:-1])
        now += dt
    return setup.x, h, hu
