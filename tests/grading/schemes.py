"""Small finite-volume schemes, written apart from the package, with faults that can be switched on."""

import numpy as np


def _fluxes(h_left, u_left, h_right, u_right, g, flux):
    c_left, c_right = np.sqrt(g * h_left), np.sqrt(g * h_right)
    states = np.array([[h_left, h_left * u_left], [h_right, h_right * u_right]])
    left = np.array([h_left * u_left, h_left * u_left**2 + g * h_left**2 / 2])
    right = np.array([h_right * u_right, h_right * u_right**2 + g * h_right**2 / 2])
    if flux == "rusanov":
        fastest = np.maximum(abs(u_left) + c_left, abs(u_right) + c_right)
        return (left + right - fastest * (states[1] - states[0])) / 2
    if flux == "roe-without-entropy-fix":
        u = (c_left * u_left + c_right * u_right) / (c_left + c_right)
        c = np.sqrt(g * (h_left + h_right) / 2)
        dh, dq = states[1] - states[0]
        slow, fast = abs(u - c) * ((u + c) * dh - dq) / (2 * c), abs(u + c) * (dq - (u - c) * dh) / (2 * c)
        return (left + right - np.array([slow + fast, slow * (u - c) + fast * (u + c)])) / 2
    low = np.minimum(0, np.minimum(u_left - c_left, u_right - c_right))
    high = np.maximum(1e-300, np.maximum(u_left + c_left, u_right + c_right))
    return (high * left - low * right + low * high * (states[1] - states[0])) / (high - low)


def _lifted(h, u, rise, g):
    """The state with the same discharge and head on a bed `rise` higher, on its own side of critical."""
    h, u = h.copy(), u.copy()
    for i in np.flatnonzero(rise):
        q, energy = h[i] * u[i], h[i] + u[i] ** 2 / (2 * g) - rise[i]
        roots = np.sort(np.roots([1, -energy, 0, q**2 / (2 * g)]).real)
        depth = roots[2] if u[i] ** 2 < g * h[i] else roots[1]
        h[i], u[i] = depth, q / depth
    return h, u


def _minmod(values):
    back, ahead = np.diff(values, prepend=values[0]), np.diff(values, append=values[-1])
    return np.where(back * ahead > 0, np.where(abs(back) < abs(ahead), back, ahead), 0)


def run(problem, mesh, time, *, g=None, x0=0.0, flux="hll", step="energy", order=1, ramp=0, fault=None):
    """x, h, hu and a at `time`, on `mesh`: a number of cells on [-1, 1], or the edges.

    step="energy" keeps discharge and head across the step, which is right away from critical flow;
    "hydrostatic" keeps the surface and velocity, which is another law. `ramp` smears the step over that
    many cells. The faults are "friction", "leak" (at the step) and "velocity-form" (not conservative).
    """
    edges = np.linspace(-1, 1, mesh + 1) if np.ndim(mesh) == 0 else mesh
    x, widths = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    g = float(problem.g) if g is None else g
    share = np.clip((x - x0) / (ramp * widths) + 0.5, 0, 1) if ramp else (x > x0) * 1.0
    sides = [[float(s.h), float(s.h * s.u), float(s.a)] for s in (problem.left, problem.right)]
    h, hu, a = (left + share * (right - left) for left, right in zip(*sides, strict=True))
    beds = np.pad(a, 1, mode="edge")
    crest = np.maximum(beds[:-1], beds[1:])

    def velocity(h, hu):
        return np.where(h > 1e-12, hu / np.maximum(h, 1e-12), 0)

    def rates(h, hu):
        depth, speed = np.pad(h, 1, mode="edge"), np.pad(velocity(h, hu), 1, mode="edge")
        level = (np.diff(beds, prepend=beds[0]) == 0) & (np.diff(beds, append=beds[-1]) == 0)
        dh, du = ((order - 1) * level * _minmod(values) / 2 for values in (depth, speed))
        faces = [((depth + dh)[:-1], (speed + du)[:-1]), ((depth - dh)[1:], (speed - du)[1:])]
        tops, pushes = [], []
        for (h_face, u_face), rise in zip(faces, (crest - beds[:-1], crest - beds[1:]), strict=True):
            if step == "energy":
                h_top, u_top = _lifted(h_face, u_face, rise, g)
            else:
                h_top, u_top = np.maximum(h_face - rise, 0), u_face
            tops += [h_top, u_top]
            pushes.append(g * (h_face**2 - h_top**2) / 2 + h_face * u_face * (u_face - u_top))
        mass, momentum = _fluxes(*tops, g, flux)
        lost = 0.01 * mass * (beds[1:] != beds[:-1]) * (fault == "leak")
        mass_rate = ((mass - lost)[:-1] - mass[1:]) / widths
        momentum_rate = ((momentum + pushes[1])[:-1] - (momentum + pushes[0])[1:]) / widths
        if fault == "velocity-form":
            head = speed**2 / 2 + g * depth
            damping = (abs(speed) + np.sqrt(g * depth)).max() * np.diff(speed)
            momentum_rate = speed[1:-1] * mass_rate - h * np.diff(head[1:] + head[:-1] - damping) / 2 / widths
        return np.array([mass_rate, momentum_rate - 0.05 * hu * (fault == "friction")])

    state, now = np.array([h, hu]), 0.0
    while now < time:
        fastest = (abs(velocity(*state)) + np.sqrt(g * state[0])) / widths
        dt = min((0.8 if order == 1 else 0.45) / fastest.max(), time - now)
        ahead = state + dt * rates(*state)
        state = ahead if order == 1 else (state + ahead + dt * rates(*ahead)) / 2
        state[0] = np.maximum(state[0], 0)
        now += dt
    return {"x": x, "h": state[0], "hu": state[1], "a": a}
