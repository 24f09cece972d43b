"""PyClaw with the exact Riemann solver, as a code for `exactswe.verify_code`. First build the solver:

exactswe emit --language clawpack -o rp1_exactswe.f90
python -m numpy.f2py -c -m rp1_exactswe rp1_exactswe.f90
"""

import rp1_exactswe
from clawpack import pyclaw


def code(setup, order=2):
    """Run from the cells `setup.h`, `setup.hu` and `setup.a` to `setup.time`, with open ends."""
    solver = pyclaw.ClawSolver1D(rp1_exactswe)
    solver.fwave, solver.num_eqn, solver.num_waves = True, 2, 2
    solver.order, solver.limiters = order, pyclaw.limiters.tvd.vanleer
    solver.cfl_desired, solver.cfl_max, solver.max_steps = 0.75, 0.9, 1000 * len(setup.x)
    solver.all_bcs = solver.aux_bc_lower[0] = solver.aux_bc_upper[0] = pyclaw.BC.extrap

    domain = pyclaw.Domain(pyclaw.Dimension(setup.edges[0], setup.edges[-1], len(setup.x), name="x"))
    state = pyclaw.State(domain, num_eqn=2, num_aux=1)
    state.problem_data["grav"] = setup.g
    state.q[0], state.q[1], state.aux[0] = setup.h, setup.hu, setup.a

    solution = pyclaw.Solution(state, domain)
    solver.setup(solution)
    solver.evolve_to_time(solution, setup.time)
    return setup.x, solution.q[0], solution.q[1]
