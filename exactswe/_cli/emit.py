"""The `emit` command."""

import click

from exactswe import __version__
from exactswe._cli.options import closure_option, output_option
from exactswe._emit.printers.files import LANGUAGES, source
from exactswe._errors import InputError
from exactswe._files import atomic_path, reserved


@click.command("emit")
@click.option(
    "--language",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    required=True,
    help="C99, Fortran 2008, or a Riemann solver for Clawpack and PyClaw.",
)
@closure_option()
@output_option
def command(language: str, closure: str, output: str) -> None:
    """Write the solver as one source file with no dependencies.

    The first lines of the file explain its entry points. It has only the closure energy.
    """
    if closure != "energy":
        raise InputError(f"generated code has only the closure energy, not {closure}")
    with reserved([output]), atomic_path(output) as path:
        path.write_text(source(language, __version__), encoding="utf-8", newline="\n")
