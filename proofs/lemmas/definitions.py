"""The symbols and functions that the lemmas are about. Each body is the one derived from the equations."""

import sympy as sp

from proofs.checking.notation import Definition, Expr
from proofs.formulas import derivation as derived
from proofs.formulas.derivation import a, a0, h, h0, q, t, u, u0

h1, h2, v, e, D = sp.symbols("h_1 h_2 v e D", positive=True)
d = sp.Derivative
with_discharge = {u: q / h}

_shock_drop = (h - h0) * sp.factor(derived.shock_drop / (h - h0))
phi_shock = Definition(r"\varphi_S", (h, h0), _shock_drop, "velocity change in a shock")
phi_fan = Definition(r"\varphi_R", (h, h0), derived.rarefaction_drop, "velocity change in a rarefaction")
shock_speed = Definition(
    "s", (h, h0, u0), derived.shock_speeds[0], "speed of the 1-shock from $(h_0, u_0)$ to depth $h$"
)
sigma = Definition(r"\sigma", (h, h0), (u0 - derived.shock_speeds[0]) / h, "its mass flux, over $h h_0$")
energy = Definition(
    "E", (h, q), derived.specific_energy.subs(with_discharge), "specific energy; the head is $H = a + E$"
)
momentum = Definition("M", (h, q), derived.flux[1].subs(with_discharge), "momentum flux")
critical_depth = Definition("h_c", (q,), derived.critical_depth, r"critical depth, the paper's $h_{\min}$")
cubic = Definition(
    "p",
    (h, q, e),
    sp.expand(
        derived.cubic.subs(a, a0 + derived.specific_energy.subs(derived.AT_START) - e).subs(u0, q / h0)
    ),
    "the paper's cubic (2.13), with $e = H - a$",
)
headroom = Definition(
    r"\Delta", (h0, q), sp.expand(derived.a_max - a0), r"highest rise a stream can climb, $a_{\max} - a$"
)
conjugate_depth = Definition(
    r"h^{\sharp}", (h0, u0), derived.conjugate_depth, "depth behind a standing shock"
)
jump_inflow = Definition(
    r"\eta",
    (t,),
    derived.jump_foot,
    "depth before a standing shock of strength $t = h_2/h_1 - 1$, over $h_c$",
)
jump_loss = Definition(r"\ell", (t,), derived.jump_loss, "head lost in that shock, over $h_c$")

FUNCTIONS = tuple(value for value in list(globals().values()) if isinstance(value, Definition))


def same_sign(one: Expr, other: Expr) -> Expr:
    return sp.Equivalent(one > 0, other > 0) & sp.Equivalent(one < 0, other < 0)
