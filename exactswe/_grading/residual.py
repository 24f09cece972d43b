"""One run minus one exact solution."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exactswe._grading.expected import expected
from exactswe._grading.result import Norms
from exactswe._grading.target import Fields, Target
from exactswe._model.precision import Floats
from exactswe._runs.mesh import digits_written, rounding
from exactswe._runs.run import Run

RESOLUTION = 1e-5
"""Errors below this share of the solution's range are never held against a code."""

_ARITHMETIC = 1e-11  # Round-off gathered over a long run, relative to the depth.
_WET = 1e-6  # Below this share of the largest depth, hu/h is noise.


@dataclass(frozen=True, eq=False)
class Residual:
    run: Run
    target: Target
    points: bool

    @cached_property
    def exact(self) -> Fields:
        return expected(self.target, self.run, points=self.points)

    @cached_property
    def otherwise(self) -> "Residual":
        """The same run taken as point values instead of cell averages, or the reverse."""
        return Residual(self.run, self.target, not self.points)

    @cached_property
    def widths(self) -> Floats:
        return np.diff(self.run.edges)

    @cached_property
    def errors(self) -> dict[str, Floats]:
        """Signed errors of h and, if the run has it, hu."""
        errors = {"h": self.run.h - self.exact.h}
        return errors if self.run.hu is None else {**errors, "hu": self.run.hu - self.exact.hu}

    @cached_property
    def norms(self) -> dict[str, Norms]:
        errors = dict(self.errors)
        if self.run.u is not None:
            wet = np.minimum(self.run.h, self.exact.h) > _WET * self.target.depth
            exact = np.divide(self.exact.hu, self.exact.h, out=np.zeros_like(self.exact.h), where=wet)
            errors["u"] = np.where(wet, self.run.u - exact, 0.0)
        return {
            name: Norms(
                float(abs(error) @ self.widths), float(error**2 @ self.widths) ** 0.5, float(abs(error).max())
            )
            for name, error in errors.items()
        }

    def distance(self, speed: float) -> float:
        """The L1 error of h plus that of hu/speed."""
        weights = {"h": 1.0, "hu": 1 / speed}
        return sum(weights[name] * float(abs(error) @ self.widths) for name, error in self.errors.items())

    @property
    def mean_width(self) -> float:
        return float(self.run.edges[-1] - self.run.edges[0]) / self.run.cells

    @cached_property
    def size(self) -> float:
        """The widest cell among the waves: refining elsewhere does not reduce the error."""
        zones, edges = self.target.zones, self.run.edges
        low, high = min(zones[0].stop, float(self.target.x0)), max(zones[-1].start, float(self.target.x0))
        among = (edges[1:] >= low) & (edges[:-1] <= high)
        return float(self.widths[among].max() if among.any() else self.widths.max())

    @property
    def blur(self) -> float:
        """The standard deviation of the smearing that a diffusive flux, Rusanov's, gives a weak wave."""
        return float((self.size * self.target.reach) ** 0.5)

    @cached_property
    def noise(self) -> dict[str, float]:
        """The error that printing and arithmetic alone can explain."""
        columns = (self.run.h, self.run.hu if "hu" in self.run.given else self.run.u)
        shown = [digits_written(column) for column in columns if column is not None]
        return self._noise(fewest_digits=min((digits for digits in shown if digits), default=3))

    def _noise(self, fewest_digits: int) -> dict[str, float]:
        run, target = self.run, self.target
        depths = [run.h] if "h" in run.given else [run.h + target.bed(run.x), target.bed(run.x)]
        h = sum(rounding(column, fewest_digits=fewest_digits) for column in depths)
        hu = 0.0
        if run.hu is not None and "hu" in run.given:
            hu = rounding(run.hu, fewest_digits=fewest_digits)
        elif run.u is not None:
            hu = h * target.speed + target.depth * rounding(run.u, fewest_digits=fewest_digits)
        arithmetic = _ARITHMETIC * target.depth
        return {"h": h + arithmetic, "hu": hu + arithmetic * target.speed}

    @cached_property
    def is_round_off(self) -> bool:
        """Whether every value is right to the digits it was written with, taken to be at least four."""
        noise = self._noise(fewest_digits=4)
        for name, error in self.errors.items():
            steps = abs(np.diff(getattr(self.exact, name)))
            change = np.append(steps, 0) + np.append(0, steps)
            allowed = min(2 * noise[name], self.target.scales[name] / 200)
            allowed = max(
                allowed, _ARITHMETIC * self.target.depth * (1 if name == "h" else self.target.speed)
            )
            if np.any(abs(error) > allowed + change * np.minimum(self.run.x_rounding / self.widths, 0.02)):
                return False
        return True

    @property
    def largest_error(self) -> float:
        return max(float(abs(error).max()) / self.target.scales[name] for name, error in self.errors.items())

    def floor(self, name: str) -> float:
        """An error this small means nothing."""
        return RESOLUTION * self.target.scales[name] + self.noise[name]

    @cached_property
    def excess(self) -> float:
        """The L1 error above the floor, in units of the scales: a length."""
        return sum(
            float(np.maximum(abs(error) - self.floor(name), 0) @ self.widths) / self.target.scales[name]
            for name, error in self.errors.items()
        )

    @property
    def is_negligible(self) -> bool:
        return self.excess <= RESOLUTION * self.target.reach / 10

    @cached_property
    def _integrals(self) -> dict[str, Floats]:
        return {name: np.append(0, np.cumsum(error * self.widths)) for name, error in self.errors.items()}

    def means(self, name: str, bounds: Floats) -> Floats:
        """The mean error between each two neighbouring bounds."""
        return np.diff(np.interp(bounds, self.run.edges, self._integrals[name])) / np.diff(bounds)

    def cells_between(self, start: float, stop: float) -> float:
        low, high = np.interp([start, stop], self.run.edges, np.arange(len(self.run.edges)))
        return float(high - low)
