"""Claims that call `solve` and `theory` are judged exactly, and older files keep working."""

import math
import pickle
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import strategies as st

import exactswe
from exactswe import Conjecture, InitialState, InputError, Problem, run_conjecture, solve, strategies, theory
from exactswe._conjectures.trial import Outcome, judge
from exactswe._kernel import formulas
from tests.conjectures.support import command

CASES = {name: case.problem for name, case in exactswe.cases().items()}
STEP = Problem((4, 0, 0), (1, 0, 1))


def verdict(claim, problem=STEP):
    trial = judge(Conjecture(claim), problem)
    return trial.error or trial.outcome, trial.doubts


def test_a_choked_discharge_does_not_depend_on_the_tailwater():
    def claim(problem, solutions):
        h, u, a = solutions.right
        lower = solve(problem.left, (h / 2, u, a), g=problem.g)[-1].plus
        return lower.h * lower.u == solutions[0].discharge()

    conjecture = Conjecture(
        claim,
        premise=lambda problem, found: len(found) == 1 and found.right.u >= 0,
        problems=strategies.by_pattern("choked", direction=1),
    )
    run = run_conjecture(conjecture, examples=30, seed=1, workers=1)
    assert (run.verdict, run.examples, run.undecided) == ("not-refuted", 30, 0)


@pytest.mark.parametrize("name", ["lt-6", "choked", "overfall-jump", "flat-collision"])
@pytest.mark.parametrize(("length", "speed"), [(1, -1), (4, 2), (1, 3)])
@pytest.mark.parametrize("error", [0, Fraction(1, 10**40)])
def test_symmetries_are_proved_and_near_ones_refuted(name, length, speed, error):
    def image(state):
        return length * state.h, speed * state.u, length * state.a

    def claim(problem, solutions):
        order = 1 if speed > 0 else -1
        data = [image(solutions.left), image(solutions.right)][::order]
        images = solve(*data, g=problem.g * speed**2 / length * (1 + error))
        return all(
            [image(wave.right) for wave in one.waves[:-1]]
            == [wave.right for wave in other.waves[:-1]][::order]
            for one, other in zip(solutions, images, strict=True)
        )

    assert verdict(claim, CASES[name]) == (Outcome.FAILS if error else Outcome.HOLDS, ())


@pytest.mark.parametrize(
    "claim",
    [
        lambda p, s: solve(s[0].minus, s[0].plus)[0].minus == s[0].minus,
        lambda p, s: [wave.kind for wave in solve(s[0].minus, s[0].plus)[0].waves] == ["contact"],
        lambda p, s: theory.across_step(s[0].minus, s.right.a) == s[0].plus,
        lambda p, s: theory.contact_depths(s[0].minus, 1)[1] == s[0].plus.h,
        lambda p, s: theory.standing_shock(theory.standing_shock(s[0].plus)) == s[0].plus,
        lambda p, s: theory.wave_curve(p.left, s[0].minus.h).u == s[0].minus.u,
        lambda p, s: theory.region(theory.sonic_state(p.left)) == "C+" == theory.sonic_state(p.left).region,
        lambda p, s: theory.a_max((s.left.c, "fr=8", 0), g=s.left.c) == 27 * s.left.c,
        lambda p, s: solve({"h": s.left.c, "q": 2, "a": 0}, p.right)[0].left.u == 2 / s.left.c,
        lambda p, s: (
            solve(p, digits=3)[0].refine(4).sample(-s.left.c * 3 / 4).h == s[0].sample(-s.left.c * 3 / 4).h
        ),
        lambda p, s: (t := solve(p)[0]).dissipation(t.waves[-1]) == s[0].dissipation(),
        lambda p, s: (t := solve(p)[0]).total_head(t.minus) == t.total_head() == s[0].total_head(t.plus),
        lambda p, s: abs(solve(p)[0].plus.h - s[0].plus.h) < 1e-300,
        lambda p, s: (
            solve(p).certified and isinstance(solve(p)[0].plus, exactswe.State) and solve(p) == solve(p)
        ),
    ],
)
def test_exact_numbers_go_in_and_come_out(claim):
    assert verdict(claim) == (Outcome.HOLDS, ())


def test_exact_data_are_checked():
    error, _ = verdict(lambda p, s: bool(solve((-s.left.c, 0, 0), p.right)))
    assert "must not be negative" in str(error)


PLAIN = solve(STEP)


@pytest.mark.parametrize(
    "use",
    [
        lambda found: float(found[0].plus.h),
        lambda found: math.sqrt(found[0].plus.h * found.g),
        lambda found: found[0].plus.h ** 0.3,
        lambda found: np.sqrt(1.0 * found[0].plus.h),
        lambda found: min(found[0].plus.h, math.inf),
        lambda found: found[0].plus.h.enclosure,
        lambda found: found[0].plus.h == Fraction(found[0].plus.h),
        lambda found: found[0].plus == PLAIN[0].plus,
        lambda found: (str(found[0].plus), f"{found[0].plus.u:.3f}", round(found[0].plus.u, 3), repr(found)),
        lambda found: len({found[0].plus, found[0].minus, found[0].sample(0)}),
        lambda found: found.to_dict(),
        lambda found: found.margins,
        lambda found: found == PLAIN,
        lambda found: pickle.loads(pickle.dumps(found)),
        lambda found: (found.verify(), exactswe.check(found).ok),
        lambda found: exactswe.profile(found[0], time=1, cells=8).h.tolist(),
        lambda found: InitialState(*found[0].plus),
    ],
)
def test_results_can_still_be_used_as_decimals_but_that_is_noted(use):
    expected = use(PLAIN)
    outcome, doubts = verdict(lambda problem, _: bool(use(solve(problem)) == expected))
    assert outcome is Outcome.HOLDS
    assert doubts


def test_a_product_of_decimals_from_before_the_run_still_equals_the_same_product():
    before = PLAIN[0].plus.h * PLAIN[0].plus.u
    assert verdict(lambda p, _: (plus := solve(p)[0].plus).h * plus.u == before)[0] is Outcome.HOLDS


def test_a_result_outlives_its_claim_and_solve_rounds_again():
    kept = []
    verdict(lambda problem, _: not kept.append(solve(problem)[0].plus.h))
    assert str(kept[0]) == str(PLAIN[0].plus.h)
    assert 1 < kept[0] < 2
    assert type(solve(STEP)[0].plus.h) is exactswe.Value


def test_a_second_problem_keeps_its_closure():
    problem = replace(STEP, closure="thrust")
    assert verdict(lambda p, s: solve(p)[0].plus == s[0].plus, problem)[0] is Outcome.HOLDS
    assert verdict(lambda p, s: solve(p, closure="energy")[0].plus == s[0].plus, problem)[0] is Outcome.FAILS


def test_a_weak_shock_dissipates():
    problem = Problem("6,3.44849749299,0", "6,4.17612260356,-0.888888888889")
    assert verdict(lambda p, s: 0 < s[0].dissipation(s[0].waves[-1]) < 1e-30, problem) == (Outcome.HOLDS, ())


def test_a_fault_of_the_solver_is_not_blamed_on_the_claim(monkeypatch, write):
    path = write(
        """
        from hypothesis import strategies as st
        import exactswe
        problems = st.just(exactswe.Problem((4, 0, 0), (1, 0, 1)))
        def claim(problem, solutions): return len(solutions) == 1
        """
    )
    monkeypatch.setattr(formulas, "shock_speed", lambda *_: 1 / 0)
    result = command("conjecture", path, "--workers", 1)
    assert result.exit_code == 70
    assert "exactswe failed" in result.stderr and "--left 4,0,0" in result.stderr
    assert "claim" not in result.stderr


def test_a_claim_that_recurses_without_end_is_blamed():
    def claim(problem, solutions):
        return solutions.left.c > 1 and claim(problem, solutions)

    with pytest.raises(InputError, match="the claim raised RecursionError"):
        run_conjecture(Conjecture(claim, problems=st.just(STEP)), seed=1, workers=1)
