"""Prints a digest of the kernel's exact answers to a fixed set of problems."""

import hashlib
import itertools
import random
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from exactswe._kernel import formulas
from exactswe._kernel.crossings import PATTERN_NAMES, Pattern
from exactswe._kernel.momentum.laws import Law
from exactswe._kernel.momentum.solutions import creates_energy, each_solution, is_held
from exactswe._kernel.patterns import BRANCHES, preferred
from exactswe._kernel.waves import RawState, every_solution
from exactswe._model.exact.arithmetic import exact_arithmetic, real, to_value
from exactswe._reals.real import Real

Problem = tuple[Fraction, ...]  # h and u on the left and on the right, the rise, and g

_DIGITS = 12


def problems() -> Iterator[Problem]:
    """Small whole numbers, which often tie; streams, which may have three solutions; and others."""
    states = [(0, 0), (1, 0), (1, 1), (1, -2), (1, 8), (4, 0), (4, -2), (4, 4)]
    for left, right, rise in itertools.product(states, states, (0, 3, -27)):
        yield tuple(map(Fraction, (*left, *right, rise, 1)))
    draw = random.Random(0)
    for index in range(108):
        stream = (1, Fraction(draw.randint(20, 90), 7)) if index % 2 else (2, draw.randint(-5, 5))
        tailwater = Fraction(draw.randint(1, 28), 7), draw.randint(-3, 5)
        yield tuple(map(Fraction, (*stream, *tailwater, Fraction(draw.randint(-6, 12), 7), Fraction(7, 2))))
    # Under a momentum law few of those have several solutions, so raise a tailwater through the window.
    for tenths, step in itertools.product(range(20, 34), (Fraction(16, 21), Fraction(2, 5))):
        yield Fraction(1), Fraction(10), Fraction(tenths, 10), Fraction(10, 3), step, Fraction(10)
    # Under `mean-depth` a jump stands exactly at this brink, as one does at the foot of the step of 16/21.
    yield (*map(Fraction, (1, 3, 3, 1)), Fraction(-4, 5), Fraction(3))


def _written(value: Any) -> Any:
    if isinstance(value, Real):
        return str(to_value(value, _DIGITS))
    if isinstance(value, Pattern):
        return PATTERN_NAMES[value]
    return list(map(_written, value)) if isinstance(value, tuple | list) else value


def answer(problem: Problem) -> Any:
    with exact_arithmetic(*problem, digits=_DIGITS):
        h, u, k, v, rise, g = map(real, problem)
        left = RawState(h, u, formulas.celerity(h, g), real(1))
        right = RawState(k, v, formulas.celerity(k, g), rise + 1)
        found: list[Any] = [preferred(left.flow, right.flow, rise, g, prefer) for prefer in range(3)]
        for solution in every_solution(left, right, g):
            edges = [speed for wave in solution.waves for speed in (*wave.speeds, sum(wave.speeds) / real(2))]
            samples = [solution.at(xi, from_left) for xi in edges for from_left in (True, False)]
            found += [solution, BRANCHES[solution.branch], solution.minus, solution.plus, samples]
        for law in Law:
            for solution in each_solution(law, left, right, g):
                found += [solution, is_held(law, solution), creates_energy(solution)]
        return _written(found)


if __name__ == "__main__":
    print(hashlib.sha256(repr([answer(problem) for problem in problems()]).encode()).hexdigest())
