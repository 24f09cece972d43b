"""What every scheme shares: the set-up, the grid and the time loop."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt
from typing import Any, Protocol, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Result = tuple[Array, Array, Array]
Function = TypeVar("Function", bound=Callable[..., Any])

DRY = 1e-10  # of the greatest initial depth
FILM = 1e7  # water under this many times the dry depth is a film, where schemes take more care
PATIENCE = 5  # a run is given up when its waves are this many times faster than the data allow


class Setup(Protocol):
    """One problem on equal cells with open ends."""

    @property
    def g(self) -> float: ...
    @property
    def time(self) -> float: ...
    @property
    def edges(self) -> Array: ...
    @property
    def x(self) -> Array: ...
    @property
    def h(self) -> Array: ...
    @property
    def hu(self) -> Array: ...
    @property
    def a(self) -> Array: ...
    def bed(self, x: Array, /) -> Array: ...


Code = Callable[[Setup], Result]


def compiled(function: Function) -> Function:
    """Compile with IEEE division, so that 0/0 gives NaN as it does in C or Fortran."""
    return cast(Function, numba.njit(cache=True, error_model="numpy", forceinline=True)(function))


def padded(values: Array) -> Array:
    """The values with a ghost cell at each end."""
    return np.pad(np.asarray(values, dtype=float), 1, mode="edge")


@compiled
def velocity(h: float, q: float, dry: float) -> float:
    return q / h if h > dry else 0.0


@compiled
def calmed(h: float, q: float, dry: float, top_speed: float) -> float:
    """The discharge, made zero on dry ground and bounded in a film, where q / h can be anything."""
    if h <= dry:
        return 0.0
    return min(max(q, -top_speed * h), top_speed * h) if h < FILM * dry else q


@compiled
def average(state: Array, other: Array, dry: float, top_speed: float) -> None:
    for row in range(state.shape[0]):
        for i in range(state.shape[1]):
            state[row, i] = 0.5 * (state[row, i] + other[row, i])
    for i in range(state.shape[1]):
        state[1, i] = calmed(state[0, i], state[1, i], dry, top_speed)


@compiled
def greatest(speeds: Array) -> float:
    """Non-negative floats sort as their bits do, with NaN on top, and a loop over integers is vectorised."""
    bits = speeds.view(np.uint64)
    top = bits[0]
    for i in range(len(bits)):
        top = max(top, bits[i])
    return float(np.full(1, top).view(np.float64)[0])


@compiled
def fastest_wave(state: Array, g: float, dry: float) -> float:
    """The greatest |u| + c, or NaN if the state holds one."""
    speeds = np.empty(state.shape[1])
    for i in range(len(speeds)):
        h, q = state[0, i], state[1, i]
        speeds[i] = abs(velocity(h, q, dry)) + sqrt(g * abs(h))
    return greatest(speeds)


class Grid:
    """The constants and work arrays of one run. Arrays include the ghost cells."""

    def __init__(self, setup: Setup, g: float, dry: float) -> None:
        self.g = g
        self.dx = float(setup.edges[-1] - setup.edges[0]) / len(setup.x)
        self.depth = float(setup.h.max())
        self.dry = dry * self.depth
        self.bed = padded(setup.a)
        self.tilt = np.zeros_like(self.bed)  # the bed at a cell's right edge, less that at its centre
        wet = setup.h > 0
        fronts = np.abs(setup.hu[wet] / setup.h[wet]) + 2 * np.sqrt(g * setup.h[wet])
        # No water outruns a dry front that has also fallen down the whole bed.
        self.top_speed = float(fronts.max(initial=0) + sqrt(2 * g * np.ptp(self.bed)))
        # h, u and the bed at each cell's left edge and right edge.
        self.west = np.zeros((3, len(self.bed)))
        self.east = np.zeros((3, len(self.bed)))
        # Through each cell's right edge: water, momentum out of this cell, and momentum into the next.
        self.fluxes = np.zeros((3, len(self.bed)))


@dataclass(frozen=True, kw_only=True)
class Scheme(ABC):
    """An explicit scheme. The fields after `heun` plant faults; their defaults plant none."""

    cfl: float
    heun: bool = False  # two-stage Runge–Kutta in place of Euler's method
    clock: float = 1.0  # factor on the final time
    gravity: float = 1.0  # factor on g
    source: float = 1.0  # factor on the bed's source term
    dry: float = DRY
    film: float = 0.0  # least depth, as a part of the greatest initial depth
    thin: float = 0.0  # water under this part of that depth is deleted
    leak: float = 0.0  # part of the water lost over the run
    manning: float = 0.0
    returns_velocity: bool = False

    def start(self, setup: Setup, grid: Grid) -> Array:
        """The initial state, whose first two rows are h and hu unless `speed` and `finish` say otherwise."""
        return np.array([padded(setup.h), padded(setup.hu)])

    def speed(self, state: Array, grid: Grid) -> float:
        return fastest_wave(state, grid.g, grid.dry)

    @abstractmethod
    def stage(self, state: Array, grid: Grid, ratio: float) -> None:
        """Take one Euler step in place, with dt = ratio * dx."""

    def finish(self, state: Array, setup: Setup, grid: Grid) -> tuple[Array, Array]:
        return state[0, 1:-1], state[1, 1:-1]

    def __call__(self, setup: Setup) -> Result:
        grid = Grid(setup, setup.g * self.gravity, self.dry)
        state = self.start(setup, grid)
        remaining = setup.time * self.clock
        while remaining > 0:
            speed = self.speed(state, grid)
            if np.isnan(speed):
                return setup.x, np.full_like(setup.x, np.nan), np.full_like(setup.x, np.nan)
            # This bounds the time step from below, and so the number of steps.
            if speed > PATIENCE * grid.top_speed:
                raise FloatingPointError(f"the time step collapsed: a wave has speed {speed:.3g}")
            dt = min(remaining, self.cfl * grid.dx / speed) if speed else remaining
            self._step(state, grid, dt / grid.dx)
            self._spoil(state, grid, dt, setup.time)
            remaining -= dt
        h, hu = self.finish(state, setup, grid)
        if self.returns_velocity:
            hu = np.divide(hu, h, out=np.zeros_like(h), where=h > grid.dry)
        return setup.x, h, hu

    def _step(self, state: Array, grid: Grid, ratio: float) -> None:
        if self.heun:
            ahead = state.copy()
            self.stage(ahead, grid, ratio)
            self.stage(ahead, grid, ratio)
            average(state, ahead, grid.dry, grid.top_speed)
        else:
            self.stage(state, grid, ratio)

    def _spoil(self, state: Array, grid: Grid, dt: float, time: float) -> None:
        if self.film:
            np.maximum(state[0], self.film * grid.depth, out=state[0])
        if self.thin:
            state[:, state[0] < self.thin * grid.depth] = 0
        if self.leak:
            state *= 1 - self.leak * dt / time
        if self.manning:
            h = np.maximum(state[0], grid.dry)
            state[1] /= 1 + dt * grid.g * self.manning**2 * np.abs(state[1]) / (h * h * np.cbrt(h))
