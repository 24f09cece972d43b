"""Running the kernel on a problem, with a certificate or without one."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import flint
from flint import arb

from exactswe._drivers import balls, multiprecision
from exactswe._drivers.lock import exclusive
from exactswe._drivers.session import Session, current
from exactswe._kernel import ops
from exactswe._kernel.crossings import Pattern
from exactswe._kernel.curves import is_dry
from exactswe._kernel.ops import Boundary, Crossed, Number
from exactswe._kernel.waves import RawSolution, RawState
from exactswe._model.exact import exact_arithmetic, raw_solutions
from exactswe._model.margins import OTHER, Margin, boundary_name
from exactswe._model.numbers import Value, terminating, value_from_text
from exactswe._model.problem import Problem, data_bits
from exactswe._model.rounding import accuracy_for, exact_value, rounded, to_value
from exactswe._model.waves import State, Wave

_MARGIN_DIGITS = 3
# Without a certificate, floats must match mpmath to this many bits, which bounds what mpmath lost.
_AGREEMENT_BITS = 24
_MOST_UNCERTIFIED_DATA_BITS = 128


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


class _Run(NamedTuple):
    """The kernel's output in one number type."""

    solutions: list[RawSolution]
    limits: list[tuple[RawState, RawState]]
    regions: tuple[str, str]
    crossed: list[Crossed]


def region_of(state: RawState, which: Boundary = Boundary.LEFT_CRITICAL) -> str:
    if is_dry(state.flow):
        return "dry"
    is_leftward = ops.compare(state.u, 0) < 0
    regime = ops.boundary(which, -state.u if is_leftward else state.u, state.c, state.c)
    return ("G2", "C-", "G3")[regime + 1] if is_leftward else ("G2", "C+", "G1")[regime + 1]


def _run(problem: Problem, *number: Callable[[Fraction], Number]) -> _Run:
    with ops.logged_boundaries() as crossed:
        solutions = raw_solutions(problem, *number)
        left, right = solutions[0].left, solutions[0].right
        regions = region_of(left, Boundary.LEFT_CRITICAL), region_of(right, Boundary.RIGHT_CRITICAL)
    return _Run(solutions, [(solution.minus, solution.plus) for solution in solutions], regions, crossed)


class Decimals:
    """Rounds each number once. The data keep all their digits, as far as they are finite decimals."""

    def __init__(self, problem: Problem, raw: RawSolution, convert: Callable[[Number], Value]) -> None:
        self._convert = convert
        self._done: dict[int, tuple[Number, Value]] = {}
        for given, state in ((problem.left, raw.left), (problem.right, raw.right)):
            for datum, number in ((given.h, state.h), (given.u, state.u), (given.a, state.a)):
                if datum is not None and terminating(datum):
                    self._done[id(number)] = number, exact_value(datum)

    def value(self, number: Number) -> Value:
        if id(number) not in self._done:
            self._done[id(number)] = number, self._convert(number)
        return self._done[id(number)][1]

    def state(self, state: RawState) -> State:
        return State(self.value(state.h), self.value(state.u), self.value(state.a))

    def outlines(self, run: _Run) -> list[Outline]:
        return [
            Outline(
                solution.pattern,
                solution.branch,
                self.state(minus),
                self.state(plus),
                tuple(
                    Wave(kind, self.state(left), self.state(right), (self.value(start), self.value(end)))
                    for kind, left, right, (start, end) in solution.waves
                ),
            )
            for solution, (minus, plus) in zip(run.solutions, run.limits, strict=True)
        ]

    def withdraw_certificates(self) -> None:
        for _, value in self._done.values():
            value._error = None


def _answer(run: _Run, decimals: Decimals, outlines: list[Outline], margins: list[Margin]) -> Answer:
    first = run.solutions[0]
    nearest_first = sorted(dict.fromkeys(margins), key=lambda margin: (margin.decided, abs(margin.value)))
    return Answer(
        decimals.state(first.left), decimals.state(first.right), run.regions, outlines, tuple(nearest_first)
    )


def with_certificate(problem: Problem, digits: int, max_precision: int | None, keep: bool = True) -> Answer:
    """Solve in exact Reals. The certificate is withdrawn unless `keep`, or if a margin is undecided."""
    with exact_arithmetic(
        problem.left, problem.right, problem.g, digits=digits, max_precision=max_precision
    ) as session:
        run = _run(problem)
        decimals = Decimals(problem, run.solutions[0], lambda number: to_value(number, digits))
        outlines = decimals.outlines(run)
        margins = [_margin(session, *crossed) for crossed in run.crossed]
        if session.undecided and all(margin.decided for margin in margins):
            bound = max(session.undecided, key=lambda ball: ball.abs_upper())
            margins.append(Margin(OTHER, _bound(bound), decided=False))
        if session.undecided or not keep:
            decimals.withdraw_certificates()
        return _answer(run, decimals, outlines, margins)


def left_a_tie_open() -> bool:
    return bool(current().undecided)


def _margin(session: Session, which: Boundary, x: Number, y: Number, floor: Number) -> Margin:
    gap = x - y
    sign = session.sign(gap)
    if gap.rational == 0:
        return Margin(boundary_name(which), exact_value(Fraction(0)))
    distance = session.narrow(gap, accuracy_for(_MARGIN_DIGITS)) if sign else gap.ball
    relative = _relative(distance, [number.enclose(max(session.start, gap.bits)) for number in (x, y, floor)])
    if sign == 0:
        return Margin(boundary_name(which), _bound(relative), decided=False)
    return Margin(boundary_name(which), _estimate(relative))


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


def without_certificate(problem: Problem, digits: int) -> Answer | None:
    """Solve on mpmath numbers, with floats as a witness to the digits lost. None if too many may be."""
    length = data_bits(problem.left, problem.right, problem.g)
    if length > _MOST_UNCERTIFIED_DATA_BITS:
        return None
    mpf = multiprecision.context.mpf
    with exclusive(), multiprecision.precision(accuracy_for(digits) + length + 53 - _AGREEMENT_BITS):
        try:
            rough = _run(problem, float)
            run = _run(problem, lambda number: mpf(number.numerator) / number.denominator)
        except (ArithmeticError, ValueError):
            return None
        if not _agree(rough, run, is_flat=problem.left.a == problem.right.a):
            return None
        decimals = Decimals(problem, run.solutions[0], lambda number: _from_mpmath(number, digits))
        outlines = decimals.outlines(run)
        decimals.withdraw_certificates()
        margins = [
            Margin(
                boundary_name(which),
                _estimate(balls.point((x - y) / max(abs(x), abs(y), floor)))
                if x != y
                else exact_value(Fraction(0)),
            )
            for which, x, y, floor in run.crossed
        ]
        return _answer(run, decimals, outlines, margins)


def _from_mpmath(number: Number, digits: int) -> Value:
    return rounded(balls.point(number), digits) if number else value_from_text("0", None)


def _agree(rough: _Run, fine: _Run, is_flat: bool) -> bool:
    def shape(run: _Run) -> object:
        kinds = [(solution.pattern, [wave.kind for wave in solution.waves]) for solution in run.solutions]
        return kinds, [crossed[0] for crossed in run.crossed]

    def numbers(run: _Run) -> list[Number]:
        waves = [wave for solution in run.solutions for wave in solution.waves]
        states = [wave.right for wave in waves] + [state for pair in run.limits for state in pair]
        return [
            *(x - y for _, x, y, _ in run.crossed),
            *(speed for wave in waves for speed in wave.speeds),
            *(number for state in states for number in state),
        ]

    # A margin of zero may be a tie or lost digits, and only exact arithmetic can tell.
    return (
        shape(rough) == shape(fine)
        and all(x != y or (is_flat and which == Boundary.STEP) for which, x, y, _ in fine.crossed)
        and all(
            math.isclose(estimate, number, rel_tol=2.0**-_AGREEMENT_BITS) and (estimate != 0 or not number)
            for estimate, number in zip(numbers(rough), numbers(fine), strict=True)
        )
    )
