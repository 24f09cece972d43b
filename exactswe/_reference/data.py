"""A profile: the arrays, and the record of where they came from."""

import os
from dataclasses import dataclass, fields
from fractions import Fraction

import numpy as np

from exactswe._model.numbers import exact_text
from exactswe._model.problem import Problem
from exactswe._reading.columns import PROFILE_FORMAT
from exactswe._reference.precision import Array

COLUMNS = ("x", "h", "u", "hu", "a", "surface", "froude")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Profile:
    """Point values or cell averages along x at one time.

    The arrays are float64, or hold Decimals if `digits` is set. `edges` is None if there are no cells.
    `details` says which solution this is, or which scheme computed it. `problem` and `x0` are None only
    for a scheme's run from other data than a Riemann problem.
    """

    x: Array
    h: Array
    u: Array
    hu: Array
    a: Array
    surface: Array
    froude: Array
    edges: Array | None
    problem: Problem | None
    g: Fraction
    time: Fraction
    x0: Fraction | None
    domain: tuple[Fraction, Fraction]
    averages: bool
    uniform: bool
    digits: int | None
    details: dict[str, str]

    def write(self, path: str | os.PathLike[str], *, format: str | None = None) -> None:
        """Write a file in the format that its extension implies, or in the one named.

        The formats are csv, json, npz, netcdf, swashes and clawpack. A failure leaves an old file whole.
        """
        from exactswe._reference.formats import write_profile

        write_profile(self, path, format)

    def __len__(self) -> int:
        return len(self.x)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Profile):
            return NotImplemented
        return all(_same(getattr(self, field.name), getattr(other, field.name)) for field in fields(self))

    def __repr__(self) -> str:
        kind = "cell averages" if self.averages else "points"
        lower, upper = map(exact_text, self.domain)
        origin = self.problem.arguments() if self.problem else f"g = {exact_text(self.g)}"
        return (
            f"<Profile of {len(self)} {kind} on [{lower}, {upper}] at t = {exact_text(self.time)}: {origin}>"
        )


def _same(first: object, second: object) -> bool:
    if not (isinstance(first, np.ndarray) and isinstance(second, np.ndarray)):
        return type(first) is type(second) and first == second
    if first.shape != second.shape:
        return False
    return bool(((first == second) | ((first != first) & (second != second))).all())


def metadata(profile: Profile) -> dict[str, str]:
    """What every file records, as exact text."""
    problem = profile.problem
    return {
        "format": PROFILE_FORMAT,
        "closure": "energy",
        "g": exact_text(profile.g),
        **({} if problem is None else {"left": str(problem.left), "right": str(problem.right)}),
        "time": exact_text(profile.time),
        **({} if profile.x0 is None else {"x0": exact_text(profile.x0)}),
        "domain": ",".join(map(exact_text, profile.domain)),
        "mesh": "uniform" if profile.uniform else "listed",
        "values": "averages" if profile.averages else "points",
        "digits": str(profile.digits or "float64"),
        **profile.details,
    }


def columns(profile: Profile) -> dict[str, Array]:
    return {name: getattr(profile, name) for name in COLUMNS}
