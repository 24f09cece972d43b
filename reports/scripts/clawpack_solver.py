"""Write reports/clawpack-solver.md: how real PyClaw does with the solver of `exactswe emit`."""

import runpy
from collections.abc import Iterator
from functools import partial
from importlib.metadata import version
from itertools import pairwise

import numpy as np

import exactswe
from reports.scripts.benchmarks.flows import smooth_wave
from reports.scripts.benchmarks.pyclaw_peer import Run, riemann_solver
from reports.scripts.findings import REPORTS, claim, order, short, table, write_report

MESHES = (800, 1600, 3200)
SMOOTH_MESHES = (200, 400, 800, 1600, 3200)
ORDERS = (1, 2)
EXAMPLE = "docs/examples/pyclaw_exact.py"


def _graded(case: exactswe.Case, scheme_order: int) -> tuple[exactswe.Comparison, float]:
    """The comparison, and the least depth at any step of any mesh."""
    runs, depths, left, right = [], [], case.problem.left, case.problem.right
    low, high = map(float, case.domain)
    for cells in MESHES:
        dx = (high - low) / cells
        x = low + dx * (np.arange(cells) + 0.5)
        h, u, a = (
            np.where(x < float(case.x0), float(getattr(left, k)), float(getattr(right, k))) for k in "hua"
        )
        given = {"h": h, "hu": h * u, "a": a, "dx": dx, "time": float(case.time), "g": float(case.problem.g)}
        run = Run("exact", given, scheme_order).watch_depths()
        runs.append((x, *run.finish()[:2]))
        depths.append(run.least_depth)
    return exactswe.compare(runs, case), float(np.min(depths))


def _summary(comparison: exactswe.Comparison) -> str:
    words = comparison.verdict if comparison.verdict == "converges" else f"**{comparison.verdict}**"
    words += f", solution {comparison.solution}" * (len(comparison.candidates) > 1)
    fitted = comparison.orders["h"].l1
    return f"{words} ({'round-off' if fitted is None else f'{fitted:.2f}'})"


def _catalogue() -> Iterator[str]:
    cases = [case for case in exactswe.cases().values() if case.group is None]
    graded = {case.name: [_graded(case, each) for each in ORDERS] for case in cases}
    kinds = ("converges", "wrong-limit", "inconclusive")
    totals = [
        [each, *(sum(one.verdict == kind for one, _ in column) for kind in kinds)]
        for each, column in zip(ORDERS, zip(*graded.values(), strict=True), strict=True)
    ]
    yield "## The catalogue"
    yield (
        f"The {len(cases)} cases that are not part of `verify`, on {', '.join(map(str, MESHES))} cells, "
        "graded by [`compare`](../docs/compare.md). "
        + claim(
            all(depth >= 0 for row in graded.values() for _, depth in row),
            "No depth was negative, at any step of any run.",
        )
    )
    yield table(["order", *kinds], totals)
    yield "In brackets is the fitted L1 order of h, which a shock holds to about 1."
    rows = ([name, *(_summary(one) for one, _ in row)] for name, row in graded.items())
    yield table(["case", *(f"order {each}" for each in ORDERS)], rows)


def _smooth_error(
    solver: str, discharge: float, height: float, completed: bool = False
) -> tuple[float, float]:
    """At second order: the last of the gaps between a mesh and the next, and the order fitted to them all."""
    depths = []
    for cells in SMOOTH_MESHES:
        run = Run(solver, smooth_wave(cells, discharge, height), 2, "periodic")
        depths.append((run.add_force_change() if completed else run).finish()[0])
    gaps = [float(np.abs(h - (fine[::2] + fine[1::2]) / 2).mean()) for h, fine in pairwise(depths)]
    return gaps[-1], order(SMOOTH_MESHES[:-1], gaps)


def _smooth() -> Iterator[str]:
    flows = {"from rest": 0, "subcritical": 1, "supercritical": -8}
    schemes = [("exact", False), ("fwave", False), ("aug", False), ("fwave", True)]
    flat, sine = (
        {flow: [_smooth_error(name, q, height, more) for name, more in schemes] for flow, q in flows.items()}
        for height in (0, 0.2)
    )
    yield "## Smooth flow"
    yield (
        "A long wave between periodic ends, at second order. Each entry is the mean gap in h between "
        f"{SMOOTH_MESHES[-2]} and {SMOOTH_MESHES[-1]} cells, and in brackets the order fitted from "
        f"{SMOOTH_MESHES[0]} cells on. `fwave` and `aug` are PyClaw's `shallow_bathymetry_fwave_1D` and "
        "`sw_aug_1D`."
    )
    yield table(
        ["bed", "flow", "exact", "`fwave`", "`aug`", "`fwave` with the missing term"],
        (
            [bed, flow, *(f"{short(gap)} ({fitted:.2f})" for gap, fitted in row)]
            for bed, rows in (("flat", flat), ("sine", sine))
            for flow, row in rows.items()
        ),
    )
    yield claim(
        all(row[0][1] > 1.9 for row in flat.values())
        and all(row[3][1] > 1.9 and max(each[1] for each in row[:3]) < 1.8 for row in sine.values()),
        "On a flat bed the order is 2. In unsteady flow over a varying bed, all three solvers keep a small "
        "error of first order. Clawpack's f-wave method leaves out how the bed's force changes during a "
        "step, which adds g a_x (hu)_x Δt²/2 to hu. No Riemann solver can supply that, since it is not told "
        "Δt. The last column adds it as a source. The exact solver has a second term of that size, since "
        "it takes the force from the states at the edge and not from the mean of the two cells.",
    )


def _verified() -> Iterator[str]:
    riemann_solver("exact")  # The example imports it.
    code = runpy.run_path(str(REPORTS.parent / EXAMPLE))["code"]
    rows = []
    for each in ORDERS:
        report = exactswe.verify_code(partial(code, order=each)).to_dict()
        passed = sum(check["verdict"] == "pass" for check in report["checks"])
        laws = ", ".join(sorted(set(map(str, report["closures"].values()))))
        rows.append([each, report["verdict"], f"{passed} of {len(report['checks'])}", laws])
    yield "## `verify`"
    yield f"`exactswe.verify_code` on the function in [the example](../{EXAMPLE}), with its defaults."
    yield table(["order", "verdict", "checks passed", "law at the step"], rows)


def _blocks() -> Iterator[str]:
    yield "# PyClaw with the exact solver"
    yield (
        "Written by `python -m reports.scripts.clawpack_solver`, which needs gfortran and Clawpack "
        f"(here {version('clawpack')}). It builds the solver of [`exactswe emit --language clawpack`]"
        "(../docs/emit.md#in-pyclaw), and runs PyClaw's classic scheme at a Courant number of 0.75, at first "
        "order and at second order with van Leer's limiter. Times are in the [performance "
        "report](performance.md)."
    )
    yield from _catalogue()
    yield from _smooth()
    yield from _verified()


if __name__ == "__main__":
    write_report(REPORTS / "clawpack-solver.md", _blocks())
