"""Every solution, and how many there are."""

from itertools import combinations

import sympy as sp

from proofs.checking.lemma import Chapter, Lemma
from proofs.checking.notation import Expr
from proofs.checking.steps import Implication, Inequality, Prose
from proofs.formulas.derivation import g, h, h0
from proofs.lemmas.definitions import shock_speed, v
from proofs.lemmas.directions import DOWN, FACTS, STILL, UP, WALLED, wall_right

PASS, JUMP, ARC, REST, FALL, BORE = (
    sp.Symbol(rf"\mathrm{{{name}}}") for name in ("pass", "jump", "arc", "rest", "fall", "bore")
)
PASS_DOWN, JUMP_DOWN, ARC_DOWN = (sp.Symbol(f"{name}'") for name in (PASS, JUMP, ARC))
NAMES = [
    sp.Equivalent(PASS, UP.passes),
    sp.Equivalent(JUMP, UP.jumps),
    sp.Equivalent(ARC, UP.on_arc),
    sp.Equivalent(PASS_DOWN, DOWN.passes),
    sp.Equivalent(JUMP_DOWN, DOWN.jumps),
    sp.Equivalent(ARC_DOWN, DOWN.on_arc),
    sp.Equivalent(REST, STILL | WALLED),
    sp.Equivalent(FALL, PASS_DOWN | JUMP_DOWN | ARC_DOWN),
    sp.Equivalent(BORE, ARC | REST | FALL),
]


def follows(text: str, claim: Expr) -> Implication:
    return Implication(f"From [[head-order]]: {text}", [], claim, known=[*FACTS, *NAMES])


def at_most_one(*cases: Expr) -> Expr:
    return sp.And(*(~(one & other) for one, other in combinations(cases, 2)))


wave_speeds = Lemma(
    "wave-speeds",
    "The waves leave the step",
    r"""Let $q > 0$. A state can be $U^-$ exactly when it is the feed $P$ or lies on the upstream arc. A
    state $V$ with $\mathrm{Fr} \le 1$ can be $U^+$ exactly when $H(V) = T(q)$: a 2-wave follows, after a
    1-rarefaction from speed 0 if $V$ is critical and $\Phi(V) < 0$. A state $V$ with $\mathrm{Fr} \ge 1$
    can be $U^+$ exactly when $T(q) \le H(V^\sharp)$, which is $\Phi(V^\sharp) \le 0$. In each case the
    waves on that side are unique.""",
    [
        Inequality(
            "A 2-shock is faster than the water on either side. In the mirror, with water at $-v$:",
            shock_speed(h, h0, -v),
            "<",
            -v,
        ),
        Inequality("So is the edge of a 2-rarefaction:", v + sp.sqrt(g * h), ">", v),
        Prose(
            r"""So a 2-wave beside a state with $u > 0$ has a positive speed there ([[shock-curve]]). Left
            of the step there is then only a 1-wave, and [[upstream-arc]] lists the states behind it."""
        ),
        Prose(
            r"""Right of the step is the one solution of the flat problem from $V$ to $U_R$ ([[flat-root]]),
            and it will do if its 1-wave has no negative speed. From a subcritical $V$ every 1-wave has one,
            so there must be none: $\Phi(V) = 0$. From $\mathrm{Fr} \ge 1$ the middle depth must be at most
            $h^\sharp$ ([[zero-speed-shock]]), and as $\Phi = -f$ falls along $W_1(V)$ that is
            $\Phi(V^\sharp) \le 0$; a dry middle state is included. [[tailwater-monotone]] turns these signs
            into heads."""
        ),
    ],
)

patterns_exhaustive = Lemma(
    "patterns-exhaustive",
    "The table of patterns is exhaustive",
    r"""Let $a_L \ne a_R$. The solutions with $q > 0$ need $w_L > 0$ and are exactly these, each at most
    once. $T$ and $K$ are taken at $q_P$, $J_L = J(a_L) = H(P^\sharp)$ and $J_R = J(a_R) = H(P^{o\sharp})$.

    | kind | exists exactly when | patterns |
    | --- | --- | --- |
    | pass | $H(P) \ge K$ and $T \le J_R$ | supercritical; overfall if $P \ne U_L$ |
    | jump | $H(P) \ge K$, and $T$ is strictly between $J_L$ and $J_R$ | jump; overfall-jump if $P \ne U_L$; \
jump-choked if $T = K$ |
    | arc | $J_L \le T$ and $a_L + w_L > a_R + w_R$ | subcritical; choked if $U^+$ is critical |

    Overfalls occur only on a step down, and choked patterns only on a step up. Those with $q < 0$ are the
    mirror images. There is at most one with $q = 0$, *rest*, whose depths at the step are $w_L$ and $w_R$:
    still, wall or dry.""",
    [
        Prose(
            r"""**On the step**, with $q > 0$. Every state is wet and has the same $q$. A standing shock is
            a 1-shock ([[wave-speeds]]), from supercritical to subcritical ([[zero-speed-shock]]). The bed
            is monotone, and a contact is critical only at its higher end ([[monotonicity-criterion]]), so
            the flow is critical only at the top of the step and never returns from subcritical to
            supercritical. That leaves three chains: a supercritical contact; that, one shock and a
            subcritical contact; a subcritical contact. The first two start from $\mathrm{Fr} \ge 1$, so
            from $P$, and the third from the arc."""
        ),
        Prose(
            r"""**Pass.** $U^+ = P^o$, which exists when $H(P) \ge K$ ([[a-max]]) and can be $U^+$ when
            $T \le J_R$ ([[wave-speeds]]). A critical $P$ has $H(P) < K$ on a step up."""
        ),
        Prose(
            r"""**Jump**, at a level $b$ strictly inside the step. It delivers the head $J(b)$, which must
            be $T$; as $T \ge K$ the second contact then exists. $J \le H(P)$, so this needs $H(P) \ge K$,
            and then $J$ is defined across the whole step. By [[jump-level-monotone]] there is one such $b$
            if $T$ is strictly between $J_L$ and $J_R$, and otherwise none. On a step down $T > J_R > K$."""
        ),
        Prose(
            r"""**Arc.** The contact keeps the head, which must be $T(q)$; again the contact then exists. So
            $U^-$ is a root of $F$, which rises strictly from $J_L - T$ at the start towards
            $(a_L + w_L) - (a_R + w_R)$ ([[subcritical-monotone]]). On a step down $H > K(q)$ all along, so
            $U^+$ is not critical."""
        ),
        Prose(
            r"""**Rest.** A wet $U^-$ with $u = 0$ is subcritical, so only a 1-wave precedes it, and it is
            the wall state ([[wall-depth]]). A dry $U^-$ needs a dry $U_L$ or a front of speed
            $u_L + 2c_L \le 0$ ([[rarefaction-curve]]), that is $w_L = 0$. The right side is alike. So the
            only candidate has depths $w_L$ and $w_R$, and is a solution when the step admits that pair."""
        ),
    ],
)

head_order = Lemma(
    "head-order",
    "The order of the heads",
    r"""From here on, mirror the problem so that the bed rises to the right by $D > 0$. Write $H = H(P)$,
    and $\lambda = u_L - c_L$. A prime marks the same quantity for flow to the left, down the step. These
    relations hold, and define which kinds of solution exist. They are all that the count needs.""",
    [
        Prose(
            r"""In order: $T \ge K$ ([[tailwater-monotone]]), with equality if the far wall depth is 0
            ([[dry-wall-supercritical]]). A supercritical feed loses head in a jump and a critical one does
            not ([[jump-strength-monotone]]). A critical feed cannot climb, and any feed can descend
            ([[a-max]]). $J$ rises with the level ([[jump-level-monotone]]), and $P^{o\sharp}$ is critical
            only if $P^o$ is. If $F$ ends at or below 0 it starts below 0 ([[subcritical-monotone]]). A side
            of wall depth 0 has no feed: its heads are then used nowhere, and may be any numbers that fit.
            The kinds are those of [[patterns-exhaustive]]."""
        ),
        Implication(
            "They are consistent, and only a supercritical stream passes or jumps on a step up:",
            [*FACTS, *NAMES],
            sp.Implies(PASS | JUMP, UP.speed > 0),
        ),
    ],
)

step_down_unique = Lemma(
    "step-down-unique",
    "Down the step",
    r"""There is exactly one solution that flows down the step if the upper wall depth is positive and its
    wall level is the higher, $w_R + D > w_L$. Otherwise there is none.""",
    [
        follows(
            "the three kinds exclude each other, and cover that case.",
            at_most_one(PASS_DOWN, JUMP_DOWN, ARC_DOWN)
            & sp.Equivalent(FALL, (wall_right > 0) & DOWN.is_higher),
        )
    ],
)

is_stream = (UP.speed > 0) & UP.reaches

solution_count = Lemma(
    "solution-count",
    "One, two or three solutions",
    r"""Every Riemann problem has a solution, and none has more than three. A flat bed has one. Otherwise,
    call a *bore* any solution that neither passes nor jumps up the step; there is at most one. Unless
    $\mathrm{Fr}_L > 1$ and $a_R \le a_{\max}(U_L)$, the bore is the only solution. If both hold,
    $J_L < J_R$ and

    | tailwater | solutions |
    | --- | --- |
    | $T < J_L$ | pass |
    | $T = J_L$ | pass, and a bore of speed zero |
    | $J_L < T < J_R$ | pass, jump and bore |
    | $T = J_R$ | pass and bore |
    | $T > J_R$ | bore |""",
    [
        Prose(
            """The flat bed is [[flat-root]]. Otherwise [[patterns-exhaustive]] gives at most one solution
            of each kind, and [[step-down-unique]] at most one that falls."""
        ),
        follows("there is at most one bore.", at_most_one(ARC, REST, FALL)),
        follows("there is always a solution.", PASS | BORE),
        follows(
            "without a stream that can climb, the bore is alone.",
            sp.Implies(~is_stream, BORE & ~PASS & ~JUMP),
        ),
        follows(
            "with such a stream, the table holds.",
            sp.Implies(is_stream, UP.early < UP.late)
            & sp.Implies(is_stream, sp.Equivalent(PASS, UP.tailwater <= UP.late))
            & sp.Implies(is_stream, sp.Equivalent(BORE, UP.early <= UP.tailwater))
            & sp.Implies(is_stream, sp.Equivalent(JUMP, (UP.early < UP.tailwater) & (UP.tailwater < UP.late)))
            & sp.Implies(is_stream & sp.Eq(UP.early, UP.tailwater), ARC),
        ),
    ],
)

# Φ at U^{o#} and at U^{#o}, related to the heads by tailwater-monotone.
phi_late, phi_early = (sp.Symbol(rf"\Phi(U_L^{{{marks}}})", real=True) for marks in (r"o\sharp", r"\sharp o"))


def tailwater_sign(head: Expr, phi: Expr) -> list[Expr]:
    excess = UP.tailwater - head
    return [
        sp.Implies(head >= UP.least, sp.Equivalent(excess > 0, phi > 0)),
        sp.Implies(head > UP.least, sp.Equivalent(excess < 0, phi < 0)),
    ]


def follows_by_phi(text: str, claim: Expr) -> Implication:
    signs = [*tailwater_sign(UP.late, phi_late), *tailwater_sign(UP.early, phi_early)]
    cited = f"From [[head-order]], and the signs of [[tailwater-monotone]]: {text}"
    return Implication(cited, signs, claim, known=[*FACTS, *NAMES])


three_solutions = Lemma(
    "three-solutions",
    "Exactly when there are three",
    r"""There are three solutions exactly when a supercritical stream runs into a step up, and, with the
    stream on the left: $a_R < a_{\max}(U_L)$; $\Phi(U_L^{o\sharp}) < 0$; and either
    $a_R > a_{\max}(U_L^\sharp)$ or $\Phi(U_L^{\sharp o}) > 0$. There are two only if one of these four
    inequalities is an equality.""",
    [
        Prose(
            r"""By [[a-max]], $H - K = a_{\max}(U_L) - a_R$ and $J_L - K = a_{\max}(U_L^\sharp) - a_R$. The
            signs of $\Phi$ are those of [[tailwater-monotone]]. By [[solution-count]] there are three when
            a jump exists."""
        ),
        follows_by_phi(
            "three solutions.",
            sp.Equivalent(
                JUMP,
                (UP.speed > 0)
                & (UP.head > UP.least)
                & (phi_late < 0)
                & ((UP.early < UP.least) | (phi_early > 0)),
            ),
        ),
        follows_by_phi(
            "two solutions.",
            sp.Implies(
                PASS & BORE & ~JUMP,
                sp.Eq(UP.head, UP.least)
                | sp.Eq(phi_late, 0)
                | sp.Eq(UP.early, UP.least)
                | sp.Eq(phi_early, 0),
            ),
        ),
    ],
)

CHAPTER = Chapter(
    "Classification",
    r"""A *solution* is a self-similar function of finitely many waves. On each side of $x = 0$ it is a
    flat-bed solution (Lax shocks, rarefactions, dry zones) whose speeds are $\le 0$ on the left and $\ge 0$
    on the right. On the step, a chain of contacts that obey (MC) and of standing Lax shocks leads from
    $U^-$ at level $a_L$ to $U^+$ at level $a_R$, with a monotone bed. A standing shock at level $a_L$ or
    $a_R$ counts with the waves of that side, and successive contacts count as one. With $q = 0$ the step
    admits two wet states with one surface level, a wet state whose surface is no higher than the dry bed
    opposite, or two dry states. This is the model; the theorems say nothing of other closures at the
    step.""",
    [wave_speeds, patterns_exhaustive, head_order, step_down_unique, solution_count, three_solutions],
)
