"""From the name of a closure to the part of the kernel that solves under it, on any type of number."""

from collections.abc import Iterator

from exactswe._kernel import patterns, waves
from exactswe._kernel.crossings import Crossing
from exactswe._kernel.curves import Flow
from exactswe._kernel.momentum import branches, solutions
from exactswe._kernel.momentum.laws import LAWS
from exactswe._kernel.ops import N
from exactswe._kernel.waves import RawSolution, RawState


def each_solution(left: RawState[N], right: RawState[N], g: N, closure: str) -> Iterator[RawSolution[N]]:
    if closure in LAWS:
        return solutions.each_solution(LAWS[closure], left, right, g)
    return waves.each_solution(left, right, g)


def every_crossing(
    left: Flow[N], right: Flow[N], rise: N, g: N, closure: str
) -> list[tuple[int, Crossing[N]]]:
    if closure in LAWS:
        return branches.every_crossing(LAWS[closure], left, right, rise, g)
    return patterns.every_crossing(left, right, rise, g)


def is_held(solution: RawSolution[N], closure: str) -> bool:
    return closure in LAWS and solutions.is_held(LAWS[closure], solution)


def creates_energy(solution: RawSolution[N], closure: str) -> bool:
    return closure in LAWS and solutions.creates_energy(solution)
