"""Run the long conjecture searches, and write reports/conjectures.md and reports/conjectures.json."""

import json
import re
from pathlib import Path
from typing import Any

import click

from exactswe import run_conjecture
from exactswe._cli.options import progress
from exactswe._files import atomic_path

REPORTS = Path(__file__).resolve().parents[1]
# The examples and the seed of each run. Hypothesis repeats some examples, and the first four runs should have
# 100,000 distinct ones. Seeds differ, so that conjectures which share a strategy see different problems.
RUNS = {
    "jump-order": (150_000, 1),
    "overfall-order": (150_000, 2),
    "at-most-three": (150_000, 3),
    "existence": (150_000, 4),
    "bore-dissipates-most": (15_000, 5),
    "pass-dissipates-least": (15_000, 6),
}

_INTRODUCTION = """# Conjecture runs

Long searches for counterexamples to both conjectures of LeFloch and Thanh (2011), to existence, to the
count of solutions, and to an order of three solutions by the energy that they dissipate: pass, jump, bore.
Every sign was decided in certified arithmetic. A search can refute a statement and never proves one; the
proofs are in `proofs/`, and do not cover dissipation. [The manual](../docs/conjectures.md) explains each
figure.

`python -m reports.scripts.conjectures` repeats all the runs and rewrites this page and
[conjectures.json](conjectures.json). With `--only NAME` it repeats that run, and keeps the others as the
versions named in them printed them.
"""
_LIMITS = """## What these runs do not show

The solver is built on the theorem that there are at most three solutions, so it could not return a fourth,
and these runs could not notice a solution that it lacks. That is the job of the proofs, and of the
independent enumerator in the tests. What `existence` and `at-most-three` can catch is a problem on which the
solver fails, a solution that breaks a condition of the equations, and several solutions where one is due.

The examples are not independent samples. Hypothesis derives most of them from earlier ones and steers
towards small margins, so the counts above say what was covered and not how common anything is.
"""


def page(runs: list[dict[str, Any]], texts: list[str]) -> str:
    table = [
        "| conjecture | verdict | examples | distinct | undecided | tightest margin |",
        "| --- | --- | ---: | ---: | ---: | ---: |",
        *(
            f"| `{run['conjecture']}` | {run['verdict'].replace('-', ' ')} | {run['examples']:,} "
            f"| {run['distinct']:,} | {run['undecided']:,} | {run['tightest']['margin']:.3g} |"
            for run in runs
        ),
    ]
    sections = [
        f"## {run['conjecture']}\n\n```text\n$ exactswe conjecture {run['conjecture']} "
        f"--examples {run['requested']} --seed {run['seed']}\n{text}\n```\n"
        for run, text in zip(runs, texts, strict=True)
    ]
    return "\n".join([_INTRODUCTION, *table, "", *sections, _LIMITS])


def kept(output: Path, name: str) -> tuple[dict[str, Any], str]:
    """A run as the report has it."""
    documents = json.loads((output / "conjectures.json").read_text(encoding="utf-8"))
    written = (output / "conjectures.md").read_text(encoding="utf-8")
    text = re.search(rf"^\$ exactswe conjecture {name} .*?\n(.*?)\n```", written, re.DOTALL | re.MULTILINE)
    if text is None:
        raise click.UsageError(f"the report has no run of {name} to keep")
    return next(document for document in documents if document["conjecture"] == name), text[1]


@click.command(help=__doc__)
@click.option("--examples", type=int, help="For each conjecture, in place of the report's.")
@click.option("--only", multiple=True, type=click.Choice(list(RUNS)), help="Repeat this run; keep the rest.")
@click.option(
    "--checkpoints", type=click.Path(file_okay=False, path_type=Path), help="A folder to resume from."
)
@click.option("--output", type=click.Path(file_okay=False, path_type=Path), default=REPORTS, help="A folder.")
def main(examples: int | None, only: tuple[str, ...], checkpoints: Path | None, output: Path) -> None:
    for folder in filter(None, (checkpoints, output)):
        folder.mkdir(parents=True, exist_ok=True)
    runs = {name: kept(output, name) for name in RUNS if only and name not in only}
    for name in only or RUNS:
        count, seed = examples or RUNS[name][0], RUNS[name][1]
        checkpoint = checkpoints and checkpoints / f"{name}.json"
        with progress(name, count) as advance:
            run = run_conjecture(name, examples=count, seed=seed, checkpoint=checkpoint, progress=advance)
        runs[name] = run.to_dict(), str(run)
    documents, texts = map(list, zip(*(runs[name] for name in RUNS), strict=True))
    for name, text in (
        ("conjectures.json", json.dumps(documents, indent=1) + "\n"),
        ("conjectures.md", page(documents, texts)),
    ):
        with atomic_path(output / name) as temporary:
            temporary.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
