"""The typed tree. Names are resolved, types agree, and no expression has a side effect."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields
from enum import Enum, auto
from typing import TypeAlias

# Types


class Scalar(Enum):
    NUMBER = auto()  # `Number`, `float` or `Any`
    INTEGER = auto()
    BOOLEAN = auto()
    TEXT = auto()


NUMBER, INTEGER, BOOLEAN, TEXT = Scalar


@dataclass(frozen=True)
class Enumeration:
    """An IntEnum, whose values are all different."""

    module: str
    name: str
    members: tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class Record:
    """A NamedTuple, or with no module and no name a plain tuple, whose fields are called _0, _1, …"""

    module: str
    name: str
    names: tuple[str, ...]
    types: tuple[Type, ...]


@dataclass(frozen=True)
class ListOf:
    item: Type


Type: TypeAlias = Scalar | Enumeration | Record | ListOf


def tuple_of(*types: Type) -> Record:
    return Record("", "", tuple(f"_{index}" for index in range(len(types))), types)


# Expressions


@dataclass(frozen=True)
class Expression:
    type: Type


@dataclass(frozen=True)
class Constant(Expression):
    """A literal; or, with its `name`, a module's constant or a member. Only a float is a NUMBER."""

    value: bool | int | float | str
    name: str = ""


@dataclass(frozen=True)
class Local(Expression):
    name: str


@dataclass(frozen=True)
class Field(Expression):
    record: Expression
    index: int


@dataclass(frozen=True)
class Pack(Expression):
    """A record or a list, made from its parts."""

    parts: tuple[Expression, ...]


@dataclass(frozen=True)
class Operation(Expression):
    """An operator or a built-in function. The operands are of one type, except in `boundary`.

    on NUMBER or INTEGER   + - * negate abs min max < <= > >= == !=
    on NUMBER              / ** sqrt cbrt isfinite compare, and boundary(which, x, y, floor)
    on BOOLEAN             not, `and` and `or`, which are lazy, and & and |, which are not
    on enumerations, TEXT  == !=
    conversions            number (of an INTEGER), integer (of a BOOLEAN or an enumeration)
    on lists               + reversed pairwise nonempty, and last, which is `[-1:]`

    Python's min(x, y) is `y if y < x else x`, and its max(x, y) is `y if y > x else x`.
    """

    operator: str
    operands: tuple[Expression, ...]


@dataclass(frozen=True)
class Choice(Expression):
    """`then if test else otherwise`, of which only one side is evaluated."""

    test: Expression
    then: Expression
    otherwise: Expression


@dataclass(frozen=True)
class Call(Expression):
    function: Function
    arguments: tuple[Expression, ...]


@dataclass(frozen=True)
class Root(Expression):
    """`ops.root`. The residual takes x and then the fields of the tuple `arguments`."""

    residual: Function
    low: Expression
    high: Expression
    guess: Expression
    arguments: Expression


@dataclass(frozen=True)
class Comprehension(Expression):
    """`[value for target in items if test]`. The target's names hide any others of the same name."""

    value: Expression
    target: Target
    items: Expression
    test: Expression | None


# What is assigned to: a variable, a record's fields one by one, or nothing (`_`).
Target: TypeAlias = "Local | tuple[Target, ...] | None"

# Statements


@dataclass(frozen=True)
class Statement:
    line: int


Block: TypeAlias = tuple[Statement, ...]


@dataclass(frozen=True)
class Assign(Statement):
    """The whole value is worked out before any of the target changes."""

    target: Target
    value: Expression


@dataclass(frozen=True)
class If(Statement):
    test: Expression
    then: Block
    otherwise: Block


@dataclass(frozen=True)
class Return(Statement):
    value: Expression


@dataclass(frozen=True)
class Yield(Statement):
    value: Expression


@dataclass(frozen=True)
class Repeat(Statement):
    """`for counter in range(times)`. The body never assigns to the counter."""

    counter: Local | None
    times: int
    body: Block


@dataclass(frozen=True)
class ForEach(Statement):
    target: Target
    items: Expression
    body: Block


@dataclass(frozen=True)
class Break(Statement):
    pass


@dataclass(frozen=True)
class Continue(Statement):
    pass


@dataclass(frozen=True, eq=False)
class Function:
    """Every variable keeps one type and is assigned before it is read, and every path returns."""

    module: str  # within the kernel, such as "curves"
    name: str  # "Record.method" for a method
    path: str
    doc: str
    parameters: tuple[Local, ...]
    variables: tuple[Local, ...]  # those that are not parameters
    result: Type
    body: Block
    is_generator: bool = False  # then `result` is the list of what it yields
    residual: Function | None = None  # for a copy of `newton`, the residual that is built into it


def walk(node: object) -> Iterator[Expression | Statement]:
    """Every statement and expression in a node or a tuple of them. Calls are not followed."""
    if isinstance(node, tuple):
        for part in node:
            yield from walk(part)
    elif isinstance(node, Expression | Statement):
        yield node
        for field in fields(node):
            yield from walk(getattr(node, field.name))
