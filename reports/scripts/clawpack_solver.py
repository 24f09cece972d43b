"""Write reports/clawpack-solver.md: how real PyClaw does with the solver of `exactswe emit`."""

import runpy
from collections.abc import Iterator
from functools import partial
from importlib.metadata import version
from itertools import pairwise
from typing import Any

import numpy as np

import exactswe
from reports.scripts.benchmarks.flows import smooth_wave
from reports.scripts.benchmarks.pyclaw_peer import Run, riemann_solver
from reports.scripts.findings import REPORTS, claim, order, short, table, write_report

MESHES = (800, 1600, 3200)
SMOOTH_MESHES = (200, 400, 800, 1600)
ORDERS = (1, 2)
EXAMPLE = "docs/examples/pyclaw_exact.py"


def _graded(case: exactswe.Case, scheme_order: int) -> tuple[exactswe.Comparison, float]:
    """The comparison, and the least depth at any step of any mesh."""
    runs, depths, left, right = [], [], case.problem.left, case.problem.right
    low, high = map(float, case.domain)
    for cells in MESHES:
        dx = (high - low) / cells
        x = low + dx * (np.arange(cells) + 0.5)
        h, u, a = (np.where(x < float(case.x0), float(getattr(left, k)), float(getattr(right, k))) for k in "hua")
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
        f"The {len(cases)} cases that are not part of `verify`, on {', '.join(map(str, MESHES))} cells, graded by "
        "[`compare`](../docs/compare.md). "
        + claim(
            all(depth >= 0 for row in graded.values() for _, depth in row),
            "No depth was negative, at any step of any run.",
        )
    )
    yield table(["order", *kinds], totals)
    yield "In brackets is the fitted L1 order of h, which a shock holds to about 1."
    rows = ([name, *(_summary(one) for one, _ in row)] for name, row in graded.items())
    yield table(["case", *(f"order {each}" for each in ORDERS)], rows)


def _smooth_row(name: str, discharge: float, scheme_order: int) -> list[Any]:
    depths = [
        Run("exact", smooth_wave(cells, discharge), scheme_order, "periodic").finish()[0]
        for cells in (*SMOOTH_MESHES, 2 * SMOOTH_MESHES[-1])
    ]
    gaps = [float(np.abs(h - (fine[::2] + fine[1::2]) / 2).mean()) for h, fine in pairwise(depths)]
    return [name, scheme_order, *map(short, gaps), f"{order(SMOOTH_MESHES, gaps):.2f}"]


def _smooth() -> Iterator[str]:
    yield "## Smooth flow"
    yield "A long wave over a sine bed, with periodic ends. Each error is the mean gap in h to a mesh twice as fine."
    flows = {"from rest": 0, "subcritical": 1, "supercritical, to the left": -8}
    rows = (_smooth_row(name, discharge, each) for name, discharge in flows.items() for each in ORDERS)
    yield table(["flow", "order", *(f"{cells} cells" for cells in SMOOTH_MESHES), "fitted order"], rows)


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
        "order and at second order with van Leer's limiter. Times are in the [performance report](performance.md)."
    )
    yield from _catalogue()
    yield from _smooth()
    yield from _verified()


if __name__ == "__main__":
    write_report(REPORTS / "clawpack-solver.md", _blocks())
