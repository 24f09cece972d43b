"""Runs set against every admissible solution of a problem."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactswe._grading.residual import Residual
from exactswe._grading.target import Target
from exactswe._grading.verdict import Judgement, judge
from exactswe._model.solutions import Solutions
from exactswe._runs.run import Run


@dataclass(frozen=True, eq=False)
class Grading:
    """Nothing is computed until it is asked for, so that other readings of the runs are cheap to try."""

    runs: tuple[Run, ...]
    """From the coarsest to the finest."""
    solutions: Solutions
    time: Fraction
    x0: Fraction
    points: bool
    number: int | None = None
    """The solution to grade against; the nearest if None."""

    @cached_property
    def targets(self) -> list[Target]:
        return [Target(solution, self.time, self.x0) for solution in self.solutions]

    @cached_property
    def candidates(self) -> list[Residual]:
        """The finest run against each solution."""
        return [Residual(self.runs[-1], target, self.points) for target in self.targets]

    @cached_property
    def distances(self) -> list[float]:
        speed = max(target.speed for target in self.targets)
        return [candidate.distance(speed) for candidate in self.candidates]

    @property
    def nearest(self) -> int:
        return 1 + self.distances.index(min(self.distances))

    @cached_property
    def residuals(self) -> tuple[Residual, ...]:
        finest = self.candidates[(self.number or self.nearest) - 1]
        return (*(Residual(run, finest.target, self.points) for run in self.runs[:-1]), finest)

    @cached_property
    def judgement(self) -> Judgement:
        return judge(self.residuals)
