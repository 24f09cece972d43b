"""What the equations ask of the waves taken together."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise

from exactswe._checker.claims import Claim, ClaimedState
from exactswe._checker.measures import NOTHING, OUTRIGHT, Measure, excess, mismatch
from exactswe._checker.momentum import balances_momentum
from exactswe._checker.waves import Finding, MeasuredWave, Water, keeps_head, wave_findings

# A finding with the number of its wave, from 1, or None if it concerns no single wave.
Located = tuple[int | None, Finding]


def findings(claim: Claim, closure: str, tolerance: Decimal) -> Iterator[Located]:
    """Every condition on the claim, whether it holds or not."""
    negative = [n for n, wave in enumerate(claim.waves, 1) if min(wave.left.h, wave.right.h) < 0]
    if negative:
        yield from ((number, Finding("depth", OUTRIGHT, "a depth is negative")) for number in negative)
        return
    left, right = _water(claim, claim.left), _water(claim, claim.right)
    waves = _spans(claim)
    if not waves:
        yield None, Finding("ends", _distance(left, right), "the end states differ, but there is no wave")
        return
    yield 1, Finding("ends", _distance(left, waves[0].left), "it does not start from the left state")
    yield len(waves), Finding("ends", _distance(waves[-1].right, right), "it does not end at the right state")
    law = keeps_head if closure == "energy" else partial(balances_momentum, closure)
    for number, wave in enumerate(waves, 1):
        yield number, Finding("order", excess(wave.start, wave.end), "its speeds run backwards")
        yield from ((number, finding) for finding in wave_findings(wave, law, tolerance))
    for number, (before, wave) in enumerate(pairwise(waves), 2):
        yield from ((number, finding) for finding in _neighbours(before, wave))
    yield from (_step if closure == "energy" else _undivided_step)(waves, left.a, right.a)


def _water(claim: Claim, state: ClaimedState, *, on_step: bool = False) -> Water:
    # The two bed levels are data, so a far datum must not blur a small step.
    # A level on the face of the step is a result, rounded like any other.
    step = abs(claim.right.a - claim.left.a)
    blur = min(abs(state.a), step) if step and not on_step else abs(state.a)
    h, g = Measure.of(state.h), Measure.of(claim.g, Fraction(0))
    return Water(h, Measure.of(state.u), Measure.of(state.a - claim.left.a, blur), g, (g * h).sqrt())


def _spans(claim: Claim) -> list[MeasuredWave]:
    on_step, water = claim.on_step, cache(partial(_water, claim))
    spans = []
    for index, wave in enumerate(claim.waves):
        left = water(wave.left, on_step=index in on_step)
        right = water(wave.right, on_step=index + 1 in on_step)
        # A speed is a sum of velocities, so near zero it is known only as well as they are.
        pace = min((side.pace for side in (left, right) if not side.dry), default=Decimal(0))
        start, end = (Measure.of(speed).against(pace) for speed in wave.speeds)
        spans.append(MeasuredWave(wave.kind, left, right, start, end))
    return spans


def _distance(one: Water, other: Water) -> Decimal:
    return max(mismatch(one.h, other.h), mismatch(one.u, other.u), mismatch(one.a, other.a))


def _neighbours(before: MeasuredWave, wave: MeasuredWave) -> Iterator[Finding]:
    yield Finding(
        "chain", _distance(before.right, wave.left), "it does not start from the state the last wave ends at"
    )
    yield Finding("order", excess(before.end, wave.start), "it is slower than the wave on its left")
    if "dry" in (before.kind, wave.kind):
        yield Finding("dry", excess(wave.start, before.end), "a dry zone stops short of its neighbour")


def _step(waves: list[MeasuredWave], first: Measure, last: Measure) -> Iterator[Located]:
    """The bed runs one way from the left level to the right (the Monotonicity Criterion).

    Across wet contacts the rise is also read from the loss of specific energy,
    which stays sharp when the stated levels are too far from the datum to show it.
    """
    step = last - first
    wrong_ways = [sign for sign in (-1, 1) if step.value * sign <= 0]
    contacts = [(number, wave) for number, wave in enumerate(waves, 1) if wave.kind == "contact"]
    implied = NOTHING
    for number, wave in contacts:
        stated = wave.right.a - wave.left.a
        rise = stated if wave.left.dry or wave.right.dry else wave.left.energy - wave.right.energy
        implied += rise
        size = max(excess(change * sign, NOTHING) for change in (stated, rise) for sign in wrong_ways)
        yield number, Finding("monotonicity", size, "the bed moves against the step, or beyond its levels")
    if len(contacts) > 1:
        yield None, Finding("energy", mismatch(implied, step), "the contacts do not add up to the step")


def _undivided_step(waves: list[MeasuredWave], first: Measure, last: Measure) -> Iterator[Located]:
    """A momentum law applied to each part of a step is another law, so one contact must span it all."""
    for number, wave in enumerate(waves, 1):
        if wave.kind == "contact" and wave.left.a.value != wave.right.a.value:
            size = max(mismatch(wave.left.a, first), mismatch(wave.right.a, last))
            yield number, Finding("bed", size, "under a momentum law one contact must span the whole step")
