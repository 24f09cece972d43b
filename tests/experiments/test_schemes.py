"""The schemes on which `verify_code` is measured are as sound, or as faulty, as they are labelled.

Compiling every family takes too long, so only hydrostatic reconstruction is run here.
"""

import pickle
from math import sqrt
from types import SimpleNamespace

import numpy as np
import pytest

from reports.scripts.schemes import FAULTY, SOUND

G = 9.81
FIRST_ORDER = ["hr-rusanov", "hr-hll", "hr-kinetic", "hr-suliciu", "chen-noelle"]


def set_up(cells, time, surface, discharge=0.0, bed=np.zeros_like):
    edges = np.linspace(-1, 1, cells + 1)
    x = (edges[:-1] + edges[1:]) / 2
    h = np.maximum(np.where(x < 0, *surface) - bed(x), 0)
    return SimpleNamespace(g=G, time=time, edges=edges, x=x, h=h, hu=discharge * (h > 0), a=bed(x), bed=bed)


def lake():
    """Still water round an island, with a submerged step on one side."""
    return set_up(100, 0.3, (1, 1), bed=lambda x: np.maximum(1.5 - 20 * x**2, 0.4 * (x > 0.5)))


def ritter_error(code, cells):
    x, h, _ = code(set_up(cells, 0.1, (1, 0)))
    assert h.min() >= 0
    assert h.mean() == pytest.approx(0.5, abs=1e-13)
    return np.abs(h - np.clip(2 / 3 - x / (0.3 * sqrt(G)), 0, 1) ** 2).mean()


def head_lost_on_a_ramp(code, cells):
    """In a stream too fast for any wave to go back, between the inflow and just past the ramp."""
    x, h, hu = code(set_up(cells, 0.2, (1, 1.5), 8.0, lambda x: np.clip(0.25 + 2.5 * x, 0, 0.5)))
    past = np.searchsorted(x, 0.2)
    return abs(1 + 32 / G - (0.5 + h[past] + (hu[past] / h[past]) ** 2 / (2 * G)))


@pytest.mark.parametrize("name", FIRST_ORDER)
def test_a_lake_stays_at_rest(name):
    _, h, hu = SOUND[name](lake())
    assert max(np.abs(h - lake().h).max(), np.abs(hu).max()) < 1e-13


@pytest.mark.parametrize("name", FIRST_ORDER)
def test_a_dam_break_on_dry_ground_tends_to_ritters_solution(name):
    assert ritter_error(SOUND[name], 800) < ritter_error(SOUND[name], 200) / 2


@pytest.mark.parametrize("name", FIRST_ORDER)
def test_a_ramp_keeps_bernoullis_head_in_the_limit(name):
    assert head_lost_on_a_ramp(SOUND[name], 800) < head_lost_on_a_ramp(SOUND[name], 200) / 3


@pytest.mark.parametrize(("name", "tends_to_zero"), [("source-0.9", False), ("source-centred", True)])
def test_both_kinds_of_bad_source_stir_a_lake_but_one_is_consistent(name, tends_to_zero):
    code = FAULTY[name].code
    assert np.abs(code(lake())[2]).max() > 1e-3
    assert (head_lost_on_a_ramp(code, 800) < head_lost_on_a_ramp(code, 200) / 3) == tends_to_zero


def test_broken_schemes_stop():
    assert np.isnan(FAULTY["nan-when-dry"].code(lake())[1]).all()
    with pytest.raises(FloatingPointError, match="time step collapsed"):
        FAULTY["unstable"].code(set_up(400, 0.15, (2, 0.1)))


def test_every_code_survives_pickling_and_no_fault_is_its_own_base():
    assert pickle.loads(pickle.dumps((SOUND, FAULTY))) == (SOUND, FAULTY)
    assert all(fault.code != SOUND[fault.base] for fault in FAULTY.values())
