"""Rewrites a function so that it assigns to one variable at a time, and finds roots by plain calls."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace

from exactswe._emit import tree
from exactswe._emit.modules import UnsupportedError
from exactswe._emit.reader import Reader
from exactswe._emit.tree import (
    Assign,
    Block,
    Call,
    Choice,
    Constant,
    Expression,
    Field,
    Function,
    If,
    Local,
    Operation,
    Pack,
    Record,
    Return,
    Statement,
    Target,
)


@dataclass(frozen=True)
class Comment(Statement):
    text: str


class Lowering:
    """For one function. `lower` gives any function that it calls, already rewritten.

    Without conditionals, what Python might not evaluate moves into an `if`, unless it costs nothing.
    """

    def __init__(
        self,
        reader: Reader,
        lower: Callable[[Function], Function],
        comments: Mapping[int, str],
        has_conditionals: bool,
    ) -> None:
        self._reader, self._lower = reader, lower
        self._comments, self._has_conditionals = comments, has_conditionals
        self._temporaries: list[Local] = []
        self._output: list[Statement] = []
        self._path, self._line = "", 0

    def function(self, function: Function) -> Function:
        self._path = function.path
        body = self._block(function.body)
        used = set(filter(lambda node: isinstance(node, Local), tree.walk(body)))
        return replace(
            function,
            parameters=tuple(parameter for parameter in function.parameters if parameter in used),
            variables=(*function.variables, *self._temporaries),
            body=body,
        )

    @contextmanager
    def _nested(self) -> Iterator[list[Statement]]:
        outer, self._output = self._output, []
        yield self._output
        self._output = outer

    def _block(self, block: Block) -> Block:
        with self._nested() as output:
            for statement in block:
                self._line = statement.line
                if statement.line in self._comments:
                    output.append(Comment(statement.line, self._comments[statement.line]))
                self._statement(statement)
        return tuple(output)

    def _statement(self, statement: Statement) -> None:
        match statement:
            case Assign(_, target, value):
                self._assign(target, value)
            case Return(_, value):
                self._deliver(value, lambda one: self._add(Return(self._line, self._value(one))))
            case If(line, test, then, otherwise):
                self._add(If(line, self._value(test), self._block(then), self._block(otherwise)))
            case tree.Repeat(line, counter, times, body):
                counter = counter or self._temporary(tree.INTEGER, "turn")
                self._add(tree.Repeat(line, counter, times, self._block(body)))
            case tree.Break() | tree.Continue():
                self._add(statement)
            case _:
                raise UnsupportedError(self._path, self._line, "compiled code has no lists")

    def _add(self, statement: Statement) -> None:
        self._output.append(statement)

    def _deliver(self, value: Expression, use: Callable[[Expression], None], always: bool = False) -> None:
        """Use a value. If it is a choice that cannot stay one, use each side in its own branch."""
        if not isinstance(value, Choice) or (self._stays(value) and not always):
            use(value)
            return
        test, branches = self._value(value.test), []
        for side in (value.then, value.otherwise):
            with self._nested() as output:
                self._deliver(side, use, always)
            branches.append(tuple(output))
        self._add(If(self._line, test, *branches))

    def _stays(self, choice: Choice) -> bool:
        return self._has_conditionals or (_is_plain(choice.then) and _is_plain(choice.otherwise))

    def _assign(self, target: Target, value: Expression) -> None:
        if isinstance(target, tuple):
            self._deliver(value, lambda one: self._unpack(target, one), always=True)
        elif target is not None:
            self._deliver(value, lambda one: self._set(target, one))

    def _set(self, variable: Local, value: Expression) -> None:
        if value != variable:
            self._add(Assign(self._line, variable, self._value(value)))

    def _unpack(self, targets: tuple[Target, ...], value: Expression) -> None:
        assert isinstance(value.type, Record)
        if isinstance(value, Pack):
            parts = list(value.parts)
        else:
            whole = value if _is_plain(value) else self._kept(value)
            parts = [Field(kind, whole, index) for index, kind in enumerate(value.type.types)]
        # Python works out every part first, so a part must be kept if an earlier one would change it.
        for index, part in enumerate(parts):
            if set(tree.walk(targets[:index])) & set(tree.walk(part)):
                target = targets[index]
                parts[index] = self._kept(part, f"new_{target.name}" if isinstance(target, Local) else "")
        for target, part in zip(targets, parts, strict=True):
            self._assign(target, part)

    def _temporary(self, kind: tree.Type, hint: str) -> Local:
        # No name in Python has a space, so this is no other variable's.
        self._temporaries.append(Local(kind, f"{hint} {len(self._temporaries)}"))
        return self._temporaries[-1]

    def _kept(self, value: Expression, hint: str = "") -> Local:
        origin = f"from_{value.function.name.lstrip('_')}" if isinstance(value, Call) else "chosen"
        variable = self._temporary(value.type, hint or origin)
        self._assign(variable, value)
        return variable

    def _value(self, value: Expression) -> Expression:
        match value:
            case Constant() | Local():
                return value
            case Field(kind, record, index):
                is_direct = self._has_conditionals or _is_plain(record)
                return Field(kind, self._value(record) if is_direct else self._kept(record), index)
            case Pack(Record() as kind, parts):
                return Pack(kind, tuple(map(self._value, parts)))
            case Choice(kind, test, then, otherwise):
                if self._stays(value):
                    return Choice(kind, self._value(test), self._value(then), self._value(otherwise))
                return self._kept(value)
            case Operation(kind, "boundary", (_, x, y, _)):
                return self._value(Operation(kind, "compare", (x, y)))
            case Operation(kind, "cbrt", operands):
                return self._value(Call(kind, self._reader.function("float64.cube_root.cbrt"), operands))
            case Operation(_, "and" | "or" as word, (first, second)) if not (
                self._has_conditionals or _is_safe(second)
            ):
                holds = self._kept(first, "holds")
                test = holds if word == "and" else Operation(tree.BOOLEAN, "not", (holds,))
                self._add(If(self._line, test, self._block_of(Assign(self._line, holds, second)), ()))
                return holds
            case Operation(kind, operator, operands):
                return Operation(kind, operator, tuple(map(self._value, operands)))
            case tree.Root():
                return self._value(self._reader.search(value))
            case Call(kind, function, arguments):
                lowered = self._lower(function)
                given = dict(zip(function.parameters, arguments, strict=True))
                return Call(kind, lowered, tuple(self._value(given[one]) for one in lowered.parameters))
        raise UnsupportedError(self._path, self._line, "compiled code has no lists")

    def _block_of(self, statement: Statement) -> Block:
        with self._nested() as output:
            self._statement(statement)
        return tuple(output)


def _is_plain(value: Expression) -> bool:
    """Whether there is nothing to work out."""
    match value:
        case Field(_, inner) | Operation(_, "negate" | "number", (inner,)):
            return _is_plain(inner)
    return isinstance(value, Constant | Local)


def _is_safe(value: Expression) -> bool:
    """Whether it is quick to work out, and cannot divide by zero or take a root."""
    return not any(
        isinstance(node, Call | tree.Root)
        or (isinstance(node, Operation) and node.operator in ("/", "**", "sqrt", "cbrt"))
        for node in tree.walk(value)
    )
