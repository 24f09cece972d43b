"""How long the generated code takes to compile, and whether it has the bits of `solve_batch`."""

import os
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import exactswe
from exactswe._kernel.crossings import PATTERN_NAMES
from exactswe._kernel.patterns import BRANCHES
from reports.scripts.benchmarks.compiled import ROWS
from reports.scripts.benchmarks.generated import COMPILERS, Library, compile_object
from reports.scripts.findings import claim
from reports.scripts.random_rows import FAMILIES, G

_TENTHS = {"typical": 6, "wild": 2, "boundary": 1, "resonant": 1}
_BUILDS = (
    ("c", "-O2"),
    ("c", "-O3 -march=native"),
    ("fortran", "-O2"),
    ("fortran", "-O3 -march=native -ffp-contract=off"),
    ("fortran", "-O2 -march=native"),
)


@dataclass(frozen=True)
class BuildRow:
    compiler: str
    flags: str
    seconds: float
    differing: int


def build_rows() -> list[BuildRow]:
    left, right = np.concatenate([FAMILIES[name](ROWS * n // 10, 1) for name, n in _TENTHS.items()], axis=1)
    patterns = np.unique(exactswe.solve_batch(left, right, G, prefer="jump").pattern)
    claim(set(patterns) == set(PATTERN_NAMES), "The rows have every pattern.")
    rows = []
    for language, flags in _BUILDS:
        with tempfile.TemporaryDirectory() as folder:
            library = Library(language, Path(folder), flags.split())
            start = _seconds_of_children()
            compile_object(language, library.source, flags.split())
            seconds = _seconds_of_children() - start
            differing = sum(library.differing_rows(left, right, G, prefer) for prefer in range(len(BRANCHES)))
        rows.append(BuildRow(COMPILERS[language], flags, seconds, differing))
    return rows


def _seconds_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system
