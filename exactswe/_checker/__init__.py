"""Checks a list of waves against the equations. It shares no formula with the solver."""

from exactswe._checker.entry import check

__all__ = ["check"]
