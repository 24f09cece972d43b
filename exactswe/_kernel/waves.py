"""From the solutions at the step to complete lists of waves, and their value at any x/t. Never compiled."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Generic, NamedTuple

from exactswe._kernel import formulas
from exactswe._kernel.crossings import Crossing, Pattern, mirrored
from exactswe._kernel.curves import Flow, is_dry, mirror
from exactswe._kernel.energy.stationary import standing_jump
from exactswe._kernel.flat import middle
from exactswe._kernel.ops import Boundary, N, boundary, compare
from exactswe._kernel.patterns import BORE, every_crossing

_JUMPS = (Pattern.JUMP, Pattern.OVERFALL_JUMP, Pattern.JUMP_CHOKED)
_ARRIVES_UNTOUCHED = (Pattern.SUPERCRITICAL, Pattern.JUMP, Pattern.JUMP_CHOKED)
_TWO_WAVES_FOLLOW = (Pattern.SUPERCRITICAL, Pattern.OVERFALL, Pattern.CHOKED, Pattern.JUMP_CHOKED)
_HAVE_WIDTH = ("rarefaction", "dry")


class RawState(NamedTuple, Generic[N]):
    h: N
    u: N
    c: N
    a: N

    @property
    def flow(self) -> Flow[N]:
        return Flow(self.h, self.u, self.c)


class RawWave(NamedTuple, Generic[N]):
    kind: str
    left: RawState[N]
    right: RawState[N]
    speeds: tuple[N, N]


class RawSolution(NamedTuple, Generic[N]):
    pattern: Pattern
    branch: int
    g: N
    left: RawState[N]
    right: RawState[N]
    waves: list[RawWave[N]]

    def at(self, xi: N, from_left: bool) -> RawState[N]:
        """The state at x/t = xi, as the limit from one side."""
        for wave in self.waves:
            start = compare(xi, wave.speeds[0])
            if start < 0 or (start == 0 and from_left):
                return wave.left
            if wave.kind in _HAVE_WIDTH and compare(xi, wave.speeds[1]) < 0:
                return wave.left if start == 0 or wave.kind == "dry" else _in_fan(wave, xi, self.g)
        return self.right

    @property
    def minus(self) -> RawState[N]:
        return self.at(0 * self.g, True)

    @property
    def plus(self) -> RawState[N]:
        return self.at(0 * self.g, False)


def _in_fan(wave: RawWave[N], xi: N, g: N) -> RawState[N]:
    sign, outer = (1, wave.left) if compare(wave.left.h, wave.right.h) > 0 else (-1, wave.right)
    c, u = formulas.fan(sign * xi, sign * outer.u, outer.c)
    return RawState(formulas.depth_of_celerity(c, g), sign * u, c, outer.a)


def _reflected(state: RawState[N]) -> RawState[N]:
    return RawState(state.h, -state.u, state.c, state.a)


def _reflected_wave(wave: RawWave[N]) -> RawWave[N]:
    start = -wave.speeds[1]
    end = -wave.speeds[0] if wave.kind in _HAVE_WIDTH else start
    return RawWave(wave.kind, _reflected(wave.right), _reflected(wave.left), (start, end))


def _reflected_waves(waves: list[RawWave[N]]) -> list[RawWave[N]]:
    return [_reflected_wave(wave) for wave in reversed(waves)]


def _first_wave(which: Boundary, outer: Flow[N], inner: Flow[N], a: N, g: N) -> list[RawWave[N]]:
    """The 1-wave from `outer` to `inner`, if there is one. Its strength is the boundary `which`."""
    if is_dry(outer):
        return []
    left, right = RawState(*outer, a), RawState(*inner, a)
    if is_dry(inner):
        return [
            RawWave("rarefaction", left, right, (outer.u - outer.c, formulas.front_speed(outer.u, outer.c)))
        ]
    strength = boundary(which, inner.h, outer.h, outer.h)
    if strength > 0:
        speed = formulas.shock_speed(inner.h, outer.h, outer.u, g)
        return [RawWave("shock", left, right, (speed, speed))]
    if strength < 0:
        return [RawWave("rarefaction", left, right, (outer.u - outer.c, inner.u - inner.c))]
    return []


def _second_wave(which: Boundary, inner: Flow[N], outer: Flow[N], a: N, g: N) -> list[RawWave[N]]:
    return _reflected_waves(_first_wave(which, mirror(outer), mirror(inner), a, g))


def _flat_waves(
    first: Boundary, second: Boundary, left: Flow[N], right: Flow[N], a: N, g: N
) -> list[RawWave[N]]:
    inner = middle(left, right, g)
    return _first_wave(first, left, inner, a, g) + _second_wave(second, inner, right, a, g)


def _standing_waves(crossing: Crossing[N], a_left: N, a_right: N, g: N) -> list[RawWave[N]]:
    zero = 0 * g
    minus, plus = RawState(*crossing.minus, a_left), RawState(*crossing.plus, a_right)
    if crossing.pattern in _JUMPS:
        shallow, deep, height = standing_jump(crossing.minus, crossing.plus, a_right - a_left, g)
        level = a_left + height
        foot, top = RawState(*shallow, level), RawState(*deep, level)
        return [
            RawWave("contact", minus, foot, (zero, zero)),
            RawWave("shock", foot, top, (zero, zero)),
            RawWave("contact", top, plus, (zero, zero)),
        ]
    return [RawWave("contact", minus, plus, (zero, zero))]


def _stepped_waves(
    first: Boundary, second: Boundary, left: RawState[N], right: RawState[N], crossing: Crossing[N], g: N
) -> list[RawWave[N]]:
    """For water that flows to the right, or not at all."""
    # A stream that reaches the step untouched has no wave whose strength could be a margin.
    is_untouched = crossing.pattern in _ARRIVES_UNTOUCHED
    before = [] if is_untouched else _first_wave(first, left.flow, crossing.minus, left.a, g)
    step = _standing_waves(crossing, left.a, right.a, g)
    if crossing.pattern in _TWO_WAVES_FOLLOW:
        return before + step + _flat_waves(first, second, crossing.plus, right.flow, right.a, g)
    return before + step + _second_wave(second, crossing.plus, right.flow, right.a, g)


def _crossing_waves(left: RawState[N], right: RawState[N], crossing: Crossing[N], g: N) -> list[RawWave[N]]:
    first, second = Boundary.FIRST_WAVE, Boundary.SECOND_WAVE
    if crossing.direction >= 0:
        return _stepped_waves(first, second, left, right, crossing, g)
    image = _stepped_waves(second, first, _reflected(right), _reflected(left), mirrored(crossing), g)
    return _reflected_waves(image)


def _joined(waves: list[RawWave[N]], left: RawState[N], right: RawState[N]) -> Iterator[RawWave[N]]:
    """Add dry zones. Give equal states one identity, so that they print alike and the ends are the data."""
    state = left
    for wave, following in pairwise(waves):
        yield RawWave(wave.kind, state, wave.right, wave.speeds)
        state = wave.right
        if is_dry(state.flow) and compare(wave.speeds[1], following.speeds[0]) < 0:
            yield RawWave("dry", state, state, (wave.speeds[1], following.speeds[0]))
    for last in waves[-1:]:
        yield RawWave(last.kind, state, right, last.speeds)


def each_solution(left: RawState[N], right: RawState[N], g: N) -> Iterator[RawSolution[N]]:
    rise = right.a - left.a
    if boundary(Boundary.STEP, rise, 0 * g, left.h + right.h) == 0:
        waves = _flat_waves(Boundary.FIRST_WAVE, Boundary.SECOND_WAVE, left.flow, right.flow, left.a, g)
        yield RawSolution(Pattern.FLAT, BORE, g, left, right, list(_joined(waves, left, right)))
    else:
        for branch, crossing in every_crossing(left.flow, right.flow, rise, g):
            waves = _crossing_waves(left, right, crossing, g)
            yield RawSolution(crossing.pattern, branch, g, left, right, list(_joined(waves, left, right)))


def every_solution(left: RawState[N], right: RawState[N], g: N) -> list[RawSolution[N]]:
    return list(each_solution(left, right, g))
