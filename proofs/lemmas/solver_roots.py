"""The brackets and residuals in the solver's code, read from it and proved."""

import sympy as sp

from exactswe._kernel import curves, flat
from exactswe._kernel.curves import Flow
from exactswe._kernel.energy import passages, stationary
from proofs.checking.lemma import Lemma
from proofs.checking.notation import Expr, unfold
from proofs.checking.steps import Identity, Implication, Inequality, Prose
from proofs.formulas import derivation as derived
from proofs.formulas.derivation import c, g, h, h0, q, t, u0
from proofs.lemmas.brackets import capacity
from proofs.lemmas.definitions import critical_depth, e, energy, jump_loss, phi_fan, phi_shock, v
from proofs.lemmas.traced_roots import Bracket, Traced, traced_bracket
from proofs.lemmas.waves import cL, cR, uL, uR

w, r, x, loss = sp.symbols("w r x L", positive=True)
gravity = Traced(g)


def state(depth: Expr, velocity: Expr) -> Flow:
    return Flow(Traced(depth), Traced(velocity), Traced(sp.sqrt(g * depth)))


wall = traced_bracket(
    lambda: curves.wall_depth(state(h0, v), gravity), "wall_residual", h, {g: 1, h0: 1, v: 1}
)

wall_bracket = Lemma(
    "wall-bracket",
    "The bracket of the wall depth",
    "For water that runs at the wall with speed $v > 0$, `wall_depth` brackets the root of [[wall-depth]].",
    [
        Identity("Its residual:", wall.residual, phi_shock(h, h0) - v),
        Inequality("Lower end:", phi_shock(wall.low, h0), "<", v),
        Inequality("At the upper end the function is positive,", phi_shock(wall.high, h0), ">", 0),
        Inequality("and above $v$:", phi_shock(wall.high, h0) ** 2, ">", v**2),
    ],
)

# A shock on the left, where the water is shallower, and a rarefaction on the right.
hL, hR = cL**2 / g, cR**2 / g
middle = traced_bracket(
    lambda: flat.middle(state(hL, uL), state(hR, uR), gravity),
    "flat_residual",
    h,
    {g: 1, cL: 1, cR: 3, uL: 0, uR: 0, h: 4},
)
two_fans = [sp.Eq(uL, uR + 4 * c - 2 * (cL + cR))]

flat_bracket = Lemma(
    "flat-bracket",
    "The bracket of the middle depth",
    r"""When the two-rarefaction celerity $c$ exceeds the smaller of $c_L$ and $c_R$, `middle` brackets the
    root of [[flat-root]]. The steps take $c_L \le c_R$; the other order is the mirror image.""",
    [
        Identity(
            "Its residual, here for a shock and a rarefaction:",
            middle.residual,
            phi_shock(h, hL) + phi_fan(h, hR) + uR - uL,
        ),
        Inequality("The lower end is below $h_L$,", middle.low, "<", hL),
        Inequality(
            "where $f$ is still negative:",
            phi_fan(hL, hL) + phi_fan(hL, hR) + uR - uL,
            "<",
            0,
            [*two_fans, c > cL],
        ),
        Inequality("The upper end is above [[two-rarefaction-bound]]:", middle.high, ">", c**2 / g, two_fans),
    ],
)

carrying = traced_bracket(
    lambda: curves.depth_carrying(Traced(q), *state(h0, u0), Traced(w), gravity),
    "carrying_residual",
    h,
    {q: 1, h0: 1, h: 2},
)

discharge_bracket = Lemma(
    "discharge-bracket",
    "The bracket of the downstream depth",
    "For $q > 0$ and a wall depth $w > 0$, `depth_carrying` brackets the root of [[discharge-root]].",
    [
        Identity("Its residual, here for a shock:", carrying.residual, u0 + phi_shock(h, h0) - q / h),
        Inequality("The lower end is below $w$, where $u < 0$:", carrying.low, "<", w),
        Inequality("The upper end is above $2w$:", carrying.high, ">", 2 * w),
        Prose(
            r"""From $u = 0$ at $w$ the curve is at least as steep as $\varphi_R$ ([[wave-curve-monotone]]).
            So there $u > \varphi_R(2w, w) = 2(\sqrt2 - 1)\sqrt{gw} > \frac12\sqrt{gw}$."""
        ),
        Inequality("So it carries more than $q$:", carrying.high * sp.sqrt(g * w) / 2, ">", q),
    ],
)


def contact(supercritical: bool, example_energy: Expr = 2) -> Bracket:
    rise = Traced(unfold(energy(h0, q)) - e)
    return traced_bracket(
        lambda: stationary.across(state(h0, q / h0), rise, supercritical, gravity),
        "contact_residual",
        h,
        {g: 1, h0: 1, q: 1, e: example_energy},
    )


shallow, deep = contact(supercritical=True), contact(supercritical=False)
barely = sp.Rational(3, 2) + sp.Rational(1, 10**12)
close_shallow, close_deep = contact(True, barely), contact(False, barely)
below_a_max = [e > 3 * critical_depth(q) / 2]

contact_bracket = Lemma(
    "contact-bracket",
    "The brackets of the contact",
    r"""For $q > 0$ and a level below $a_{\max}$, where the specific energy is $e$, `across` brackets each
    root of [[contact-roots]], with the other root outside.""",
    [
        Identity("The supercritical residual", shallow.residual, e - energy(h, q)),
        Inequality("is negative at the lower end,", e - energy(shallow.low, q), "<", 0),
        Inequality("which is below the upper end,", shallow.low**2, "<", shallow.high**2, below_a_max),
        Identity("which is $h_*$.", shallow.high, 2 * e / 3),
        Inequality("There it is positive:", e - energy(shallow.high, q), ">", 0, below_a_max),
        Identity("The subcritical residual", deep.residual, energy(h, q) - e),
        Identity("starts from $h_*$,", deep.low, 2 * e / 3),
        Inequality("and ends beyond it,", deep.high, ">", deep.low),
        Inequality("where it is positive:", energy(deep.high, q) - e, ">", 0),
        Identity(
            r"Close to $a_{\max}$ the code finds $e$ from the headroom. The four ends are the same:",
            sp.Matrix([close_shallow.low, close_shallow.high, close_deep.low, close_deep.high]),
            sp.Matrix([shallow.low, shallow.high, deep.low, deep.high]),
        ),
    ],
)

# Equal states on both sides, so that the whole loss is the fall of the bed.
stream = state(h0, q / h0)
strength = traced_bracket(
    lambda: stationary.standing_jump(stream, stream, Traced(-loss * derived.critical_depth), gravity),
    "jump_residual",
    t,
    {},
)

jump_bracket = Lemma(
    "jump-bracket",
    "The bracket of the jump's strength",
    "For a loss of $L > 0$ critical depths, `standing_jump` brackets the root of [[jump-strength-monotone]].",
    [
        Identity("Its residual:", strength.residual, jump_loss(t) - loss),
        Inequality("Lower end:", jump_loss(strength.low) ** 3, "<", loss**3),
        Implication("Upper end, with $L = x^3$:", [], jump_loss(strength.high.subs(loss, x**3)) ** 3 > x**9),
    ],
)

# A depth behind a shock, with head to spare.
arrival = q / h + unfold(phi_shock(h, h0))
arc_example = {g: 1, h0: 1, q: sp.Rational(1, 10), h: 2, e: 1, r: 1, cR: 2}
arc_data = (state(h0, arrival), state(hR, uR))
step_up = Traced(unfold(energy(h, q)) - e)
choke = traced_bracket(
    lambda: passages.climb(*arc_data, Traced(h0), Traced(w), step_up, gravity),
    "choke_residual",
    h,
    arc_example,
)
subcritical = traced_bracket(
    lambda: passages.subcritical(*arc_data, Traced(v), Traced(h0), Traced(w), step_up, gravity),
    "subcritical_residual",
    h,
    arc_example,
)

arc_residuals = Lemma(
    "arc-residuals",
    "The residuals along the arc",
    r"""`choke_residual` is $k$ of [[choke-monotone]], and `subcritical_residual` is $G$ of
    [[subcritical-monotone]]. The steps take a state behind a shock, with discharge $q$ and
    $e = E - D > 0$.""",
    [
        Identity("The choke point:", choke.residual, capacity - q),
        Identity("The subcritical root, with $r = r(q)$:", subcritical.residual, e - energy(r, q)),
    ],
)

LEMMAS = [wall_bracket, flat_bracket, discharge_bracket, contact_bracket, jump_bracket, arc_residuals]
