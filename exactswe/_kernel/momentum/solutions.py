"""The waves of each solution under a momentum law, and where the step departs from the physics or the law."""

from collections.abc import Iterator

from exactswe._kernel import formulas, waves
from exactswe._kernel.crossings import Crossing, Pattern, mirrored
from exactswe._kernel.momentum.branches import every_crossing
from exactswe._kernel.momentum.laws import Law, force
from exactswe._kernel.ops import Boundary, N, boundary, compare
from exactswe._kernel.waves import RawSolution, RawState, RawWave


def _stepped_waves(
    first: Boundary, second: Boundary, left: RawState[N], right: RawState[N], crossing: Crossing[N], g: N
) -> list[RawWave[N]]:
    """For flow to the right, or none. A held jump has no level on the face, so the step is one contact."""
    pattern, _, minus, plus = crossing
    is_untouched = pattern in waves._ARRIVES_UNTOUCHED
    before = [] if is_untouched else waves._first_wave(first, left.flow, minus, left.a, g)
    step = [RawWave("contact", RawState(*minus, left.a), RawState(*plus, right.a), (0 * g, 0 * g))]
    if pattern in waves._TWO_WAVES_FOLLOW:
        return before + step + waves._flat_waves(first, second, plus, right.flow, right.a, g)
    return before + step + waves._second_wave(second, plus, right.flow, right.a, g)


def _crossing_waves(left: RawState[N], right: RawState[N], crossing: Crossing[N], g: N) -> list[RawWave[N]]:
    first, second = Boundary.FIRST_WAVE, Boundary.SECOND_WAVE
    if crossing.direction >= 0:
        return _stepped_waves(first, second, left, right, crossing, g)
    image = waves._reflected(right), waves._reflected(left), mirrored(crossing)
    return waves._reflected_waves(_stepped_waves(second, first, *image, g))


def each_solution(law: Law, left: RawState[N], right: RawState[N], g: N) -> Iterator[RawSolution[N]]:
    rise = right.a - left.a
    if boundary(Boundary.STEP, rise, 0 * g, left.h + right.h) == 0:
        for level in waves.each_solution(left, right, g):  # noqa: UP028, as `yield from` is not translated
            yield level
    else:
        for branch, crossing in every_crossing(law, left.flow, right.flow, rise, g):
            listed = list(waves._joined(_crossing_waves(left, right, crossing, g), left, right))
            yield RawSolution(crossing.pattern, branch, g, left, right, listed)


def _defies(law: Law, low: RawState[N], top: RawState[N], g: N) -> bool:
    loss = formulas.momentum_flux(low.h, low.u, g) - formulas.momentum_flux(top.h, top.u, g)
    return compare(loss, force(law, low.h, top.h, top.a - low.a, g)) != 0


def is_held(law: Law, solution: RawSolution[N]) -> bool:
    """Whether the step holds a jump, or a wall of water, by another force than the law's."""
    if solution.pattern in waves._JUMPS or solution.pattern == Pattern.WALL:
        for kind, left, right, _ in solution.waves:
            if kind == "contact":
                low, top = (left, right) if compare(right.a, left.a) > 0 else (right, left)
                return _defies(law, low, top, solution.g)
    return False


def creates_energy(solution: RawSolution[N]) -> bool:
    """Whether the water that crosses the step gains head there."""
    if solution.pattern in (Pattern.STILL, Pattern.WALL, Pattern.DRY):
        return False
    for kind, left, right, _ in solution.waves:
        if kind == "contact":
            head_left = formulas.specific_energy(left.h, left.u, solution.g)
            head_right = formulas.total_head(right.h, right.u, right.a - left.a, solution.g)
            return compare(head_right, head_left) == compare(left.u, 0)
    return False
