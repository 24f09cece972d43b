"""PyClaw with its own Riemann solvers or with ours, on the arguments of `run_godunov`. It needs Clawpack."""

import importlib
import subprocess
import sys
import tempfile
from contextlib import chdir
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from exactswe._model.precision import Floats
from reports.scripts.benchmarks.generated import write_source

_OWN_SOLVERS = {"aug": "sw_aug_1D", "fwave": "shallow_bathymetry_fwave_1D"}


@cache
def _pyclaw() -> Any:
    # Importing it writes a log in the current folder.
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        return import_module("clawpack.pyclaw")


@cache
def riemann_solver(name: str) -> Any:
    """The module of "aug", "fwave" or "exact". Ours is built as its heading says, and stays imported."""
    _pyclaw()
    if name in _OWN_SOLVERS:
        return getattr(import_module("clawpack.riemann"), _OWN_SOLVERS[name])
    with tempfile.TemporaryDirectory() as folder:
        path = write_source("clawpack", Path(folder))
        build = [sys.executable, "-m", "numpy.f2py", "-c", "-m", "rp1_exactswe", path.name]
        built = subprocess.run(build, cwd=folder, capture_output=True, text=True)
        if built.returncode:
            raise RuntimeError(f"f2py could not build the solver:\n{built.stderr[-2000:]}")
        sys.path.append(folder)
        importlib.invalidate_caches()
        try:
            return import_module("rp1_exactswe")
        finally:
            sys.path.remove(folder)


class Run:
    """Set up, so that only `finish` need be timed. Second order uses van Leer's limiter."""

    def __init__(self, name: str, given: dict[str, Any], order: int = 1, ends: str = "extrap") -> None:
        pyclaw, cells = _pyclaw(), len(given["h"])
        solver = self._solver = pyclaw.ClawSolver1D(riemann_solver(name))
        solver.fwave, solver.num_waves, solver.num_eqn = True, 2, 2
        solver.order, solver.limiters = order, pyclaw.limiters.tvd.vanleer
        solver.cfl_desired, solver.max_steps, solver.dt_initial = 0.75, 10**6, given["dx"] / 100
        solver.all_bcs = solver.aux_bc_lower[0] = solver.aux_bc_upper[0] = getattr(pyclaw.BC, ends)
        domain = pyclaw.Domain(pyclaw.Dimension(0, cells * given["dx"], cells, name="x"))
        state = pyclaw.State(domain, 2, 1)
        state.problem_data["grav"] = given["g"]
        if name in _OWN_SOLVERS:  # PyClaw would demand any extra key of every later run with the same solver.
            state.problem_data.update(dry_tolerance=1e-10, sea_level=0.0)
        state.q[0], state.q[1], state.aux[0] = given["h"], given["hu"], given["a"]
        self._solution, self._time = pyclaw.Solution(state, domain), given["time"]
        solver.setup(self._solution)
        solver.dt = solver.dt_initial
        self.least_depth = float(state.q[0].min())

    def watch_depths(self) -> "Run":
        """Keep `least_depth` up to date at every step."""
        self._solver.before_step = lambda _, state: self._note(state.q[0])
        return self

    def add_force_change(self) -> "Run":
        """Add how the bed's force changes during a step, g a_x (hu)_x dt²/2. The ends must be periodic."""

        def step(_: Any, state: Any, dt: float) -> None:
            da, dq = (np.roll(row, -1) - np.roll(row, 1) for row in (state.aux[0], state.q[1]))
            state.q[1] += state.problem_data["grav"] * da * dq * (dt / state.grid.delta[0]) ** 2 / 8

        self._solver.step_source = step
        return self

    def _note(self, h: Floats) -> None:
        if not h.min() >= self.least_depth:
            self.least_depth = float(h.min())

    def finish(self) -> tuple[Floats, Floats, int]:
        """h and hu at the end, and the number of steps."""
        steps = int(self._solver.evolve_to_time(self._solution, self._time)["numsteps"])
        h, hu = self._solution.state.q
        self._note(h)
        return h, hu, steps
