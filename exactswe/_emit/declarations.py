"""The types that annotations name, and the values of constants."""

import ast
import math
import operator
import sys
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from exactswe._emit import tree
from exactswe._emit.modules import Definition, Module, Outside
from exactswe._emit.tree import BOOLEAN, INTEGER, NUMBER, TEXT, Constant, Expression, Pack, Type

_SCALARS = {
    "ops.N": NUMBER,
    "ops.Number": NUMBER,
    "builtins.float": NUMBER,
    "typing.Any": NUMBER,
    "builtins.int": INTEGER,
    "builtins.bool": BOOLEAN,
    "builtins.str": TEXT,
}
_LITERALS = {bool: BOOLEAN, int: INTEGER, float: NUMBER, str: TEXT}
_KNOWN = {"sys.float_info.epsilon": sys.float_info.epsilon}
_FOLDED: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def type_of(module: Module, annotation: ast.expr) -> Type:
    match annotation, module.meaning(annotation):
        case _, Outside(name) if name in _SCALARS:
            return _SCALARS[name]
        case _, Definition(home, _, ast.ClassDef() as node):
            return class_type(home, node)
        case ast.Subscript(kind, ast.Tuple(parts)), _ if module.outside(kind) == "builtins.tuple":
            return tree.tuple_of(*(type_of(module, part) for part in parts))
        case ast.Subscript(kind, item), _ if module.outside(kind) == "builtins.list":
            return tree.ListOf(type_of(module, item))
        case ast.Subscript(kind, item), _ if isinstance(module.meaning(kind), Definition):
            if type_of(module, item) == NUMBER:  # Flow[N]
                return type_of(module, kind)
    module.refuse(annotation, "not a type of the subset")


def class_type(module: Module, node: ast.ClassDef) -> tree.Record | tree.Enumeration:
    if module.outside(node.bases[0]) == "typing.NamedTuple":
        fields = [member for member in node.body if isinstance(member, ast.AnnAssign)]
        names = tuple(ast.unparse(field.target) for field in fields)
        return tree.Record(
            module.name, node.name, names, tuple(type_of(module, f.annotation) for f in fields)
        )
    members: dict[str, int] = {}
    for member in node.body:
        match member:
            case ast.Expr(ast.Constant(str())):
                pass
            case ast.Assign([ast.Name(name)], ast.Call(function, [], [])) if (
                module.outside(function) == "enum.auto"
            ):
                members[name] = max(members.values(), default=0) + 1
            case ast.Assign([ast.Name(name)], ast.Constant(int(value))) if value not in members.values():
                members[name] = value
            case _:
                module.refuse(member, "a member needs `auto()` or an integer of its own")
    return tree.Enumeration(module.name, node.name, tuple(members.items()))


def literal(module: Module, node: ast.expr, value: Any) -> Constant:
    if type(value) not in _LITERALS or (isinstance(value, float) and not math.isfinite(value)):
        module.refuse(node, "not a literal of the subset")
    return Constant(_LITERALS[type(value)], value)


def constant(module: Module, node: ast.expr) -> Expression:
    """The value of an expression that has no variables: a Constant, or a tuple of them."""
    match node, module.meaning(node):
        case ast.Constant(value), _:
            return literal(module, node, value)
        case _, Outside(name) if name in _KNOWN:
            return literal(module, node, _KNOWN[name])
        case _, Definition(home, name, ast.expr() as expression):
            found = constant(home, expression)
            return (
                replace(found, name=name)
                if isinstance(found, Constant) and found.type in _LITERALS.values()
                else found
            )
        case ast.Attribute(owner, name), _:
            kind = type_of(module, owner)
            if isinstance(kind, tree.Enumeration) and name in dict(kind.members):
                return Constant(kind, dict(kind.members)[name], name)
        case ast.Tuple(items), _:
            parts = tuple(constant(module, item) for item in items)
            return Pack(tree.tuple_of(*(part.type for part in parts)), parts)
        case ast.UnaryOp(ast.USub(), operand), _:
            return literal(module, node, -_number(module, operand))
        case ast.BinOp(left, sign, right), _ if type(sign) in _FOLDED:
            return literal(module, node, _FOLDED[type(sign)](_number(module, left), _number(module, right)))
        case ast.Call(function, [operand], []), _ if module.outside(function) == "math.sqrt":
            return literal(module, node, math.sqrt(_number(module, operand)))
    module.refuse(node, "not a constant of the subset")


def _number(module: Module, node: ast.expr) -> float:
    match constant(module, node):
        case Constant(kind, int(value) | float(value)) if kind in (INTEGER, NUMBER):
            return value
    module.refuse(node, "not a number")
