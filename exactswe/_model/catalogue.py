"""Named, cited problems. Only the questions are stored; the answers are always computed."""

from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from functools import cache
from types import MappingProxyType

from exactswe._errors import InputError, show
from exactswe._model.problem import Problem


@dataclass(frozen=True)
class Case:
    """A problem with the time, domain and step position at which its source shows it."""

    name: str
    title: str
    source: str
    problem: Problem
    time: Fraction
    domain: tuple[Fraction, Fraction]
    x0: Fraction


_PAPER = "LeFloch and Thanh (2011)"
_SWASHES = "SWASHES 1.5.0 (Delestre et al., 2013)"

# name, title, place in the paper, left, right. All have g = 9.8 and are shown on [-1, 1] at t = 0.1.
_PAPER_TESTS = (
    ("lt-1", "Stationary contact, one of three solutions", "Test 1", "1,5,1",
     "1.223655890827479,4.086116070277590,1.2"),
    ("lt-2", "Supercritical flow down a step", "Test 2", "0.3,2,1.1", "0.4,2.2,1"),
    ("lt-3", "Subcritical flow down a step", "Test 3", "1,3,1.2", "2,0.5,1"),
    ("lt-4", "Nearly critical stream meets slow water", "Test 4", "1,3,1.1", "1.2,0.1,1"),
    ("lt-5", "Supercritical stream climbs into slow water", "Test 5", "0.2,4,1", "0.5,1.5,1.1"),
    ("lt-6", "Three solutions, with u_R as printed", "Test 6, (6.5) and (6.6)", "0.2,5,1",
     "0.75904946,1.3410741,1.2"),
    ("lt-6b", "Three solutions, the jump nearly steady", "Test 6, (6.7) and (6.8)", "0.2,5,1",
     "0.75904946,1.3174372,1.2"),
    ("lt-7", "Rarefaction to critical flow, then a fall", "Test 7", "1,2,1.1", "0.8,4,1"),
)  # fmt: skip

# name, title, arguments of the swashes program, left, right, time, length. The dam is in the middle.
_SWASHES_TESTS = (
    ("swashes-stoker", "Stoker's dam break on a wet bed", "1 3 1 1", "0.005,0,0", "0.001,0,0", 6, 10),
    ("swashes-ritter", "Ritter's dam break on a dry bed", "1 3 1 2", "0.005,0,0", "0,0,0", 6, 10),
    ("swashes-step", "Dam break over a step", "1 7 1 1", "4,0,0", "1,0,1", 1, 20),
)

# Each is named after the pattern it shows. All have g = 9.81 and are shown on [-1, 1].
_PATTERN_EXAMPLES = (
    ("supercritical", "A fast stream climbs a step", "0.5,5,0", "0.4,2,0.2", "0.15"),
    ("overfall", "A reservoir spills into a shallow pool", "1,0,0.5", "0.1,0,0", "0.2"),
    ("jump", "A hydraulic jump stands on a step down", "0.5,4,0.5", "1.2,0.6,0", "0.15"),
    ("overfall-jump", "A reservoir spills into a standing jump", "1,0,0.5", "0.7,0,0", "0.2"),
    ("jump-choked", "A jump below a choked crest (solution 2 of 3)", "1,5,0", "0.5,4,0.2", "0.1"),
    ("subcritical", "A dam break up a drowned step", "2,0,0", "1,0,0.5", "0.15"),
    ("choked", "A dam break turns critical on a step up", "2,0,0", "0.1,0,0.5", "0.15"),
    ("still", "A lake at rest over a step", "1,0,0", "0.5,0,0.5", "0.2"),
    ("wall", "A stream reflects from a step too high to climb", "1,1.5,0", "0,0,2", "0.2"),
    ("dry", "Two streams part and leave the step dry", "0.4,-5,0", "0.4,5,0.2", "0.12"),
    ("flat", "A dam break on a flat bed", "2,0,0", "1,0,0", "0.15"),
)


@cache
def cases() -> Mapping[str, Case]:
    """The catalogue, by name: the paper's tests, those of SWASHES, and an example of each pattern."""
    zero, unit = Fraction(0), (Fraction(-1), Fraction(1))
    found = [
        Case(name, title, f"{_PAPER}, {place}", Problem(left, right, "9.8"), Fraction("0.1"), unit, zero)
        for name, title, place, left, right in _PAPER_TESTS
    ]
    found += [
        Case(
            name,
            title,
            f"{_SWASHES}, solution {arguments}",
            Problem(left, right, "9.81"),
            Fraction(time),
            (zero, Fraction(length)),
            Fraction(length, 2),
        )
        for name, title, arguments, left, right, time, length in _SWASHES_TESTS
    ]
    found += [
        Case(name, title, "exactswe", Problem(left, right, "9.81"), Fraction(time), unit, zero)
        for name, title, left, right, time in _PATTERN_EXAMPLES
    ]
    return MappingProxyType({case.name: case for case in found})


def find_case(name: str) -> Case:
    """The case of that name, in either letter case."""
    key = name.strip().lower()
    if key in cases():
        return cases()[key]
    close = get_close_matches(key[:40], cases(), n=3)
    hint = f"did you mean {' or '.join(close)}? " if close else ""
    raise InputError(f"there is no case {show(name)}; {hint}`exactswe cases` lists them all")
