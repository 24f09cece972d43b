"""Planted faults: each is one slip in a sound scheme."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from reports.scripts.schemes.hydrostatic import CENTRED, WET_FACES_ONLY
from reports.scripts.schemes.marching import Code
from reports.scripts.schemes.sound import SCHEMES
from reports.scripts.schemes.upwinded import ROE_UNFIXED
from reports.scripts.schemes.volumes import CLIP, IGNORE

Cause = Literal[
    "source",  # the source term is not that of the equations
    "balance",  # it is, but still water does not stay still
    "clock",
    "gravity",
    "momentum",  # a wrong momentum flux, a non-conservative update, or a stray force
    "entropy",
    "mass",  # water is made or lost
    "drying",  # negative depths, a film, or a wall that leaks
    "output",
    "breakdown",  # an instability, or NaN
]


@dataclass(frozen=True)
class Fault:
    """A faulty code, its true cause, and the name of the sound scheme that it differs from."""

    code: Code
    cause: Cause
    description: str
    base: str


def plant(base: str, cause: Cause, description: str, **slip: Any) -> Fault:
    return Fault(replace(SCHEMES[base], **slip), cause, description, base)


FAULTY: dict[str, Fault] = {
    "source-0.98": plant("muscl-minmod-hll", "source", "The source term is 2% too small.", source=0.98),
    "source-1.02": plant("roe", "source", "The source term is 2% too large.", source=1.02),
    "source-0.9": plant("hr-hll", "source", "The source term is 10% too small.", source=0.9),
    "source-0.5": plant("central-upwind", "source", "The source term is halved.", source=0.5),
    "source-missing": plant("staggered", "source", "The source term is left out.", source=0.0),
    "source-sign": plant("path-hll", "source", "The source term has the wrong sign.", source=-1.0),
    "source-moving": plant("roe", "source", "The source term has h + u²/2g for h.", head=1.0),
    "source-centred": plant("hr-hll", "balance", "The source term is a centred difference.", rule=CENTRED),
    "clock-1%": plant("muscl-van-leer-rusanov", "clock", "The run is 1% too long.", clock=1.01),
    "clock-1%-first-order": plant("hr-hll", "clock", "The run is 1% too short.", clock=0.99),
    "clock-5%": plant("staggered", "clock", "The run is 5% too short.", clock=0.95),
    "gravity": plant("hr-kinetic", "gravity", "g is 2% too large, as 10 for 9.81.", gravity=10 / 9.81),
    "pressure": plant(
        "hr-rusanov", "momentum", "The pressure is gh², not gh²/2.", terms=(2.0, 1.0, 1.0), cfl=0.45
    ),
    "pressure-5%": plant("hr-hll", "momentum", "The pressure is 5% too small.", terms=(0.95, 1.0, 1.0)),
    "advection": plant("hr-rusanov", "momentum", "The flux has hu²/2 for hu².", terms=(1.0, 0.5, 0.5)),
    "advection-5%": plant(
        "muscl-minmod-hll", "momentum", "A Boussinesq factor of 1.05 is left on hu².", terms=(1.0, 1.05, 1.05)
    ),
    "leftward": plant(
        "hr-rusanov", "momentum", "The flux has hu|u| for hu².", terms=(1.0, 1.0, -1.0), cfl=0.3
    ),
    "primitive": plant("staggered", "momentum", "u is advanced in place of hu.", primitive=True),
    "friction": plant("hr-suliciu", "momentum", "Manning friction is left on, with n = 0.03.", manning=0.03),
    "no-entropy-fix": plant("roe", "entropy", "Roe's solver has no entropy fix.", solver=ROE_UNFIXED),
    "leak": plant("chen-noelle", "mass", "0.2% of the water is lost during the run.", leak=0.002),
    "clipping": plant("path-hll", "mass", "Depths go negative at shores, and are set to zero.", guard=CLIP),
    "thin-water": plant(
        "hr-rusanov", "mass", "Water under 0.1% of the greatest depth is deleted.", thin=0.001
    ),
    "negative-at-fronts": plant(
        "muscl-minmod-hll", "drying", "The depth's slope is not limited in thin water.", unlimited=0.001
    ),
    "negative-at-walls": plant("entropy-stable", "drying", "Nothing keeps depths positive.", guard=IGNORE),
    "film": plant("hr-hll", "drying", "No depth may be under 1% of the greatest.", film=0.01),
    "leaky-wall": plant(
        "hr-rusanov", "drying", "A step is ignored if one side is nearly dry.", rule=WET_FACES_ONLY
    ),
    "velocity": plant("galerkin", "output", "u is returned in place of hu.", returns_velocity=True),
    "unstable": plant("hr-hll", "breakdown", "The Courant number is 1.3.", cfl=1.3),
    "nan-when-dry": plant("hr-hll", "breakdown", "u is hu / h even where h is zero.", dry=-1.0),
}
