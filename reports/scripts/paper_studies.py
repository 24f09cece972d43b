"""Refinement studies: one problem and one preference on a series of meshes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from exactswe import Problem, Solution, compare
from reports.scripts.findings import order, short, table
from reports.scripts.paper_runs import ROUND_OFF, TIME, Errors, Run, measure, run_scheme, solved

# With g = 9.8, a depth of 0.8 is exactly critical at a speed of 2.8, and 0.2 at 1.4.
RESONANT = {
    "U_L on C+, falls": Problem("0.8,2.8,1.1", "0.4,4,1", "9.8"),
    "U_L on C+, falls into a pool": Problem("0.8,2.8,1.1", "1.2,2.6,1", "9.8"),
    "both on C+, step down": Problem("0.8,2.8,1.1", "0.8,2.8,1", "9.8"),
    "both on C+, step up": Problem("0.8,2.8,1", "0.8,2.8,1.1", "9.8"),
    "U_R on C+, step up": Problem("1.5,1,1", "0.8,2.8,1.1", "9.8"),
    "U_R on C−, step down": Problem("1,0,1.1", "0.8,-2.8,1", "9.8"),
    "on C+ and C−, step up": Problem("0.8,2.8,1", "0.2,-1.4,1.1", "9.8"),
    "both on C+, flat bed": Problem("0.8,2.8,1", "0.2,1.4,1", "9.8"),
}
# Here the data are not critical, but the stream is exactly so on top of the step: a_R = a_max(U_L).
CREST = Problem("1,8,0", "1,3,27", "1")


@dataclass(frozen=True)
class Study:
    name: str
    solution: Solution
    runs: dict[int, Run]

    @cached_property
    def errors(self) -> list[Errors]:
        return [measure(run, self.solution) for run in self.runs.values()]

    @property
    def time(self) -> float:
        return next(iter(self.runs.values())).time

    @cached_property
    def converges(self) -> bool:
        runs = [(run.x, run.h, run.hu) for run in self.runs.values()]
        return compare(runs, self.solution, time=self.time).verdict == "converges"

    def on(self, meshes: Sequence[int]) -> "Study":
        """The runs on some of the meshes."""
        return Study(self.name, self.solution, {cells: self.runs[cells] for cells in meshes})

    def against(self, solution: Solution) -> "Study":
        """The same runs, measured against another solution."""
        return Study(self.name, solution, self.runs)


def study(
    name: str, problem: Problem, meshes: Sequence[int], *, prefer: str = "pass", time: float = TIME
) -> Study:
    """Runs with one preference, beside the exact solution of that branch, or the only one."""
    (solution,) = (found for found in solved(problem) if found.branch in (prefer, None))
    return Study(
        name, solution, {cells: run_scheme(problem, cells, prefer=prefer, time=time) for cells in meshes}
    )


def error_table(studies: Sequence[Study]) -> str:
    """Two rows for each study: the L1 error of h, and the plateau error."""
    meshes = list(studies[0].runs)
    rows = []
    for one in studies:
        for label, name in (("L1 of h", "h"), ("plateau", "plateau")):
            errors = [getattr(errors, name) for errors in one.errors]
            rate = "round-off" if errors[-1] < ROUND_OFF else f"{order(meshes, errors):.2f}"
            first = (one.name, one.solution.pattern) if name == "h" else ("", "")
            verdict = ("shown" if one.converges else "**not shown**") if name == "h" else ""
            rows.append((*first, label, *map(short, errors), rate, verdict))
    return table(("run", "pattern", "error", *(f"N = {n}" for n in meshes), "order", "convergence"), rows)
