"""Discharge, head, Froude number, momentum flux and dissipation, against closed forms."""

import pickle
from fractions import Fraction

import mpmath
import pytest

import exactswe
from exactswe import InputError, Solutions, solve
from exactswe._kernel import ops
from exactswe._model.exact.arithmetic import exact_arithmetic, real

CASES = exactswe.cases()
WEAK = exactswe.Problem("6,3.44849749299,0", "6,4.17612260356,-0.888888888889")


def encloses(value, truth):
    low, high = value.enclosure
    slack = Fraction(1, 10**50)  # The truth comes from states of 80 digits.
    return low - slack * abs(low) <= truth <= high + slack * abs(high) or abs(truth) < slack**1.4


def head(state, g):
    return state.a + state.h + state.u**2 / (2 * g)


def loss(wave, g):
    """Rayleigh's formula for a bore, and the loss of head for a contact."""
    (h1, u1, _), (h2, _, _) = wave.left, wave.right
    if wave.kind == "contact":
        return g * h1 * u1 * (head(wave.left, g) - head(wave.right, g))
    return g * h1 * (u1 - wave.speeds[0]) * (h2 - h1) ** 3 / (4 * h1 * h2) if wave.kind == "shock" else 0


@pytest.mark.parametrize("closure", ["energy", "mean-depth", "thrust"])
@pytest.mark.parametrize("problem", [WEAK, *(CASES[name].problem for name in ("lt-6", "overfall", "wall"))])
def test_every_digit_is_right(problem, closure):
    g = problem.g
    for solution in solve(problem, digits=8, closure=closure):
        fine = solution.refine(80)
        assert encloses(solution.dissipation(), sum(loss(wave, g) for wave in fine.waves))
        for wave, fine_wave in zip(solution.waves, fine.waves, strict=True):
            state, (h, u, _) = wave.right, fine_wave.right
            assert encloses(solution.dissipation(wave), loss(fine_wave, g))
            assert encloses(solution.discharge(state), h * u)
            assert encloses(solution.total_head(state), head(fine_wave.right, g))
            assert encloses(solution.momentum_flux(state), h * u * u + g * h * h / 2)
            with mpmath.workdps(80):
                froude = mpmath.mpf(u) / mpmath.sqrt(mpmath.mpf(exactswe.Value(g * h))) if h else 0
                assert encloses(solution.froude(state), Fraction(str(froude)))


def test_a_weak_shock_has_a_loss_that_its_printed_states_cannot_show():
    (solution,) = solve(WEAK, digits=8)
    assert solution.waves[-1].left.h == solution.waves[-1].right.h
    assert 0 < solution.dissipation() < 1e-30


def test_a_place_may_be_a_speed_with_a_side():
    (ritter,) = solve((9, 0, 0), (0, 0, 0), g=1)
    assert (ritter.discharge(), ritter.froude(), ritter.froude(6), ritter.dissipation()) == (8, 1, 0, 0)
    (jump,) = solve((1, 3, 0), (2, "1.5", 0), g=3)
    assert (jump.total_head(0, "left"), jump.total_head(0, "right")) == (2.5, 2.375)


def test_stored_results_have_them_too():
    found = solve(CASES["lt-6"].problem)
    for copy in (pickle.loads(pickle.dumps(found)), Solutions.from_dict(found.to_dict())):
        assert copy[1].dissipation(found[1].waves[1]) == found[1].dissipation(found[1].waves[1]) > 0


def test_what_belongs_to_another_solution_is_refused():
    passing, _, bore = solve(CASES["lt-6"].problem)
    with pytest.raises(InputError, match="own states"):
        passing.discharge(bore.plus)
    with pytest.raises(InputError, match="own waves"):
        passing.dissipation(bore.waves[0])
    with pytest.raises(InputError, match="side"):
        passing.froude(0, "up")


def test_the_depth_of_an_expression_does_not_matter():
    with exact_arithmetic() as session:
        total = root = ops.sqrt(real(2))
        for _ in range(9_999):
            total = root + total
        assert ops.compare(total, 14142) == 1
        assert ops.compare(total, 10_000 * root) == 0
        assert not session.undecided
        for _ in range(200_000):
            total = total + root
        del total  # Freeing it must not overflow the C stack.
