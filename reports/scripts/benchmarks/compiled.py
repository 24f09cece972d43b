"""The speed of the compiled solver and scheme, each beside its peer.

One-thread times are the least CPU time of several runs. Two threads can only be judged by the wall clock.
"""

import os
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from time import perf_counter, process_time
from typing import Any

import numpy as np

import exactswe
from reports.scripts.benchmarks.flat_peer import solve_flat
from reports.scripts.random_rows import G, typical_rows

ROWS = 1_000_000


@dataclass(frozen=True)
class SpeedRow:
    """Nanoseconds per cell update or row. `target` is the largest ratio allowed, if there is one."""

    work: str
    beside: str
    ours: float
    peer: float
    target: float | None


@dataclass(frozen=True)
class GrowthRow:
    """Nanoseconds per cell update or row, and the peak bytes allocated per cell or row."""

    work: str
    size: int
    nanoseconds: float
    peak_bytes: float


@dataclass(frozen=True)
class CompileRow:
    """CPU seconds from a new interpreter to the first result, with an empty and with a filled cache."""

    work: str
    cold: float
    cached: float


def least_seconds(
    *works: Callable[[], object], repeats: int, clock: Callable[[], float] = process_time
) -> list[float]:
    """The best time of each work. They take turns, so that a busy spell slows them alike."""
    best = [np.inf] * len(works)
    for _ in range(repeats):
        for k, work in enumerate(works):
            start = clock()
            work()
            best[k] = min(best[k], clock() - start)
    return best


def paper_test_3(cells: int, time: float = 0.1) -> dict[str, Any]:
    problem = exactswe.cases()["lt-3"].problem
    is_left = np.arange(cells) < cells // 2
    h, u, a = (
        np.where(is_left, float(getattr(problem.left, name)), float(getattr(problem.right, name)))
        for name in "hua"
    )
    return {"h": h, "hu": h * u, "a": a, "dx": 2 / cells, "time": time, "g": float(problem.g)}


def wavy_bed(cells: int, time: float = 0.1) -> dict[str, Any]:
    """An unsteady subcritical stream on [-1, 1], over a bed with a step at every interface."""
    x = (np.arange(cells) + 0.5) * 2 / cells - 1
    a = 0.2 * np.sin(9 * x) + 0.05 * np.cos(41 * x + 1)
    h = 1 - a + 0.1 * np.cos(5 * x)
    return {"h": h, "hu": 0.8 + 0.2 * np.sin(3 * x), "a": a, "dx": 2 / cells, "time": time, "g": 9.8}


def _updates(run: dict[str, Any]) -> int:
    return exactswe.run_godunov(**run).steps * len(run["h"])


def _pyclaw_nanoseconds(python: str, run: dict[str, Any], solver: str, repeats: int) -> float:
    script = Path(__file__).with_name("pyclaw_peer.py")
    with tempfile.TemporaryDirectory() as folder:
        np.savez(Path(folder, "cells.npz"), **run)
        command = [os.path.abspath(python), "-P", str(script), "cells.npz", solver, str(repeats)]
        printed = subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout
        gap = np.abs(np.load(Path(folder, "depths.npy")) - exactswe.run_godunov(**run).h).mean()
    if not gap < 0.01:
        raise RuntimeError(f"PyClaw's {solver} solved another problem: the depths differ by {gap:.2g}")
    return 1e9 * float(printed.split()[-1])


def speed_rows(pyclaw_python: str, repeats: int = 7) -> list[SpeedRow]:
    rows = []
    for work, run, target in (
        ("Godunov, Test 3, N = 2000", paper_test_3(2000), 0.33),
        ("Godunov, a step at every interface, N = 2000", wavy_bed(2000), 1.0),
    ):
        updates = _updates(run)
        ours = 1e9 * least_seconds(partial(exactswe.run_godunov, **run), repeats=repeats)[0] / updates
        for solver, name, limit in (("aug", "sw_aug_1D", target), ("fwave", "fwave", None)):
            peer = _pyclaw_nanoseconds(pyclaw_python, run, solver, repeats)
            rows.append(SpeedRow(work, f"PyClaw {name}", ours, peer, limit))

    left, right = typical_rows(ROWS)
    batch = partial(exactswe.solve_batch, left, right, G)
    ours, peer = least_seconds(batch, partial(solve_flat, left, right, G), repeats=repeats)
    work = "solve_batch, a million rows"
    rows.append(SpeedRow(work, "flat-bed Newton solver", 1e9 * ours / ROWS, 1e9 * peer / ROWS, 5.0))

    run = wavy_bed(ROWS, time=2e-5)
    for name, call, units in (
        (work, batch, ROWS),
        ("Godunov, a million cells", partial(exactswe.run_godunov, **run), _updates(run)),
    ):
        two, one = least_seconds(partial(call, threads=2), call, repeats=repeats, clock=perf_counter)
        rows.append(
            SpeedRow(f"{name}, two threads", "one thread", 1e9 * two / units, 1e9 * one / units, 1 / 1.7)
        )
    return rows


def growth_rows(repeats: int = 3) -> list[GrowthRow]:
    rows = []
    for size in (ROWS // 10, ROWS):
        run = wavy_bed(size, time=10 / size)
        works: list[tuple[str, Callable[[], object], int]] = [
            ("solve_batch", partial(exactswe.solve_batch, *typical_rows(size), G), size),
            ("run_godunov", partial(exactswe.run_godunov, **run), _updates(run)),
        ]
        for name, work, units in works:
            seconds = least_seconds(work, repeats=repeats)[0]
            # The compiled loops allocate nothing, and NumPy reports its arrays to tracemalloc.
            tracemalloc.start()
            work()
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            rows.append(GrowthRow(name, size, 1e9 * seconds / units, peak / size))
    return sorted(rows, key=lambda row: row.work)


def compile_rows() -> list[CompileRow]:
    rows = []
    for name, arguments in (
        ("solve_batch", "[[2, 0, 0]], [[1, 0, 0.5]]"),
        ("run_godunov", "[2, 1], [0, 0], [0, 0.5], dx=1, time=1"),
    ):
        code = f"import exactswe, time; exactswe.{name}({arguments}); print(time.process_time())"
        with tempfile.TemporaryDirectory() as cache:
            environment = {**os.environ, "NUMBA_CACHE_DIR": cache}
            cold, cached = (
                float(subprocess.check_output([sys.executable, "-c", code], env=environment))
                for _ in range(2)
            )
        rows.append(CompileRow(name, cold, cached))
    return rows
