"""The `export` command."""

import warnings
from fractions import Fraction

import click
from click.core import ParameterSource

from exactswe._cli.options import (
    case_view,
    cells_option,
    choose_solution,
    digits_option,
    domain_option,
    format_option,
    output_option,
    problem_options,
    solution_option,
    time_option,
    x0_option,
)
from exactswe._errors import InputError
from exactswe._formats.choice import FLOAT64_FORMATS, FORMATS, choose_format, reserved_for
from exactswe._formats.clawpack import require_uniform
from exactswe._formats.coordinates import read_coordinates
from exactswe._model.catalogue import Case
from exactswe._model.numbers import checked_digits
from exactswe._model.problem import Problem
from exactswe._model.solutions import solve
from exactswe._model.views import default_view
from exactswe._profiles.exact import SIDES, profile


@click.command("export")
@problem_options
@time_option
@domain_option
@cells_option
@click.option("--x", "points", metavar="FILE", help="Your own points: one column, or a column named x.")
@click.option("--edges", metavar="FILE", help="Your own cell edges, in the same form.")
@x0_option
@click.option("--averages", is_flag=True, help="Exact cell averages instead of values at the centres.")
@click.option(
    "--side",
    type=click.Choice(SIDES),
    default="right",
    show_default=True,
    help="Which limit a point on a discontinuity takes; both adds two rows at every discontinuity.",
)
@solution_option
@digits_option
@click.option("--float64", is_flag=True, help="Write float64 values in a text format too, which is quicker.")
@format_option(FORMATS)
@output_option
def command(
    problem: Problem,
    case: Case | None,
    time: Fraction | None,
    domain: tuple[Fraction, Fraction] | None,
    cells: int | None,
    points: str | None,
    edges: str | None,
    x0: Fraction | None,
    averages: bool,
    side: str,
    number: int | None,
    digits: int,
    float64: bool,
    format: str | None,
    output: str,
) -> None:
    """Write the exact solution on a mesh, as point values or cell averages.

    A time or domain left out is the case's, or else is chosen to show every wave.
    """
    format, context = choose_format(output, format), click.get_current_context()
    context.with_resource(reserved_for(format, output))
    uniform = points is None and edges is None
    if format == "clawpack":
        require_uniform(uniform and side != "both")
    if context.get_parameter_source("digits") is not ParameterSource.DEFAULT:
        if float64:
            raise InputError("give --digits or --float64, not both")
        if format in FLOAT64_FORMATS:
            warnings.warn(f"{format} holds float64, so --digits has no effect", stacklevel=1)
    checked_digits(digits)
    found = solve(problem)
    solution = choose_solution(found, number)
    time, view, x0 = case_view(case, time, domain, x0)
    if uniform:
        # One view for all the solutions, so that their files can be compared.
        time, domain = default_view(found, time, view, x0)
    profile(
        solution,
        time=time,
        domain=domain,
        cells=cells,
        x=None if points is None else read_coordinates(points, rising=side == "both", strictly=False),
        edges=None if edges is None else read_coordinates(edges, rising=True, strictly=True),
        x0=x0,
        averages=averages,
        side=side,
        digits=None if float64 or format in FLOAT64_FORMATS else digits,
    ).write(output, format=format)
