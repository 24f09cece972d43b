"""A solution at one time, as zones of x, with exact point values and exact means over intervals.

In a fan, c = ±(x − front)/3t and u = 2(x − calm)/3t: `front` is where its depth would reach zero and
`calm` where its velocity would. Every formula is a product of such distances, so none cancels.
All of this runs inside `unrounded`.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import mpmath

from exactswe._errors import InputError
from exactswe._kernel import formulas, ops
from exactswe._model.exact.arithmetic import real, to_value
from exactswe._model.quantities import value_of
from exactswe._reals.real import Real

_MOST_DIGITS_CANCELLED = 5000


class Row(NamedTuple):
    """The quantities of a profile: numbers of any kind, or arrays of them."""

    h: Any
    hu: Any
    u: Any
    a: Any
    surface: Any
    froude: Any


class Scales(NamedTuple):
    """With d = x − front and z = x − calm, a fan has h = depth·d², hu = discharge·d²z and u = velocity·z."""

    depth: Any
    discharge: Any
    velocity: Any

    def flow(self, d: Any, z: Any, variance: Any = 0) -> tuple[Any, Any, Any]:
        """h, hu and u at a point; or their means over a cell with that centre and variance = width²/12."""
        h, hu, u = formulas.fan_means(d, z, variance)
        return h * self.depth, hu * self.discharge, u * self.velocity


@dataclass(frozen=True)
class Fan:
    """A rarefaction. `sign` is that of x − front inside it."""

    sign: int
    front: Real
    calm: Real
    scales: Scales
    a: Real
    # On a bed below zero, the two places where h + a would vanish.
    shores: tuple[Real, ...]


@dataclass(frozen=True)
class Zone:
    """A constant state or a fan, between two positions. None is infinitely far."""

    start: Real | None
    stop: Real | None
    content: Row | Fan


def zones_at(exact: Any, time: Fraction, x0: Fraction) -> list[Zone]:
    """The zones of positive width, from left to right."""
    t, origin = real(time), real(x0)
    zones, reached = [], None
    for wave in exact.waves:
        start, stop = (origin + t * speed if time else origin for speed in wave.speeds)
        if reached is None or ops.compare(reached, start) < 0:
            zones.append(Zone(reached, start, _constant(wave.left)))
        reached = start
        if wave.kind == "rarefaction" and time:
            zones.append(Zone(start, stop, _fan(wave, exact.g, t, origin)))
            reached = stop
    return [*zones, Zone(reached, None, _constant(exact.right))]


def _sign(value: Real) -> int:
    return int(ops.compare(value, 0))


def _constant(state: Any) -> Row:
    return Row(
        *(value_of(name, state) if name != "froude" or _sign(state.h) else state.h for name in Row._fields)
    )


def _fan(wave: Any, g: Real, t: Real, origin: Real) -> Fan:
    sign = int(ops.compare(wave.right.h, wave.left.h))
    deep = wave.right if sign > 0 else wave.left
    front, calm = (origin + t * speed for speed in formulas.fan_landmarks(deep.u, -sign * deep.c))
    scales = Scales(*formulas.fan_scales(t, g))
    shores: tuple[Real, ...] = ()
    if _sign(deep.a) < 0:
        distance = ops.sqrt(-deep.a / scales.depth)
        shores = (front - distance, front + distance)
    return Fan(sign, front, calm, scales, deep.a, shores)


def point_values(zones: list[Zone], x: Real, side: str) -> Row:
    """The limit at x from one side. Where there is no water, u and the Froude number are zero."""
    beyond = 0 if side == "right" else -1
    content = next(zone for zone in zones if zone.stop is None or ops.compare(zone.stop, x) > beyond).content
    if isinstance(content, Row):
        return content
    if ops.compare(x, content.front) == 0:
        zero = Fraction(0)
        return Row(zero, zero, zero, content.a, content.a, zero)
    d, z = x - content.front, x - content.calm
    h, hu, u = content.scales.flow(d, z)
    return Row(h, hu, u, content.a, h + content.a, 2 * content.sign * z / d)


def cell_means(zones: list[Zone], lower: Real, upper: Real, digits: int) -> Row:
    """The mean of each quantity over a cell. All are exact but the Froude number, which has `digits`."""
    totals = [real(0)] * len(Row._fields)
    logarithms, infinite = [], 0.0
    for zone in zones:
        start = lower if zone.start is None or ops.compare(zone.start, lower) <= 0 else zone.start
        stop = upper if zone.stop is None or ops.compare(zone.stop, upper) >= 0 else zone.stop
        if ops.compare(start, stop) >= 0:
            continue
        width, means = stop - start, zone.content
        if isinstance(means, Fan):
            fan, middle = means, (start + stop) / 2
            h, hu, u = fan.scales.flow(middle - fan.front, middle - fan.calm, width * width / 12)
            # Fr = ±2(1 + (front − calm)/(x − front)), whose second term integrates to a logarithm.
            means = Row(h, hu, u, fan.a, h + fan.a, 2 * fan.sign)
            near, far = (start, stop) if fan.sign > 0 else (stop, start)
            if direction := ops.compare(fan.front, fan.calm):
                if ops.compare(near, fan.front) == 0:
                    infinite += direction * math.inf
                else:
                    weight = 2 * (fan.front - fan.calm) / (upper - lower)
                    logarithms.append((weight, (far - near) / (near - fan.front)))
        totals = [total + width * mean for total, mean in zip(totals, means, strict=True)]
    row = Row(*(total / (upper - lower) for total in totals))
    return row._replace(froude=infinite or _add_logarithms(row.froude, logarithms, digits))


def _add_logarithms(plain: Real, terms: list[tuple[Real, Real]], digits: int) -> Real | Fraction:
    """plain + Σ weight·ln(1 + growth), adding precision for as long as the terms cancel."""
    # The two fans of a symmetric solution cancel exactly, which no precision would show.
    if len(terms) == 2 and ops.compare(terms[0][1], terms[1][1]) == 0:
        terms = [(terms[0][0] + terms[1][0], terms[0][1])]
    terms = [(weight, growth) for weight, growth in terms if _sign(weight)]
    if not terms:
        return plain
    context, guard = mpmath.MPContext(), 20

    def number(value: Real) -> Any:
        rounded = to_value(value, context.dps)
        return context.mpf(rounded.numerator) / rounded.denominator

    while guard < 2 * _MOST_DIGITS_CANCELLED:
        context.dps = digits + guard
        parts = [number(plain), *(number(weight) * context.log1p(number(growth)) for weight, growth in terms)]
        total = context.fsum(parts)
        if abs(total) * 10 ** (guard - 3) > max(map(abs, parts)):
            return Fraction(*map(int, mpmath.libmp.to_rational(total._mpf_)))
        guard *= 2
    raise InputError(f"a cell's mean Froude number cancels to over {_MOST_DIGITS_CANCELLED} digits; move it")
