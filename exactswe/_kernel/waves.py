"""From the solutions at the step to complete lists of waves, and their value at any x/t. Never compiled."""

from collections.abc import Iterator
from typing import Generic, NamedTuple

from exactswe._kernel import formulas
from exactswe._kernel.crossings import Crossing, Pattern, mirrored
from exactswe._kernel.curves import Flow, dry, is_dry, mirror
from exactswe._kernel.flat import middle
from exactswe._kernel.ops import Boundary, N, boundary, compare
from exactswe._kernel.patterns import BORE, every_crossing
from exactswe._kernel.stationary import standing_jump

_JUMPS = (Pattern.JUMP, Pattern.OVERFALL_JUMP, Pattern.JUMP_CHOKED)
_TWO_WAVES_FOLLOW = (Pattern.SUPERCRITICAL, Pattern.OVERFALL, Pattern.CHOKED, Pattern.JUMP_CHOKED)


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
            if wave.kind in ("rarefaction", "dry") and compare(xi, wave.speeds[1]) < 0:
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


def _reflected_waves(waves: list[RawWave[N]]) -> list[RawWave[N]]:
    reflected = []
    for kind, left, right, (start, end) in reversed(waves):
        head = -end
        reflected.append(
            RawWave(kind, _reflected(right), _reflected(left), (head, head if start is end else -start))
        )
    return reflected


class _Builder(Generic[N]):
    """Lists the waves in the frame where water flows to the right."""

    def __init__(self, g: N, is_mirrored: bool) -> None:
        self.g = g
        self.zero = 0 * g
        strengths = Boundary.FIRST_WAVE, Boundary.SECOND_WAVE
        self.first_strength, self.second_strength = reversed(strengths) if is_mirrored else strengths

    def first_wave(
        self, outer: Flow[N], inner: Flow[N], a: N, which: Boundary | None = None
    ) -> list[RawWave[N]]:
        if is_dry(outer):
            return []
        states = RawState(*outer, a), RawState(*inner, a)
        if is_dry(inner):
            return [
                RawWave("rarefaction", *states, (outer.u - outer.c, formulas.front_speed(outer.u, outer.c)))
            ]
        strength = boundary(which or self.first_strength, inner.h, outer.h, outer.h)
        if strength > 0:
            speed = formulas.shock_speed(inner.h, outer.h, outer.u, self.g)
            return [RawWave("shock", *states, (speed, speed))]
        return [RawWave("rarefaction", *states, (outer.u - outer.c, inner.u - inner.c))] if strength else []

    def second_wave(self, inner: Flow[N], outer: Flow[N], a: N) -> list[RawWave[N]]:
        return _reflected_waves(self.first_wave(mirror(outer), mirror(inner), a, self.second_strength))

    def dry_zone(self, start: N, end: N, a: N) -> list[RawWave[N]]:
        empty = RawState(*dry(self.g), a)
        return [RawWave("dry", empty, empty, (start, end))] if compare(start, end) < 0 else []

    def standing(self, kind: str, left: RawState[N], right: RawState[N]) -> RawWave[N]:
        return RawWave(kind, left, right, (self.zero, self.zero))

    def flat(self, left: Flow[N], right: Flow[N], a: N) -> list[RawWave[N]]:
        inner = middle(left, right, self.g)
        first, second = self.first_wave(left, inner, a), self.second_wave(inner, right, a)
        if first and second and is_dry(inner):
            first += self.dry_zone(first[0].speeds[1], second[0].speeds[0], a)
        return first + second

    def stepped(self, left: RawState[N], right: RawState[N], crossing: Crossing[N]) -> list[RawWave[N]]:
        minus, plus = RawState(*crossing.minus, left.a), RawState(*crossing.plus, right.a)
        # A stream that reaches the step untouched has no wave whose strength could be a margin.
        is_untouched = crossing.pattern in (Pattern.SUPERCRITICAL, Pattern.JUMP, Pattern.JUMP_CHOKED)
        before = [] if is_untouched else self.first_wave(left.flow, crossing.minus, left.a)
        if before and is_dry(crossing.minus):
            before += self.dry_zone(before[0].speeds[1], self.zero, left.a)

        if crossing.pattern in _JUMPS:
            foot, top, height = standing_jump(crossing.minus, crossing.plus, right.a - left.a, self.g)
            level = left.a + height
            path = [minus, RawState(*foot, level), RawState(*top, level), plus]
            step = list(map(self.standing, ("contact", "shock", "contact"), path, path[1:]))
        else:
            step = [self.standing("contact", minus, plus)]

        if crossing.pattern in _TWO_WAVES_FOLLOW:
            after = self.flat(crossing.plus, right.flow, right.a)
        else:
            after = self.second_wave(crossing.plus, right.flow, right.a)
            if after and is_dry(crossing.plus):
                after = self.dry_zone(self.zero, after[0].speeds[0], right.a) + after
        return before + step + after


def _chained(waves: list[RawWave[N]], left: RawState[N], right: RawState[N]) -> list[RawWave[N]]:
    """Give equal states one identity, so that they print alike and the ends are the data itself."""
    states = [left, *(wave.right for wave in waves[:-1]), right]
    return [RawWave(wave.kind, states[i], states[i + 1], wave.speeds) for i, wave in enumerate(waves)]


def each_solution(left: RawState[N], right: RawState[N], g: N) -> Iterator[RawSolution[N]]:
    rise = right.a - left.a
    if boundary(Boundary.STEP, rise, 0 * g, left.h + right.h) == 0:
        waves = _Builder(g, False).flat(left.flow, right.flow, left.a)
        yield RawSolution(Pattern.FLAT, BORE, g, left, right, _chained(waves, left, right))
        return
    for branch, crossing in every_crossing(left.flow, right.flow, rise, g):
        if crossing.direction >= 0:
            waves = _Builder(g, False).stepped(left, right, crossing)
        else:
            waves = _Builder(g, True).stepped(_reflected(right), _reflected(left), mirrored(crossing))
            waves = _reflected_waves(waves)
        yield RawSolution(crossing.pattern, branch, g, left, right, _chained(waves, left, right))


def every_solution(left: RawState[N], right: RawState[N], g: N) -> list[RawSolution[N]]:
    return list(each_solution(left, right, g))
