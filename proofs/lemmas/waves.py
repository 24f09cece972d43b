"""Shocks, rarefactions and the Riemann problem on a flat bed."""

import sympy as sp

from proofs.checking.lemma import Chapter, Lemma
from proofs.checking.notation import product
from proofs.checking.steps import Identity, Inequality, Prose
from proofs.formulas import derivation as derived
from proofs.formulas.derivation import c, c0, g, h, h0, u, u0, xi
from proofs.lemmas import fields
from proofs.lemmas.definitions import d, momentum, phi_fan, phi_shock, shock_speed, sigma

s = shock_speed(h, h0, u0)
on_shock = sp.Eq(u, u0 - phi_shock(h, h0))
mass_jump = h * u - h0 * u0
momentum_jump = momentum(h, h * u) - momentum(h0, h0 * u0)

shock_curve = Lemma(
    "shock-curve",
    "Shocks",
    r"""The Rankine–Hugoniot conditions join two wet states exactly when $u = u_0 \mp \varphi_S(h, h_0)$.
    The upper sign is a 1-shock, of speed $s(h, h_0, u_0)$. With $U_0$ on the left it obeys Lax's condition
    $\lambda_1(U) < s < \lambda_1(U_0)$ exactly when $h > h_0$, and it is slower than the water on both
    sides. No shock borders a dry bed.""",
    [
        Identity(
            "Eliminating the speed from the two conditions leaves",
            (h - h0) * momentum_jump - mass_jump**2,
            h * h0 * (phi_shock(h, h0) ** 2 - (u - u0) ** 2),
        ),
        Identity("Mass is conserved at speed $s$:", mass_jump, s * (h - h0), [on_shock]),
        Identity("So is momentum:", momentum_jump, s * mass_jump, [on_shock]),
        Identity(
            r"Water enters at the relative speed $h\sigma$ and leaves at",
            u - s,
            h0 * sigma(h, h0),
            [on_shock],
        ),
        Identity(
            r"$\lambda_1(U_0) - s = h\sigma - c_0$ has the sign of $h - h_0$:",
            (h * sigma(h, h0)) ** 2 - g * h0,
            g * (h - h0) * (h + 2 * h0) / (2 * h0),
        ),
        Identity(
            r"So has $s - \lambda_1(U) = c - h_0\sigma$:",
            g * h - (h0 * sigma(h, h0)) ** 2,
            g * (h - h0) * (2 * h + h0) / (2 * h),
        ),
        Inequality(
            "Beside a dry bed, mass gives the speed $u$, and momentum is then out of balance:",
            momentum(h, h * u) - u * h * u,
            ">",
            0,
        ),
    ],
)

fan = sp.ImmutableMatrix([derived.fan_celerity**2 / g, derived.fan_velocity, 0])
in_fan = dict(zip(fields.state, fan, strict=True))

rarefaction_curve = Lemma(
    "rarefaction-curve",
    "Rarefactions",
    r"""A 1-rarefaction from $U_0$ reaches the states $u = u_0 - \varphi_R(h, h_0)$ with $0 \le h < h_0$.
    At $\xi = x/t$ it has $c = (u_0 + 2c_0 - \xi)/3$ and $u = \xi + c$. So it runs dry at the speed
    $u_0 + 2c_0$, and its sonic state has $u = c = (u_0 + 2c_0)/3$.""",
    [
        Identity(
            "The curve is tangent to $r_1 = (h, -c, 0)$:",
            h * d(u0 - phi_fan(h, h0), h),
            fields.vectors[0][1],
        ),
        Inequality(
            r"$\lambda_1$ grows as the depth falls, so the fan opens towards lower $h$:",
            d(u0 - phi_fan(h, h0) - sp.sqrt(g * h), h),
            "<",
            0,
        ),
        Identity(
            "The fan lies on the curve:",
            u0 - phi_fan(derived.fan_celerity**2 / g, c0**2 / g),
            derived.fan_velocity,
            [xi < derived.front_speed],
        ),
        Identity(
            r"It solves the equations, $A U' = \xi U'$:",
            product(fields.system.xreplace(in_fan), fan.diff(xi)),
            xi * fan.diff(xi),
        ),
    ],
)

wave_curve_monotone = Lemma(
    "wave-curve-monotone",
    "The wave curves are monotone",
    r"""$\varphi(\cdot\,; h_0)$ is twice continuously differentiable and rises strictly from $-2c_0$ at
    $h = 0$ to $+\infty$. Its value and slope are at least those of $\varphi_R$. So $u$ falls along the
    1-curves and rises along the 2-curves, forward and backward.""",
    [
        Inequality("Rarefaction branch:", d(phi_fan(h, h0), h), ">", 0),
        Inequality("Shock branch, at every depth:", d(phi_shock(h, h0), h), ">", 0),
        *(
            Identity(text, d(phi_shock(h, h0), (h, n)), d(phi_fan(h, h0), (h, n)), [sp.Eq(h, h0)])
            for n, text in ((1, "Both vanish at $h_0$, with one slope"), (2, "and one curvature:"))
        ),
        Inequality(
            r"For $h > h_0$, $\varphi_S$ is the steeper, so it is the larger, and is unbounded too:",
            d(phi_shock(h, h0), h) ** 2,
            ">",
            d(phi_fan(h, h0), h) ** 2,
            [h > h0],
        ),
    ],
    remark="The paper prints that the 2-curves decrease (§2.1). They increase.",
)

wave_curve_concave = Lemma(
    "wave-curve-concave",
    "Convexity of the wave curves",
    r"""Both branches of $\varphi$ are strictly concave. So, as graphs of $u$ over $h$, the 1-curves are
    strictly convex and the 2-curves strictly concave.""",
    [
        Inequality("Rarefaction branch:", d(phi_fan(h, h0), (h, 2)), "<", 0),
        Inequality("Shock branch:", d(phi_shock(h, h0), (h, 2)), "<", 0),
        Prose("The branches join with one slope, by [[wave-curve-monotone]]."),
    ],
    remark=r"""The paper's solver (A1) calls the function of [[flat-root]] increasing and convex.
    It is increasing and concave.""",
)

wall_depth = Lemma(
    "wall-depth",
    "The wall depth",
    r"""If $u_0 + 2c_0 > 0$, then $\varphi(h; h_0) - u_0$ changes sign once on $h > 0$, from $-$ to $+$, at
    the *wall depth* $w$. The 1-wave from $U_0$ to $(w, 0)$ has negative speeds. If $u_0 \le 0$, then
    $\sqrt{gw} = c_0 + u_0/2$; otherwise this is an upper bound and $w > h_0$. If $u_0 + 2c_0 \le 0$, or
    $U_0$ is dry, no state of the 1-curve has $u > 0$, and we put $w = 0$.""",
    [
        Identity(
            "The root of the rarefaction branch:",
            phi_fan(c**2 / g, h0),
            u0,
            [sp.Eq(u0, 2 * (c - sp.sqrt(g * h0)))],
        ),
        Prose(
            r"""By [[wave-curve-monotone]] the function rises from $-(u_0 + 2c_0)$ to $+\infty$ and is at
            least $\varphi_R - u_0$; apply the intermediate value theorem. A rarefaction ends at the speed
            $-\sqrt{gw}$, and a shock is slower than the still water behind it ([[shock-curve]])."""
        ),
    ],
)

hL, hR, cL, cR = sp.symbols("h_L h_R c_L c_R", positive=True)
uL, uR = sp.symbols("u_L u_R", real=True)

flat_root = Lemma(
    "flat-root",
    "The flat bed",
    r"""Let both states be wet and $f(h) = \varphi(h; h_L) + \varphi(h; h_R) + u_R - u_L$. If
    $u_R - u_L < 2(c_L + c_R)$, then $f$ changes sign once on $h > 0$, from $-$ to $+$, at the middle depth.
    Otherwise, or if a side is dry, each wet side runs dry in a rarefaction. In every case the problem has
    exactly one solution, and its 1-wave is slower than its 2-wave.""",
    [
        Identity(
            "$f$ starts from",
            phi_fan(0, hL) + phi_fan(0, hR) + uR - uL,
            uR - uL - 2 * (cL + cR),
            [sp.Eq(hL, cL**2 / g), sp.Eq(hR, cR**2 / g)],
        ),
        Prose(
            r"""It rises strictly to $+\infty$ ([[wave-curve-monotone]]), so it has a root exactly when it
            starts below zero. The middle velocity then separates the waves: a 1-wave is slower than the
            water behind it ([[shock-curve]], [[rarefaction-curve]]), and a 2-wave faster. No shock borders
            a dry zone, so one needs two rarefactions with fronts in order, $u_L + 2c_L \le u_R - 2c_R$,
            which is the other case."""
        ),
    ],
)

two_rarefaction_bound = Lemma(
    "two-rarefaction-bound",
    "An upper bound on the middle depth",
    r"""When the middle state is wet its celerity is at most $c = (c_L + c_R)/2 + (u_L - u_R)/4$, with
    equality exactly when $c \le \min(c_L, c_R)$, that is, when neither wave is a shock.""",
    [
        Identity(
            "That celerity is the root for two rarefactions:",
            phi_fan(c**2 / g, cL**2 / g) + phi_fan(c**2 / g, cR**2 / g) + uR - uL,
            0,
            [sp.Eq(uL, uR + 4 * c - 2 * (cL + cR))],
        ),
        Prose(
            r"""$\varphi \ge \varphi_R$, strictly for a shock ([[wave-curve-monotone]]). So there the rising
            function $f$ of [[flat-root]] is at least 0, and is 0 only without shocks."""
        ),
    ],
)

CHAPTER = Chapter(
    "Waves on a flat bed",
    r"""Write $\varphi(h; h_0)$ for $\varphi_R$ if $h \le h_0$ and $\varphi_S$ if $h > h_0$. The forward
    1-curve $W_1(U_0)$ is $u = u_0 - \varphi$ and the backward 2-curve $W_2^B(U_0)$ is $u = u_0 + \varphi$;
    the other two curves exchange the branches. Lemmas on 1-waves hold for 2-waves in the mirror.""",
    [
        shock_curve,
        rarefaction_curve,
        wave_curve_monotone,
        wave_curve_concave,
        wall_depth,
        flat_root,
        two_rarefaction_bound,
    ],
)
