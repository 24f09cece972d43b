"""The files that `exactswe emit` writes."""

import textwrap
from importlib.resources import files
from string import Template
from typing import NamedTuple

from exactswe._emit.printers.c import C
from exactswe._emit.printers.fortran import Fortran
from exactswe._emit.printers.printer import INDENT, WIDTH, Printer
from exactswe._emit.printers.program import read_program
from exactswe._kernel.float64.cube_root import BIAS


class _Language(NamedTuple):
    printer: type[Printer]
    entry: str
    template: str
    primitives: str
    margin: str


LANGUAGES = {
    "c": _Language(C, "float64.rows.solve_row", "solver.c.in", "primitives.c.in", ""),
    "fortran": _Language(Fortran, "float64.rows.solve_row", "solver.f90.in", "primitives.f90.in", INDENT),
    "clawpack": _Language(
        Fortran, "float64.fluctuations.fluctuations", "clawpack.f90.in", "primitives.f90.in", INDENT
    ),
}


def source(language: str, version: str) -> str:
    """The whole file. It depends on nothing but the package, so two runs give the same text."""
    kind, entry, template, primitives, margin = LANGUAGES[language]
    printer = kind(read_program(entry, kind.HAS_CONDITIONALS))
    records = ", ".join(printer.names[record] for record in printer.program.records)
    return _template(template).substitute(
        version=version,
        digest=printer.program.digest,
        # Only a type that is private by name keeps gfortran from exporting tables for it.
        records=textwrap.fill(records, WIDTH - 20).replace("\n", f" &\n{3 * INDENT}"),
        declarations=textwrap.indent(printer.declarations(), margin),
        primitives=textwrap.indent(_template(primitives).substitute(bias=BIAS).rstrip(), margin),
        functions=textwrap.indent(printer.functions(), margin),
    )


def _template(name: str) -> Template:
    return Template(files(__package__).joinpath("templates", name).read_text(encoding="utf-8"))
