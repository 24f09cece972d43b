"""Bad input is refused by name, and a failure says where."""

import pickle

import numpy as np
import pytest

from exactswe import InputError, SchemeError, run_godunov, solve_batch

NAN = float("nan")
RUN = {"h": [1, 2, 1], "hu": [0, 0, 0], "a": [0, 0, 1], "dx": 1, "time": 1}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"hu": [0, 0]}, r"shapes are \(3,\), \(2,\) and \(3,\)"),
        ({"h": [[1]], "hu": [[0]], "a": [[0]]}, "1D arrays"),
        ({"h": [], "hu": [], "a": []}, "from 1 to"),
        ({"h": [1, -1e-300, 1]}, "cell 1 .* negative"),
        ({"h": [1, 1, NAN]}, "cell 2 .* h is not a finite"),
        ({"a": [np.inf, 0, 0]}, "cell 0 .* a is not a finite"),
        ({"hu": [0, None, 0]}, "cell 1 .* hu is not a finite"),
        ({"h": [1, 0, 1], "hu": [0, 1, 0]}, "cell 1 .* dry cell"),
        ({"h": [1, 1e-300, 1], "hu": [0, 1, 0]}, "cell 1 .* velocity"),
        ({"h": [1e200, 1, 1]}, "cell 0 .* within"),
        ({"h": [1e-200, 0, 0]}, "change units"),
        ({"h": ["1", "2", "1"]}, "real numbers"),
        ({"h": [1j, 1, 1]}, "real numbers"),
        ({"h": [1, [2, 3], 1]}, "real numbers"),
        ({"h": np.ma.array([1, 2, 1], mask=[0, 1, 0])}, "masked"),
        ({"cfl": 1.0000001}, "cfl must be at most 1"),
        ({"cfl": 0}, "cfl must be positive"),
        ({"cfl": NAN}, "cfl"),
        ({"dx": -1}, "dx must be positive"),
        ({"time": -1}, "time must not be negative"),
        ({"time": np.inf}, "time"),
        ({"g": 0}, "g must be positive"),
        ({"prefer": "A1"}, "'pass', 'jump' or 'bore'"),
        ({"threads": 0}, "threads"),
        ({"threads": 1.5}, "threads"),
        ({"snapshots": [2]}, "from 0 to 1"),
        ({"snapshots": 0.5}, "list of times"),
        ({"progress": True}, "function"),
        ({"left_end": "periodic"}, "other must be periodic"),
        ({"left_end": "closed"}, "the left end must be"),
        ({"right_end": "depth=1,depth=2"}, "the right end must be"),
        ({"right_end": "depth=deep"}, "the depth at the right end"),
        ({"right_end": {"depth": -1}}, "negative"),
        ({"left_end": "depth=0,discharge=1"}, "dry"),
        ({"left_end": "discharge=1e-300"}, "0 or at least"),
        ({"left_end": "discharge=1e300"}, "change units"),
    ],
)
def test_the_scheme_refuses(change, message):
    with pytest.raises(InputError, match=message):
        run_godunov(**{**RUN, **change})


def test_a_run_that_could_never_end_names_the_fastest_cell():
    with pytest.raises(SchemeError, match=r"cell 1 at time 0: a wave of speed 1e\+12") as caught:
        run_godunov(**{**RUN, "hu": [0, 2e12, 0], "a": [0, 0, 0]})
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_a_failure_in_mid_run_names_the_cell_and_time():
    # Water creeps to a cliff after cell 3, and falls so far that the time step collapses.
    with pytest.raises(SchemeError) as caught:
        run_godunov([1, 0, 0, 0, 0, 0], [0] * 6, [0, 0, 0, 0, -1e19, -1e19], dx=1, time=10)
    assert caught.value.cell in (3, 4)
    assert 0.3 < caught.value.time < 1


@pytest.mark.parametrize(
    ("side", "column", "value", "message"),
    [
        (0, 0, -1e-300, "left depth is negative"),
        (1, 0, -1, "right depth is negative"),
        (0, 1, NAN, "left state is not finite"),
        (1, 2, np.inf, "right state is not finite"),
        (0, 0, 1e300, "too large for float64"),
    ],
)
def test_the_first_bad_row_is_named(side, column, value, message):
    rows = np.ones((2, 50_000, 3))
    rows[side, [40_123, 49_999], column] = value
    with pytest.raises(InputError, match=f"row 40123: .*{message}"):
        solve_batch(*rows, threads=2)


@pytest.mark.parametrize("shapes", [((3,), (3,)), ((2, 3), (3, 3)), ((2, 2), (2, 2)), ((), ())])
def test_the_batch_needs_rows_of_three(shapes):
    with pytest.raises(InputError, match=r"shape \(n, 3\)"):
        solve_batch(*map(np.ones, shapes))
