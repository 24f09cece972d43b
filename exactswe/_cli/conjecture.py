"""exactswe conjecture: search for a counterexample."""

import json
import textwrap

import click

from exactswe._cli.options import closure_option, json_option, progress, workers_option
from exactswe._conjectures.builtin import conjectures
from exactswe._conjectures.running.runner import DEFAULT_EXAMPLES, run_conjecture
from exactswe._errors import InputError


@click.command("conjecture")
@click.argument("conjecture", metavar="NAME|FILE.py", required=False)
@click.option("--list", "listing", is_flag=True, help="List the built-in conjectures.")
@click.option(
    "--examples",
    type=int,
    default=DEFAULT_EXAMPLES,
    show_default=True,
    metavar="N",
    help="How many problems that meet the premise to check.",
)
@click.option("--seed", type=int, metavar="S", help="Repeats a run.  [default: random, or the checkpoint's]")
@closure_option("each problem's own")
@workers_option
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler (needs the cluster extra).")
@click.option("--checkpoint", metavar="FILE", help="Save the run here as it goes, and resume it from here.")
@json_option
def command(
    conjecture: str | None,
    listing: bool,
    examples: int,
    seed: int | None,
    closure: str | None,
    workers: int | None,
    scheduler: str | None,
    checkpoint: str | None,
    as_json: bool,
) -> None:
    """Search for a counterexample to a conjecture.

    Give the name of a built-in one, or a Python file that defines claim(problem, solutions) and, if it
    needs them, premise(problem, solutions) and a strategy `problems`.

    Exit status: 0 not refuted, 1 refuted, 2 bad input or a premise that nothing met.
    """
    if listing == (conjecture is not None):
        raise InputError("give the name of a conjecture, a .py file, or --list to see the names")
    if conjecture is None:
        click.echo(_listing(as_json))
        return
    try:
        with progress("Checking examples", examples) as advance:
            run = run_conjecture(
                conjecture,
                examples=examples,
                seed=seed,
                workers=workers,
                scheduler=scheduler,
                checkpoint=checkpoint,
                progress=advance,
                closure=closure,
            )
    except KeyboardInterrupt:
        advice = "run the same command to resume" if checkpoint else "--checkpoint FILE lets a run resume"
        raise KeyboardInterrupt(advice) from None
    click.echo(json.dumps(run.to_dict(), indent=2) if as_json else str(run))
    if run.counterexample is not None:
        raise click.exceptions.Exit(1)


def _listing(as_json: bool) -> str:
    statements = {name: conjecture.statement for name, conjecture in conjectures().items()}
    if as_json:
        return json.dumps({"format": "exactswe.conjectures/1", "conjectures": statements}, indent=2)
    return "\n".join(
        f"{name}\n" + textwrap.fill(statement, 100, initial_indent="    ", subsequent_indent="    ")
        for name, statement in statements.items()
    )
