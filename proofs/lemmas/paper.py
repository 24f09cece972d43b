"""The paper's two theorems, and exact examples that mark their limits."""

import sympy as sp

from proofs.checking.lemma import Chapter, Lemma
from proofs.checking.notation import unfold
from proofs.checking.steps import Identity, Implication, Inequality, Prose
from proofs.formulas.derivation import g, h, h0, q, u0
from proofs.lemmas.classification import BORE, JUMP, PASS, follows_by_phi, phi_early, phi_late
from proofs.lemmas.definitions import conjugate_depth, d, energy, phi_fan, phi_shock
from proofs.lemmas.directions import UP

both_exist = (UP.speed > 0) & (UP.early > UP.least)

paper_theorems = Lemma(
    "paper-theorems",
    "Uniqueness and multiplicity",
    r"""The solution is unique if $a_L = a_R$; if $a_L < a_R$ and $U_L$ is not in $G_1$; and if $a_L > a_R$
    and $U_R$ is not in $G_3$. Let $U_L$ be in $G_1$ and $a_L < a_R < a_{\max}(U_L^\sharp)$. The solution is
    unique if $U_L^{\sharp o}$ and $U_L^{o\sharp}$ lie strictly on one side of $W_2^B(U_R)$, and there are
    three if the first is above it and the second below.""",
    [
        Prose("The first sentence is [[solution-count]] and its mirror image."),
        follows_by_phi(
            "the other cases.",
            sp.Implies(both_exist & (phi_early > 0) & (phi_late > 0), BORE & ~PASS & ~JUMP)
            & sp.Implies(both_exist & (phi_early < 0) & (phi_late < 0), PASS & ~BORE & ~JUMP)
            & sp.Implies(both_exist & (phi_early > 0) & (phi_late < 0), PASS & JUMP & BORE),
        ),
    ],
    remark=r"""These are the paper's theorems for regimes (A) and (B), with two premises added. On a step
    down they need $U_R$ outside $G_3$ ([[three-solutions-example]]). And at $a_R = a_{\max}(U_L^\sharp)$
    exactly, two states below the curve give two solutions: the stream passes, or chokes behind a shock of
    speed zero. The case of three solutions in regime (B) is empty, by [[overfall-order]]. The paper's
    conditions for existence are not needed.""",
)

hc = sp.Symbol("h_c", positive=True)
pool_velocity = sp.Symbol("u_R", real=True)

three_solutions_example = Lemma(
    "three-solutions-example",
    "Three solutions occur",
    r"""Let $g = 1$, $U_L = (1, 6, 0)$ and $U_R = (\frac14, u_R, 10)$ with $-1 \le u_R \le 0$. Then
    $a_{\max}(U_L^\sharp) < a_R < a_{\max}(U_L)$, and there are three solutions. So the mirror image has
    three with $a_L > a_R$ and $U_L$ in $G_2$ (for $u_R = 0$) or in $G_1$ (for $u_R = -1$).""",
    [
        Identity("The standing shock:", conjugate_depth(1, 6), 8, [sp.Eq(g, 1)]),
        Implication(
            r"$J_L < K < H$, and the critical state lies below $W_2^B(U_R)$:",
            [sp.Eq(g, 1), sp.Eq(hc**3, 36), pool_velocity >= -1, pool_velocity <= 0],
            (energy(8, 6) < 10 + 3 * hc / 2)
            & (energy(1, 6) > 10 + 3 * hc / 2)
            & (hc > sp.Rational(1, 4))
            & ((6 / hc - pool_velocity) ** 2 < phi_shock(hc, sp.Rational(1, 4)) ** 2),
        ),
        Prose(r"So $T = K$ ([[tailwater-monotone]]) and $J_L < T < J_R$; see [[solution-count]]."),
    ],
)

paper_no_solution = Lemma(
    "paper-no-solution",
    "A step too high still has a solution",
    r"""With $g = 9.8$, the data $(1, 4, 0)$ and $(1, 4, 1)$ have $a_R > a_{\max}(U_L)$ and exactly one
    solution. The paper's remark after construction (A1) says that they have none.""",
    [
        Implication(
            "$H < K$:", [sp.Eq(g, sp.Rational(49, 5)), sp.Eq(g * hc**3, 16)], energy(1, 4) < 1 + 3 * hc / 2
        ),
        Prose("By [[solution-count]] the bore exists, and is alone."),
    ],
)

fan_arrival = q / h - u0 - phi_fan(h, h0)
slowness = sp.sqrt(1 / h + 1 / h0)

paper_newton = Lemma(
    "paper-newton",
    "Newton's method needs a bracket",
    r"""The functions $G_1$ and $G_2$ of the paper's solver (A2) are decreasing and convex, with the printed
    derivatives. But Newton's method cannot start "at any point": it can step to a negative depth.""",
    [
        Identity(
            "The printed $G_1'$, with $U_0$ for $U_R$:",
            d(q / h - u0 - phi_shock(h, h0), h),
            -q / h**2 - sp.sqrt(g / 2) * (1 / h + 2 / h0 + h0 / h**2) / (2 * slowness),
        ),
        Identity("The printed $G_2'$:", d(fan_arrival, h), -q / h**2 - sp.sqrt(g / h)),
        Inequality("Convexity of $G_1$", d(q / h - u0 - phi_shock(h, h0), (h, 2)), ">", 0),
        Inequality("and of $G_2$:", d(fan_arrival, (h, 2)), ">", 0),
        Inequality(
            "One step on $G_2$ from $h_R$:",
            h - fan_arrival / unfold(d(fan_arrival, h)),
            "<",
            0,
            [sp.Eq(g, 1), sp.Eq(q, 1), sp.Eq(h0, 16), sp.Eq(u0, 8), sp.Eq(h, 16)],
        ),
    ],
)

CHAPTER = Chapter(
    "The paper's theorems", "", [paper_theorems, three_solutions_example, paper_no_solution, paper_newton]
)
