"""Schemes with no planted fault."""

from reports.scripts.schemes.central_upwind import CentralUpwind
from reports.scripts.schemes.fluxes import HLL, KINETIC, RUSANOV, SULICIU
from reports.scripts.schemes.galerkin import Galerkin
from reports.scripts.schemes.hydrostatic import CHEN_NOELLE, Hydrostatic
from reports.scripts.schemes.marching import Scheme
from reports.scripts.schemes.staggered import Staggered
from reports.scripts.schemes.upwinded import ENTROPY_STABLE, PATH_HLL, ROE, Upwinded
from reports.scripts.schemes.volumes import MINMOD, MONOTONISED_CENTRAL, VAN_LEER

SCHEMES: dict[str, Scheme] = {
    "hr-rusanov": Hydrostatic(cfl=0.8, flux=RUSANOV),
    "hr-hll": Hydrostatic(cfl=0.9, flux=HLL),
    "hr-kinetic": Hydrostatic(cfl=0.7, flux=KINETIC),
    "hr-suliciu": Hydrostatic(cfl=0.7, flux=SULICIU),
    "chen-noelle": Hydrostatic(cfl=0.8, rule=CHEN_NOELLE),
    "muscl-minmod-hll": Hydrostatic(cfl=0.5, heun=True, limiter=MINMOD),
    "muscl-van-leer-rusanov": Hydrostatic(cfl=0.5, heun=True, limiter=VAN_LEER, flux=RUSANOV),
    "muscl-mc-kinetic": Hydrostatic(cfl=0.4, heun=True, limiter=MONOTONISED_CENTRAL, flux=KINETIC),
    "central-upwind": CentralUpwind(cfl=0.45, heun=True),
    "roe": Upwinded(cfl=0.9, solver=ROE),
    "path-hll": Upwinded(cfl=0.9, solver=PATH_HLL),
    "entropy-stable": Upwinded(cfl=0.45, solver=ENTROPY_STABLE),
    "galerkin": Galerkin(cfl=0.3, heun=True),
    "staggered": Staggered(cfl=0.4),
}
