"""The formulas of the Riemann problem, derived from the equations.

Only the PDE is typed in: h_t + (hu)_x = 0, (hu)_t + (hu² + gh²/2)_x = −gh a_x, a_t = 0.
A subscript 0 marks the given state that a curve starts from.
"""

import sympy as sp

g, h, h0, c, c0, q = sp.symbols("g h h0 c c0 q", positive=True)
u, u0, a, a0, xi = sp.symbols("u u0 a a0 xi", real=True)
AT_START = {h: h0, u: u0, a: a0}

conserved = sp.Matrix([h, h * u, a])
flux = sp.Matrix([h * u, h * u**2 + g * h**2 / 2, 0])
bed_force = sp.Matrix([[0, 0, 0], [0, 0, g * h], [0, 0, 0]])


def _only(candidates: list[sp.Expr]) -> sp.Expr:
    (single,) = candidates
    return single


def _positive_root(equation: sp.Expr, unknown: sp.Symbol, example: dict[sp.Symbol, int]) -> sp.Expr:
    """Pick a branch by its sign at one point. The branch solves the equation everywhere."""
    return _only([root for root in sp.solve(equation, unknown) if root.subs(example).is_positive])


# Characteristic fields of U_t + A(U) U_x = 0 for U = (h, u, a).
matrix = sp.simplify(conserved.jacobian([h, u, a]).inv() * (flux.jacobian([h, u, a]) + bed_force))
_moving = sorted(
    (root for root in matrix.eigenvals() if root != 0), key=lambda root: (root - u).subs({g: 1, h: 1})
)
eigenvalues = (*_moving, _only([root for root in matrix.eigenvals() if root == 0]))
eigenvectors = tuple(
    sp.simplify(vector / vector[0])
    for vector in (_only((matrix - root * sp.eye(3)).nullspace(simplify=True)) for root in eigenvalues)
)
celerity = (eigenvalues[1] - eigenvalues[0]) / 2
depth_of_celerity = _only(sp.solve(celerity - c, h))
characteristic_speeds = tuple(speed.subs(h, depth_of_celerity) for speed in eigenvalues[:2])
froude_number = sum(characteristic_speeds) / (characteristic_speeds[1] - characteristic_speeds[0])


def _rarefaction_curve(family: int) -> sp.Expr:
    primitive = sp.integrate(eigenvectors[family - 1][1], h)
    return u0 + primitive - primitive.subs(h, h0)


# Velocity at depth h on the integral curves of the two moving fields.
rarefaction_curves = (_rarefaction_curve(1), _rarefaction_curve(2))
rarefaction_drop = u0 - rarefaction_curves[0]

# Rankine-Hugoniot, in terms of the mass flux through the shock, m = h (u − s) = h0 (u0 − s).
_mass_flux = sp.Symbol("m", positive=True)
_speed = u0 - _mass_flux / h0
_behind = _speed + _mass_flux / h
rankine_hugoniot = flux - flux.subs(AT_START) - xi * (conserved - conserved.subs(AT_START))
_momentum_jump = sp.factor(rankine_hugoniot[1].subs({u: _behind, xi: _speed}))
_flux_squared = _only(sp.solve(_momentum_jump, _mass_flux**2))
# Water crosses a 1-shock from the left (m > 0) and a 2-shock from the right.
shock_curves = tuple(_behind.subs(_mass_flux, sign * sp.sqrt(_flux_squared)) for sign in (1, -1))
shock_speeds = tuple(_speed.subs(_mass_flux, sign * sp.sqrt(_flux_squared)) for sign in (1, -1))
shock_drop = u0 - shock_curves[0]

# The zero-speed shock U^#.
conjugate_depth = _positive_root(_flux_squared - (h0 * u0) ** 2, h, {g: 1, h0: 1, u0: 2})

# Inside a 1-rarefaction λ1 = x/t. The sonic state is the one at x = 0.
_in_celerities = {h: depth_of_celerity, h0: depth_of_celerity.subs(c, c0)}
_fan_curve = rarefaction_curves[0].subs(_in_celerities)
fan_celerity = _only(sp.solve(eigenvalues[0].subs(_in_celerities).subs(u, _fan_curve) - xi, c))
fan_velocity = sp.expand(_fan_curve.subs(c, fan_celerity))
sonic_celerity = fan_celerity.subs(xi, 0)
front_speed = _fan_curve.subs(c, 0)

# At a time t, a fan is a polynomial in the distances d and z from where its depth and velocity vanish.
t, variance, _width = sp.symbols("t variance width", positive=True)
from_front, from_calm, _offset = sp.symbols("d z offset", real=True)
fan_landmarks = tuple(_only(sp.solve(quantity, xi)) for quantity in (fan_celerity, fan_velocity))
_fan_state = {
    h: sp.expand(depth_of_celerity.subs(c, fan_celerity.subs(xi, fan_landmarks[0] + from_front / t))),
    u: sp.expand(fan_velocity.subs(xi, fan_landmarks[1] + from_calm / t)),
}


def _cell_mean(quantity: sp.Expr) -> sp.Expr:
    inside = quantity.subs({from_front: from_front + _offset, from_calm: from_calm + _offset})
    mean = sp.integrate(sp.expand(inside), (_offset, -_width / 2, _width / 2)) / _width
    return sp.expand(mean).subs(_width, sp.sqrt(12 * variance))


fan_scales, fan_values = zip(
    *(quantity.subs(_fan_state).as_independent(from_front, from_calm) for quantity in (h, flux[0], u)),
    strict=True,
)
fan_means = tuple(map(_cell_mean, fan_values))

# Where a forward 1-rarefaction curve meets the backward 2-rarefaction curve of (c1, u1).
c1, u1 = sp.Symbol("c1", positive=True), sp.Symbol("u1", real=True)
_backward = rarefaction_curves[1].subs(_in_celerities).subs({c0: c1, u0: u1})
two_rarefaction_celerity = _only(sp.solve(_fan_curve - _backward, c))

# The stationary curve: the integral curve of the third field.
_velocity = sp.Function("v")
stationary_velocity = sp.dsolve(
    _velocity(h).diff(h) - eigenvectors[2][1].subs(u, _velocity(h)), ics={_velocity(h0): u0}
).rhs
_bed_primitive = sp.integrate(sp.expand(eigenvectors[2][2].subs(u, stationary_velocity)), h)
stationary_level = a0 + _bed_primitive - _bed_primitive.subs(h, h0)
# Level plus this is constant along the curve.
specific_energy = sp.expand(-_bed_primitive.subs({h0: h, u0: u}))
total_head = specific_energy + a

# The entropy pair. Each layer of water brings, and carries, g times its total head.
energy_density = sp.integrate(g * total_head, h)
energy_flux = g * flux[0] * total_head

cubic = sp.expand(sp.cancel((a - stationary_level) * 2 * g * h**2))
turning_depth = _only(sp.solve(sp.cancel(cubic.diff(h) / h), h))
critical_depth = _only(sp.solve(stationary_level.diff(h).subs(u0, q / h0), h))
a_max = stationary_level.subs(u0, q / h0).subs(h, critical_depth)

# Critical flow with a given specific energy: the most that a crest lets through.
energy = sp.Symbol("energy", positive=True)
crest_depth = _only(sp.solve(specific_energy.subs(u, celerity) - energy, h))
crest_discharge = (h * celerity).subs(h, crest_depth)

# A standing jump from depth h0 to (1 + t) h0, in units of the critical depth.
_jump_discharge_squared = sp.factor(_flux_squared.subs(h, (1 + t) * h0))
jump_foot = sp.cbrt(sp.cancel(h0**3 / (critical_depth**3).subs(q**2, _jump_discharge_squared)))
_energy_at = specific_energy.subs(u, q / h).subs(q**2, _jump_discharge_squared)
jump_loss = sp.factor((_energy_at.subs(h, h0) - _energy_at.subs(h, (1 + t) * h0)) / h0) * jump_foot
