"""What the equations ask of a single wave."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from exactswe._checker.measures import NOTHING, OUTRIGHT, Measure, excess, mismatch

# The sign s in the characteristic speed u + s c of the first and second family.
_FAMILIES = (-1, 1)
TWO = Measure(Decimal(2), Decimal(0))


class Finding(NamedTuple):
    """One condition: its name, how far it is from holding, and what to say if that is too far."""

    condition: str
    size: Decimal
    complaint: str


class Water(NamedTuple):
    h: Measure
    u: Measure
    a: Measure
    g: Measure
    c: Measure

    @property
    def dry(self) -> bool:
        return not self.h.value

    @property
    def pace(self) -> Decimal:
        """The largest characteristic speed, which wave speeds are measured against."""
        return abs(self.u.value) + self.c.value

    @property
    def energy(self) -> Measure:
        """The head above the bed, h + u²/2g."""
        return self.h + self.u * self.u / (self.g * 2)


class MeasuredWave(NamedTuple):
    """A wave, which fills start <= x/t <= end."""

    kind: str
    left: Water
    right: Water
    start: Measure
    end: Measure


# What a closure asks of the wet states on the left and right of a contact, besides equal discharge.
StepLaw = Callable[[Water, Water], Iterable[Finding]]


def wave_findings(wave: MeasuredWave, law: StepLaw, tolerance: Decimal) -> list[Finding]:
    if wave.kind == "contact":
        return list(_contact(wave, law))
    level = Finding("bed", mismatch(wave.left.a, wave.right.a), "the bed level changes outside a contact")
    dry_sides = wave.left.dry + wave.right.dry
    if wave.kind == "dry":
        return [level] if dry_sides == 2 else [level, Finding("dry", OUTRIGHT, "a dry zone holds water")]
    if dry_sides > (wave.kind == "rarefaction"):
        return [level, Finding("dry", OUTRIGHT, "only a rarefaction of wet ground can border a dry bed")]
    conditions = _shock if wave.kind == "shock" else _rarefaction
    # Rounding can hide the family of a weak or a fast wave, so either will do.
    readings = [list(conditions(wave, sign)) for sign in _FAMILIES]
    return [level, *min(readings, key=lambda reading: _misfit(reading, tolerance))]


def _misfit(reading: list[Finding], tolerance: Decimal) -> tuple[bool, Decimal]:
    """Prefers the family that passes, then the one whose equations come nearest to holding."""
    fails = any(finding.size > tolerance for finding in reading)
    return fails, sum((f.size for f in reading if not fails or f.condition != "entropy"), Decimal(0))


def _shock(wave: MeasuredWave, sign: int) -> Iterator[Finding]:
    left, right, speed = wave.left, wave.right, (wave.start + wave.end) / TWO
    yield Finding("speed", mismatch(wave.start, wave.end), "a shock has one speed, but two are given")
    yield Finding(
        "mass",
        mismatch(left.h * (left.u - speed), right.h * (right.u - speed)),
        "the mass flux h(u - s) differs between the two sides",
    )
    # The jump conditions with the factor [h] divided out, so that they bind a weak shock's speed too.
    flux = (left.g * left.h * right.h * (left.h + right.h) / TWO).sqrt()
    yield Finding(
        "momentum",
        max(mismatch(speed, side.u + flux / side.h * sign) for side in (left, right)),
        "the momentum flux h(u - s)² + gh²/2 differs between the two sides",
    )
    yield Finding(
        "entropy", excess(right.h * sign, left.h * sign), "water gets shallower as it crosses the shock"
    )


def _rarefaction(wave: MeasuredWave, sign: int) -> Iterator[Finding]:
    # At a dry edge c = 0, and the velocity is the speed of the front.
    edges = ((wave.left, wave.start), (wave.right, wave.end))
    first, second = (speed if side.dry else side.u - side.c * (2 * sign) for side, speed in edges)
    yield Finding(
        "invariant", mismatch(first, second), f"u {'+' if sign < 0 else '-'} 2c changes across the fan"
    )
    yield Finding(
        "speed",
        max(mismatch(speed, side.u + side.c * sign) for side, speed in edges if not side.dry),
        f"an edge of the fan does not move at u {'-' if sign < 0 else '+'} c",
    )
    yield Finding(
        "entropy", excess(wave.left.h * sign, wave.right.h * sign), "the characteristics of the fan converge"
    )


def _contact(wave: MeasuredWave, law: StepLaw) -> Iterator[Finding]:
    left, right = wave.left, wave.right
    yield Finding(
        "speed", max(mismatch(wave.start, NOTHING), mismatch(wave.end, NOTHING)), "a contact must stand still"
    )
    if left.dry and right.dry:
        return
    if left.dry or right.dry:
        wet, dry = (right, left) if left.dry else (left, right)
        yield Finding("wall", mismatch(wet.u.against(wet.pace), NOTHING), "water flows through a wall")
        yield Finding("wall", excess(wet.h + wet.a, dry.a), "water stands above the dry bed beside it")
        return
    yield Finding(
        "mass", mismatch(left.h * left.u, right.h * right.u), "the discharge hu differs between the two sides"
    )
    yield from law(left, right)


def keeps_head(left: Water, right: Water) -> Iterator[Finding]:
    yield Finding(
        "energy",
        mismatch(left.energy + left.a, right.energy + right.a),
        "the head h + a + u²/2g differs between the two sides",
    )
    yield from stays_on_one_side(left, right)


def stays_on_one_side(left: Water, right: Water) -> Iterator[Finding]:
    for slow, fast in ((left, right), (right, left)):
        yield Finding(
            "monotonicity",
            min(excess(slow.u * slow.u, slow.g * slow.h), excess(fast.g * fast.h, fast.u * fast.u)),
            "a contact joins subcritical to supercritical flow",
        )
