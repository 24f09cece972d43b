"""What printing C and printing Fortran have in common: blocks, comments, operators and long lines."""

import textwrap
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate
from typing import ClassVar

from exactswe._emit import tree
from exactswe._emit.printers.lowering import Comment
from exactswe._emit.printers.names import Names, fields
from exactswe._emit.printers.program import Program
from exactswe._emit.tree import Block, Constant, Expression, Function, Local, Operation, Record

WIDTH = 110
INDENT = "    "

_SYNONYMS = {"&": "and", "|": "or"}  # Nothing has a side effect, so they differ only in speed.
_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_RANKS = {"and": 1, "or": 1, **dict.fromkeys(_COMPARISONS, 2), "+": 3, "-": 3, "*": 4, "/": 4}
_UNARY, _ATOM = 5, 6
# f2py reads only ASCII, even in comments.
_SYMBOLS = {"−": "-", "≥": ">=", "≤": "<=", "≈": "~", "√": "sqrt", "²": "^2", "³": "^3"}
_SPELLED = str.maketrans(_SYMBOLS | {"φ": "phi", "Φ": "Phi", "λ": "lambda", "Δ": "d"})


class Printer(ABC):
    """Each pattern is for `str.format`."""

    HAS_CONDITIONALS: ClassVar[bool]
    RESERVED: ClassVar[str]
    COMMENT: ClassVar[str]
    CONTINUED: ClassVar[str]
    PATTERNS: ClassVar[Mapping[str, str]]

    def __init__(self, program: Program) -> None:
        self.program, self.names = program, Names(program, self.RESERVED.split())
        self.variables: dict[Local, str] = {}

    @abstractmethod
    def constant(self, constant: Constant) -> str: ...

    @abstractmethod
    def record(self, record: Record) -> Iterator[str]: ...

    @abstractmethod
    def function(self, function: Function) -> Iterator[str]: ...

    @abstractmethod
    def returning(self, value: Expression, is_last: bool) -> Iterator[str]: ...

    def declarations(self) -> str:
        constants = map(self.constant, self.program.constants)
        return self._text([constants, *map(self.record, self.program.records)])

    def functions(self) -> str:
        return self._text(map(self._documented, self.program.functions))

    def _documented(self, function: Function) -> Iterator[str]:
        self.variables = self.names.variables(function)
        source = f"From {function.path.removeprefix('exactswe/_kernel/')}."
        for paragraph in f"{source} {function.doc}".split("\n\n"):
            yield f"{self.COMMENT} {' '.join(paragraph.split())}"
        yield from self.function(function)

    def _text(self, paragraphs: Iterable[Iterable[str]]) -> str:
        return "\n\n".join("\n".join(map(self._wrapped, lines)) for lines in paragraphs)

    def _wrapped(self, line: str) -> str:
        """Break a long line where the fewest brackets are open."""
        margin = line[: len(line) - len(line.lstrip())]
        if line.lstrip().startswith(self.COMMENT):
            start = f"{margin}{self.COMMENT} "
            line = line.translate(_SPELLED).encode("ascii", "namereplace").decode()
            return textwrap.fill(line, WIDTH, subsequent_indent=start, break_on_hyphens=False)
        parts = []
        while len(line) > WIDTH:
            depths = list(accumulate((letter in "({") - (letter in ")}") for letter in line))
            spaces = [at for at in range(WIDTH // 2, WIDTH - 1) if line[at] == " "]
            at = min(
                spaces, key=lambda at: (depths[at], line[at - 1] != ",", line[at + 1] not in "+-.&|?:", -at)
            )
            parts.append(line[:at] + self.CONTINUED)
            line = margin + 2 * INDENT + line[at + 1 :]
        return "\n".join([*parts, line])

    def form(self, pattern: str, *parts: object) -> str:
        return self.PATTERNS[pattern].format(*parts)

    def type(self, kind: tree.Type) -> str:
        if isinstance(kind, Record):
            return self.form("record", self.names[kind])
        return self.form(kind.name if isinstance(kind, tree.Scalar) else tree.INTEGER.name)

    def by_type(self, variables: Iterable[Local]) -> dict[str, str]:
        """For each type, the names that have it, with commas between."""
        groups: dict[str, list[str]] = {}
        for variable in variables:
            groups.setdefault(self.type(variable.type), []).append(self.variables[variable])
        return {kind: ", ".join(names) for kind, names in groups.items()}

    def block(self, block: Block, is_last: bool = False) -> Iterator[str]:
        """Indented. `is_last` says that the function ends when the block does."""
        for index, statement in enumerate(block, 1):
            yield from (INDENT + line for line in self._statement(statement, is_last and index == len(block)))

    def _statement(self, statement: tree.Statement, is_last: bool) -> Iterator[str]:
        match statement:
            case Comment(_, text):
                yield f"{self.COMMENT} {text}"
            case tree.Assign(_, Local() as variable, value):
                yield self.form("assign", self.variables[variable], self.value(value))
            case tree.Return(_, value):
                yield from self.returning(value, is_last)
            case tree.If():
                yield from self._branches(statement, "if", is_last)
                yield self.form("end if")
            case tree.Repeat(_, Local() as counter, times, body):
                yield self.form("repeat", self.variables[counter], times - 1)
                yield from self.block(body)
                yield self.form("end repeat")
            case _:
                yield self.form(type(statement).__name__)

    def _branches(self, statement: tree.If, opening: str, is_last: bool) -> Iterator[str]:
        yield self.form(opening, self.value(statement.test))
        yield from self.block(statement.then, is_last)
        match statement.otherwise:
            case [tree.If() as other]:
                yield from self._branches(other, "else if", is_last)
            case [_, *_]:
                yield self.form("else")
                yield from self.block(statement.otherwise, is_last)

    def literal(self, constant: Constant) -> str:
        if isinstance(constant.value, bool):
            return self.form(str(constant.value))
        return self.form("float", constant.value) if constant.type == tree.NUMBER else str(constant.value)

    def value(self, value: Expression) -> str:
        match value:
            case Constant():
                return self.names[value] if value.name else self.literal(value)
            case Local():
                return self.variables[value]
            case tree.Field(_, Expression(Record() as kind) as record, index):
                return self.form("field", self.operand(record, _ATOM), fields(kind)[index])
            case tree.Pack(Record() as kind, parts):
                return self.form("pack", self.names[kind], ", ".join(map(self.value, parts)))
            case tree.Call(_, function, arguments):
                return f"{self.names[function]}({', '.join(map(self.value, arguments))})"
            case tree.Choice(_, test, then, otherwise):
                lowest = int(self.HAS_CONDITIONALS)
                return self.form("choice", *(self.operand(part, lowest) for part in (test, then, otherwise)))
        assert isinstance(value, Operation)
        return self.operation(value)

    def operation(self, operation: Operation) -> str:
        operator, operands = _operator(operation), operation.operands
        match operator, operands:
            case "number", [Constant(value=int(whole), name="")]:
                return self.form("float", float(whole))
            case "negate" | "not", [operand]:
                return self.form(operator, self.operand(operand, _ATOM))
            case _, [one, other] if operator in _RANKS:
                # An integer beside a number is converted anyway, and reads better as it is.
                if not all(map(is_whole, operands)):
                    one, other = (
                        part.operands[0] if isinstance(part, Operation) and is_whole(part) else part
                        for part in operands
                    )
                sign = self.PATTERNS.get(operator, operator)
                return (
                    f"{self.first_operand(one, operator)} {sign} {self.operand(other, _RANKS[operator] + 1)}"
                )
        return self.form(operator, *map(self.value, operands))

    def first_operand(self, value: Expression, operator: str) -> str:
        # `and` and `or` share a rank only so that neither stands bare inside the other.
        stands_bare = _RANKS[operator] > 2 or (_RANKS[operator] == 1 and _operator(value) == operator)
        return self.operand(value, _RANKS[operator] + (not stands_bare))

    def operand(self, value: Expression, lowest: int) -> str:
        """In brackets if it binds less tightly than the rank `lowest`."""
        return self.value(value) if self.rank(value) >= lowest else f"({self.value(value)})"

    def rank(self, value: Expression) -> int:
        if isinstance(value, tree.Choice) and self.HAS_CONDITIONALS:
            return 0
        return (
            _UNARY if is_negative(value) or _operator(value) == "not" else _RANKS.get(_operator(value), _ATOM)
        )


def _operator(value: Expression) -> str:
    return _SYNONYMS.get(value.operator, value.operator) if isinstance(value, Operation) else ""


def is_negative(value: Expression) -> bool:
    """Whether it is printed with a minus sign in front."""
    return _operator(value) == "negate" or (isinstance(value, Constant) and str(value.value).startswith("-"))


def is_whole(value: Expression) -> bool:
    """Whether it is an integer constant that stands for a number."""
    return (
        isinstance(value, Operation)
        and value.operator == "number"
        and isinstance(value.operands[0], Constant)
    )
