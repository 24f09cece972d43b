"""Write reports/paper.md: the tables and experiments of LeFloch and Thanh (2011), reproduced."""

from fractions import Fraction

import numpy as np

from exactswe import Problem, plot
from exactswe._kernel.patterns import BRANCHES
from reports.scripts import paper_tables as tables
from reports.scripts import printed
from reports.scripts.findings import REPORTS, claim, order, short, table, write_report
from reports.scripts.paper_errata import errata
from reports.scripts.paper_figures import DPI, draw_errors, draw_ripples, draw_runs
from reports.scripts.paper_runs import CFL, ROUND_OFF, TIME, run_scheme, solved
from reports.scripts.paper_studies import CREST, RESONANT, Study, error_table, study
from reports.scripts.paper_tables import problem_of

MESHES = (500, 1000, 2000, 4000, 8000)
FINE = (4000, 8000, 16000, 32000, 64000)
FIGURES = REPORTS / "figures"
NUDGE = Fraction(1, 10**12)


def picture(name: str, *studies: Study) -> str:
    draw_runs(studies, FIGURES / f"paper-{name}.png")
    return f"![Depth and velocity: {'; '.join(s.name for s in studies)}](figures/paper-{name}.png)"


def printed_states() -> tuple[list[str], str]:
    """The section on printed states, and its summary."""
    a = [row for name in printed.TABLES_A for row in tables.table_a(name)]
    b = [row for name in printed.TABLES_B for row in tables.table_b(name)]
    tests = [row for test in "12345" for row in tables.states_of(test)] + tables.criteria_of_test_5()
    tests += (
        tables.states_of("6") + tables.states_of("7") + tables.criteria_b("7", printed.TEST_7_DEPTHS.split())
    )
    rows = a + b + tests
    wrong = {row.place.split(":")[0].split(",")[0] for row in rows if not row.agrees}
    longest = max(row.difference for row in rows if len(row.printed) > 12)
    nearest_miss = min(row.difference for row in rows if not row.agrees)
    summary = claim(
        wrong == {"A5", "Test 2", "Test 6"},
        f"Of {len(rows)} printed values of states, {sum(row.agrees for row in rows)} agree with ours. "
        "The rest are in Table A5, Test 2 and Test 6, and the [errata](#errata) give their causes.",
    )
    return [
        "## Printed values",
        f"A value agrees if it is within a relative {short(tables.RESOLUTION)}, as eight digits allow. "
        f"Those printed to 15 or 16 digits are within {short(longest)}, "
        f"and those that disagree are off by {short(nearest_miss)} or more. "
        "`U^o` is U carried across the step, and `U^#` is the state behind a standing shock from U.",
        "### Tables A1 to A5",
        "The last four rows repeat A5 with h_L = 0.1.",
        tables.side_by_side(a + tables.table_a("A5", "0.1,10,0.9")),
        "### Tables B1 to B3",
        tables.side_by_side(b),
        "### States of Tests 1 to 7",
        tables.side_by_side(tests),
        "Test 6 again, with u_R = 1.3174372:",
        tables.side_by_side(tables.states_of("6", problem_of("6b"))),
    ], summary


def tests_1_to_5() -> list[str]:
    studies = {test: study(f"Test {test}", problem_of(test), MESHES) for test in "12345"}
    rows = [
        (
            f"Test {test}",
            str(e.cells),
            by_mesh.get(e.cells, ""),
            *(f"{v:.3g}" for v in (e.h, e.h + e.hu, e.h + e.u)),
        )
        for test, by_mesh in printed.L1_ERRORS.items()
        for e in studies[test].errors
    ]
    ratios = [float(row[2]) / float(row[5]) for row in rows if row[2]]
    theirs = [order(list(errors), list(map(float, errors.values()))) for errors in printed.L1_ERRORS.values()]
    return [
        "## Tests 1 to 5",
        claim(
            all(one.converges for one in studies.values())
            and max(e.h for e in studies["1"].errors) < ROUND_OFF,
            "As the paper says, the contact of Test 1 is kept to round-off, and Tests 2 to 5 converge.",
        ),
        error_table(list(studies.values())),
        "The paper prints errors for Tests 2 and 3 without defining its norm, so three are given here. "
        f"The printed errors are {min(ratios):.1f} to {max(ratios):.1f} times those in the last column, "
        f"and fall at orders {theirs[0]:.2f} and {theirs[1]:.2f}. "
        + claim(
            all(abs(float(row[2]) / float(ours) - 1) > 0.01 for row in rows if row[2] for ours in row[3:]),
            "None of the three norms reproduces them.",
        ),
        table(("run", "N", "printed", "L1 of h", "of h plus of hu", "of h plus of u"), rows),
        *(picture(f"test-{test}", one) for test, one in studies.items()),
    ]


def ripple_height(one: Study, cells: int) -> float:
    """The largest relative error of h from 2 to 25 cells behind the bore, and short of the step."""
    run, bore = one.runs[cells], one.solution.waves[0]
    distance = (run.x - run.time * float(bore.speeds[0])) * cells / 2
    near = (distance > 2) & (distance < 25) & (run.x < 0)
    return float(np.abs(run.h[near] / float(bore.right.h) - 1).max())


def slow_bore(bores: list[Study]) -> list[str]:
    bore = bores[0]
    speed = -float(bore.solution.waves[0].speeds[0])
    heights = [ripple_height(bore, cells) for cells in FINE]
    coarse = [e.plateau for one in bores for e in one.on(MESHES[:3]).errors]
    draw_ripples(bore, FINE[::2], FIGURES / "paper-test-6-ripples.png")
    return [
        "### Why the bore looks as if it fails",
        claim(
            all(np.any(np.diff([e.plateau for e in one.on(MESHES).errors]) > 0) for one in bores),
            "On the paper's meshes the runs that prefer `bore` hardly improve beside the step: "
            f"their plateau errors wander between {short(min(coarse))} and {short(max(coarse))}. ",
        )
        + f"The bore moves at a speed of only {speed:.2f}, so at N = {MESHES[0]} the plateau between it and "
        f"the step is {speed * TIME * MESHES[0] / 2:.1f} cells wide. "
        + claim(
            min(heights) > max(heights) / 2,
            f"The bore sheds ripples, whose height stays between {min(heights):.1%} and {max(heights):.1%} "
            f"of the depth from N = {FINE[0]} to {FINE[-1]}. ",
        )
        + claim(
            all(one.on(FINE).converges for one in bores) and bore.errors[-1].plateau < min(heights) / 50,
            "But they die away with the number of cells from the bore, so they fill ever less of the "
            "plateau, and on finer meshes its error falls:",
        ),
        error_table([one.on(FINE) for one in bores]),
        "![Ripples behind the bore of Test 6](figures/paper-test-6-ripples.png)",
        "This may be what the authors saw. We do not have their program, so we cannot tell.",
    ]


def controls(six: list[Study], seven: Study) -> list[str]:
    crossed = [[one.against(exact.solution) for exact in six] for one in six]
    wrong_step = Problem("1,2,1.101", problem_of("7").right, printed.G)
    control = study("Test 7, step 1% too high", wrong_step, MESHES).against(seven.solution)
    draw_errors({one.name: one for one in (*six[::2], seven, control)}, FIGURES / "paper-errors.png")
    fold = plot.figure(solved(problem_of("6")), kind="plane", depths=(0.6, 1), velocities=(0.7, 1.9))
    plot.save(fold, FIGURES / "paper-test-6-plane.png", dpi=DPI)
    return [
        "### The criterion can tell a wrong limit",
        claim(
            all(cell.converges == (i == j) for i, row in enumerate(crossed) for j, cell in enumerate(row)),
            "Each run of Test 6 converges to the solution it prefers and to neither of the others. ",
        )
        + "These are its plateau errors on its finest mesh:",
        table(
            ("preferred", *(f"against {branch}" for branch in BRANCHES)),
            (
                (branch, *(short(cell.errors[-1].plateau) for cell in row))
                for branch, row in zip(BRANCHES, crossed, strict=True)
            ),
        ),
        "![The three solutions of Test 6 in the (h, u) plane, close to U_R](figures/paper-test-6-plane.png)",
        claim(
            np.all(np.diff([e.h for e in control.errors]) < 0) and not control.converges,
            "As a control, Test 7 was run with a step 1% too high and measured against the true solution. "
            "Its L1 error falls at every refinement, but its plateau error stalls, and it is rejected.",
        ),
        error_table([control]),
        "![Errors against the number of cells](figures/paper-errors.png)",
    ]


def tests_6_and_7() -> list[str]:
    meshes = {"pass": MESHES, "jump": MESHES, "bore": sorted({*MESHES, *FINE})}
    six, other = (
        [study(f"Test {test}, {b}", problem_of(test), meshes[b], prefer=b) for b in BRANCHES]
        for test in ("6", "6b")
    )
    seven = study("Test 7", problem_of("7"), MESHES)
    early = study("Test 7, t = 0.03", problem_of("7"), MESHES, time=0.03)
    return [
        "## Tests 6 and 7",
        "The paper reports that its scheme misses the exact solution in Test 7, and in Test 6 when solver A3 "
        "(our `bore`) is preferred. "
        + claim(
            all(one.converges for one in (*six, *other, seven, early)),
            "Here all converge, but `bore` needs finer meshes than those of this table for its plateau "
            "error to fall. ",
        )
        + "Test 6b has u_R = 1.3174372, and t = 0.03 is the time of the paper's figure for Test 7.",
        error_table([one.on(MESHES) for one in (*six, *other, seven, early)]),
        picture("test-6", *six),
        picture("test-7", seven),
        *slow_bore([six[-1], other[-1]]),
        *controls(six, seven),
    ]


def nudged(problem: Problem, factor: Fraction) -> Problem:
    found = solved(problem)
    left, right = ((state.h, state.u * factor, state.a) for state in (found.left, found.right))
    return Problem(left, right, problem.g)


def nudged_change(problem: Problem) -> float:
    """The largest change in a run's h when both velocities move off the surface, either way."""
    base, *moved = (run_scheme(nudged(problem, 1 + sign * NUDGE), MESHES[0]).h for sign in (0, -1, 1))
    return float(np.abs(np.array(moved) - base).max())


def critical_on_top() -> list[str]:
    found, slower = solved(CREST), nudged(CREST, 1 - NUDGE)
    studies = [study(f"prefer {b}", CREST, MESHES, prefer=b, time=0.05) for b in ("pass", "bore")]
    studies.append(study("prefer pass, slower by 1e-12", slower, MESHES, time=0.05))
    return [
        "### A stream that is critical on top of the step",
        f"With `{CREST.arguments()}` the step is exactly a_max(U_L). The runs end at t = 0.05. "
        + claim(
            [s.pattern for s in found] == ["supercritical", "wall"]
            and [s.pattern for s in solved(slower)] == ["wall"]
            and all(one.converges for one in studies),
            "There are two solutions, and the scheme converges to the one preferred. But a stream slower by "
            "one part in 1e12 cannot pass, and the scheme then converges to the wall, its only solution. "
            "So on this edge of the region of three solutions, the last digits of the data decide the "
            "outcome. That belongs to the problem, not to the scheme.",
        ),
        error_table(studies),
    ]


def resonance() -> list[str]:
    studies = [study(name, problem, MESHES) for name, problem in RESONANT.items()]
    found = {name: solved(problem) for name, problem in RESONANT.items()}
    changes = {name: nudged_change(problem) for name, problem in RESONANT.items()}
    return [
        "## Data on the resonance surface",
        claim(
            all({"C+", "C-"} & set(result.regions) and len(result) == 1 for result in found.values()),
            "In each of these problems a state is exactly critical, u² = gh, and there is one solution. ",
        )
        + "The scheme sees the data rounded to float64, which may lie on either side of the surface. "
        f"The last column is the largest change in h, at N = {MESHES[0]}, when both velocities "
        f"are moved by one part in 1e12, up or down.",
        table(
            ("run", "U_L", "U_R", "change in h"),
            ((name, f"`{p.left}`", f"`{p.right}`", short(changes[name])) for name, p in RESONANT.items()),
        ),
        error_table(studies),
        claim(
            all(one.converges for one in studies) and max(changes.values()) < 1e-9,
            "All converge, and none is sensitive to the side of the surface on which its data fall.",
        ),
        picture("resonance", *studies[1:4]),
        *critical_on_top(),
    ]


def main() -> None:
    FIGURES.mkdir(exist_ok=True)
    states, summary = printed_states()
    experiments = [*tests_1_to_5(), *tests_6_and_7(), *resonance()]
    blocks = [
        "# LeFloch and Thanh (2011), reproduced",
        "P. G. LeFloch and M. D. Thanh, *A Godunov-type method for the shallow water equations with "
        "discontinuous topography in the resonant regime*, J. Comput. Phys. (2011). "
        "Written by `python -m reports.scripts.paper`, which stops if a measurement contradicts the text.",
        "## Findings",
        f"- {summary}\n"
        "- The scheme converges on all seven tests, [including the two](#tests-6-and-7) on which the paper "
        "reports failure. In Test 6 it converges to whichever solution is preferred.\n"
        "- With A3 preferred, [ripples behind a slow bore](#why-the-bore-looks-as-if-it-fails) hide that "
        "convergence on the paper's meshes.\n"
        "- It also converges for [data on the resonance surface](#data-on-the-resonance-surface). "
        "Where a stream is exactly critical on top of the step, the last digits of the data decide whether "
        "it passes.",
        "## Method",
        f"Scheme (4.7) runs on N cells over [−1, 1] to t = {TIME}, with g = {printed.G}, CFL {CFL} and open "
        "ends. The tests are the cases `lt-1` to `lt-7`. L1 errors are against exact cell averages.",
        "L1 can fall while the limit is wrong, so each run also has a *plateau error*. On each constant "
        "state between two waves, take the mean of the absolute relative error of h over the middle half; "
        "the plateau error is the largest of these.",
        "Runs *converge* if that is the [verdict of `compare`](../docs/compare.md#the-verdict) on them. "
        "Orders are least-squares fits. This is evidence from measurement, not a proof.",
        *experiments,
        "## Errata",
        table(("where", "correction"), errata()),
        *states,
    ]
    write_report(REPORTS / "paper.md", blocks)


if __name__ == "__main__":
    main()
