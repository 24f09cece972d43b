"""The stationary contact as callers outside `energy` see it."""

from exactswe._kernel.energy.stationary import across, clearance, crest, standing_jump

__all__ = ["across", "clearance", "crest", "standing_jump"]
