"""Filling a profile's arrays.

The rows that touch a landmark (a wave's edge, or a zero of u or of the surface in a fan) are computed
exactly. Between landmarks nothing changes sign, so whole runs of rows are safe in rounded arithmetic,
once each distance to a landmark is measured from the run's nearer end, whose own distance is exact.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import localcontext
from fractions import Fraction
from typing import Any

import numpy as np

from exactswe._kernel import ops
from exactswe._model.exact.arithmetic import real, to_value
from exactswe._model.precision import FLOAT_DIGITS, Array, Precision, as_floats
from exactswe._profiles.meshes import Mesh
from exactswe._profiles.zones import Fan, Row, Scales, Zone, cell_means, point_values
from exactswe._reals.real import Real

# Rows per pass: the temporaries of a block stay in the processor's cache.
_BLOCK = 16384
# No product of three factors within this range overflows or underflows in float64.
_SAFE_FACTOR = 10**90
# Cells with (half width / distance to the front)² above 1/16 need the logarithm instead of its series.
_SERIES_LIMIT = 1 / 16
# Decimals of this many digits round to the right float64, or its neighbour.
THROUGH_DECIMALS = Precision(FLOAT_DIGITS + 3)


def sample(zones: list[Zone], mesh: Mesh, side: str, precision: Precision) -> Row:
    """The arrays of every quantity on the mesh."""
    try:
        with localcontext(precision.working), np.errstate(over="raise", under="raise"):
            return _Sampler(zones, mesh, side, precision).run()
    except FloatingPointError:
        return Row(*map(as_floats, sample(zones, mesh, side, THROUGH_DECIMALS)))


@dataclass
class _Sampler:
    zones: list[Zone]
    mesh: Mesh
    side: str
    precision: Precision

    def run(self) -> Row:
        self.columns = Row(*np.empty((len(Row._fields), self.mesh.rows), self.precision.dtype))
        done = 0
        for content, landmark in self._stretches():
            first = last = self.mesh.rows
            if landmark is not None:
                nodes = self.mesh.nodes_at(landmark)
                first = max(done, nodes.start - self.mesh.averages)
                last = min(nodes.stop, self.mesh.rows)
            if done < first:
                if isinstance(content, Fan):
                    self._fill_fan(range(done, first), content)
                else:
                    self._store_exact(range(done, first), content)
            if self.mesh.averages:
                for row in range(first, last):
                    self._fill_cell(row)
            elif landmark is not None and first < last:
                self._store_exact(range(first, last), point_values(self.zones, landmark, self.side))
            done = max(first, last)
        return self.columns

    def _stretches(self) -> Iterator[tuple[Row | Fan, Real | None]]:
        """What fills each stretch between landmarks, and the landmark that ends it."""
        for zone in self.zones:
            if isinstance(fan := zone.content, Fan):
                zeros = [
                    zero
                    for zero in (fan.calm, *fan.shores)
                    if ops.compare(zone.start, zero) < 0 < ops.compare(zone.stop, zero)  # type: ignore[type-var]
                ]
                # One shore lies beyond the front, so at most two zeros are left.
                if len(zeros) == 2 and ops.compare(*zeros) > 0:
                    zeros.reverse()
                yield from ((fan, zero) for zero in zeros)
            yield zone.content, zone.stop

    def _store(self, rows: range, values: Row) -> None:
        for column, value in zip(self.columns, values, strict=True):
            column[rows.start : rows.stop] = self.precision.rounded(value)

    def _store_exact(self, rows: range, values: Row) -> None:
        self._store(rows, Row(*map(self.precision.of, values)))

    def _fill_cell(self, row: int) -> None:
        lower, upper = real(self.mesh.node(row)), real(self.mesh.node(row + 1))
        means = cell_means(self.zones, lower, upper, self.precision.working.prec)
        self._store_exact(range(row, row + 1), means)

    def _factor(self, value: Real) -> Any:
        near = to_value(value, self.precision.working.prec)
        if (
            self.precision.digits is None
            and near
            and not Fraction(1, _SAFE_FACTOR) < abs(near) < _SAFE_FACTOR
        ):
            raise FloatingPointError
        return self.precision.of(near)

    def _anchor(self, run: range, landmark: Real) -> tuple[int, Any]:
        """The end of the run nearer to the landmark, and its distance from it in the mesh's unit."""
        ends = [run.start, run.stop - 1 + self.mesh.averages]
        gaps = [self._factor((real(self.mesh.node(end)) - landmark) / real(self.mesh.unit)) for end in ends]
        return (ends[0], gaps[0]) if gaps[0] > 0 else (ends[1], gaps[1])

    def _fill_fan(self, run: range, fan: Fan) -> None:
        mesh, precision, unit = self.mesh, self.precision, real(self.mesh.unit)
        depth, discharge, velocity = fan.scales
        scales = Scales(
            *map(self._factor, (depth * unit * unit, discharge * unit * unit * unit, velocity * unit))
        )
        anchors = [self._anchor(run, landmark) for landmark in (fan.front, fan.calm, *fan.shores)]
        a, separation = precision.of(fan.a), precision.of((fan.front - fan.calm) / unit)
        for start in run[::_BLOCK]:
            rows = range(start, min(start + _BLOCK, run.stop))
            d, z, *shores = (mesh.distances(end, rows, precision) + gap for end, gap in anchors)
            variance, numerator, near_front = 0, z, np.empty(0, int)
            if mesh.averages:
                width = mesh.widths(rows, precision)
                variance = width * width / 12
                h, hu, u = scales.flow(d, z, variance)
                ratio = (width * width / 4) / (d * d)
                near_front = np.flatnonzero(ratio > precision.of(Fraction(_SERIES_LIMIT)))
                ratio[near_front] = 0
                numerator = z + separation * self._atanh_excess(ratio)
            else:
                h, hu, u = scales.flow(d, z)
            surface = (shores[0] * shores[1] + variance) * scales.depth if shores else h + a
            self._store(rows, Row(h, hu, u, a, surface, numerator / d * (2 * fan.sign)))
            for index in near_front.tolist():
                self._fill_cell(start + index)

    def _atanh_excess(self, square: Array) -> Any:
        """atanh(e)/e − 1 from e², by its series, to the working precision.

        The mean of 1/d over a cell is atanh(e)/(e·d), with d at its centre and e = width/2d.
        """
        largest = square.max()
        if not largest:
            return square
        if self.precision.digits is None:
            terms = math.ceil(FLOAT_DIGITS / -math.log10(largest))
        else:
            terms = math.ceil(self.precision.working.prec / -(largest.adjusted() + 1))
        total = square * self.precision.of(Fraction(1, 2 * terms + 1))
        for power in range(terms - 1, 0, -1):
            total = (total + self.precision.of(Fraction(1, 2 * power + 1))) * square
        return total
