"""Problems built backwards from a solution of each pattern, in floats, with g = 1 and flow to the right.

The depths within the solution are chosen; the step and the data follow from them without root finding.
"""

from collections.abc import Callable
from typing import NamedTuple

from exactswe._kernel import curves, formulas

DepthAndSpeed = tuple[float, float]
Data = tuple[DepthAndSpeed, DepthAndSpeed, float]  # left, right and a_R - a_L

PARTED, DRY_BEYOND = -1.0, -2.0


class Design(NamedTuple):
    """`speed` > 0 sets the inflow. `step` and `place`, in (0, 1), set the depths on and after the step.

    `place` may also be PARTED or DRY_BEYOND. `ratio` > 0 sets the right-hand depth.
    """

    up: bool
    speed: float
    step: float
    place: float
    ratio: float


def _drop(h: float, h0: float) -> float:
    """u0 - u along the 1-curve from depth h0 to depth h."""
    c0 = formulas.celerity(h0, 1)
    return float(curves.drop(h, h0, c0, 1)[0] if h else -formulas.front_speed(0, c0))


def _energy(h: float, q: float) -> float:
    return float(formulas.specific_energy(h, q / h, 1))


def _conjugate(h: float, q: float) -> float:
    return float(formulas.conjugate_depth(h, q / h, 1)) if q else 0


def _critical(q: float) -> float:
    return float(formulas.critical_depth(1, q, 1))


def _then_two_waves(h: float, q: float, deepest: float, shape: Design) -> DepthAndSpeed:
    """U_R such that (h, q) is followed by a 1-wave to a depth of at most `deepest`, then a 2-wave."""
    if shape.place == DRY_BEYOND or h == 0:
        return 0.0, 0.0
    middle = max(shape.place, 0) * deepest
    u = q / h - _drop(middle, h) + (1 if shape.place == PARTED else 0)
    return shape.ratio * h, u - _drop(middle, shape.ratio * h)


def _then_one_wave(h: float, q: float, shape: Design) -> DepthAndSpeed:
    return shape.ratio * h, q / h - _drop(h, shape.ratio * h)


def _stream(shape: Design) -> tuple[DepthAndSpeed, float, float]:
    """A supercritical U_L, with the depth and discharge at 0-."""
    return (1, 1 + shape.speed), 1, 1 + shape.speed


def _pool(shape: Design) -> tuple[DepthAndSpeed, float, float]:
    """A U_L whose 1-rarefaction ends at 0-, with the depth and discharge there."""
    u = 1 - 2.5 * shape.speed / (1 + shape.speed)
    sonic = formulas.sonic_celerity(u, 1)
    return (1, u), sonic * sonic, sonic * sonic * sonic


def _slow_inflow(shape: Design) -> DepthAndSpeed:
    """A U_L that reaches depth 1 and discharge `shape.step` at 0- by a 1-wave of speed <= 0."""
    h = _conjugate(1, shape.step) + shape.speed / 2
    return h, shape.step + _drop(1, h)


def _fast_depth(h: float, q: float, shape: Design) -> float:
    """A depth further along the supercritical branch."""
    return h + shape.step * (_critical(q) - h) if shape.up else h * (1 - 0.7 * shape.step)


def _slow_depth(h: float, q: float, shape: Design) -> float:
    """A depth further along the subcritical branch."""
    place = shape.place if shape.place >= 0 else 0.5
    return h + place * (_critical(q) - h) if shape.up else h * (1 + place)


def _passing(left: DepthAndSpeed, h: float, q: float, shape: Design) -> Data:
    plus = _fast_depth(h, q, shape)
    return left, _then_two_waves(plus, q, _conjugate(plus, q), shape), _energy(h, q) - _energy(plus, q)


def _jumping(left: DepthAndSpeed, h: float, q: float, shape: Design, *, choked: bool = False) -> Data:
    before = _fast_depth(h, q, shape)
    after = _conjugate(before, q)
    plus = _critical(q) if choked else _slow_depth(after, q, shape)
    right = _then_two_waves(plus, q, plus, shape) if choked else _then_one_wave(plus, q, shape)
    return left, right, _energy(h, q) - _energy(before, q) + _energy(after, q) - _energy(plus, q)


def _subcritical(shape: Design) -> Data:
    q = shape.step
    plus = _slow_depth(1, q, shape)
    return _slow_inflow(shape), _then_one_wave(plus, q, shape), _energy(1, q) - _energy(plus, q)


def _choked(shape: Design) -> Data:
    q = shape.step
    plus = _critical(q)
    return _slow_inflow(shape), _then_two_waves(plus, q, plus, shape), _energy(1, q) - 1.5 * plus


def _receding(shape: Design) -> DepthAndSpeed:
    if shape.place < 0:
        return 0.0, 0.0
    return shape.ratio, -_drop(0, shape.ratio) * (1 + shape.place)


class Construction(NamedTuple):
    """`edges` are settings of a shape that put the problem on a boundary of the pattern."""

    build: Callable[[Design], Data]
    edges: tuple[dict[str, float], ...]


_FRONTS_MEET = {"place": 0.0}

CONSTRUCTIONS = {
    "subcritical": Construction(
        _subcritical, ({"speed": 0}, {"step": 0}, {"up": True, "place": 1}, {"up": False, "step": 1})
    ),
    "supercritical": Construction(
        lambda shape: _passing(*_stream(shape), shape),
        ({"place": 1}, _FRONTS_MEET, {"up": True, "step": 1}, {"up": False, "speed": 0}),
    ),
    "overfall": Construction(
        lambda shape: _passing(*_pool(shape), shape._replace(up=False)),
        ({"place": 1}, _FRONTS_MEET, {"speed": 0}),
    ),
    "choked": Construction(_choked, ({"place": 1}, _FRONTS_MEET, {"speed": 0}, {"step": 0})),
    "jump": Construction(
        lambda shape: _jumping(*_stream(shape), shape), ({"step": 0}, {"place": 0}, {"up": True, "place": 1})
    ),
    "overfall-jump": Construction(
        lambda shape: _jumping(*_pool(shape), shape._replace(up=False)),
        ({"step": 0}, {"place": 0}, {"speed": 0}),
    ),
    "jump-choked": Construction(
        lambda shape: _jumping(*_stream(shape), shape._replace(up=True), choked=True),
        ({"step": 0}, {"step": 1}, {"place": 1}),
    ),
    "wall": Construction(
        lambda shape: (_slow_inflow(shape._replace(step=0)), _receding(shape), 1 + 2 * shape.step),
        ({"step": 0}, _FRONTS_MEET),
    ),
    "dry": Construction(
        lambda shape: ((1, -2 - 2 * shape.step), _receding(shape), shape.speed if shape.up else -shape.speed),
        ({"step": 0}, _FRONTS_MEET),
    ),
    "flat": Construction(
        lambda shape: ((1, shape.speed - 1), _then_two_waves(1, shape.speed - 1, 3, shape), 0),
        (_FRONTS_MEET,),
    ),
}
