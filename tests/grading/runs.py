"""Runs that several tests share. Each is computed once."""

from functools import cache

import numpy as np

import exactswe
from tests.grading import schemes

MESHES = (200, 400, 800)


@cache
def scheme_runs(name, meshes=MESHES, time=None, **options):
    case = exactswe.cases()[name]
    return [schemes.run(case.problem, cells, time or float(case.time), **options) for cells in meshes]


def exact_run(name, cells, number=1, **options):
    case = exactswe.cases()[name]
    solution = exactswe.solve(case.problem.left, case.problem.right, case.problem.g)[number - 1]
    options = {"time": case.time, "domain": case.domain, "x0": case.x0, "averages": True, **options}
    found = exactswe.profile(solution, cells=cells, **options)
    return {"x": found.x, "h": found.h, "hu": found.hu}


def changed(runs, **columns):
    """Copies of the runs with columns computed from each, or dropped if None."""
    copies = [{**run, **{name: make and make(run) for name, make in columns.items()}} for run in runs]
    return [{name: column for name, column in run.items() if column is not None} for run in copies]


def saved(runs, spelling="%.17g", header=True):
    paths = [f"run_{len(run['x'])}.csv" for run in runs]
    for path, run in zip(paths, runs, strict=True):
        names = ",".join(run) * header
        np.savetxt(path, np.column_stack(list(run.values())), spelling, ",", header=names, comments="")
    return paths
