"""Time first-order PyClaw on given cells. Run by an interpreter that has Clawpack, and needs no exactswe.

    python pyclaw_peer.py CELLS.npz aug|fwave REPEATS

prints the least CPU seconds per cell update, and writes the final depths to depths.npy.
"""

import sys
from time import process_time

import numpy as np
from clawpack import pyclaw, riemann

SOLVERS = {"aug": riemann.sw_aug_1D, "fwave": riemann.shallow_bathymetry_fwave_1D}


def seconds_per_update(path: str, name: str) -> float:
    given = np.load(path)
    cells = len(given["h"])
    solver = pyclaw.ClawSolver1D(SOLVERS[name])
    solver.fwave, solver.num_waves, solver.num_eqn, solver.order = True, 2, 2, 1
    solver.cfl_desired, solver.max_steps, solver.dt_initial = 0.75, 10**9, float(given["dx"]) / 100
    for ends in (solver.bc_lower, solver.bc_upper, solver.aux_bc_lower, solver.aux_bc_upper):
        ends[0] = pyclaw.BC.extrap
    domain = pyclaw.Domain(pyclaw.Dimension(0, cells * float(given["dx"]), cells, name="x"))
    state = pyclaw.State(domain, 2, 1)
    state.problem_data.update(grav=float(given["g"]), dry_tolerance=1e-10, sea_level=0.0)
    state.q[0], state.q[1], state.aux[0] = given["h"], given["hu"], given["a"]
    solution = pyclaw.Solution(state, domain)
    solver.setup(solution)
    solver.dt = solver.dt_initial
    start = process_time()
    steps = int(solver.evolve_to_time(solution, float(given["time"]))["numsteps"])
    seconds = process_time() - start
    np.save("depths.npy", solution.state.q[0])
    return seconds / (steps * cells)


if __name__ == "__main__":
    print(min(seconds_per_update(sys.argv[1], sys.argv[2]) for _ in range(int(sys.argv[3]))))
