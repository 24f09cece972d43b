"""The paper's printed states beside ours."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import exactswe
from exactswe import Problem, State, theory
from reports.scripts import printed
from reports.scripts.findings import short, table
from reports.scripts.paper_runs import solved
from reports.scripts.printed import G

# Most of the paper's results, and some of its data, are rounded to eight digits.
RESOLUTION = 1e-7


@dataclass(frozen=True)
class Entry:
    place: str
    name: str
    printed: str
    ours: Fraction

    @property
    def difference(self) -> float:
        return abs(float(Fraction(self.printed) / self.ours - 1))

    @property
    def agrees(self) -> bool:
        return self.difference < RESOLUTION


def problem_of(test: str) -> Problem:
    problem: Problem = exactswe.cases()[f"lt-{test}"].problem
    return problem


def entries(place: str, names: Sequence[str], numbers: str, states: Sequence[State]) -> list[Entry]:
    """Pair the printed h and u of each named state with ours."""
    labels = [f"{letter} of `{name}`" for name in names for letter in "hu"]
    ours = [value for state in states for value in (state.h, state.u)]
    return [Entry(place, *row) for row in zip(labels, numbers.split(), ours, strict=True)]


def limits_a(left: object, level: object) -> tuple[State, State]:
    """U^{#o} and U^{o#}: a standing shock before the step, and after it."""
    return (
        theory.across_step(theory.standing_shock(left, g=G), level, g=G),
        theory.standing_shock(theory.across_step(left, level, g=G), g=G),
    )


def limits_b(left: object, level: object) -> tuple[State, State]:
    """U_1^o and U_2^#, for the sonic state U_1 of U_L."""
    sonic = theory.sonic_state(left, g=G, digits=40)
    return (
        theory.across_step(sonic, level, branch="subcritical", g=G),
        theory.standing_shock(theory.across_step(sonic, level, branch="supercritical", g=G), g=G),
    )


def table_a(name: str, left: str | None = None) -> list[Entry]:
    given, level, numbers = printed.TABLES_A[name]
    place = f"{name}: ({left or given}), a_R = {level}".replace(",", ", ").replace("  ", " ")
    return entries(place, ("U_L^{#o}", "U_L^{o#}"), numbers, limits_a(left or given, level))


def table_b(name: str) -> list[Entry]:
    left, level, numbers = printed.TABLES_B[name]
    place = f"{name}: ({left.replace(',', ', ')}), a_R = {level}"
    return entries(place, ("U_1^o", "U_2^#"), numbers, limits_b(left, level))


def states_of(test: str, problem: Problem | None = None) -> list[Entry]:
    """The states that the paper prints for a test, computed for its data or for other data."""
    found = solved(problem or problem_of(test))
    rows = []
    for name, number, state, waves_before, numbers in printed.STATES:
        if name == test:
            place = f"Test {test}, solution {number}" if len(found) > 1 else f"Test {test}"
            rows += entries(place, [state], numbers, [found[number - 1].waves[waves_before - 1].right])
    return rows


def criteria_of_test_5() -> list[Entry]:
    problem = problem_of("5")
    names, states = ("U_L^{#o}", "U_L^{o#}"), limits_a(problem.left, problem.right.a)
    rows = entries("Test 5", names, printed.TEST_5_STATES, states)
    for name, number, state in zip(names, printed.TEST_5_PHI.split(), states, strict=True):
        on_curve = theory.wave_curve(problem.right, state.h, family=2, backward=True, g=G)
        rows.append(Entry("Test 5", f"Φ₂ of `{name}`", number, state.u - on_curve.u))
    return rows


def criteria_b(test: str, numbers: Iterable[str]) -> list[Entry]:
    problem = problem_of(test)
    states = limits_b(problem.left, problem.right.a)
    return [
        Entry(f"Test {test}", f"h of `{name}`", number, state.h)
        for name, number, state in zip(("U_1^o", "U_2^#"), numbers, states, strict=True)
    ]


def side_by_side(rows: Sequence[Entry]) -> str:
    return table(
        ("where", "quantity", "printed", "ours", "relative difference", "agrees"),
        (
            (
                row.place if index == 0 or row.place != rows[index - 1].place else "",
                row.name,
                row.printed,
                format(
                    Decimal(row.ours.numerator) / row.ours.denominator,
                    ".16g" if len(row.printed) > 12 else ".10g",
                ),
                short(row.difference),
                "yes" if row.agrees else "**no**",
            )
            for index, row in enumerate(rows)
        ),
    )
