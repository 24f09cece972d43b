"""What users can see of exactswe, as plain data that two versions can be compared by."""

import dataclasses
import inspect
import math
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

import click
import numpy as np

import exactswe
from exactswe._cli.main import main

MODULES = (exactswe, exactswe.theory, exactswe.plot, exactswe.strategies)


def parameters(function):
    """Each parameter's name, kind and default."""
    return [
        [p.name, p.kind.name, "required" if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
        if not p.name.startswith("_")
    ]


def members(kind):
    """The public fields, properties and methods that a class has from exactswe."""
    ours = [base for base in kind.__mro__ if base.__module__.startswith("exactswe")]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    return sorted(name for name in names if not name.startswith("_"))


def signatures():
    """Every public name, with its parameters if it can be called."""
    found = {}
    for module in MODULES:
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            is_class = inspect.isclass(value)
            found[path] = parameters(value) if not is_class or inspect.isfunction(value.__init__) else None
            for member in members(value) if is_class else ():
                method = getattr(value, member, None)
                found[f"{path}.{member}"] = parameters(method) if callable(method) else None
    return found


def flags():
    """Every command's options and arguments."""

    def described(parameter):
        default = parameter.default if isinstance(parameter.default, str | int) else None
        return {
            "takes": 0 if getattr(parameter, "is_flag", False) else parameter.nargs,
            "required": parameter.required,
            "default": default or None,
            "choices": list(getattr(parameter.type, "choices", ())),
        }

    found = {}
    for name in main.list_commands(None):
        params = main.get_command(None, name).params
        arguments = [parameter for parameter in params if isinstance(parameter, click.Argument)]
        for parameter in params:
            is_option = parameter not in arguments
            for flag in (*parameter.opts, *parameter.secondary_opts):
                found[f"{name} {flag if is_option else arguments.index(parameter)}"] = described(parameter)
    return found


def contents(value):
    """All that a result shows through its public attributes."""
    if isinstance(value, exactswe.Value):
        return [str(value), value.enclosure and [str(Fraction(bound)) for bound in value.enclosure]]
    if isinstance(value, Fraction | Decimal) or (isinstance(value, float) and not math.isfinite(value)):
        return str(value)
    if isinstance(value, np.ndarray | np.generic):
        return contents(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): contents(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [contents(item) for item in value]
    if dataclasses.is_dataclass(value) or isinstance(value, Exception):
        attributes = {name: getattr(value, name) for name in members(type(value))}
        shown = {name: item for name, item in attributes.items() if not callable(item)}
        if "to_dict" in attributes:
            shown["to_dict()"] = value.to_dict()
        if isinstance(value, exactswe.Solutions):
            shown["items"] = list(value)
        if isinstance(value, Exception):
            shown["str()"] = str(value)
        return contents(shown)
    return value
