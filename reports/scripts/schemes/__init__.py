"""Shallow-water codes on which to measure `verify_code`: sound ones, and ones with a planted fault.

Each is a picklable function from a set-up to (x, h, hu). They share no code with the package.
"""

from reports.scripts.schemes.faults import FAULTY, Cause, Fault
from reports.scripts.schemes.marching import Code
from reports.scripts.schemes.sound import SCHEMES

SOUND: dict[str, Code] = dict(SCHEMES)

__all__ = ["FAULTY", "SOUND", "Cause", "Code", "Fault"]
