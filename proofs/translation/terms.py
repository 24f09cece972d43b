"""Expressions in Coq. A variable x is written x', so that it can hide no other name."""

import re
from typing import NoReturn

from exactswe._emit import tree
from exactswe._emit.modules import UnsupportedError
from exactswe._emit.tree import (
    BOOLEAN,
    INTEGER,
    NUMBER,
    TEXT,
    Choice,
    Constant,
    Enumeration,
    Expression,
    Field,
    ListOf,
    Local,
    Operation,
    Pack,
    Record,
)
from proofs.translation.names import PAIR, Names, Part, finds_roots, is_label

# By the type of the first operand. Numbers have no `<`, `abs` or `min`: exact reals go through `ops`.
_FORMS: dict[object, dict[str, str]] = {
    NUMBER: {sign: f"{{}} {sign} {{}}" for sign in "+-*/"}
    | {"negate": "- {}", "sqrt": "ops.sqrt {}", "cbrt": "ops.cbrt {}", "compare": "ops.compare {} {}"},
    INTEGER: {"+": "Z.add {} {}", "-": "Z.sub {} {}", "*": "Z.mul {} {}", "negate": "Z.opp {}"}
    | {"<": "Z.ltb {} {}", "<=": "Z.leb {} {}", ">": "Z.ltb {1} {0}", ">=": "Z.leb {1} {0}"}
    | {"==": "Z.eqb {} {}", "!=": "negb (Z.eqb {} {})"},
    BOOLEAN: {"and": "{} && {}", "or": "{} || {}", "not": "negb {}", "integer": "Z.b2z {}"},
    TEXT: {"==": "String.eqb {} {}", "!=": "negb (String.eqb {} {})"},
    ListOf: {"+": "List.app {} {}", "reversed": "List.rev {}"}
    | {name: f"ops.{name} {{}}" for name in ("pairwise", "last", "nonempty")},
}


def half(pair: Expression, index: int) -> Expression:
    return pair.parts[index] if isinstance(pair, Pack) else Field(NUMBER, pair, index)


class Terms:
    def __init__(self, names: Names, path: str) -> None:
        self.names, self._path = names, path
        self.line = 1
        self._found: list[tuple[str, str]] = []  # the options that the term in hand needs, and their names

    def refuse(self, reason: str) -> NoReturn:
        raise UnsupportedError(self._path, self.line, f"{reason} cannot be proved")

    def leave_out(self, value: Expression) -> None:
        """Refuse to drop a root, whose bracket would then go unproved."""
        if finds_roots(value):
            self.refuse("a root in a guess, a slope or a margin's scale")

    def option(self, value: Expression) -> str:
        """The value as an option, which is None if a bracket on the way to it is bad."""
        outer, self._found = self._found, []
        term = self.term(value)
        found, self._found = self._found, outer
        last = found.pop()[1] if found and found[-1][0] == term else f"Some {term}"
        return "(" + "".join(f"let? {name} := {option} in " for name, option in found) + last + ")"

    def _unwrapped(self, option: str) -> str:
        self._found.append((f"found{len(self._found)}", option))
        return self._found[-1][0]

    def term(self, value: Expression) -> str:
        """Of a value that finds no root, or else within `option`."""
        match value:
            case _ if is_label(value.type):
                self.refuse("this use of a Boundary")
            case Constant():
                return self._constant(value)
            case Local(_, name):
                return f"{name}'"
            case Pack(ListOf(), parts):
                return f"[{'; '.join(map(self.term, parts))}]"
            case Pack(Record() as kind, parts):
                return self.packed(kind, [self.term(part) for part in parts])
            case Field(_, tree.Call(kind, function, arguments), index) if kind == PAIR:
                return self._call(Part(function, index), arguments)
            case Field(_, record, index):
                return self._field(record, index)
            case Choice(_, test, then, otherwise) if finds_roots(then) or finds_roots(otherwise):
                return self._unwrapped(
                    f"if {self.term(test)} then {self.option(then)} else {self.option(otherwise)}"
                )
            case Choice(_, test, then, otherwise):
                return f"(if {self.term(test)} then {self.term(then)} else {self.term(otherwise)})"
            case Operation():
                return self._operation(value)
            case tree.Call(kind) if kind == PAIR:
                return self.term(Pack(PAIR, (half(value, 0), half(value, 1))))
            case tree.Call(_, function, arguments):
                return self._call(Part(function), arguments)
            case tree.Root():
                return self._root(value)
            case tree.Comprehension():
                return self._comprehension(value)
        self.refuse(type(value).__name__)

    def packed(self, kind: Record, parts: list[str]) -> str:
        if len(parts) < 2:
            self.refuse("a tuple of fewer than two")
        return f"({self.names.of(kind)} {' '.join(parts)})" if kind.name else f"({', '.join(parts)})"

    def pattern(self, target: tree.Target, kind: tree.Type) -> str:
        if isinstance(target, tuple) and isinstance(kind, Record):
            return self.packed(kind, list(map(self.pattern, target, kind.types)))
        return self.term(target) if isinstance(target, Local) else "_"

    def _constant(self, value: Constant) -> str:
        match value:
            case Constant(Enumeration() as kind, _, name):
                return self.names.of(kind, f"_{name}")
            case Constant(_, bool(truth)):
                return str(truth).lower()
            case Constant(_, int(whole)):
                return f"({whole})%Z" if whole < 0 else f"{whole}%Z"
            case Constant(_, str(text)) if re.fullmatch("[a-z-]*", text):
                return f'"{text}"%string'
        self.refuse(f"the literal {value.value!r}")

    def _field(self, record: Expression, index: int) -> str:
        kind = record.type
        assert isinstance(kind, Record)
        if kind.name:
            return f"({self.names.of(kind, f'_{kind.names[index]}')} {self.term(record)})"
        if len(kind.types) == 2:
            return f"({('fst', 'snd')[index]} {self.term(record)})"
        slots = ["part" if slot == index else "_" for slot in range(len(kind.types))]
        return f"(let '{self.packed(kind, slots)} := {self.term(record)} in part)"

    def _operation(self, value: Operation) -> str:
        operator, operands = value.operator, value.operands
        if operator == "boundary":  # The label and the margin's scale decide nothing.
            self.leave_out(operands[3])
            operator, operands = "compare", operands[1:3]
        first, kind = operands[0], operands[0].type
        if operator in ("and", "or") and finds_roots(operands[1]):
            sides = (
                (operands[1], Constant(BOOLEAN, False))
                if operator == "and"
                else (Constant(BOOLEAN, True), operands[1])
            )
            return self.term(Choice(BOOLEAN, first, *sides))
        if isinstance(kind, Enumeration):
            terms = [f"({self.names.of(kind, '_value')} {self.term(operand)})" for operand in operands]
            return terms[0] if operator == "integer" else f"({_FORMS[INTEGER][operator].format(*terms)})"
        form = _FORMS[ListOf if isinstance(kind, ListOf) else kind].get(operator)
        # In Python a quotient of integers is a float, and `ops` goes by its first argument's type.
        if form is None or all(map(_is_integer, operands)) or (operator == "compare" and _is_integer(first)):
            self.refuse(
                "an integer in place of a number" if operator == "number" or form else f"`{operator}`"
            )
        return f"({form.format(*map(self._operand, operands))})"

    def _operand(self, value: Expression) -> str:
        match value:
            case Operation(_, "number", [Constant(_, int(whole))]) if whole >= 0:
                return str(whole)
            case Operation(_, "number", [integer]):
                return f"(IZR {self.term(integer)})"
        return self.term(value)

    def _call(self, part: Part, arguments: tuple[Expression, ...]) -> str:
        terms = [self.term(argument) for argument in arguments if not is_label(argument.type)]
        call = " ".join([self.names.of(part), *terms])
        return self._unwrapped(call) if finds_roots(part.function) else f"({call})"

    def _root(self, root: tree.Root) -> str:
        """The guess and the residual's slope are left out."""
        self.leave_out(root.guess)
        given, kind = root.arguments, root.arguments.type
        assert isinstance(kind, Record)
        if finds_roots(given):
            self.refuse("a root among a residual's arguments")
        parts = (
            given.parts
            if isinstance(given, Pack)
            else tuple(Field(t, given, i) for i, t in enumerate(kind.types))
        )
        residual = tree.Call(PAIR, root.residual, (Local(NUMBER, "unknown'"), *parts))
        function = f"(fun unknown'' => {self.option(half(residual, 0))})"
        return self._unwrapped(f"ops.root {function} {self.term(root.low)} {self.term(root.high)}")

    def _comprehension(self, value: tree.Comprehension) -> str:
        assert isinstance(value.items.type, ListOf)
        each, items = f"fun '{self.pattern(value.target, value.items.type.item)} =>", self.term(value.items)
        if value.test:
            if finds_roots(value.test):
                self.refuse("a root in a comprehension's test")
            items = f"(List.filter ({each} {self.term(value.test)}) {items})"
        if finds_roots(value.value):
            return self._unwrapped(f"ops.map_all ({each} {self.option(value.value)}) {items}")
        return f"(List.map ({each} {self.term(value.value)}) {items})"


def _is_integer(value: Expression) -> bool:
    return isinstance(value, Operation) and value.operator == "number"
