"""Run the long conjecture searches, and write reports/conjectures.md and reports/conjectures.json."""

import json
from pathlib import Path
from typing import Any

import click

from exactswe import run_conjecture
from exactswe._cli.options import progress
from exactswe._files import atomic_path

REPORTS = Path(__file__).resolve().parents[1]
# Hypothesis repeats some, and at least 100,000 should be distinct.
EXAMPLES = 150_000
# Different seeds, so that conjectures which share a strategy do not see the same problems.
SEEDS = {"jump-order": 1, "overfall-order": 2, "at-most-three": 3, "existence": 4}

_INTRODUCTION = """# Conjecture runs

Long searches for counterexamples to both conjectures of LeFloch and Thanh (2011), to existence and to the
count of solutions. Every sign was decided in certified arithmetic. A search can refute a statement and
never proves one; the proofs are in `proofs/`. [The manual](../docs/conjectures.md) explains each figure.

`python -m reports.scripts.conjectures` repeats all four and rewrites this page and
[conjectures.json](conjectures.json).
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


@click.command(help=__doc__)
@click.option("--examples", default=EXAMPLES, show_default=True, help="For each conjecture.")
@click.option(
    "--checkpoints", type=click.Path(file_okay=False, path_type=Path), help="A folder to resume from."
)
@click.option("--output", type=click.Path(file_okay=False, path_type=Path), default=REPORTS, help="A folder.")
def main(examples: int, checkpoints: Path | None, output: Path) -> None:
    for folder in filter(None, (checkpoints, output)):
        folder.mkdir(parents=True, exist_ok=True)
    runs = []
    for name, seed in SEEDS.items():
        checkpoint = checkpoints and checkpoints / f"{name}.json"
        with progress(name, examples) as advance:
            runs.append(
                run_conjecture(name, examples=examples, seed=seed, checkpoint=checkpoint, progress=advance)
            )
    documents = [run.to_dict() for run in runs]
    for name, text in (
        ("conjectures.json", json.dumps(documents, indent=1) + "\n"),
        ("conjectures.md", page(documents, list(map(str, runs)))),
    ):
        with atomic_path(output / name) as temporary:
            temporary.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
