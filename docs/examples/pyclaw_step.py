"""Run PyClaw on a Riemann problem over a step, and save x, h, hu and the bed as CSV.

The defaults are the case lt-2. This script needs Clawpack and NumPy, but not exactswe.
"""

import argparse

import numpy as np
from clawpack import pyclaw, riemann

SOLVERS = {"fwave": riemann.shallow_bathymetry_fwave_1D, "aug": riemann.sw_aug_1D}


def run(name, cells, left=(0.3, 2, 1.1), right=(0.4, 2.2, 1), g=9.8, time=0.1, domain=(-1, 1), order=1):
    """The columns at `time`. The states are (h, u, bed), and the step is in the middle of the domain."""
    solver = pyclaw.ClawSolver1D(SOLVERS[name])
    solver.fwave, solver.num_waves, solver.num_eqn = True, 2, 2
    solver.order, solver.limiters = order, pyclaw.limiters.tvd.vanleer
    solver.cfl_desired, solver.cfl_max, solver.max_steps = 0.75, 0.9, 100 * cells
    solver.bc_lower[0] = solver.bc_upper[0] = pyclaw.BC.extrap
    solver.aux_bc_lower[0] = solver.aux_bc_upper[0] = pyclaw.BC.extrap

    mesh = pyclaw.Domain(pyclaw.Dimension(*domain, cells, name="x"))
    state = pyclaw.State(mesh, 2, 1)
    state.problem_data.update(grav=g, dry_tolerance=1e-10, sea_level=0.0)
    x = state.grid.x.centers
    h, u, bed = (np.where(x < np.mean(domain), *sides) for sides in zip(left, right, strict=True))
    state.q[0], state.q[1], state.aux[0] = h, h * u, bed

    claw = pyclaw.Controller()
    claw.solution, claw.solver = pyclaw.Solution(state, mesh), solver
    claw.tfinal, claw.num_output_times, claw.output_format, claw.verbosity = time, 1, None, 0
    claw.run()
    return {"x": x, "h": claw.solution.q[0], "hu": claw.solution.q[1], "b": bed}


def numbers(text):
    return [float(part) for part in text.split(",")]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, argument_default=argparse.SUPPRESS)
    parser.add_argument("name", choices=SOLVERS)
    parser.add_argument("meshes", type=int, nargs="+", metavar="CELLS")
    for option in ("--left", "--right", "--domain"):
        parser.add_argument(option, type=numbers)
    parser.add_argument("--g", type=float)
    parser.add_argument("--time", type=float)
    parser.add_argument("--order", type=int, choices=(1, 2))
    options = vars(parser.parse_args())
    for cells in options.pop("meshes"):
        columns = run(cells=cells, **options)
        table, header = np.column_stack(list(columns.values())), ",".join(columns)
        np.savetxt(f"{options['name']}_{cells}.csv", table, "%.12g", ",", header=header, comments="")
