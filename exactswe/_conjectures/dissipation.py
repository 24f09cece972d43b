"""Built-in conjectures on which of three solutions loses energy fastest, and which slowest."""

from exactswe._conjectures.conjecture import Conjecture
from exactswe._conjectures.drawing.mixture import weighted
from exactswe._conjectures.drawing.patterns import THREE_SOLUTIONS, aimed, near_boundary
from exactswe._conjectures.drawing.regions import by_region
from exactswe._model.exact.solutions import ExactSolutions
from exactswe._model.problem import Problem


def _has_three(problem: Problem, solutions: ExactSolutions) -> bool:
    return len(solutions) == 3


def _bore_dissipates_most(problem: Problem, solutions: ExactSolutions) -> bool:
    passing, jump, bore = (solution.dissipation() for solution in solutions)
    return bore > jump and bore > passing


def _pass_dissipates_least(problem: Problem, solutions: ExactSolutions) -> bool:
    passing, jump, bore = (solution.dissipation() for solution in solutions)
    return passing < jump and passing < bore


def of_the_dissipation() -> list[Conjecture]:
    # Two solutions merge on the edges of their region. Only `by_region` reaches the extremes of scale.
    problems = weighted(
        (aimed(THREE_SOLUTIONS, None, None), 2),
        (near_boundary(("jump", "jump-choked")), 1),
        (by_region(left="G1", step="up"), 2),
    )
    return [
        Conjecture(
            _bore_dissipates_most,
            premise=_has_three,
            problems=problems,
            name="bore-dissipates-most",
            statement="Of three solutions, the bore dissipates more energy than either of the others.",
        ),
        Conjecture(
            _pass_dissipates_least,
            premise=_has_three,
            problems=problems,
            name="pass-dissipates-least",
            statement="Of three solutions, the pass dissipates less energy than either of the others.",
        ),
    ]
