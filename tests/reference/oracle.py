"""A second way to a profile: sample the list of waves in mpmath, and integrate by quadrature."""

from fractions import Fraction
from itertools import pairwise

import mpmath

NAMES = ("h", "hu", "u", "a", "surface", "c", "hc", "froude")
TRACER = ("0.7", "-1/3")
DIGITS = 90

mp = mpmath.MPContext()
mp.dps = DIGITS + 10


def number(value):
    exact = Fraction(value)
    return mp.mpf(exact.numerator) / exact.denominator


class Oracle:
    def __init__(self, solution, time, x0=0):
        solution = solution.refine(DIGITS)
        self.g, self.time, self.x0 = number(solution.g), number(time), number(x0)
        self.right = [*map(number, solution.right)]
        self.waves = [
            (wave.kind, [*map(number, wave.left)], [*map(number, wave.right)], [*map(number, wave.speeds)])
            for wave in solution.waves
        ]

    def _state(self, xi):
        for kind, left, right, (start, stop) in self.waves:
            if xi < start:
                return left
            if xi < stop and kind == "rarefaction":
                # Both c and u are linear in x/t, between their values at the two ends.
                share = (xi - start) / (stop - start)
                c = (1 - share) * mp.sqrt(self.g * left[0]) + share * mp.sqrt(self.g * right[0])
                return c * c / self.g, xi + c if left[0] > right[0] else xi - c, left[2]
            if xi < stop:
                return left
        return self.right

    def _values(self, x):
        h, u, a = self._state((x - self.x0) / self.time)
        # Water that is faster than x/t came from the left.
        c = number(TRACER[u <= (x - self.x0) / self.time]) if h else 0
        return [h, h * u, u if h else 0, a, h + a, c, h * c, u / mp.sqrt(self.g * h) if h else 0]

    def point(self, x):
        return dict(zip(NAMES, self._values(number(x)), strict=True))

    def mean(self, lower, upper):
        """Between waves the Froude number is k + m/c, with c linear in x, and all else is at most cubic."""
        lower, upper = number(lower), number(upper)
        speeds = {self.right[1], *(speed for _, left, _, ends in self.waves for speed in (left[1], *ends))}
        cuts = {self.x0 + self.time * speed for speed in speeds}
        totals = [0] * len(NAMES)
        for start, stop in pairwise([lower, *sorted(cut for cut in cuts if lower < cut < upper), upper]):
            # The open three-point rule is exact for cubics, and keeps away from the discontinuities.
            first, middle, last = (self._values(start + (stop - start) * k / 4) for k in (1, 2, 3))
            means = [(2 * p - q + 2 * r) / 3 for p, q, r in zip(first, middle, last, strict=True)]
            if first[0] != last[0]:
                means[-1] = self._mean_froude(first, last)
            totals = [total + mean * (stop - start) for total, mean in zip(totals, means, strict=True)]
        return {name: total / (upper - lower) for name, total in zip(NAMES, totals, strict=True)}

    def _mean_froude(self, first, last):
        c1, c3 = mp.sqrt(self.g * first[0]), mp.sqrt(self.g * last[0])
        slope = (last[2] - first[2]) / (c3 - c1)
        rest = first[2] - slope * c1
        start, stop = c1 - (c3 - c1) / 2, c3 + (c3 - c1) / 2
        noise = mp.mpf(10) ** (25 - DIGITS)
        if abs(rest) < noise * c1:
            return slope
        if min(start, stop) < noise * max(start, stop):
            return mp.sign(rest) * mp.inf
        return slope + rest * mp.log(stop / start) / (stop - start)


def worst_error(profile, oracle, nodes, rows):
    """The largest relative error over the rows. `nodes(i)` is an exact point, or edge if averaged."""
    worst = 0
    for row in rows:
        expected = oracle.mean(nodes(row), nodes(row + 1)) if profile.averages else oracle.point(nodes(row))
        for name, value in expected.items():
            if getattr(profile, name) is None:
                continue
            found = getattr(profile, name)[row]
            if not mp.isfinite(value):
                assert repr(float(found)) == repr(float(value)), (name, row)
            elif abs(value) < mp.mpf(10) ** (15 - DIGITS):
                assert found == 0, (name, row, found)
            else:
                worst = max(worst, abs(number(found) / value - 1))
    return worst
