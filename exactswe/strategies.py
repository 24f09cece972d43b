"""Hypothesis strategies that draw `exactswe.Problem` objects made of short exact decimals.

They serve a conjecture's `problems`, and `@given` in your own tests. Each takes `g=`; without it
g is one of 9.81, 9.8, 1, 2 and 10.
"""

from exactswe._conjectures.drawing.mixture import problems
from exactswe._conjectures.drawing.patterns import by_pattern, near_boundary, with_three_solutions
from exactswe._conjectures.drawing.regions import by_region

__all__ = ["by_pattern", "by_region", "near_boundary", "problems", "with_three_solutions"]
