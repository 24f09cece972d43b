"""Other libraries' numbers in, our own out, and the limits to the digit."""

import json
import pickle
import statistics
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from flint import arb, fmpq, fmpz

import exactswe
from exactswe import InitialState, InputError


class Mpfr:
    """Zero, infinity and NaN as gmpy2 2.2 shows them to mpmath."""

    def __init__(self, value):
        self.value, self._mpf_ = value, (0, 0, -1073741823 if value else 1, 1)

    def __eq__(self, other):
        return self.value == other


@pytest.mark.parametrize(
    ("given", "meant"),
    [(fmpq(-1, 3), Fraction(-1, 3)), (fmpz(7), 7), (arb(0.375), Fraction(3, 8)), (arb(0), 0), (Mpfr(0), 0)],
)
def test_exact_numbers_of_other_libraries_are_read(given, meant):
    assert InitialState(1, given).u == meant


@pytest.mark.parametrize(
    "given", [arb(1, 5), arb(1) / 3, arb(0, 1), arb("nan"), arb("inf"), Mpfr(float("inf"))]
)
def test_a_ball_is_not_a_number(given):
    with pytest.raises(InputError, match=r"ball|finite"):
        InitialState(1, given)


def long_decimal(digits, exponent=0):
    return f"7.{'3' * (digits - 1)}e{exponent}"


def test_data_at_the_limits_is_read():
    with mpmath.workdps(11_990):
        tiny = mpmath.mpf("1e-4999") / 3
    for given in (
        "1e5000",
        "-1e-5000",
        10**5000,
        long_decimal(12_000, -5000),
        long_decimal(12_000, 4999),
        tiny,
    ):
        assert InitialState(1, given).u
    assert InitialState(1, f"{'1' * 12_000}/{'7' * 11_999}").u


@pytest.mark.parametrize("kind", [str, Decimal, lambda text: Fraction(Decimal(text))])
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1e5001", "out of range"),
        ("1.0001e5000", "out of range"),
        ("-9.999e-5001", "out of range"),
        pytest.param(long_decimal(12_001), "too long", id="long"),
        pytest.param(long_decimal(13_000, 4000), "too long", id="long and large"),
    ],
)
def test_data_just_past_the_limits_is_refused(text, cause, kind):
    with pytest.raises(InputError, match=cause):
        InitialState(1, kind(text))


@pytest.mark.parametrize("velocity", ["1e5001", pytest.param(long_decimal(13_000), id="long")])
def test_what_the_first_release_let_through_still_opens(velocity, tmp_path):
    stored = exactswe.solve((1, 7, 0), (1, 7, 0)).to_dict()
    text = json.dumps(stored).replace('"7"', f'"{velocity}"').replace(",7,", f",{velocity},")
    (tmp_path / "old.json").write_text(text)
    found = exactswe.load(tmp_path / "old.json")
    assert found.problem.left.u == Fraction(Decimal(velocity))
    assert found.verify()


def test_a_velocity_derived_from_data_within_the_limits_is_stored_and_read():
    found = exactswe.solve("1e-4000,q=1e4000,0", "1e-4000,q=1e4000,0")
    assert exactswe.Solutions.from_dict(found.to_dict()).problem.left.u == 10**8000
    assert exactswe.check(found.to_dict())


def test_a_mean_of_values_prints_and_pickles():
    depths = [exactswe.solve((h, 0, 0), (h, 0, 0)).left.h for h in (1, 1, 3)]
    mean = statistics.mean(depths)
    assert (f"{mean:.3f}", f"{mean:>9.2e}", f"{mean:.30f}") == ("1.667", "  1.67e+0", f"1.{'6' * 29}7")
    assert (str(mean), mean.enclosure, pickle.loads(pickle.dumps(mean))) == ("5/3", None, Fraction(5, 3))


def test_a_long_enclosure_prints():
    front = exactswe.solve((1, 0, 0), (0, 0, 0), g=2, digits=6000)[0].waves[0].speeds[1]
    low, high = (Fraction(Decimal(text)) for text in str(front.enclosure).strip("()").split(", "))
    assert low**2 < 8 < high**2
    assert high - low == Fraction(2, 10**5999)
