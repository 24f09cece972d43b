"""Numerical fluxes of water and momentum on a flat bed. All keep depths non-negative."""

from math import sqrt

from reports.scripts.schemes.marching import Array, compiled

RUSANOV, HLL, KINETIC, SULICIU = range(4)

Flux = tuple[float, float]
# Factors on the pressure, on hu² where u > 0, and on hu² where u < 0.
Terms = tuple[float, float, float]
TRUE_TERMS = (1.0, 1.0, 1.0)


@compiled
def momentum_flux(h: float, u: float, g: float, terms: Terms) -> float:
    return terms[0] * 0.5 * g * h * h + (terms[1] if u > 0 else terms[2]) * h * u * u


@compiled
def two_waves(hl: float, ul: float, hr: float, ur: float, g: float, even: bool, terms: Terms) -> Flux:
    """HLL with Davis's speeds, which is also the central-upwind flux; or Rusanov's, if they are made even."""
    cl, cr = sqrt(g * abs(hl)), sqrt(g * abs(hr))
    slow, fast = min(ul - cl, ur - cr, 0.0), max(ul + cl, ur + cr, 0.0)
    if even:
        fast = max(fast, -slow)
        slow = -fast
    weight = 1 / (fast - slow) if fast > slow else 0.0
    ql, qr = hl * ul, hr * ur
    ml, mr = momentum_flux(hl, ul, g, terms), momentum_flux(hr, ur, g, terms)
    return (
        weight * (fast * ql - slow * qr + slow * fast * (hr - hl)),
        weight * (fast * ml - slow * mr + slow * fast * (qr - ql)),
    )


@compiled
def rightward_particles(h: float, u: float, g: float) -> Flux:
    """What the particles with positive speed carry, when speeds are spread evenly about u."""
    spread = sqrt(1.5 * g * h)
    if u >= spread:
        return h * u, h * u * u + 0.5 * g * h * h
    fastest = max(u + spread, 0.0)
    water = h * fastest * fastest / (4 * spread) if h > 0 else 0.0
    return water, water * fastest * (2 / 3)


@compiled
def kinetic(hl: float, ul: float, hr: float, ur: float, g: float) -> Flux:
    """The kinetic flux of Audusse, Bristeau and Perthame."""
    rightward, leftward = rightward_particles(hl, ul, g), rightward_particles(hr, -ur, g)
    return rightward[0] - leftward[0], rightward[1] + leftward[1]


@compiled
def suliciu(hl: float, ul: float, hr: float, ur: float, g: float) -> Flux:
    """Suliciu's relaxation flux, with Bouchut's speeds, which allow for a vacuum."""
    cl, cr = sqrt(g * hl), sqrt(g * hr)
    if hl * cl + hr * cr == 0:
        return 0.0, 0.0
    pl, pr = 0.5 * g * hl * hl, 0.5 * g * hr * hr
    if hr >= hl:
        cl += 1.5 * max((pr - pl) / (hr * cr) + ul - ur, 0.0)
        cr += 1.5 * max(((pl - pr) / (hl * cl) + ul - ur) if hl * cl > 0 else 0.0, 0.0)
    else:
        cr += 1.5 * max((pl - pr) / (hl * cl) + ul - ur, 0.0)
        cl += 1.5 * max(((pr - pl) / (hr * cr) + ul - ur) if hr * cr > 0 else 0.0, 0.0)
    zl, zr = hl * cl, hr * cr
    u = (zl * ul + zr * ur + pl - pr) / (zl + zr)
    p = pl + zl * (ul - u)
    if u >= 0:
        if ul >= cl:
            return hl * ul, hl * ul * ul + pl
        h = zl / (cl + u - ul)
    else:
        if ur <= -cr:
            return hr * ur, hr * ur * ur + pr
        h = zr / (cr + ur - u)
    return h * u, h * u * u + p


@compiled
def flat_fluxes(kind: int, hl: Array, ul: Array, hr: Array, ur: Array, g: float, terms: Terms) -> None:
    """Overwrite hl with the flux of water, and hr with that of momentum. Separate loops are vectorised."""
    if kind == KINETIC:
        for i in range(len(hl)):
            hl[i], hr[i] = kinetic(hl[i], ul[i], hr[i], ur[i], g)
    elif kind == SULICIU:
        for i in range(len(hl)):
            hl[i], hr[i] = suliciu(hl[i], ul[i], hr[i], ur[i], g)
    else:
        for i in range(len(hl)):
            hl[i], hr[i] = two_waves(hl[i], ul[i], hr[i], ur[i], g, kind == RUSANOV, terms)
