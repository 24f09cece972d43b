"""Runs set against every admissible solution of a problem."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from exactswe._grading.residual import RESOLUTION, Interval, Residual
from exactswe._grading.sides import judge_under_any_law
from exactswe._grading.target import Target
from exactswe._grading.verdict import Judgement, judge
from exactswe._model.solutions import Solutions, solve
from exactswe._runs.run import Run


@dataclass(frozen=True, eq=False)
class Grading:
    """Nothing is computed until it is asked for, so that other readings of the runs are cheap to try."""

    runs: tuple[Run, ...]
    """From the coarsest to the finest."""
    ramps: tuple[float, ...]
    """The width of each run's ramp, which is 0 for a sharp step."""
    solutions: Solutions
    time: Fraction
    x0: Fraction
    points: bool
    number: int | None = None
    """The solution to grade against; the nearest if None."""
    any_law: bool = False
    carried: Mapping[str, tuple[Fraction, Fraction]] = field(default_factory=dict)
    view: Interval = (-math.inf, math.inf)
    resolution: float = RESOLUTION

    @cached_property
    def targets(self) -> list[Target]:
        return [Target(solution, self.time, self.x0, self.carried) for solution in self.solutions]

    def varied(self, **changes: Any) -> "Grading":
        """The same runs against another problem."""
        return replace(self, solutions=solve(replace(self.solutions.problem, **changes)), number=None)

    def _residual(self, index: int, target: Target) -> Residual:
        run = self.runs[index]
        if (time := self.time + run.delay) != target.time:
            target = replace(target, time=time)
        return Residual(run, target, self.points, self.ramps[index], self.view, self.resolution)

    @cached_property
    def candidates(self) -> list[Residual]:
        """The finest run against each solution."""
        return [self._residual(-1, target) for target in self.targets]

    @cached_property
    def distances(self) -> list[float]:
        speed = max(target.speed for target in self.targets)
        return [candidate.distance(speed) for candidate in self.candidates]

    @property
    def nearest(self) -> int:
        return 1 + self.distances.index(min(self.distances))

    @property
    def finest(self) -> Residual:
        return self.candidates[(self.number or self.nearest) - 1]

    @cached_property
    def residuals(self) -> tuple[Residual, ...]:
        return (*(self._residual(i, self.finest.target) for i in range(len(self.runs) - 1)), self.finest)

    @cached_property
    def judgement(self) -> Judgement:
        is_free = self.any_law and self.finest.target.has_step and not self.finest.target.is_lake
        return judge_under_any_law(self.residuals) if is_free else judge(self.residuals)
