"""Stationary contacts: the cubic, the highest step, and the Monotonicity Criterion."""

import sympy as sp

from proofs.checking.lemma import Chapter, Lemma
from proofs.checking.notation import product
from proofs.checking.steps import Identity, Inequality, Prose
from proofs.formulas import derivation as derived
from proofs.formulas.derivation import a, g, h, h0, q, u
from proofs.lemmas import fields
from proofs.lemmas.definitions import critical_depth, cubic, d, e, energy, headroom, momentum, v

hc = critical_depth(q)
peak = 2 * e / 3
third = sp.Rational(1, 3)
rise = sp.Symbol("D", real=True)
kept = sp.ImmutableMatrix([derived.flux[0], a + derived.specific_energy])

contact_invariants = Lemma(
    "contact-invariants",
    "What a contact keeps",
    r"""The discharge $q$ and the head $H$ are constant along the integral curves of field 3. For $q > 0$
    such a curve, $u = q/h$, is strictly decreasing and convex. Along it $dM/da = -gh$.""",
    [
        Identity(
            r"$\nabla q \cdot r_3$ and $\nabla H \cdot r_3$:",
            product(kept.jacobian(fields.state), fields.vectors[2]),
            sp.ImmutableMatrix([0, 0]),
        ),
        Inequality("Slope:", d(q / h, h), "<", 0),
        Inequality("Curvature:", d(q / h, (h, 2)), ">", 0),
        Identity("With $a = H - E$:", d(momentum(h, q), h), g * h * d(energy(h, q), h)),
    ],
)

specific_energy = Lemma(
    "specific-energy",
    "The two branches",
    r"""Fix $q > 0$. A state is supercritical for $h < h_c$ and subcritical for $h > h_c$. On the first branch
    $E$ falls strictly from $+\infty$ to $\frac32 h_c$, and on the second it rises strictly back to $+\infty$.
    At a fixed depth $E$ rises strictly with $q$, and so does $h_c$.""",
    [
        Identity(r"$\mathrm{Fr}^2$ is", q**2 / (g * h**3), (hc / h) ** 3),
        Inequality("Supercritical branch:", d(energy(h, q), h), "<", 0, [h < hc]),
        Inequality("Subcritical branch:", d(energy(h, q), h), ">", 0, [h > hc]),
        Identity("The least value:", energy(hc, q), 3 * hc / 2),
        Inequality("With the discharge:", d(energy(h, q), q), ">", 0),
        Inequality("The critical depth:", d(hc, q), ">", 0),
        Prose("$E$ is unbounded at both ends, since each of its two positive terms is at one."),
    ],
)

wave_root, flow_root = (g * h) ** third, v ** (2 * third)

a_max = Lemma(
    "a-max",
    "The highest step",
    r"""A contact from a state with $q \ne 0$ reaches exactly the levels up to
    $a_{\max} = a + \Delta = H - \frac32 h_c$. Always $a_{\max} \ge a$, with equality exactly for a critical
    state. The two forms in the paper's (2.16) agree.""",
    [
        Prose(r"A level $b$ is reached when $H - b$ is a value of $E$; see [[specific-energy]]."),
        Identity("So the highest rise is", headroom(h, q), energy(h, q) - 3 * hc / 2),
        Identity(
            r"$\Delta$ vanishes only at $h_c$:", headroom(h, q), (h - hc) ** 2 * (2 * h + hc) / (2 * h**2)
        ),
        Identity(
            "The paper's second form, with $v = |u|$:",
            headroom(h, h * v),
            (wave_root - flow_root) ** 2 * (2 * wave_root + flow_root) / (2 * g),
        ),
    ],
)

contact_roots = Lemma(
    "contact-roots",
    "The roots of the cubic",
    r"""Let $q \ne 0$, $e = H - a$ and $h_* = \frac23 e$. The depths that a contact reaches at level $a$ are
    the positive roots of $p$. If $a > a_{\max}$ there is none. If $a = a_{\max}$ there is the double root
    $h_c = h_*$. If $a < a_{\max}$ there are two, with $0 < h_1 < h_c < h_* < h_2 < e$: $p$ changes sign
    once on $(0, h_*)$, from $+$ to $-$, and once above $h_*$, from $-$ to $+$. The first is supercritical
    and the second subcritical. Newton's method reaches $h_2$ from any depth above $h_*$.""",
    [
        Identity("The cubic is the balance of head:", cubic(h, q, e), 2 * g * h**2 * (energy(h, q) - e)),
        Identity(
            "It is the paper's (2.13), with $D$ the rise of the bed:",
            cubic(h, h0 * v, energy(h0, h0 * v) - rise),
            2 * g * h**3 + (2 * g * (rise - h0) - v**2) * h**2 + h0**2 * v**2,
        ),
        Inequality("It starts positive,", cubic(0, q, e), ">", 0),
        Inequality("falls up to $h_*$,", d(cubic(h, q, e), h), "<", 0, [h < peak]),
        Inequality("then rises,", d(cubic(h, q, e), h), ">", 0, [h > peak]),
        Inequality("convexly,", d(cubic(h, q, e), (h, 2)), ">", 0, [h >= peak]),
        Inequality("and is positive again at $e$.", cubic(e, q, e), ">", 0),
        Identity(
            r"Its least value has the sign of $h_c - h_* = \frac23 (a - a_{\max})$:",
            cubic(peak, q, e),
            g * (hc**3 - peak**3),
        ),
        Inequality(
            r"If $a < a_{\max}$, $h_c$ lies between the roots:", cubic(hc, q, e), "<", 0, [e > 3 * hc / 2]
        ),
        Prose(
            r"""The intermediate value theorem gives the roots, and [[specific-energy]] their regimes; for
            $e \le 0$ there is none, as $E > 0$. Newton's method converges on a rising convex function."""
        ),
    ],
    remark=r"""The paper's lemma omits $q \ne 0$ (for still water $h_1 = 0$ is no state), and places the two
    states in open regions even when $a = a_{\max}$, where both are critical.""",
)

monotonicity_criterion = Lemma(
    "monotonicity-criterion",
    "The Monotonicity Criterion",
    r"""A contact obeys (MC) exactly when it does not cross the critical depth. So a supercritical state keeps
    the root $h_1$, a subcritical one keeps $h_2$, and a critical one may take either. A contact can be
    critical only at its higher end.""",
    [
        Identity(
            r"Along the curve $a = H - E$, so $da/dh = \mathrm{Fr}^2 - 1$:",
            -d(energy(h, q), h),
            (u**2 - g * h) / (g * h),
            [sp.Eq(u, q / h)],
        ),
        Prose(
            """So $a$ rises strictly up to $h_c$ and falls strictly after it ([[specific-energy]]). It is
            monotone on an interval of depths exactly when $h_c$ is not inside, and is greatest at $h_c$."""
        ),
    ],
)

CHAPTER = Chapter(
    "Stationary contacts",
    "",
    [contact_invariants, specific_energy, a_max, contact_roots, monotonicity_criterion],
)
