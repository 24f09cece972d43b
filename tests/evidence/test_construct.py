"""Data and states from the test files of N. Andrianov's CONSTRUCT (2004), for g = 2.

Source: github.com/nikolai-andrianov/CONSTRUCT. It lists at most two solutions, so the counts are not its.
"""

from fractions import Fraction

import pytest

from tests.evidence.agreement import assert_solved, parse

ACCURACY = Fraction(1, 10**11)

# name: left, right, count, and the states between the waves of each published solution
CASES = {
    "simple": (
        "1.8321067811865477,-2,2",
        "1.3218716638327661,-1.4194977882146711,1",
        1,
        {"R1 W3 S2": ["1,-1,2", "2.198265566947025,-0.45490409122352349,1"]},
    ),
    "drystate": (
        "0.22205871202458755,-1,2",
        "0.7246419930708935,-1.6359567912760036,0.1",
        1,
        {"R1 W3 S2": ["0.01,0.050000000000000003,2", "1.9106249828790005,0.00026169447404931421,0.1"]},
    ),
    "shockspeed0": (
        "0.5,0.999,1.1",
        "1.7500060316189125,2,1",
        1,
        {"W3 R2": ["0.73359688822532743,0.68089165591795209,1"]},
    ),
    "nonunique-1": (
        "0.15,1,1.5",
        "0.4,-2.2,1.1",
        3,
        {
            "S1 S2 W3": [
                "0.88157810070962217,-1.0433169022123647,1.5",
                "0.53591383665300996,-1.64205500924542,1.5",
            ],
            "S1 W3 S2": [
                "0.81205974768379996,-0.86062385556957,1.5",
                "1.3279885819030179,-0.52626807227738848,1.1",
            ],
        },
    ),
    "nonunique-2": (
        "1.3,-2,1.5",
        "0.1,-2,1.1",
        3,
        {
            "R1 S2 W3": [
                "0.4187911819235815,-0.60548742059393024,1.5",
                "0.13277708029768001,-1.5062840631199901,1.5",
            ],
            "R1 W3 S2": [
                "0.25679524747353999,-0.20840146698483,1.5",
                "0.66603899323070248,-0.080350410159366087,1.1",
            ],
        },
    ),
}


def _is_visible(wave):
    return wave.kind == "contact" or abs(wave.left.h - wave.right.h) > ACCURACY


def _label(wave):
    if wave.kind == "contact":
        return "W3"
    first_family = (wave.left.h < wave.right.h) == (wave.kind == "shock")
    return wave.kind[0].upper() + ("1" if first_family else "2")


@pytest.mark.parametrize("name", CASES)
def test_published_solutions_are_among_ours(name):
    left, right, count, published = CASES[name]
    found, _ = assert_solved(parse(left), parse(right), 2)
    assert len(found) == count
    visible = [list(filter(_is_visible, solution.waves)) for solution in found]
    ours = {" ".join(map(_label, waves)): waves for waves in visible}
    for labels, states in published.items():
        for wave, state in zip(ours[labels][:-1], states, strict=True):
            assert max(abs(x - y) for x, y in zip(wave.right, parse(state), strict=True)) < ACCURACY
