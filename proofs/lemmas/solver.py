"""The solver's own code against the classification."""

import sympy as sp

from exactswe._kernel import patterns
from exactswe._kernel.crossings import Crossing, Pattern, mirrored
from exactswe._kernel.curves import mirror
from proofs.checking.lemma import Chapter, Lemma
from proofs.checking.notation import Expr
from proofs.checking.paths import Oracle
from proofs.checking.steps import EveryPath, Prose
from proofs.formulas.derivation import g
from proofs.lemmas import solver_roots
from proofs.lemmas.abstract_kernel import CREST_FACTS, PHI_CHOKE, STATES, AbstractKernel, identify
from proofs.lemmas.definitions import D
from proofs.lemmas.directions import BORES, DOWN, FACTS, STILL, UP, WALLED, Direction


def flowing_cases(side: Direction) -> dict[tuple[Pattern, str, str], Expr]:
    """When each pattern, with the named states before and after the step, is a solution."""
    stream, brink = side.speed >= 0, side.speed < 0
    crest_is_critical = sp.Eq(side.tailwater, side.least)
    stands = side.on_arc & sp.Eq(side.early, side.tailwater)
    return {
        (Pattern.SUPERCRITICAL, "U", "Po"): side.passes & stream,
        (Pattern.SUPERCRITICAL, "U", "crest"): side.passes & stream & sp.Eq(side.head, side.least),
        (Pattern.OVERFALL, "sonic", "Po"): side.passes & brink,
        (Pattern.JUMP, "U", "carried"): side.jumps & stream & ~crest_is_critical,
        (Pattern.OVERFALL_JUMP, "sonic", "carried"): side.jumps & brink & ~crest_is_critical,
        (Pattern.JUMP_CHOKED, "U", "crest"): side.jumps & stream & crest_is_critical,
        (Pattern.SUBCRITICAL, "P#", "P#o"): stands & ~crest_is_critical,
        (Pattern.SUBCRITICAL, "sonic", "P#o"): stands & ~crest_is_critical,
        (Pattern.SUBCRITICAL, "root", "root o"): side.on_arc,
        (Pattern.CHOKED, "P#", "crest"): stands & crest_is_critical,
        (Pattern.CHOKED, "choke", "choke crest"): side.on_arc & (PHI_CHOKE <= 0),
    }


FLOWING = {side: flowing_cases(side) for side in (UP, DOWN)}
RESTING = {
    (Pattern.STILL, UP.wall, DOWN.wall): STILL,
    (Pattern.WALL, UP.wall, 0): WALLED & (UP.wall > 0),
    (Pattern.DRY, UP.wall, 0): WALLED & sp.Eq(UP.wall, 0),
}
BRANCH_EXISTS = {patterns.PASS: UP.passes, patterns.JUMP: UP.jumps, patterns.BORE: BORES}
_JUMPS = (Pattern.JUMP, Pattern.JUMP_CHOKED)


def is_solution(crossing: Crossing) -> Expr:
    if crossing.direction == 0:
        at_rest = crossing.minus.u == crossing.plus.u == 0
        return at_rest and RESTING.get((crossing.pattern, crossing.minus.h, crossing.plus.h), False)
    side, forward = (UP, crossing) if crossing.direction > 0 else (DOWN, mirrored(crossing))
    (first_side, minus), (second_side, plus) = identify(forward.minus), identify(forward.plus)
    return first_side is second_side is side and FLOWING[side].get((crossing.pattern, minus, plus), False)


def branch_of(crossing: Crossing) -> int:
    if crossing.direction > 0 and crossing.pattern == Pattern.SUPERCRITICAL:
        return patterns.PASS
    return patterns.JUMP if crossing.direction > 0 and crossing.pattern in _JUMPS else patterns.BORE


def run_decision_tree(oracle: Oracle) -> None:
    low, high = STATES[UP, "U"], mirror(STATES[DOWN, "U"])
    with AbstractKernel(oracle).installed():
        found = patterns.every_crossing(low, high, D, g)
        reflected = patterns.every_crossing(mirror(high), mirror(low), -D, g)
        chosen = {prefer: patterns.preferred(low, high, D, g, prefer) for prefer in BRANCH_EXISTS}
        chosen_reflected = {
            prefer: patterns.preferred(mirror(high), mirror(low), -D, g, prefer) for prefer in BRANCH_EXISTS
        }

    by_branch = dict(found)
    oracle.require([branch for branch, _ in found] == sorted(by_branch), "the branches are in order")
    for branch, exists in BRANCH_EXISTS.items():
        oracle.require(exists if branch in by_branch else ~exists, f"branch {branch} is listed if it exists")
    for branch, crossing in found:
        oracle.require(
            branch == branch_of(crossing) and is_solution(crossing),
            f"its {crossing.pattern.name} is a solution",
        )
    oracle.require(reflected == [(branch, mirrored(one)) for branch, one in found], "the mirror image agrees")
    for prefer, (crossing, count) in chosen.items():
        allowed = [by_branch[prefer]] if prefer in by_branch else by_branch.values()
        oracle.require(count == len(found) and crossing in allowed, "the preferred solution is given")
        oracle.require(chosen_reflected[prefer] == (mirrored(crossing), count), "its mirror image agrees")


decision_tree = Lemma(
    "decision-tree",
    "The solver finds every solution, and no other",
    r"""Over a step, in exact arithmetic, `every_crossing` returns exactly the solutions of
    [[solution-count]], in the order pass, jump, bore, each with its pattern, direction and states at the
    step. `preferred` returns one of them, of the branch asked for if there is one, and their number. Every
    root is sought only where its lemma puts exactly one sign change strictly inside the bracket.""",
    [
        Prose(
            r"""Replace each numerical routine by its lemma. `clearance` is the sign of a head less $K$
            ([[a-max]]). `outruns` at a subcritical state is the sign of $T$ less its head, and at the
            critical state $C$ with discharge $q_P$ is positive exactly when $T > K$
            ([[tailwater-monotone]]). `across` needs a head above $K$ ([[contact-bracket]]), and `carrying`
            a positive wall depth ([[discharge-bracket]]). The choke point needs $J_L < K$ and $w_L > D$
            ([[choke-monotone]])."""
        ),
        Prose(
            r"""At the choke point $H = K(q)$, with a critical state $C_k$ on the crest. So $F = K - T$ is
            zero there, and the flow is choked, if $\Phi(C_k) \le 0$, as it is when $w_R = 0$
            ([[dry-wall-supercritical]]). Otherwise $F < 0$. `subcritical` needs $F < 0$ and $H \ge K$ at
            its lower end, and $F > 0$ at the wall. Its root then has $T = H > K$, so it is the root of $G$
            ([[subcritical-monotone]])."""
        ),
        EveryPath(
            """Run the code of `patterns.py` and `crossings.py` on every combination of signs that
            [[head-order]] allows, ties included. On each, Z3 proves what every call needs, that each
            solution returned exists, and that each one left out does not.""",
            [*FACTS, *CREST_FACTS],
            run_decision_tree,
        ),
    ],
    remark="""This covers the choice of pattern. It says nothing of rounding, of the root finder, or of the
    code that turns the states at the step into a list of waves.""",
)

CHAPTER = Chapter(
    "The solver's code",
    """The formulas in this chapter are not typed in. They are what the functions of `exactswe._kernel`
    compute when run on symbols, so a change to a bracket or a case changes the claim that is checked.""",
    [*solver_roots.LEMMAS, decision_tree],
)
