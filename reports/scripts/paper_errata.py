"""The paper's errata, each demonstrated by a computation as it is written down."""

from fractions import Fraction

from mpmath import MPContext

import exactswe
from exactswe import Problem, theory
from reports.scripts import printed
from reports.scripts.findings import claim, short
from reports.scripts.paper_runs import solved
from reports.scripts.paper_tables import Entry, problem_of, states_of, table_a
from reports.scripts.printed import G


def all_agree(rows: list[Entry]) -> bool:
    return all(row.agrees for row in rows)


def swapped_middle_state() -> list[Entry]:
    """Test 2's U_2, with the shock formula where the rarefaction's belongs, and the reverse."""
    (solution,) = solved(problem_of("2"))
    mp = MPContext()
    g, h1, u1, h2, u2 = (mp.mpf(str(value)) for value in (G, *solution.plus[:2], *solution.right[:2]))

    def velocity(h: object) -> object:
        return u1 - 2 * (mp.sqrt(g * h) - mp.sqrt(g * h1))

    h = mp.findroot(lambda h: velocity(h) - u2 - (h - h2) * mp.sqrt(g * (1 / h + 1 / h2) / 2), h2)
    numbers = next(row[4] for row in printed.STATES if row[0] == "2" and row[2] == "U_2").split()
    return [
        Entry("", "", text, Fraction(str(ours))) for text, ours in zip(numbers, (h, velocity(h)), strict=True)
    ]


def depths_of_test_4() -> list[Entry]:
    """Test 4's two depths, from Regime A's formulas applied to the subcritical U_L of Test 7."""
    left, level = problem_of("7").left, problem_of("7").right.a
    ours = (
        theory.across_step(theory.standing_shock(left, g=G), level, branch="subcritical", g=G),
        theory.standing_shock(theory.across_step(left, level, branch="supercritical", g=G), g=G),
    )
    return [
        Entry("", "", text, state.h) for text, state in zip(printed.TEST_4_DEPTHS.values(), ours, strict=True)
    ]


def errata() -> list[tuple[str, str]]:
    """Where the paper errs, and what is right."""
    found = {test: solved(problem_of(test)) for test in "123467"}
    slopes = [theory.wave_curve((1, 0, 0), h, family=2, backward=True, g=G).u for h in ("0.5", 1, 2)]
    slopes_forward = [theory.wave_curve((1, 0, 0), h, family=2, g=G).u for h in ("0.5", 1, 2)]
    high_step = exactswe.solve((1, 4, 0), (1, 4, 1), g=G)
    mirrored = solved(Problem("0.75904946,-1.3410741,1.2", "0.2,-5,1", G))
    weak = max(
        abs(float(wave.right.h - wave.left.h)) for wave in found["1"][0].waves if wave.kind != "contact"
    )
    froude = float(found["4"].left.u) / float(found["4"].g * found["4"].left.h) ** 0.5
    as_printed, other = states_of("6"), states_of("6", problem_of("6b"))
    passing = [row.place.endswith("1") for row in as_printed]
    checked = [
        (
            "Section 2.1",
            slopes[0] < slopes[1] < slopes[2] and slopes_forward[0] < slopes_forward[1] < slopes_forward[2],
            "Along a 2-curve u rises with h. The text has it falling.",
        ),
        (
            "Remark on A1",
            theory.a_max((1, 4, 0), g=G) < 1 and [s.pattern for s in high_step] == ["choked"],
            "A step above a_max(U_L) rules out construction A1, but not a solution. "
            "From (1, 4, 0) to (1, 4, 1) a bore runs upstream and the flow chokes on the step.",
        ),
        (
            "Table A5",
            not any(row.agrees for row in table_a("A5")) and all_agree(table_a("A5", "0.1,10,0.9")),
            "The depth of U_L should read 0.1, not 0.01. With 0.1 all four results agree.",
        ),
        (
            "Theorems on uniqueness",
            len(mirrored) == 3 and theory.region(mirrored.left, g=G) == "G2",
            "They need U_R outside G3. Test 6 seen in a mirror has U_L in G2, and still three solutions.",
        ),
        (
            "Solver (A2)",
            16 - (1 / 16 - 8) / (-1 / 16**2 - (1 / 16) ** 0.5) < 0,
            "Newton's method cannot start at any point. With g = 1, q = 1 and U_R = (16, 8), one step on G_2 "
            "from h = 16 gives a negative depth.",
        ),
        (
            "Section 4.3",
            theory.region(found["2"].left, g=G) == "G1" and found["2"][0].construction == "A1",
            "The algorithm's first condition is reversed: the A solvers are for λ₁(U_L) ≥ 0, as in Test 2.",
        ),
        (
            "Test 1",
            len(found["1"]) == 3 and 0 < weak < 1e-12,
            f"The stationary contact is one of three solutions ({', '.join(s.pattern for s in found['1'])}). "
            f"The last digits of U_R are off, which adds waves of height up to {short(weak)}.",
        ),
        (
            "Test 2",
            not all_agree(states_of("2")) and all_agree(swapped_middle_state()),
            "U_2 is wrong in its third digit. "
            "Exchanging the shock and rarefaction formulas gives the printed state.",
        ),
        (
            "Test 3",
            found["3"][0].construction == "B3",
            "U_L is subcritical, so the construction is B3, not A3. The states are right.",
        ),
        (
            "Test 4",
            froude < 1 and found["4"][0].construction == "B3" and all_agree(states_of("4")),
            f"U_L has Froude number {froude:.3f}, so it is in G2, not G1, and the construction is B3, "
            "not the form (3.1). U_M and U_M^o are right.",
        ),
        (
            "Test 4",
            max(row.difference for row in depths_of_test_4()) < 1e-12,
            f"The depths {' and '.join(printed.TEST_4_DEPTHS.values())} belong to other data: they follow, "
            "to 12 digits, from Regime A's formulas applied to (1, 2, 1.1), the subcritical U_L of Test 7.",
        ),
        (
            "Test 6",
            all_agree([a if first else b for a, b, first in zip(as_printed, other, passing, strict=True)])
            and not all_agree(as_printed)
            and not all_agree(other),
            "Two problems are mixed. (6.6) is for u_R = 1.3410741 as stated (`lt-6`); "
            "(6.7) and (6.8) are for u_R = 1.3174372 (`lt-6b`).",
        ),
        (
            "Test 7",
            all(wave.kind != "dry" for wave in found["7"][0].waves) and all_agree(states_of("7")),
            "No dry zone opens, so the solution has the form (3.8), not (3.9). The states are right.",
        ),
    ]
    return [(place, claim(holds, statement)) for place, holds, statement in checked]
