"""`exactswe sweep`."""

import functools
import json
from typing import Any

import click

from exactswe._cli.options import Command, digits_option, json_option, problem_options
from exactswe._errors import InputError
from exactswe._files import reserved
from exactswe._model.problem import Problem
from exactswe._plots.figures import load_matplotlib, picture_format
from exactswe._sweeps.entry import DEFAULT_SAMPLES, sweep
from exactswe._sweeps.measuring import DEFAULT_QUANTITY, QUANTITIES


def _case_argument(command: Command) -> Command:
    """Let the name of a case stand alone, for --case."""

    @click.argument("name", metavar="[CASE]", required=False)
    @functools.wraps(command)
    def with_case(name: str | None, case: str | None, **others: Any) -> Any:
        if name is not None and case is not None:
            raise InputError("give the name of one case, not two")
        return command(case=case if name is None else name, **others)

    return with_case


@click.command("sweep")
@_case_argument
@problem_options
@click.option(
    "--vary", required=True, metavar="NAME", help="g, or left. or right. followed by h, u, fr, q or a."
)
@click.option("--range", "ends", required=True, metavar="A,B", help="Its first and last value.")
@digits_option
@click.option(
    "--samples", default=DEFAULT_SAMPLES, show_default=True, metavar="N", help="Values in the table."
)
@json_option
@click.option("--plot", metavar="FILE", help="Draw the bifurcation diagram, as PNG, SVG or PDF.")
@click.option(
    "--quantity",
    type=click.Choice(list(QUANTITIES)),
    metavar="NAME",
    help=f"What to draw: {', '.join(QUANTITIES)}.  [default: {DEFAULT_QUANTITY}]",
)
def command(
    problem: Problem,
    case: object,
    vary: str,
    ends: str,
    digits: int,
    samples: int,
    as_json: bool,
    plot: str | None,
    quantity: str | None,
) -> None:
    """Vary one datum, and find where the solutions change.

    \b
    Example:
      exactswe sweep --case lt-6 --vary right.a --range 1.05,1.6
    """
    if plot == "-":
        raise InputError("--plot needs a file, since the thresholds go to stdout")
    if plot is not None:
        picture_format(plot)
        load_matplotlib()
        click.get_current_context().with_resource(reserved([plot]))
    elif quantity is not None:
        raise InputError("--quantity chooses what --plot draws; give --plot FILE too")
    found = sweep(problem, vary, ends, digits, samples=samples)
    click.echo(json.dumps(found.to_dict(), indent=2) if as_json else repr(found))
    if plot is not None:
        found.plot(plot, quantity or DEFAULT_QUANTITY)
