"""The waves of each solution under a momentum law, and where the step departs from the physics or the law."""

from collections.abc import Iterator

from exactswe._kernel import formulas, waves
from exactswe._kernel.crossings import Crossing, Pattern, mirrored
from exactswe._kernel.momentum.branches import every_crossing
from exactswe._kernel.momentum.laws import Law
from exactswe._kernel.ops import Boundary, N, boundary, compare
from exactswe._kernel.waves import RawSolution, RawState, RawWave


def _jump_waves(
    first: Boundary, second: Boundary, left: RawState[N], right: RawState[N], crossing: Crossing[N], g: N
) -> list[RawWave[N]]:
    """For flow to the right. A held jump has no level on the face, so the step is one contact."""
    pattern, _, minus, plus = crossing
    step = [RawWave("contact", RawState(*minus, left.a), RawState(*plus, right.a), (0 * g, 0 * g))]
    if pattern == Pattern.JUMP_CHOKED:
        return step + waves._flat_waves(first, second, plus, right.flow, right.a, g)
    before = [] if pattern == Pattern.JUMP else waves._first_wave(first, left.flow, minus, left.a, g)
    return before + step + waves._second_wave(second, plus, right.flow, right.a, g)


def _crossing_waves(left: RawState[N], right: RawState[N], crossing: Crossing[N], g: N) -> list[RawWave[N]]:
    if crossing.pattern not in waves._JUMPS:
        return waves._crossing_waves(left, right, crossing, g)
    if crossing.direction > 0:
        return _jump_waves(Boundary.FIRST_WAVE, Boundary.SECOND_WAVE, left, right, crossing, g)
    image = waves._reflected(right), waves._reflected(left), mirrored(crossing)
    return waves._reflected_waves(_jump_waves(Boundary.SECOND_WAVE, Boundary.FIRST_WAVE, *image, g))


def each_solution(law: Law, left: RawState[N], right: RawState[N], g: N) -> Iterator[RawSolution[N]]:
    rise = right.a - left.a
    if boundary(Boundary.STEP, rise, 0 * g, left.h + right.h) == 0:
        yield from waves.each_solution(left, right, g)
        return
    for branch, crossing in every_crossing(law, left.flow, right.flow, rise, g):
        listed = waves._joined(_crossing_waves(left, right, crossing, g), left, right)
        yield RawSolution(crossing.pattern, branch, g, left, right, list(listed))


def _sides(solution: RawSolution[N]) -> tuple[RawState[N], RawState[N]]:
    ((_, left, right, _),) = (wave for wave in solution.waves if wave.kind == "contact")
    return left, right


def is_held(law: Law, solution: RawSolution[N]) -> bool:
    """Whether the step holds a jump, or a wall of water, by another force than the law's."""
    if solution.pattern not in (*waves._JUMPS, Pattern.WALL):
        return False
    g, (low, top) = solution.g, _sides(solution)[:: compare(solution.right.a, solution.left.a)]
    loss = formulas.momentum_flux(low.h, low.u, g) - formulas.momentum_flux(top.h, top.u, g)
    return compare(loss, law.force(low.h, top.h, top.a - low.a, g)) != 0


def creates_energy(solution: RawSolution[N]) -> bool:
    """Whether the water that crosses the step gains head there."""
    if solution.pattern in (Pattern.FLAT, Pattern.STILL, Pattern.WALL, Pattern.DRY):
        return False
    left, right = _sides(solution)
    heads = [formulas.total_head(side.h, side.u, side.a - left.a, solution.g) for side in (left, right)]
    return compare(heads[1], heads[0]) == compare(left.u, 0)
