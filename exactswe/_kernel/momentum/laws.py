"""What tells the two laws apart."""

from exactswe._kernel.momentum import formulas
from exactswe._kernel.momentum.formulas import mean_depth_force
from exactswe._kernel.ops import N, compare


def thrust_force(low: N, top: N, d: N, g: N) -> N:
    """The hydrostatic thrust of the low side's water on the part of the face that it wets."""
    return formulas.submerged_thrust(low, d, g) if compare(low, d) > 0 else formulas.exposed_thrust(low, g)


FORCES = {"mean-depth": mean_depth_force, "thrust": thrust_force}
