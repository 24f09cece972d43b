"""PyClaw as a code for `exactswe verify`. It needs Clawpack and NumPy, but not exactswe.

exactswe verify --run "python pyclaw_code.py aug 1 {input} {output} {g} {time}"
"""

import sys

import numpy as np
from clawpack import pyclaw, riemann

SOLVERS = {"fwave": riemann.shallow_bathymetry_fwave_1D, "aug": riemann.sw_aug_1D}


def advance(name, order, h, hu, bed, g, time):
    """h and hu at `time`, from their values on equal cells on [-1, 1]."""
    solver = pyclaw.ClawSolver1D(SOLVERS[name])
    solver.fwave, solver.num_waves, solver.num_eqn = True, 2, 2
    solver.order, solver.limiters = order, pyclaw.limiters.tvd.vanleer
    solver.cfl_desired, solver.cfl_max, solver.max_steps = 0.75, 0.9, 20 * len(h)
    solver.bc_lower[0] = solver.bc_upper[0] = pyclaw.BC.extrap
    solver.aux_bc_lower[0] = solver.aux_bc_upper[0] = pyclaw.BC.extrap

    mesh = pyclaw.Domain(pyclaw.Dimension(-1, 1, len(h), name="x"))
    state = pyclaw.State(mesh, 2, 1)
    state.problem_data.update(grav=g, dry_tolerance=1e-10, sea_level=0.0)
    state.q[0], state.q[1], state.aux[0] = h, hu, bed

    claw = pyclaw.Controller()
    claw.solution, claw.solver = pyclaw.Solution(state, mesh), solver
    claw.tfinal, claw.num_output_times, claw.output_format, claw.verbosity = time, 1, None, 0
    claw.run()
    return claw.solution.q


if __name__ == "__main__":
    name, order, source, target, g, time = sys.argv[1:]
    with open(source) as file:
        given = np.genfromtxt((line for line in file if not line.startswith("#")), delimiter=",", names=True)
    h, hu = advance(name, int(order), given["h"], given["hu"], given["a"], float(g), float(time))
    table = np.column_stack([given["x"], h, hu, given["a"]])
    np.savetxt(target, table, "%.12g", ",", header="x,h,hu,b", comments="")
