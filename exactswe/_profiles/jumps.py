"""Two rows at each discontinuity."""

from typing import Any

import numpy as np

from exactswe._kernel import ops
from exactswe._model.exact.arithmetic import real
from exactswe._model.precision import Array, Precision
from exactswe._model.views import Domain
from exactswe._profiles.meshes import Mesh
from exactswe._profiles.zones import Row, Zone, point_values
from exactswe._reals.real import Real


def jumps_within(zones: list[Zone], domain: Domain) -> list[Real]:
    """The positions of the discontinuities in the domain, from left to right."""
    lower, upper = map(real, domain)
    ends = (zone.stop for zone in zones if zone.ends_in_jump and zone.stop is not None)
    return [end for end in ends if ops.compare(lower, end) <= 0 <= ops.compare(upper, end)]


def with_jumps(
    x: Array,
    values: Row,
    jumps: list[Real],
    zones: list[Zone],
    mesh: Mesh,
    precision: Precision,
    position_precision: Precision,
) -> tuple[Array, Row]:
    """Two rows at each discontinuity, in place of any that were on it."""

    def spliced(column: Array, at: range, pair: tuple[Any, Any], precision: Precision) -> Array:
        return np.concatenate([column[: at.start], list(map(precision.of, pair)), column[at.stop :]])

    for jump in reversed(jumps):
        at = mesh.nodes_at(jump)
        left, right = (point_values(zones, jump, side) for side in ("left", "right"))
        x = spliced(x, at, (jump, jump), position_precision)
        values = {name: spliced(values[name], at, (left[name], right[name]), precision) for name in values}
    return x, values
