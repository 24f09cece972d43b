"""Each kind of certificate rejects false statements, however nearly true."""

from dataclasses import replace

import pytest
import sympy as sp

from proofs.checking import smt
from proofs.checking.algebra import UnprovedError
from proofs.checking.steps import EveryPath, Identity, Implication, Inequality
from proofs.formulas.derivation import g, h, h0, u0
from proofs.lemmas import brackets, classification, jumps
from proofs.lemmas.definitions import d, phi_shock
from proofs.lemmas.directions import FACTS, UP
from proofs.report import LEMMAS

x, y = sp.symbols("x y", positive=True)
n = sp.Symbol("n", nonnegative=True)
s = sp.Symbol("s", real=True)
TINY = sp.Rational(1, 10**60)


def steps_of(kind):
    return [
        pytest.param(step, id=f"{lemma.name}-{number}")
        for lemma in LEMMAS
        for number, step in enumerate(lemma.steps, 1)
        if isinstance(step, kind)
    ]


@pytest.mark.parametrize("step", steps_of(Identity))
def test_every_identity_fails_when_off_by_a_hair(step):
    is_matrix = getattr(step.right, "is_Matrix", False)
    wrong = sp.Matrix(step.right).applyfunc(lambda entry: entry + TINY) if is_matrix else step.right + TINY
    with pytest.raises(UnprovedError, match="does not reduce"):
        replace(step, right=wrong).check()


@pytest.mark.parametrize("step", steps_of(Inequality))
def test_every_inequality_fails_when_reversed(step):
    with pytest.raises(UnprovedError, match="not evidently positive"):
        replace(step, relation="<=" if ">" in step.relation else ">=").check()


@pytest.mark.parametrize("step", steps_of(Implication))
def test_every_implication_fails_when_denied(step):
    with pytest.raises(UnprovedError, match="false at"):
        replace(step, claim=~step.claim).check()


FALSE_STEPS = {
    "root of a square": Identity("", sp.sqrt(sp.expand((x - y) ** 2)), x - y),
    "root of a sum": Identity("", sp.sqrt(x + y), sp.sqrt(x) + sp.sqrt(y)),
    "square and cube root": Identity("", sp.sqrt(x), sp.cbrt(x)),
    "matrix shapes": Identity("", sp.Matrix([x, x]), sp.Matrix([[x, x]])),
    "float": Identity("", 0.5 * x, x / 2),
    "transcendental": Identity("", sp.exp(x), sp.exp(x)),
    "pole on both sides": Identity("", 1 / (x - y), 1 / (x - y)),
    "pole at the edge": Inequality("", 1 / n, ">", 0),
    "pole under a square": Inequality("", 1 / (x - y) ** 2, ">=", 0),
    "pole at the premise": Identity("", y / (x - y), y / (x - y), [sp.Eq(x, y)]),
    "complex root": Inequality("", sp.sqrt(x - y), ">=", 0),
    "root of a negative": Inequality("", sp.sqrt(-x - y), ">=", 0),
    "square is not strict": Inequality("", (x - y) ** 2, ">", 0),
    "real square is not strict": Inequality("", s**2, ">", 0),
    "root is not strict": Inequality("", sp.sqrt(n), ">", 0),
    "zero is not strict": Inequality("", x, ">", x),
    "odd power": Inequality("", (x - y) ** 3, ">=", 0),
    "real variable": Inequality("", s + x, ">=", 0),
    "false in a sliver": Inequality("", (x - 1) ** 2, ">=", TINY),
    "weak premise": Inequality("", x, ">", y, [x >= y]),
    "upper bound": Inequality("", x, ">", y / 10**9, [x < y]),
    "real upper bound": Inequality("", s, ">", -(10**9), [s < y]),
    "empty domain": Inequality("", x, "<", 0, [sp.Lt(x, -y, evaluate=False)]),
    "constrained twice": Inequality("", x, ">", 2, [x > 2, x < 1]),
    "premise of no variable": Inequality("", x, ">", 0, [x + y > 1]),
    "Z3 in a sliver": Implication("", [], (x - 1) ** 2 >= TINY),
    "Z3 from a contradiction": Implication("", [x > 2, x < 1], x > 5),
    "Z3 with a pole": Implication("", [], sp.Eq(s * (1 / s + 1), s + 1)),
    "Z3 with a root": Implication("", [], sp.sqrt(s) + 1 > s),
    "Z3 with one name twice": Implication("", [x > 1], sp.Symbol("x", real=True) > 1),
    "paths miss no tie": EveryPath("", [], lambda oracle: oracle.require(oracle.sign(s) != 0, "s is not 0")),
    "paths prove claims": EveryPath("", [s > 0], lambda oracle: oracle.require(s > TINY, "s is large")),
    "paths from a contradiction": EveryPath("", [s > 0, s < 0], lambda oracle: None),
    "the paper's decreasing 2-curve": Inequality("", d(u0 + phi_shock(h, h0), h), "<", 0),
    "the paper's convex flat residual": Inequality("", d(phi_shock(h, h0), (h, 2)), ">", 0),
    "a slope without gravity": Identity("", d(phi_shock(h, h0), h), sp.sqrt(g) / h, [sp.Eq(h, h0)]),
    "always unique": classification.follows("", ~classification.JUMP),
    "never two": classification.follows("", sp.Implies(UP.passes & classification.BORE, UP.jumps)),
    "no solution above a_max": classification.follows("", sp.Implies(~UP.reaches, ~classification.BORE)),
}


@pytest.mark.parametrize("step", FALSE_STEPS.values(), ids=FALSE_STEPS)
def test_false_or_unsound_step_is_rejected(step):
    with pytest.raises(UnprovedError):
        step.check()


TRUE_STEPS = {
    "roots that meet": Identity(
        "", sp.sqrt(x**2 + x * y) * sp.sqrt(6), sp.sqrt(2 * x) * sp.sqrt(3 * x + 3 * y)
    ),
    "nested roots": Identity("", sp.sqrt(4 * x + 4 * sp.sqrt(y)), 2 * sp.sqrt(x + sp.sqrt(y))),
    "square": Inequality("", x**2 + y**2, ">=", 2 * x * y),
    "sum of cubes": Inequality("", x**3 + y**3, ">", 0),
    "upper bound": Inequality("", x**2, "<", y**2, [x < y]),
}


@pytest.mark.parametrize("step", TRUE_STEPS.values(), ids=TRUE_STEPS)
def test_true_step_is_accepted(step):
    assert step.check().formulas


def test_paths_are_exactly_the_possible_ones():
    seen = []
    step = EveryPath("", [s >= 0], lambda oracle: seen.append((oracle.sign(s), oracle.sign(s - 1))))
    assert "4 combinations" in step.check().note
    assert sorted(seen) == [(0, -1), (1, -1), (1, 0), (1, 1)]


def test_an_undecided_query_is_no_proof(monkeypatch):
    monkeypatch.setattr(smt, "WORK_LIMIT", 1)
    with pytest.raises(UnprovedError, match="could not decide"):
        jumps.overfall_order.steps[-1].check()


def test_the_arc_needs_its_shock_to_run_back():
    step = brackets.upstream_arc.steps[-1]
    with pytest.raises(UnprovedError):
        replace(step, given=step.given[:1]).check()


def test_the_count_needs_the_order_of_the_jumps():
    known = [fact for fact in FACTS if not fact.has(UP.early < UP.late)]
    assert len(known) == len(FACTS) - 1
    with pytest.raises(UnprovedError, match="false at"):
        Implication("", [*known, *classification.NAMES], classification.PASS | classification.BORE).check()
