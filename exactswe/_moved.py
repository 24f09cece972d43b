"""Pickles name private modules. These stand in for those that a release had, and that have since moved."""

import sys
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

# Each old module's new one. Those with none are packages, or held what a comparison no longer keeps.
_MODULES = {
    "_model.waves": "_model.results",
    "_reference.cases": "_model.catalogue",
    "_reference.data": "_profiles.profile",
    "_verify.result": "_grading.result",
    **dict.fromkeys(
        ("_reading", "_reading.profiles", "_reference", "_verify", "_verify.residual", "_verify.target"), ""
    ),
}
_CLASSES = {"Run": ("_grading.result", "RunErrors"), "Comparison": ("_grading.comparison", "Comparison")}


class _Retired:
    """Takes the attributes of an old object, for the class that held it to read."""

    def __new__(cls, *_: object) -> "_Retired":
        return super().__new__(cls)


def _find(module: str, name: str) -> Any:
    if not name[0].isupper():  # Tools that scan every module ask for other names.
        raise AttributeError(name)
    module, name = _CLASSES.get(name, (module, name))
    return getattr(import_module(f"exactswe.{module}"), name) if module else _Retired


def install() -> None:
    for old, new in _MODULES.items():
        stand_in = sys.modules[f"exactswe.{old}"] = ModuleType(f"exactswe.{old}")
        vars(stand_in)["__getattr__"] = partial(_find, new)
