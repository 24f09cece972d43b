"""Standing shocks, and the paper's two conjectures."""

import sympy as sp

from proofs.checking.lemma import Chapter, Lemma
from proofs.checking.notation import Expr, unfold
from proofs.checking.steps import Identity, Implication, Inequality, Prose
from proofs.formulas.derivation import g, h, h0, q, t, u0
from proofs.lemmas.definitions import (
    D,
    conjugate_depth,
    critical_depth,
    d,
    energy,
    h1,
    h2,
    jump_inflow,
    jump_loss,
    momentum,
    same_sign,
    shock_speed,
    sigma,
    v,
)

hc = critical_depth(q)
at_strength = [sp.Eq(v, sp.sqrt(g * h0 * (1 + t) * (2 + t) / 2))]
conjugate = [sp.Eq(q, sp.sqrt(g * h1 * h2 * (h1 + h2) / 2))]
before, after = hc * jump_inflow(t), hc * (1 + t) * jump_inflow(t)

zero_speed_shock = Lemma(
    "zero-speed-shock",
    "The shock of speed zero",
    r"""Let $U_0 = (h_0, v)$ have $\mathrm{Fr} > 1$. The speed of a 1-shock from $U_0$ falls strictly with the
    depth behind it, and is zero at exactly one state $U_0^\sharp$. That state has depth $h^\sharp(h_0, v)$,
    the same $q$ and $M$, and is subcritical. For a critical state we put $U_0^\sharp = U_0$.""",
    [
        Inequality("The speed falls:", d(shock_speed(h, h0, u0), h), "<", 0),
        Identity(r"It starts from $\lambda_1(U_0) > 0$:", shock_speed(h0, h0, u0), u0 - sp.sqrt(g * h0)),
        Prose(r"Every $\mathrm{Fr} > 1$ has $\mathrm{Fr}^2 = (1 + t)(2 + t)/2$ for exactly one $t > 0$."),
        Identity("Then the depth is", conjugate_depth(h0, v), (1 + t) * h0, at_strength),
        Identity("and there the speed is zero:", shock_speed((1 + t) * h0, h0, v), 0, at_strength),
        Identity(
            "The velocity behind it keeps $q$,",
            (1 + t) * h0 * (v - t * h0 * sigma((1 + t) * h0, h0)),
            h0 * v,
            at_strength,
        ),
        Identity("and $M$,", momentum((1 + t) * h0, h0 * v), momentum(h0, h0 * v), at_strength),
        Inequality("and is subcritical:", (v / (1 + t)) ** 2, "<", g * (1 + t) * h0, at_strength),
    ],
)

jump_strength_monotone = Lemma(
    "jump-strength-monotone",
    "A stronger jump loses more head",
    r"""Fix $q > 0$. The standing shocks are those from depth $h_c\,\eta(t)$ to $(1 + t)$ times that, for
    $t > 0$. The head lost is $h_c\,\ell(t)$. As $t$ grows from 0, $\eta$ falls strictly from 1 to 0 and
    $\ell$ rises strictly from 0 to $+\infty$. So $\ell(t) - L$ changes sign once, from $-$ to $+$, for any
    $L > 0$.""",
    [
        Identity(
            r"The depth $h_c\,\eta$ has the Froude number that [[zero-speed-shock]] gives strength $t$:",
            q**2 / (g * before**3),
            (1 + t) * (2 + t) / 2,
        ),
        Identity(
            "The classical loss:", energy(h1, q) - energy(h2, q), (h2 - h1) ** 3 / (4 * h1 * h2), conjugate
        ),
        Identity("By strength:", energy(before, q) - energy(after, q), hc * jump_loss(t)),
        Inequality("The inflow thins,", d(jump_inflow(t), t), "<", 0),
        Inequality("the loss grows,", d(jump_loss(t), t), ">", 0),
        Inequality("and without bound:", jump_loss(t) ** 3, ">", t**4 / 2048, [t >= 2]),
    ],
)

jump_level_monotone = Lemma(
    "jump-level-monotone",
    "A higher jump loses less head",
    r"""Let $P$ have $\mathrm{Fr} \ge 1$. Carry it on the supercritical branch to a level
    $b \le a_{\max}(P)$, let it jump there, and call the head that is left $J(b)$. Then $J$ is continuous
    and strictly increasing, and $J \le H(P)$, with equality only at $a_{\max}(P)$. So a given loss of head
    fixes the level of the jump.""",
    [
        Inequality(
            r"The jump of strength $t$ stands at $b = H(P) - E(h_c\,\eta, q)$, which falls with $t$:",
            d(energy(before, q), t),
            ">",
            0,
        ),
        Prose(
            r"""$J = H(P) - h_c\,\ell(t)$ falls with $t$ too ([[jump-strength-monotone]]), and $t = 0$ is the
            level $a_{\max}(P)$ ([[a-max]]). Both are continuous in $t$."""
        ),
    ],
)

# Depths in units of the critical depth, so that g = q = 1.
x = sp.Symbol("x", positive=True)
rise = sp.Symbol("D", real=True)
early, late = (sp.Symbol(name, positive=True) for name in (r"h^{\sharp o}", r"h^{o \sharp}"))
loss_left, loss_right = sp.symbols(r"\ell_L \ell_R", nonnegative=True)


def scaled_energy(depth: Expr) -> Expr:
    return unfold(energy(depth, 1)).subs(g, 1)


jump_order = Lemma(
    "jump-order",
    "The first conjecture",
    r"""Let $U_L$ have $\mathrm{Fr} \ge 1$ and let $a_R \le a_{\max}(U_L^\sharp)$, which always holds on a
    step down. Then $U_L^{\sharp o}$ (jump, then the subcritical contact) and $U_L^{o\sharp}$ (the
    supercritical contact, then jump) both exist, and $h_L^{\sharp o} - h_L^{o\sharp}$ has the sign of
    $a_L - a_R$.""",
    [
        Prose(
            r"""A jump keeps $q$ and loses head, so $a_{\max}(U_L^\sharp) \le a_{\max}(U_L)$ and both states
            exist ([[a-max]]). Let $\ell_L$ and $\ell_R$ be the heads lost by jumping at $a_L$ and at $a_R$.
            By [[jump-level-monotone]], $\ell_L - \ell_R$ has the sign of $D = a_R - a_L$."""
        ),
        Identity("Measure lengths in units of $h_c$:", energy(x * hc, q), hc * scaled_energy(x)),
        Implication(
            "Both states are at level $a_R$ and neither is supercritical, so the heads order the depths:",
            [
                early >= 1,
                late >= 1,
                sp.Eq(scaled_energy(early) + loss_left, scaled_energy(late) + loss_right),
                same_sign(loss_left - loss_right, rise),
            ],
            same_sign(late - early, rise),
        ),
    ],
    remark=r"""The paper states no premise for $a_L < a_R$. Its $a_R \le a_{\max}(U_L)$ is not enough for
    $U_L^{\sharp o}$ to exist: see [[three-solutions-example]]. Later classifications of this problem may
    contain the result; no novelty is claimed.""",
)

fallen, pool, jumped = (sp.Symbol(name, positive=True) for name in ("h_2", "h_1^o", r"h_2^{\sharp}"))

overfall_order = Lemma(
    "overfall-order",
    "The second conjecture",
    r"""Let $U_1$ be critical with $u > 0$, such as the sonic state of any $U_L$ in $G_2$, and let the bed
    drop by $D = a_L - a_R > 0$. Let $U_1^o$ and $U_2$ be the subcritical and supercritical states that a
    contact reaches from it. Then $h_1^o > h_2^\sharp$.""",
    [
        Identity(
            "Two different depths have one momentum flux when $h_1 h_2 (h_1 + h_2) = 2h_c^3$:",
            momentum(h2, q) - momentum(h1, q),
            g * (h2 - h1) * (h1 * h2 * (h1 + h2) - 2 * hc**3) / (2 * h1 * h2),
        ),
        Implication(
            r"""The claim is [[jump-order]] for a critical state. Z3 also decides it whole, from the two
            contacts and that condition, in units of $h_c$:""",
            [
                fallen < 1,
                pool > 1,
                sp.Eq(scaled_energy(fallen), scaled_energy(sp.S.One) + D),
                sp.Eq(scaled_energy(pool), scaled_energy(sp.S.One) + D),
                sp.Eq(fallen * jumped * (fallen + jumped), 2),
            ],
            pool > jumped,
        ),
    ],
)

CHAPTER = Chapter(
    "Standing shocks and the two conjectures",
    r"$U^\sharp$ is the paper's state behind a shock of speed zero, and $U^o$ the state across the step.",
    [zero_speed_shock, jump_strength_monotone, jump_level_monotone, jump_order, overfall_order],
)
