"""What a run's rows should hold: the exact solution, sampled as the run was."""

import warnings
from typing import Any

import numpy as np

from exactswe._grading.target import Fields, Target, discharge
from exactswe._profiles.exact import profile
from exactswe._runs.run import Run


def expected(target: Target, run: Run, *, points: bool) -> Fields:
    """The exact values that the run's rows should hold."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Waves outside the domain get one note, not one for each call.
        asked: dict[str, Any] = {"time": target.time, "x0": target.x0, **target.carried}
        if not points:
            cells = profile(target.solution, **asked, edges=run.edges, averages=True)
            return Fields(cells.h, cells.hu, cells.hv, cells.hc)
        exact = profile(target.solution, **asked, x=run.x)
    h, hu = exact.h.copy(), exact.hu.copy()
    for left, right in zip(target.bands, target.bands[1:], strict=False):
        # A point on a discontinuity is right with the value from either side.
        for row in np.flatnonzero(abs(run.x - left.stop) <= run.x_rounding):
            side = min(left.last, right.first, key=lambda state: abs(float(state.h) - run.h[row]))
            h[row], hu[row] = float(side.h), discharge(side)
    return Fields(h, hu, exact.hv, exact.hc)
