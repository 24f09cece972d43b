"""The types of operators and built-in functions. Each function here returns None if the types do not fit."""

from collections.abc import Sequence

from exactswe._emit.tree import (
    BOOLEAN,
    INTEGER,
    NUMBER,
    TEXT,
    Choice,
    Enumeration,
    Expression,
    ListOf,
    Operation,
    Pack,
    Record,
    Type,
    tuple_of,
)

# `[]` has this type until it meets a list that has a real one.
EMPTY = ListOf(tuple_of())

_ANY_NUMBER = (INTEGER, NUMBER)
# For each operator: how many operands, the types that they may share, and the result if it is another.
_SIGNATURES: dict[str, tuple[int, tuple[Type, ...], Type | None]] = {
    **dict.fromkeys(("+", "-", "*", "min", "max"), (2, _ANY_NUMBER, None)),
    **dict.fromkeys(("negate", "abs"), (1, _ANY_NUMBER, None)),
    **dict.fromkeys(("<", "<=", ">", ">="), (2, _ANY_NUMBER, BOOLEAN)),
    **dict.fromkeys(("==", "!="), (2, (*_ANY_NUMBER, TEXT), BOOLEAN)),
    **dict.fromkeys(("/", "**"), (2, (NUMBER,), None)),
    **dict.fromkeys(("sqrt", "cbrt"), (1, (NUMBER,), None)),
    **dict.fromkeys(("and", "or", "&", "|"), (2, (BOOLEAN,), None)),
    "not": (1, (BOOLEAN,), None),
    "isfinite": (1, (NUMBER,), BOOLEAN),
    "compare": (2, (NUMBER,), INTEGER),
}


def converted(value: Expression, wanted: Type) -> Expression | None:
    """An integer serves as a number, and `[]` as any list, also inside a tuple or a choice."""
    match value, wanted:
        case _ if value.type == wanted:
            return value
        case _ if (value.type, wanted) == (INTEGER, NUMBER):
            return Operation(NUMBER, "number", (value,))
        case Pack(ListOf(), ()), ListOf():
            return Pack(wanted, ())
        case Pack(Record(name=""), parts), Record(name="", types=types):
            fitted = all_converted(parts, types)
            return None if fitted is None else Pack(wanted, fitted)
        case Choice(_, test, then, otherwise), _:
            sides = all_converted((then, otherwise), (wanted, wanted))
            return None if sides is None else Choice(wanted, test, *sides)
    return None


def all_converted(values: Sequence[Expression], types: Sequence[Type]) -> tuple[Expression, ...] | None:
    fitted = tuple(filter(None, map(converted, values, types)))
    return fitted if len(fitted) == len(values) == len(types) else None


def alike(values: Sequence[Expression], choices: Sequence[Type] = ()) -> tuple[Expression, ...] | None:
    """The values in the first type that suits them all: one of `choices`, or else one of their own."""
    fits = (
        all_converted(values, [kind] * len(values)) for kind in choices or [value.type for value in values]
    )
    return next(filter(None, fits), None)


def operation(operator: str, operands: Sequence[Expression]) -> Expression | None:
    match operator, [operand.type for operand in operands]:
        case "min" | "max", [_, _, _, *_]:
            first = operation(operator, operands[:-1])
            return first and operation(operator, (first, operands[-1]))
        case "boundary", [Enumeration(name="Boundary") as which, *_]:
            fitted = all_converted(operands, (which, NUMBER, NUMBER, NUMBER))
            return None if fitted is None else Operation(INTEGER, operator, fitted)
        case "integer", [kind] if kind == BOOLEAN or isinstance(kind, Enumeration):
            return Operation(INTEGER, operator, tuple(operands))
        case "number", [_]:
            return converted(operands[0], NUMBER)
        case "==" | "!=", [Enumeration() as one, other] if one == other:
            return Operation(BOOLEAN, operator, tuple(operands))
        case "+" | "reversed" | "last", [ListOf(), *_]:
            fitted = alike(operands)
            is_fit = fitted is not None and len(fitted) == (2 if operator == "+" else 1)
            return Operation(fitted[0].type, operator, fitted) if fitted and is_fit else None
        case "pairwise", [ListOf(item)]:
            return Operation(ListOf(tuple_of(item, item)), operator, tuple(operands))
        case _ if operator in _SIGNATURES:
            count, choices, result = _SIGNATURES[operator]
            fitted = alike(operands, choices) if len(operands) == count else None
            return None if fitted is None else Operation(result or fitted[0].type, operator, fitted)
    return None
