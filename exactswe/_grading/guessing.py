"""Telling the columns of a file with no header apart, by which variable each one resembles."""

from collections.abc import Sequence

import numpy as np

from exactswe._grading.target import Target
from exactswe._model.precision import Floats

_CLOSE = 0.1  # A column resembles a variable if their mean distance is under this share of its size...
_CLEAR = 3  # ...and every different variable is this many times further away.


def guess_columns(targets: Sequence[Target], columns: list[Floats]) -> dict[str, int] | None:
    """x is the first column, or the second after a row number. None unless the data leave no doubt."""
    if len(columns) == 2:
        return {"x": 0, "h": 1}
    is_numbered = len(columns) > 2 and bool(np.all(np.diff(columns[0]) == 1))
    readings = (
        _resemblances(target, columns, x) for x in ((1, 0) if is_numbered else (0,)) for target in targets
    )
    return next(filter(None, readings), None)


def _resemblances(target: Target, columns: list[Floats], x_column: int) -> dict[str, int] | None:
    rows = np.flatnonzero(np.isfinite(columns[x_column]))
    rows = rows[:: 1 + len(rows) // 2000]
    x = columns[x_column][rows]
    if not len(x):
        return None
    h, hu, *_ = target.sketch(x)
    bed, u = target.bed(x), np.divide(hu, h, out=np.zeros_like(h), where=h > 0)
    exact = {"h": h, "hu": hu, "u": u, "a": bed, "surface": h + bed}
    places = {"x": x_column}
    for index in range(x_column + 1, len(columns)):
        values = np.clip(np.nan_to_num(columns[index][rows]), -1e100, 1e100)
        distances = {name: float(abs(values - column).mean()) for name, column in exact.items()}
        # Equal variables, such as h and the surface on a bed at 0, are taken in the order above.
        best = min(distances, key=lambda name: (distances[name], name in places))
        rivals = [distances[name] for name in exact if not np.array_equal(exact[name], exact[best])]
        is_close = distances[best] <= _CLOSE * abs(exact[best]).mean() + 1e-9 * target.depth
        if is_close and _CLEAR * distances[best] <= min(rivals, default=np.inf):
            places.setdefault(best, index)
    has_depth, has_flow = {"h", "surface"} & set(places), {"hu", "u"} & set(places)
    # A column that resembles nothing may be a faulty discharge, which must not go ungraded.
    return places if has_depth and (has_flow or len(places) + x_column == len(columns)) else None
