"""The strategy that a conjecture gets unless it names another."""

from hypothesis import strategies as st

from exactswe._conjectures.drawing.constructions import CONSTRUCTIONS
from exactswe._conjectures.drawing.patterns import THREE_SOLUTIONS, aimed, near_boundary, still
from exactswe._conjectures.drawing.regions import by_region
from exactswe._model.problem import Problem


def problems(*, g: object = None) -> st.SearchStrategy[Problem]:
    """Problems of every kind: all regions, all patterns in both directions, and their boundaries.

    `g` fixes gravity.

    >>> from hypothesis import find
    >>> find(problems(g=2), lambda _: True).g
    Fraction(2, 1)
    """
    anywhere, beside = by_region(g=g), near_boundary(g=g)
    inside = aimed([(name, {}) for name in CONSTRUCTIONS] + THREE_SOLUTIONS, None, g)
    return weighted((anywhere, 6), (inside, 5), (beside, 5), (still(g), 1))


def weighted(*choices: tuple[st.SearchStrategy[Problem], int]) -> st.SearchStrategy[Problem]:
    """Like one_of, which has no weights."""
    repeated = [strategy for strategy, weight in choices for _ in range(weight)]
    return st.integers(0, len(repeated) - 1).flatmap(lambda index: repeated[index])
