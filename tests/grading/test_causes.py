"""Hints name the true cause, and no other. The runs are exact solutions of what the code really did."""

from dataclasses import replace

import numpy as np
import pytest

import exactswe
from exactswe import Problem, compare
from exactswe._grading.faults import _expansion_shock, fault
from exactswe._grading.question import Question
from tests.grading import schemes
from tests.grading.runs import changed, saved, scheme_runs

DAM = Problem((3, 0, 0), (1, 0, 0))
LATE = {400: 1.021, 800: 1.02}


def exact(problem, meshes=(200, 400)):
    view = {"time": 1, "domain": (-16, 16), "averages": True}
    profiles = (exactswe.profile(exactswe.solve(problem), cells=cells, **view) for cells in meshes)
    return [{"x": found.x, "h": found.h, "hu": found.hu} for found in profiles]


def hint(runs, problem=DAM, time=1):
    result = compare(runs, problem, time=time)
    assert result.verdict == "wrong-limit"
    return result.hints[-1]


@pytest.mark.parametrize("g", [9, 10, 9.65])
def test_a_g_near_the_right_one_is_found_under_a_schemes_own_error(g):
    runs = [schemes.run(DAM, cells, 0.14, g=g) for cells in (100, 200, 400)]
    assert f"g = {g}, not 9.81" in hint(runs, time=0.14)


def test_one_percent_on_the_clock_is_found():
    runs = [schemes.run(DAM, cells, 0.1414) for cells in (100, 200, 400)]
    assert "t = 0.1414, not 0.14" in hint(runs, time=0.14)


@pytest.mark.parametrize("problem", [DAM, Problem((2, 0, 0), (0.1, 0, 0))])
def test_friction_is_not_called_another_g_or_clock(problem):
    runs = [schemes.run(problem, cells, 0.14, fault="friction") for cells in (100, 200, 400)]
    assert "friction" in hint(runs, problem, 0.14)


@pytest.mark.parametrize(
    ("spoil", "is_entropy"),
    [
        (lambda x, h: h - 0.1 * np.sign(x) * (abs(x) < 0.5), True),
        (lambda x, h: h + (0.1 + 0.2 * (-1) ** np.arange(len(x))) * (abs(x) < 0.5), False),
        (lambda x, h: np.where(x < 0, h, 0), False),
    ],
    ids=["one jump", "ripples", "a wall"],
)
def test_only_one_clean_jump_in_a_fan_is_put_down_to_entropy(spoil, is_entropy):
    problem = Problem((1, 0, 0), (0, 0, 0))
    runs = changed(exact(problem, (800, 1600)), h=lambda run: spoil(run["x"], run["h"]))
    grading = (question := Question.asked(problem, time=1)).grading([question.read(r, "run") for r in runs])
    assert (_expansion_shock(grading) is not None) == is_entropy


def test_a_usual_g_is_not_taken_for_a_missed_last_step():
    case = exactswe.cases()["flat-dam"]
    runs = [schemes.run(case.problem, cells, float(case.time), g=9.8) for cells in (512, 1024, 2048)]
    assert "g = 9.8, not 9.81" in hint(runs, case, None)


@pytest.mark.parametrize(("rest", "is_offered"), [(0.05, True), (0.16, False)])
def test_a_g_that_mends_only_a_part_is_offered_if_that_is_nearly_all(rest, is_offered):
    problem = Problem((1, 2.5, 0), (0.1, 0, 0))
    pairs = zip(exact(replace(problem, g=2)), exact(problem), strict=True)
    runs = [{name: (1 - rest) * other[name] + rest * true[name] for name in true} for other, true in pairs]
    assert ("Pass -g" in hint(runs, problem)) == is_offered


def test_a_late_clock_that_differs_with_the_mesh_is_no_loss_of_water():
    problem = Problem((3, 1, 0), (1, 0, 0))
    view = {"domain": (-16, 16), "averages": True}
    runs = [exactswe.profile(exactswe.solve(problem), time=t, cells=n, **view) for n, t in LATE.items()]
    question = Question.asked(problem, time=1)
    grading = question.grading([question.read((run.x, run.h, run.hu), "run") for run in runs])
    assert fault(grading) == (
        "clock",
        "The totals are those of t = 1.02. Check the code's clock and its last step.",
    )


@pytest.mark.parametrize(("height", "is_unstable"), [(0.05, False), (0.12, True)])
def test_swings_that_grow_with_the_mesh_are_called_an_instability(height, is_unstable):
    def swinging(run):
        return run["h"] + (0.2 + height * (-1) ** np.arange(len(run["x"]))) * (abs(run["x"]) < 3)

    assert ("unstable" in hint(changed(exact(DAM, (500, 1000, 2000)), h=swinging))) == is_unstable


def test_a_shock_that_is_too_fast_is_not_called_a_leak():
    def overrun(run):
        return run["h"] + 0.5 * (run["x"] > 5) * (run["x"] < 15) - 1.25 * (abs(run["x"] - 1) < 2)

    assert "leak" not in hint(changed(exact(DAM, (400, 800)), h=overrun))


def test_depths_in_other_units_are_no_instability():
    assert "unstable" not in hint(changed(exact(DAM), h=lambda run: 100 * run["h"]))


def test_a_fault_that_some_g_would_mimic_is_not_called_a_slip():
    runs = scheme_runs("wall", step="hydrostatic", fault="velocity-form")
    assert " g = " not in hint(runs, "wall", None)


def test_another_law_that_some_g_would_mimic_is_not_called_a_slip():
    case = exactswe.cases()["lt-1"]
    solution = exactswe.solve(case.problem, closure="mean-depth")[0]
    runs = [exactswe.profile(solution, time=0.1, domain=(-1, 1), cells=n, averages=True) for n in (500, 1000)]
    assert "pass --closure mean-depth" in hint(runs, case, None)


def test_a_film_on_dry_ground():
    assert "a film 0.0001 deep" in hint(
        exact(Problem((1, 0, 0), (1e-4, 0, 0))), Problem((1, 0, 0), (0, 0, 0))
    )


def test_closed_ends():
    stream = Problem((3, 1, 0), (1, 1, 0))

    def with_walls(run):
        # A wall is the meeting of a stream with its mirror image.
        for end, h in ((-16, 3), (16, 1)):
            mirror = exactswe.solve((h, np.sign(end), 0), (h, -np.sign(end), 0))
            near = abs(run["x"] - end) < 8
            found = exactswe.profile(mirror, time=1, x0=end, x=run["x"][near])
            run["h"][near], run["hu"][near] = found.h, found.hu
        return run

    assert "as at a wall" in hint(list(map(with_walls, exact(stream))), stream)


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"h": lambda run: run["h"] - 1}, "off by -1 even where no wave has been: it has another datum"),
        ({"hu": lambda run: 5 * run["hu"]}, "5 times too large"),
        ({"h": lambda run: np.ones_like(run["h"])}, "depth of still water"),
        ({"h": lambda run: run["h"] * 0.999}, "a source such as a leak"),
    ],
)
def test_a_datum_a_width_and_the_depth_of_still_water(columns, words):
    assert words in hint(changed(exact(DAM), **columns))


def test_a_code_that_conserves_water_is_never_said_to_lose_it():
    """Its bore is too slow to leave the step, so the discharges read on the two sides differ."""
    result = compare(scheme_runs("lt-6b", step="hydrostatic"), "lt-6b")
    assert result.verdict != "converges"
    assert not any("conserve water" in hint for hint in result.hints)


@pytest.mark.parametrize("depth", [2.3, 2.9, 3.4, 4.1])
def test_dam_breaks_printed_to_three_decimals_have_no_wrong_limit(depth):
    problem = Problem((depth, 0, 0), (1, 0, 0))
    runs = [schemes.run(problem, cells, 0.12) for cells in (100, 200, 400)]
    result = compare(saved(runs, ["%.5f", "%.3f", "%.3f", "%.3f"]), problem, time=0.12)
    assert (result.verdict, result.hints) == ("converges", ())


def test_ends_that_are_not_open_are_named_when_their_waves_cannot_be_cut_off():
    runs = changed(exact(DAM), h=lambda run: np.where(abs(run["x"]) > 5, 2, run["h"]))
    assert "Check that the ends are open" in hint(runs)


def test_a_column_that_is_not_the_problems_bed_makes_no_ramp():
    runs = changed(scheme_runs("lt-3", fault="leak"), a=lambda run: run["h"] + run["a"])
    assert compare(runs, "lt-3").verdict == "wrong-limit"


def test_columns_that_say_they_are_exact_are_not_taken_for_the_run():
    runs = [{"x": r["x"], "h (exact)": r["h"], "hu (exact)": r["hu"], "hn": r["h"] * 1.1} for r in exact(DAM)]
    with pytest.raises(exactswe.InputError, match="says that it is exact"):
        compare(saved(runs), DAM, time=1)


def test_what_the_water_carries_is_graded_on_request():
    asked = {"time": 1, "transverse": (1, -1), "tracer": "0,2"}
    view = {"domain": (-16, 16), "averages": True}
    profiles = [exactswe.profile(exactswe.solve(DAM), cells=cells, **view, **asked) for cells in (200, 400)]
    runs = [{name: getattr(found, name) for name in ("x", "h", "hu", "hv", "hc")} for found in profiles]
    assert compare(runs, DAM, **asked).rule == "round-off"
    stuck = changed(runs, hv=lambda run: -run["h"] * np.sign(run["x"]))
    assert compare(stuck, DAM, time=1).verdict == "converges"
    result = compare(stuck, DAM, **asked)
    assert (result.verdict, result.hints) == (
        "wrong-limit",
        ("The flow is right, but hv is not carried with it.",),
    )
    assert "hc" in result.table()
    rippled = changed(
        stuck, h=lambda run: run["h"] + 0.1 * (-1) ** np.arange(len(run["h"])) * (abs(run["x"]) < 4)
    )
    assert "The flow is right" not in compare(rippled, DAM, **asked).hints[0]
    with pytest.raises(exactswe.InputError, match="no hc for --tracer"):
        compare(changed(runs, hc=None), DAM, **asked)
