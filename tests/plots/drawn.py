"""Reading back what was drawn."""

import numpy as np

import exactswe
from exactswe._kernel.crossings import PATTERN_NAMES
from exactswe._plots.figures import new_figure

# One of each pattern, three solutions, and a dry bed away from the origin.
CASES = [*PATTERN_NAMES, "lt-6", "swashes-ritter"]


def axes():
    return new_figure()[1][0][0]


def solve_case(name):
    problem = exactswe.cases()[name].problem
    return exactswe.solve(problem.left, problem.right, g=problem.g)


def lines(ax, label):
    """The x and y of every line with this label."""
    return [np.array(line.get_data(), dtype=float) for line in ax.lines if line.get_label() == label]


def texts(ax):
    return [text.get_text() for text in ax.texts]
