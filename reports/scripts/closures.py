"""Hold the momentum laws to the enumerator at length; write reports/closures.md and the laws' picture."""

import random
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

import exactswe
from exactswe import plot
from exactswe._model.problem import CLOSURES
from exactswe._plots.figures import BLUE, INK, SMALL, VERMILION, new_figure
from exactswe._plots.layouts import legend_below
from reports.scripts.findings import REPORTS, claim, table, write_report
from tests.closures.agreement import assert_solved
from tests.closures.boundaries import BOUNDARIES, random_problems
from tests.closures.enumerator import LAWS, PATTERNS
from tests.evidence.curves import Froude

ORDINARY, ROUND, EXTREME = 5_000, 1_000, 300
DECADES = 30
DISTANCES = (6, 20, 60)
Data = tuple[Any, Any, Any]

_STYLES: tuple[dict[str, Any], ...] = (
    {"color": INK, "linewidth": 1.2},
    {"color": BLUE, "dashes": (4, 2)},
    {"color": VERMILION, "dashes": (1, 1.2)},
)
_PANELS = (
    ("Slow flow up a step", (4, 0, 0), (1, 0, 1)),
    ("A fall from a step", (2, 0, 1), ("0.8", 0, 0)),
    ("A stream meets a high step", (1, 8, 0), (1, 8, 2)),
)


def draw_picture() -> None:
    figure, axes = new_figure(2, 3, size=(8.4, 4.4), sharex="col", heights=(3, 2))
    for (title, left, right), above, below in zip(_PANELS, *axes, strict=True):
        for closure, style in zip(CLOSURES, _STYLES, strict=True):
            first = exactswe.solve(left, right, closure=closure)[0]
            domain = (-4, 16) if left[1] else (-8, 8)
            plot.profile(first, ax=above, time=1, domain=domain, label=closure, **style)
            plot.profile(first, ax=below, quantity="u", time=1, domain=domain, **style)
        above.set_title(f"{title}\n{left} | {right}".replace("'", ""), size=SMALL + 1)
        above.set_xlabel("")
    legend_below(figure, axes[0])
    plot.save(figure, REPORTS.parent / "docs" / "images" / "closures.png", dpi=130)


def round_problems(draw: random.Random) -> Iterator[Data]:
    """Small whole numbers and halves, which often fall on a boundary."""

    def half() -> Fraction:
        return Fraction(draw.randint(-8, 8), 2)

    def side(a: Fraction) -> Data:
        h = Fraction(draw.choice(["0", "1/4", "1/2", "1", "2", "3", "4", "9"]))
        return h, Froude(half()) if draw.random() < 0.5 else half(), a

    for _ in range(ROUND):
        yield side(Fraction(0)), side(half()), Fraction(draw.randint(1, 3))


def extreme_problems(draw: random.Random) -> Iterator[Data]:
    def size(decades: int) -> Fraction:
        return Fraction(draw.randint(100, 999), 100) * Fraction(10) ** draw.randint(-decades, decades - 1)

    def side(a: Fraction) -> Data:
        froude = draw.choice([size(1), size(DECADES // 3), 1 + size(DECADES // 3) * draw.choice([-1, 1])])
        return size(DECADES), Froude(froude * draw.choice([-1, 1])), a

    for _ in range(EXTREME):
        yield side(Fraction(0)), side(size(DECADES) * draw.choice([-1, 1])), Fraction("9.81")


def boundary_problems(law: str) -> Iterator[Data]:
    for boundary in BOUNDARIES[law].values():
        offsets = [Fraction(sign, 10**places) for places in DISTANCES for sign in (-1, 1)]
        yield from map(boundary.problem, offsets + [Fraction(0)] * bool(boundary.on))


def tally(law: str, problems: Iterable[Data]) -> Counter[object]:
    """What the problems exercised. Any disagreement raises, and so does a tie that is left open."""
    seen: Counter[object] = Counter()
    for left, right, g in problems:
        with warnings.catch_warnings(action="error"):
            found = assert_solved(left, right, g, law)
        seen.update(["problems", len(found), *(solution.pattern for solution in found)])
        seen["on a boundary"] += any(margin.value == 0 for margin in found.margins)
        seen["only a held jump"] += all(s.held and s.pattern != "wall" for s in found)
        seen["only creation"] += all(s.creates_energy for s in found)
    return seen


def main() -> None:
    draw_picture()
    rows = []
    ordinary: dict[str, Counter[object]] = {}
    for law in LAWS:
        draw = random.Random(1)
        samples = {
            "random": random_problems(1, ORDINARY),
            "round numbers": round_problems(draw),
            f"sizes from 1e-{DECADES} to 1e{DECADES}": extreme_problems(draw),
            f"{len(BOUNDARIES[law])} boundaries": boundary_problems(law),
        }
        for name, problems in samples.items():
            seen = tally(law, problems)
            ordinary.setdefault(law, seen)
            rows.append(
                [f"`{law}`", name, *(f"{seen[key]:,}" for key in ("problems", 1, 2, 3, "on a boundary"))]
            )
    reached = all(ordinary[law][pattern] for law in LAWS for pattern in PATTERNS)
    shares = [
        [words, *(f"{ordinary[law][key] / ORDINARY:.0%}" for law in LAWS)]
        for key, words in (
            ("only a held jump", "the only solution has a held jump"),
            ("only creation", "every solution creates energy"),
        )
    ]
    header = ["law", "sample", "problems", "one solution", "two", "three", "with a margin of 0"]
    text = f"""\
# The momentum laws against an independent enumerator

Written by `python -m reports.scripts.closures`. The [proofs](proofs.md#the-momentum-laws) cover the solver's
kernel under [the momentum laws](../docs/closures.md). This tests the whole of `solve`, with the parts that
they trust, against a second reading of the laws. Testing can refute, but not prove.

The enumerator in `tests/closures` was written from the laws' definitions, without sight of the solver. It
tries every pairing of states on the two sides of the step. For each problem below:

- `solve` and the enumerator agree on the count, the patterns, and 20 digits of the states at 0− and 0+;
- the mirror image of the problem has the mirror image of every wave, to a unit in the last digit;
- the [checker](../docs/checker.md) accepts every solution of both;
- no tie is left undecided.

{table(header, rows)}

{claim(reached, "The random problems reach every pattern under each law.")}
Each boundary is approached to {", ".join(f"1e-{n}" for n in DISTANCES)} from both sides, and is hit exactly
if rational data lie on it.

## How often the laws need help

These are shares of the random problems, which have depths from 0.1 to 5, steps from 0.03 to 5 and Froude
numbers up to 5. They are drawn so as to reach every pattern; another sample would give other shares.

{table(["", *(f"`{law}`" for law in LAWS)], shares)}"""
    write_report(REPORTS / "closures.md", [text])


if __name__ == "__main__":
    main()
