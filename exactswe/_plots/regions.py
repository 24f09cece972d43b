"""Colouring a square by a costly function, which is called mostly along the borders between its values."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Labels = NDArray[np.int16]


def label_grid(label: Callable[[float, float], int], coarse: int, halvings: int) -> Labels:
    """Labels at the nodes `[row, column]` of a grid over the unit square, from `label(across, up)`.

    The coarse grid is computed in full. After each halving, a new node is computed only if the old nodes
    around it differ, and then so are the neighbours of any node that surprises. A region is lost only
    if it lies wholly inside another and between coarse nodes.
    """
    grid = np.array(
        [[label(column / coarse, row / coarse) for column in range(coarse + 1)] for row in range(coarse + 1)],
        dtype=np.int16,
    )
    known = np.ones(grid.shape, dtype=bool)
    for _ in range(halvings):
        last = 2 * (len(grid) - 1)
        grid = grid.repeat(2, axis=0).repeat(2, axis=1)[:-1, :-1]
        old, known = known, np.zeros(grid.shape, dtype=bool)
        known[::2, ::2] = old
        while (doubtful := borders(grid) & ~known).any():
            for row, column in np.argwhere(doubtful).tolist():
                grid[row, column] = label(column / last, row / last)
            known |= doubtful
    return grid


def borders(grid: Labels) -> NDArray[np.bool_]:
    """The nodes that differ from a neighbour above, below, left or right."""
    found = np.zeros(grid.shape, dtype=bool)
    for marks, values in ((found, grid), (found.T, grid.T)):
        differs = values[:-1] != values[1:]
        marks[:-1] |= differs
        marks[1:] |= differs
    return found


def heart(inside: NDArray[np.bool_]) -> tuple[float, float, float]:
    """A point (across, up) deep inside a region of the unit square, and its distance from the edge."""
    if not inside.any():
        return 0, 0, 0
    depth = 0
    core = np.pad(inside, 1)
    while (inner := core & ~borders(core.astype(np.int16))).any():
        core, depth = inner, depth + 1
    nodes = np.argwhere(core) - 1
    row, column = nodes[len(nodes) // 2]
    last = len(inside) - 1
    return column / last, row / last, depth / last
