"""The monotone functions whose sign changes locate, and certify, the solver's roots."""

import sympy as sp

from proofs.checking.lemma import Chapter, Lemma
from proofs.checking.notation import Expr
from proofs.checking.steps import Identity, Implication, Inequality, Prose
from proofs.formulas import derivation as derived
from proofs.formulas.derivation import g, h, h0, q, u0
from proofs.lemmas.definitions import critical_depth, d, e, energy, phi_fan, phi_shock, same_sign, sigma
from proofs.lemmas.jumps import scaled_energy


def head(velocity: Expr) -> Expr:
    return derived.specific_energy.subs(derived.u, velocity)


fan_velocity, shock_velocity = u0 - phi_fan(h, h0), u0 - phi_shock(h, h0)
below_sonic = [u0 < phi_fan(h, h0) + sp.sqrt(g * h)]
receding = [h > h0, u0 <= h * sigma(h, h0)]

upstream_arc = Lemma(
    "upstream-arc",
    "The upstream arc",
    r"""Let $U_L$ have wall depth $w_L > 0$. Let its *feed* $P$ be $U_L$ if $\mathrm{Fr}_L \ge 1$ and its
    sonic state otherwise, and let the *start* be $S = P^\sharp$. The states with $u > 0$ behind a 1-wave
    from $U_L$ with no positive speed are $P$ and the *arc* of $W_1(U_L)$ with $h_S \le h < w_L$. Beyond $S$
    the arc is subcritical. Along it $q$ falls strictly from $q_P$ to 0, and $H$ rises strictly to
    $a_L + w_L$.""",
    [
        Prose(
            r"""If $\mathrm{Fr}_L > 1$ every rarefaction has positive speeds, and a shock has $s \le 0$
            exactly from $h_S$ on ([[zero-speed-shock]]). Otherwise a rarefaction may run down to the sonic
            state, which is wet as $w_L > 0$ ([[rarefaction-curve]]), and every shock has
            $s < \lambda_1(U_L) \le 0$. Behind such a shock $\lambda_1 < s \le 0$ ([[shock-curve]]). And
            $u > 0$ means $h < w_L$ ([[wall-depth]])."""
        ),
        Inequality(
            "Behind a rarefaction, where $u < c$, $q$ falls", d(h * fan_velocity, h), "<", 0, below_sonic
        ),
        Inequality("and $H$ rises:", d(head(fan_velocity), h), ">", 0, below_sonic),
        Inequality(r"Behind a shock with $s \le 0$, $q$ falls", d(h * shock_velocity, h), "<", 0, receding),
        Inequality(
            "and $H$ rises, with a slope of at least",
            d(head(shock_velocity), h),
            ">=",
            (h - h0) * (2 * h + h0) / (4 * h**2),
            receding,
        ),
    ],
)

discharge_root = Lemma(
    "discharge-root",
    "The downstream state of a given discharge",
    r"""Let $U_R$ be wet and $q > 0$. Then $u_R + \varphi(h; h_R) - q/h$ rises strictly on $h > 0$ and
    changes sign once, at a depth $r(q)$. So a state $V$ with discharge $q$ has $\Phi(V)$ of the sign of
    $r(q) - h_V$. As $q$ grows from 0, $r$ rises strictly and continuously from the wall depth $w_R$, and
    the head of that state of $W_2^B(U_R)$ rises strictly too. For a dry $U_R$ put $r = 0$, which agrees
    with $\Phi < 0$.""",
    [
        Inequality("Rarefaction branch:", d(u0 + phi_fan(h, h0) - q / h, h), ">", 0),
        Inequality("Shock branch:", d(u0 + phi_shock(h, h0) - q / h, h), ">", 0),
        Prose(
            r"""The function runs from $-\infty$ to $+\infty$. On $W_2^B(U_R)$, $u > 0$ exactly for $h > w_R$
            ([[wall-depth]]), and there $u$ rises with $h$ ([[wave-curve-monotone]]). So $hu$ and
            $h + u^2/2g$ rise strictly with $h$, and $r$ is the inverse of the first."""
        ),
    ],
    remark=r"""This is minus the function $G_1$ or $G_2$ of the paper's solver (A2). Its printed derivatives
    are right, but its use of Newton's method is not: see [[paper-newton]].""",
)

dry_wall_supercritical = Lemma(
    "dry-wall-supercritical",
    "A side that draws away holds nothing back",
    r"""If $U_R$ is wet with wall depth 0, that is $u_R \ge 2c_R$, every state of $W_2^B(U_R)$ has
    $\mathrm{Fr} \ge 2$. So whenever $w_R = 0$, $r(q) < h_c(q)$, and $\Phi(V) < 0$ for every $V$ with
    $0 < \mathrm{Fr} \le 1$.""",
    [
        Inequality(
            "Rarefaction branch:", u0 + phi_fan(h, h0), ">=", 2 * sp.sqrt(g * h), [u0 >= 2 * sp.sqrt(g * h0)]
        ),
        Prose("The shock branch lies above it ([[wave-curve-monotone]]). Then use [[discharge-root]]."),
    ],
)

depth, reach, held = sp.symbols("h_V r m", positive=True)

tailwater_monotone = Lemma(
    "tailwater-monotone",
    "The tailwater head",
    r"""For $q > 0$ let $K(q) = a_R + \frac32 h_c$ be the least head at level $a_R$, and let the *tailwater
    head* be $T(q) = a_R + E(m, q)$ with $m = \max(r(q), h_c(q))$. Then $T$ is continuous and rises strictly
    from $a_R + w_R$, and $T \ge K$. Let $V$ be at level $a_R$ with discharge $q$. If $V$ is subcritical,
    $T - H(V)$ has the sign of $\Phi(V)$. If $V$ is critical, $T = K = H(V)$ when $\Phi(V) \le 0$, and
    $T > K$ otherwise.""",
    [
        Prose(
            r"""$m$ is continuous and rises from $w_R$ ([[discharge-root]]). $E$ rises with $q$, and with
            $h$ for $h \ge h_c$ ([[specific-energy]]), so $T$ rises strictly."""
        ),
        Inequality(
            r"As $q \to 0$ the velocity head vanishes, so $T \to a_R + w_R$:",
            energy(h, q) - h,
            "<=",
            critical_depth(q) / 2,
            [h >= critical_depth(q)],
        ),
        Implication(
            r"The signs, in units of $h_c$, where $\Phi(V)$ has the sign of $r - h_V$:",
            [(sp.Eq(held, reach) & (reach >= 1)) | (sp.Eq(held, 1) & (reach <= 1))],
            (scaled_energy(held) >= scaled_energy(sp.S.One))
            & sp.Equivalent(scaled_energy(held) > scaled_energy(sp.S.One), reach > 1)
            & sp.Implies(depth > 1, same_sign(scaled_energy(held) - scaled_energy(depth), reach - depth)),
        ),
    ],
)

capacity = derived.crest_discharge.subs(derived.energy, e)

choke_monotone = Lemma(
    "choke-monotone",
    "The choke point",
    r"""On a step up by $D$, let $k = \sqrt g\,\big(\frac23 \max(E - D, 0)\big)^{3/2} - q$ along the
    upstream arc. It rises strictly, and for $q > 0$ has the sign of $a_{\max} - a_R$. If
    $a_{\max}(S) < a_R$ and $w_L > D$, it changes sign once between $h_S$ and $w_L$, from $-$ to $+$, at the
    *choke point*.""",
    [
        Identity(
            "The first term is the discharge that is critical with specific energy $e = E - D$:",
            3 * critical_depth(capacity) / 2,
            e,
        ),
        Inequality("It grows with $e$:", d(capacity, e), ">", 0),
        Prose(
            r"""So $k > 0$ means $E - D > \frac32 h_c(q)$, which is $a_{\max} > a_R$ ([[a-max]]), and
            likewise for $k = 0$. Along the arc $E$ rises and $q$ falls strictly ([[upstream-arc]]). At its
            end $q = 0$ and $E = w_L$, so $k > 0$."""
        ),
    ],
)

subcritical_monotone = Lemma(
    "subcritical-monotone",
    "The subcritical root",
    r"""Along the upstream arc, $F = H - T(q)$ is continuous and rises strictly to
    $(a_L + w_L) - (a_R + w_R)$. If $w_R > 0$, so does $G = H - a_R - E(r(q), q)$, the head less that of the
    state of $W_2^B(U_R)$ with the same discharge. If $F$ has a root at which $T > K$, then $G$ has the same
    root and no other, and changes sign there from $-$ to $+$.""",
    [
        Prose(
            r"""$H$ rises and $q$ falls ([[upstream-arc]]), while both heads that are subtracted rise with
            $q$ ([[tailwater-monotone]], [[discharge-root]]) from $a_R + w_R$. Where $T > K$, $m = r$ and
            $F = G$."""
        )
    ],
)

composite_monotone = Lemma(
    "composite-monotone",
    "Φ along the composite curve",
    r"""At level $a_R$, $\Phi$ falls strictly as the depth grows along each piece of the paper's composite
    curve: the 1-curve from $P^o$; the states behind a jump on the step; and the image of the upstream arc
    under the subcritical contact. On the second piece the depth grows with the level of the jump, and on
    the third with the depth before the step. So the pieces join into a monotone curve on a step down, and
    fold on a step up.""",
    [
        Inequality(
            r"On the subcritical branch $dh = (dH - E_q\,dq)/E_h$, with $E_h > 0$ and $E_q$ equal to",
            d(energy(h, q), q),
            ">",
            0,
        ),
        Prose(
            r"""$\Phi$ rises with $u$ and falls with $h$, so it is enough that $u$ falls as $h$ grows. On
            the first piece that is [[wave-curve-monotone]]. On the second $q$ is fixed and $H = J(b)$ rises
            with $b$ ([[jump-level-monotone]]). On the third $H$ rises and $q$ falls ([[upstream-arc]]), so
            $h$ grows and $q/h$ falls. The second piece runs from $P^{o\sharp}$ to $P^{\sharp o}$, whose
            order is [[jump-order]]."""
        ),
    ],
)

CHAPTER = Chapter(
    "Monotone functions behind the solver's brackets",
    r"""Water flows to the right here, over a step of either sign. $\Phi(U) = u - u_R - \varphi(h; h_R)$ is
    the paper's $\Phi_2$, positive above $W_2^B(U_R)$, and is taken as negative if $U_R$ is dry. The wall
    depth $w_R$ of the right side is that of its mirror image.""",
    [
        upstream_arc,
        discharge_root,
        dry_wall_supercritical,
        tailwater_monotone,
        choke_monotone,
        subcritical_monotone,
        composite_monotone,
    ],
)
