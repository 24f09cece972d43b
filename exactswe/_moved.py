"""Pickles name private modules. These stand in for those that a release had, and that have since moved."""

import sys
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

# For each old module, its new one and the names that changed. A package is listed for its modules' sake.
_MOVED: dict[str, tuple[str, dict[str, str]]] = {
    "_model.waves": ("_model.results", {}),
    "_reading": ("_runs", {}),
    "_reading.profiles": ("_runs.run", {"NumericalProfile": "Run"}),
    "_reference": ("_profiles", {}),
    "_reference.cases": ("_model.catalogue", {}),
    "_reference.data": ("_profiles.profile", {}),
    "_verify": ("_grading", {}),
    "_verify.residual": ("_grading.residual", {}),
    "_verify.result": ("_grading.result", {"Run": "RunErrors", "Comparison": "Comparison"}),
    "_verify.target": ("_grading.target", {"Zone": "Band"}),
}


def _find(module: str, renamed: dict[str, str], name: str) -> Any:
    if not name[0].isupper():  # Tools that scan every module ask for other names.
        raise AttributeError(name)
    return getattr(import_module(f"exactswe.{module}"), renamed.get(name, name))


def install() -> None:
    for old, (new, renamed) in _MOVED.items():
        stand_in = sys.modules[f"exactswe.{old}"] = ModuleType(f"exactswe.{old}")
        vars(stand_in)["__getattr__"] = partial(_find, new, renamed)
