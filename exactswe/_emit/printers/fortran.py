"""Fortran 2008.

A Fortran compiler may reorder or fuse arithmetic, but not across brackets. So every product has them, and so
has every sum inside a sum.
"""

from collections.abc import Iterator
from typing import ClassVar

from exactswe._emit.printers.names import fields
from exactswe._emit.printers.printer import INDENT, Printer, is_negative
from exactswe._emit.tree import NUMBER, Assign, Constant, Expression, Function, Local, Operation, Record, walk

_ARITHMETIC = ("+", "-", "*", "/")


class Fortran(Printer):
    HAS_CONDITIONALS = False
    COMMENT, CONTINUED = "!", " &"
    # Fortran reserves nothing. These are the intrinsics that the code or a compiler's warning cares about.
    RESERVED = """
        abs answer compare equal greater huge int64 is_finite lesser merge real rough_cbrt sqrt transfer wp
    """
    PATTERNS: ClassVar = {
        **{"NUMBER": "real(wp)", "INTEGER": "integer", "BOOLEAN": "logical", "record": "type({})"},
        **{"True": ".true.", "False": ".false.", "float": "{!r}_wp"},
        **{"field": "{}%{}", "pack": "{}({})", "choice": "merge({1}, {2}, {0})"},
        **{"and": ".and.", "or": ".or.", "not": ".not. {}", "negate": "-{}", "!=": "/=", "**": "({})**({})"},
        **{"abs": "abs({})", "sqrt": "sqrt({})", "isfinite": "is_finite({})"},
        **{"min": "lesser({}, {})", "max": "greater({}, {})", "compare": "compare({}, {})"},
        **{"number": "real({}, wp)", "integer": "merge(1, 0, {})"},
        **{"if": "if ({}) then", "else if": "else if ({}) then", "else": "else", "end if": "end if"},
        **{"repeat": "do {} = 0, {}", "end repeat": "end do"},
        **{"assign": "{} = {}", "Break": "exit", "Continue": "cycle"},
    }

    def constant(self, constant: Constant) -> str:
        return f"{self.type(constant.type)}, parameter :: {self.names[constant]} = {self.literal(constant)}"

    def record(self, record: Record) -> Iterator[str]:
        yield f"type {self.names[record]}"
        for name, kind in zip(fields(record), record.types, strict=True):
            yield f"{INDENT}{self.type(kind)} :: {name}"
        yield "end type"

    def function(self, function: Function) -> Iterator[str]:
        parameters = ", ".join(self.variables[parameter] for parameter in function.parameters)
        yield f"pure function {self.names[function]}({parameters}) result(answer)"
        assigned = [node.target for node in walk(function.body) if isinstance(node, Assign)]
        shared = [one for one in function.parameters if isinstance(one.type, Record) and one not in assigned]
        groups: dict[str, list[Local]] = {
            ", intent(in)": shared,
            ", value": [one for one in function.parameters if one not in shared],
            "": list(function.variables),
        }
        for attribute, variables in groups.items():
            for kind, names in self.by_type(variables).items():
                yield f"{INDENT}{kind}{attribute} :: {names}"
        yield f"{INDENT}{self.type(function.result)} :: answer"
        yield from self.block(function.body, is_last=True)
        yield "end function"

    def returning(self, value: Expression, is_last: bool) -> Iterator[str]:
        yield f"answer = {self.value(value)}"
        if not is_last:
            yield "return"

    def operation(self, operation: Operation) -> str:
        operator, (first, *others) = operation.operator, operation.operands
        if first.type == NUMBER and operator in ("==", "!="):  # On reals they draw a warning.
            test = f"equal({self.value(first)}, {self.value(others[0])})"
            return test if operator == "==" else f"(.not. {test})"
        return f"({super().operation(operation)})" if _is_product(operation) else super().operation(operation)

    def first_operand(self, value: Expression, operator: str) -> str:
        if operator in _ARITHMETIC and not is_negative(value):
            return self.operand(value, 4)
        return self.value(value) if is_negative(value) else super().first_operand(value, operator)

    def operand(self, value: Expression, lowest: int) -> str:
        if _is_product(value):
            return self.value(value)
        # Two arithmetic operators may not stand side by side.
        return (
            f"({self.value(value)})" if is_negative(value) and lowest > 3 else super().operand(value, lowest)
        )


def _is_product(value: Expression) -> bool:
    """Division by a power of two becomes one too."""
    return isinstance(value, Operation) and value.operator in ("*", "/")
