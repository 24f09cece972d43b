"""One run of the kernel on a problem, turned into decimals."""

from fractions import Fraction
from typing import NamedTuple

import flint
from flint import arb

from exactswe._drivers.balls import certifying
from exactswe._drivers.reals import Real
from exactswe._drivers.session import Session, current
from exactswe._kernel import ops
from exactswe._kernel.crossings import Pattern
from exactswe._kernel.ops import Boundary
from exactswe._kernel.waves import RawSolution, RawState, RawWave
from exactswe._model.blocks import region_of
from exactswe._model.exact import each_raw_solution, exact_arithmetic
from exactswe._model.margins import OTHER, Margin, boundary_name
from exactswe._model.numbers import Value, exact_value, terminating
from exactswe._model.problem import Problem
from exactswe._model.rounding import accuracy_for, rounded, to_value
from exactswe._model.waves import State, Wave

_MARGIN_DIGITS = 3
_OF_ONE_SOLUTION = (Boundary.FIRST_WAVE, Boundary.SECOND_WAVE, Boundary.VACUUM)


class Outline(NamedTuple):
    """One solution, in decimals."""

    pattern: Pattern
    branch: int
    minus: State
    plus: State
    waves: tuple[Wave, ...]


class Answer(NamedTuple):
    left: State
    right: State
    regions: tuple[str, str]
    outlines: list[Outline]
    margins: tuple[Margin, ...]


class Decimals:
    """Rounds each number once. The data keep all their digits, as far as they are finite decimals."""

    def __init__(self, problem: Problem, raw: RawSolution, digits: int) -> None:
        self._digits = digits
        self._done: dict[Real, Value] = {}
        for given, state in ((problem.left, raw.left), (problem.right, raw.right)):
            for datum, number in ((given.h, state.h), (given.u, state.u), (given.a, state.a)):
                if datum is not None and terminating(datum):
                    self._done[number] = exact_value(datum)

    def value(self, number: Real) -> Value:
        if number not in self._done:
            self._done[number] = to_value(number, self._digits)
        return self._done[number]

    def state(self, state: RawState) -> State:
        return State(self.value(state.h), self.value(state.u), self.value(state.a))

    def wave(self, wave: RawWave) -> Wave:
        start, end = map(self.value, wave.speeds)
        return Wave(wave.kind, self.state(wave.left), self.state(wave.right), (start, end))

    def outline(self, raw: RawSolution) -> Outline:
        waves = tuple(map(self.wave, raw.waves))
        return Outline(raw.pattern, raw.branch, self.state(raw.minus), self.state(raw.plus), waves)

    def withdraw_certificates(self) -> None:
        for value in self._done.values():
            value._error = None


def answer(problem: Problem, digits: int, certify: bool, max_precision: int | None) -> Answer:
    data = problem.left, problem.right, problem.g
    with exact_arithmetic(*data, digits=digits, max_precision=max_precision) as session, certifying(certify):
        with ops.logged_boundaries() as crossed:
            raw: list[RawSolution] = []
            met_in: list[int] = []  # for each boundary, the solution whose waves were being listed
            for solution in each_raw_solution(problem):
                raw.append(solution)
                met_in += [len(raw)] * (len(crossed) - len(met_in))
            left, right = raw[0].left, raw[0].right
            regions = region_of(left, Boundary.LEFT_CRITICAL), region_of(right, Boundary.RIGHT_CRITICAL)
        decimals = Decimals(problem, raw[0], digits)
        outlines = [decimals.outline(solution) for solution in raw]
        ends = decimals.state(left), decimals.state(right)
        margins = []
        for index, (which, *quantities) in enumerate(crossed):
            if which == Boundary.STEP and problem.left.a == problem.right.a:
                continue  # A flat bed is a choice, not a near miss.
            number = met_in[index] if which in _OF_ONE_SOLUTION and len(raw) > 1 else None
            # Several branches may ask about one boundary.
            if (margin := _margin(session, which, number, *quantities)) not in margins:
                margins.append(margin)
        if session.undecided and all(margin.decided for margin in margins):
            widest = max(session.undecided, key=lambda ball: ball.abs_upper())
            margins.append(Margin(OTHER, _bound(widest), decided=False))
        if session.undecided or not certify:
            decimals.withdraw_certificates()
    margins.sort(key=lambda margin: (margin.decided, abs(margin.value)))
    return Answer(*ends, regions, outlines, tuple(margins))


def left_a_tie_open() -> bool:
    return bool(current().undecided)


def _margin(session: Session, which: Boundary, solution: int | None, x: Real, y: Real, floor: Real) -> Margin:
    gap = x - y
    sign = session.sign(gap)
    if gap.rational == 0:
        return Margin(boundary_name(which), exact_value(Fraction(0)), solution=solution)
    distance = session.narrow(gap, accuracy_for(_MARGIN_DIGITS)) if sign else gap.ball
    relative = _relative(distance, [number.enclose(max(session.start, gap.bits)) for number in (x, y, floor)])
    if sign == 0:
        return Margin(boundary_name(which), _bound(relative), decided=False, solution=solution)
    return Margin(boundary_name(which), _estimate(relative), solution=solution)


def _relative(distance: arb, sizes: list[arb]) -> arb:
    flint.ctx.prec = 64
    return distance / max(abs(size.mid()).mid() for size in sizes)


def _estimate(ball: arb) -> Value:
    value = rounded(ball.mid(), _MARGIN_DIGITS)
    value._error = None
    return value


def _bound(ball: arb) -> Value:
    """Above every size in the ball, even after rounding."""
    return _estimate(ball.abs_upper() * 1.02)
