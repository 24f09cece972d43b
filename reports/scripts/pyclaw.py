"""Write reports/pyclaw.md: how PyClaw's two solvers for a varying bed do on the catalogue."""

import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import click

import exactswe
from exactswe._files import atomic_path
from reports.scripts.findings import table

ROOT = Path(__file__).resolve().parents[2]
MESHES = (800, 1600, 3200)
SCHEMES = [(solver, order) for solver in ("fwave", "aug") for order in (1, 2)]
BREAKDOWN = "breaks down"

Outcome = exactswe.Comparison | None


def grade(python: str, case: exactswe.Case, solver: str, order: int) -> Outcome:
    """The comparison, or None if PyClaw gives NaN or runs out of steps."""
    problem = case.problem
    command = [python, str(ROOT / "docs/examples/pyclaw_step.py"), solver, *map(str, MESHES)]
    command += [f"--left={problem.left}", f"--right={problem.right}", f"--g={float(problem.g)}"]
    command += [
        f"--time={float(case.time)}",
        f"--domain={case.domain[0]},{case.domain[1]}",
        f"--order={order}",
    ]
    with tempfile.TemporaryDirectory() as folder:
        run = subprocess.run(
            command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
        )
        if "Maximum number of timesteps" in run.stderr:
            return None
        if run.returncode:
            raise click.ClickException(f"PyClaw failed on {case.name}: {run.stderr[-500:]}")
        files = sorted(Path(folder).glob("*.csv"))
        if any("nan" in file.read_text() for file in files):
            return None
        return exactswe.compare(files, case)


def verdict(outcome: Outcome) -> str:
    return BREAKDOWN if outcome is None else outcome.verdict


def summary(outcome: Outcome) -> str:
    if outcome is None:
        return BREAKDOWN
    words = f"**{outcome.verdict}**" if outcome.verdict == "wrong-limit" else outcome.verdict
    if len(outcome.candidates) > 1:
        words += f", solution {outcome.solution}"
    order = outcome.orders["h"].l1
    return f"{words} ({'round-off' if order is None else f'{order:.2f}'})"


def fault(outcome: exactswe.Comparison) -> list[str]:
    """The worst constant state on the finest mesh, and the head that the step loses."""
    errors = {
        s.name: s.errors[-1]["h"] / s.exact["h"] for s in outcome.states if s.errors[-1] and s.exact["h"]
    }
    worst = max(errors, key=lambda name: abs(errors[name]))
    heads = [outcome.step.runs[-1].head, outcome.step.exact.head] if outcome.step else [None, None]
    return [worst, f"{errors[worst]:+.1e}", *("" if h is None else f"{h:+.1e}" if h else "0" for h in heads)]


def report(outcomes: dict[str, list[Outcome]], version: str) -> str:
    labels = [f"`{solver}`, order {order}" for solver, order in SCHEMES]
    kinds = ["converges", "wrong-limit", "inconclusive", BREAKDOWN]
    counts = [Counter(map(verdict, column)) for column in zip(*outcomes.values(), strict=True)]
    totals = [
        [label, *(str(count[kind]) for kind in kinds)] for label, count in zip(labels, counts, strict=True)
    ]
    graded = [
        (name, label, outcome)
        for name, row in outcomes.items()
        for label, outcome in zip(labels, row, strict=True)
        if outcome
    ]
    wrong = [[name, label, *fault(o)] for name, label, o in graded if o.verdict == "wrong-limit"]
    undecided = [f"- {name}, {label}. {o.reason}" for name, label, o in graded if o.verdict == "inconclusive"]
    return f"""# PyClaw on the catalogue

Written by `python -m reports.scripts.pyclaw --python PYTHON`, where PYTHON has Clawpack (here {version}).

`fwave` is `shallow_bathymetry_fwave_1D`, and `aug` is `sw_aug_1D`, the augmented solver of GeoClaw. Each ran
through [pyclaw_step.py](../docs/examples/pyclaw_step.py) on {", ".join(map(str, MESHES))} cells at CFL 0.75,
at first order and at second order with van Leer's limiter. [`exactswe compare`](../docs/compare.md) graded
the runs.

A wrong limit here means a limit other than the solution that keeps discharge and head across the step. The
equations do not fix that law, so it need not be a bug. "{BREAKDOWN.capitalize()}" means NaN, or no end to the
run; `fwave` is not made for dry beds.

{table(["scheme", *kinds], totals)}

## Verdicts

In brackets is the fitted L1 order of h. It stays high under many wrong limits, so it cannot tell them apart.

{table(["case", *labels], [[name, *map(summary, row)] for name, row in outcomes.items()])}

## The wrong limits

On {MESHES[-1]} cells:

{table(["case", "scheme", "worst constant state", "relative error of h", "head lost", "exact"], wrong)}

## Undecided

{chr(10).join(undecided) or "None."}
"""


@click.command()
@click.option("--python", default=sys.executable, help="An interpreter that has Clawpack.")
def main(python: str) -> None:
    query = "from importlib.metadata import version; print(version('clawpack'))"
    found = subprocess.run([python, "-c", query], capture_output=True, text=True)
    if found.returncode:
        raise click.ClickException(f"{python} has no Clawpack; name another interpreter with --python")
    outcomes = {
        name: [grade(python, case, *scheme) for scheme in SCHEMES] for name, case in exactswe.cases().items()
    }
    with atomic_path(ROOT / "reports/pyclaw.md") as path:
        path.write_text(report(outcomes, found.stdout.strip()), encoding="utf-8")


if __name__ == "__main__":
    main()
