"""Try to refute what is argued in prose: that real problems obey `head-order`, and have its count.

This is sampling, so it proves nothing. The heads come from their definitions, without the solver.
"""

import math
import random
from collections import Counter

import sympy as sp
from scipy.optimize import brentq

import exactswe
from proofs.lemmas.definitions import D
from proofs.lemmas.directions import BORES, DOWN, FACTS, UP


def zero(function, low, high):
    return brentq(function, low, high, xtol=1e-300, rtol=1e-15, maxiter=500)


def phi(h, h0):
    return 2 * (math.sqrt(h) - math.sqrt(h0)) if h <= h0 else (h - h0) * math.sqrt((h + h0) / (2 * h * h0))


def energy(h, q):
    return h + q * q / (2 * h * h)


def jumped(h, q):
    return energy((math.sqrt(h * h + 8 * q * q / h) - h) / 2, q)


def wall(h, u):
    return zero(lambda w: phi(w, h) - u, 0, 1e6) if u + 2 * math.sqrt(h) > 0 else 0


def heads(side, near, far, rise):
    """The numbers of one direction, with g = 1, flow to the right and the upstream bed at 0."""
    (h, u), (h_far, u_far) = near, far
    speed, depth = u - math.sqrt(h), wall(h, u)
    if depth == 0:
        h, u = 1, 1
    elif speed < 0:
        u = (u + 2 * math.sqrt(h)) / 3
        h = u * u
    q = h * u
    critical = q ** (2 / 3)
    head, least = energy(h, q), rise + energy(critical, q)
    late = math.nan
    if head > least:
        late = rise + jumped(zero(lambda x: rise + energy(x, q) - head, 1e-12 * critical, critical), q)
    reach = zero(lambda x: u_far + phi(x, h_far) - q / x, 1e-30, 1e6) if h_far else 0
    return {
        side.wall: depth,
        side.speed: speed,
        side.head: head,
        side.early: jumped(h, q) if speed > 0 else head,
        side.late: late,
        side.least: least,
        side.tailwater: rise + energy(max(reach, critical), q),
    }


def random_state(rng):
    if rng.random() < 0.1:
        return 0, 0
    h = 10 ** rng.uniform(-1, 1)
    return h, rng.uniform(-1, 1) * rng.choice((1, 3, 8)) * math.sqrt(h)


def test_real_problems_obey_the_facts_and_have_the_predicted_count():
    variables = sorted(sp.And(*FACTS).free_symbols, key=str)
    facts = sp.lambdify(variables, [sp.to_nnf(fact) for fact in FACTS], "math")
    kinds = sp.lambdify(variables, [UP.passes, UP.jumps, BORES], "math")
    rng, counts, seen = random.Random(2011), Counter(), set()
    for _ in range(700):
        left, right, rise = random_state(rng), random_state(rng), 10 ** rng.uniform(-1, 1)
        numbers = {D: rise, **heads(UP, left, right, rise)}
        numbers |= heads(DOWN, (right[0], -right[1]), (left[0], -left[1]), -rise)
        values = [numbers[variable] for variable in variables]
        assert all(facts(*values)), (left, right, rise)
        found = exactswe.solve((*left, 0), (*right, rise), g=1, digits=5)
        assert len(found) == sum(kinds(*values)), (left, right, rise)
        counts[len(found)] += 1
        seen |= {solution.pattern for solution in found}
    assert set(counts) == {1, 3}
    assert len(seen) == 9, "every pattern but still water and the flat bed"


def test_the_examples_of_the_report():
    assert [len(exactswe.solve((1, 6, 0), ("1/4", u, 10), g=1)) for u in (0, -1)] == [3, 3]
    assert [one.pattern for one in exactswe.solve((1, 4, 0), (1, 4, 1), g="9.8")] == ["choked"]
