"""For each function, the condition under which Python gets through it: no divisor is 0, no radicand negative.

Coq's arithmetic is total, so a result alone does not show this. What is left out of a function, such as a
guess, is left out of its condition too.
"""

from collections.abc import Callable
from textwrap import indent

from exactswe._emit import tree
from exactswe._emit.tree import Block, Constant, Expression, Field, ListOf, Operation
from proofs.translation.definitions import Body, assigned_in, heading, kept
from proofs.translation.names import PAIR, Names, Part, finds_roots, is_label
from proofs.translation.terms import half, residual_of

_TRUE = "True"


def home_of(part: Part) -> str:
    """The Coq module of a condition. The two kinds of law have functions of the same names."""
    return "defined_momentum" if part.function.module.startswith("momentum.") else "defined"


def _all(*conditions: str) -> str:
    return " /\\\n".join(f"({condition})" for condition in conditions if condition != _TRUE) or _TRUE


def _under(start: str, condition: str) -> str:
    return _TRUE if condition == _TRUE else f"{start}\n{indent(condition, '  ')}"


class Conditions:
    def __init__(self, names: Names) -> None:
        self.names = names
        self.definitions: dict[Part, str] = {}  # each after those that it uses; "" if nothing can go wrong

    def of(self, part: Part, arguments: list[str]) -> str:
        if part not in self.definitions:
            text = _Condition(part, self).block(
                part.function.body, {p.name for p in part.function.parameters}
            )
            start = f"{heading(part, self.names)} : Prop :="
            self.definitions[part] = "" if text == _TRUE else f"{_under(start, text)}."
        return " ".join([f"{home_of(part)}.{part.name}", *arguments]) if self.definitions[part] else _TRUE


class _Condition:
    def __init__(self, part: Part, conditions: Conditions) -> None:
        self._half, self._conditions = part.half, conditions
        self._body = Body(part, conditions.names)
        self._terms = self._body.terms

    def block(self, statements: Block, known: set[str]) -> str:
        """`known` are the variables that have values."""
        if not statements:
            return _TRUE
        first, others = statements[0], statements[1:]
        if isinstance(first, tree.Assign):
            known = known | assigned_in((first,))
        match first:
            case tree.Return(_, value):
                return self._of(value if self._half is None else half(value, self._half))
            case tree.Yield(_, value):
                return _all(self._of(value), self.block(others, known))
            case tree.If(_, test, then, otherwise):
                return self._either(
                    test, self.block(then + others, known), self.block(otherwise + others, known)
                )
            case tree.Assign(_, target, value):
                if not finds_roots(value):
                    target, value = kept(target, value, self._body.block(others, ""))
                    if not target:
                        return self.block(others, known)
                pattern, rest = self._terms.pattern(target, value.type), self.block(others, known)
                start = f"let '{pattern} :=" if isinstance(target, tuple) else f"let {pattern} :="
                return _all(
                    self._of(value), self._given([value], lambda it: _under(f"{start} {it[0]} in", rest))
                )
            case tree.ForEach(_, target, items, body):
                turn, rest = self.block(body, known), self.block(others, known)
                if assigned_in(body) & known and _all(turn, rest) != _TRUE:
                    self._terms.refuse("a division or a root in a loop that carries a variable")
                return _all(self._each(target, items, turn), rest)
        self._terms.refuse("this loop")

    def _of(self, value: Expression) -> str:
        match value:
            case tree.Choice(_, test, then, otherwise):
                return self._either(test, self._of(then), self._of(otherwise))
            case Operation(_, "and", [test, then]):
                return self._either(test, self._of(then), _TRUE)
            case Operation(_, "or", [test, otherwise]):
                return self._either(test, _TRUE, self._of(otherwise))
            case Operation(_, "boundary", [_, x, y, _]):
                return _all(self._of(x), self._of(y))
            case Operation(_, "/", [x, Operation(_, "number", [Constant(_, whole)])]) if whole != 0:
                return self._of(x)
            case Operation(_, "/", [x, y]):
                return _all(self._of(x), self._of(y), self._given([y], lambda it: f"{it[0]} <> 0"))
            case Operation(_, "sqrt" | "cbrt", [x]):
                return _all(self._of(x), self._given([x], lambda it: f"0 <= {it[0]}"))
            case Operation(operands=parts) | tree.Pack(parts=parts):
                return _all(*map(self._of, parts))
            case Field(_, tree.Call(kind, function, arguments), index) if kind == PAIR:
                return self._call(Part(function, index), arguments)
            case Field(_, record):
                return self._of(record)
            case tree.Call(kind) if kind == PAIR:
                return _all(self._of(half(value, 0)), self._of(half(value, 1)))
            case tree.Call(_, function, arguments):
                return self._call(Part(function), arguments)
            case tree.Root(_, _, low, high, _, arguments):
                inside = self._of(residual_of(value))
                within = "0 < {0} -> forall unknown'', {0} < unknown'' < {1} ->"
                bracket = self._given([low, high], lambda it: _under(within.format(*it), inside))
                return _all(self._of(low), self._of(high), self._of(arguments), bracket)
            case tree.Comprehension(_, item, target, items, test):
                turn = self._either(test, self._of(item), _TRUE) if test else self._of(item)
                return self._each(target, items, turn)
            case Constant() | tree.Local():
                return _TRUE
        self._terms.refuse(type(value).__name__)

    def _given(self, values: list[Expression], condition: Callable[[list[str]], str]) -> str:
        """A condition on the values' terms. It asks nothing if one of them meets a bad bracket."""
        terms = [
            f"value{i}" if finds_roots(value) else self._terms.operand(value)
            for i, value in enumerate(values)
        ]
        text = condition(terms)
        for value, name in zip(values, terms, strict=True):
            if finds_roots(value) and text != _TRUE:
                text = f"match {self._terms.option(value)} with None => True | Some {name} =>\n{text} end"
        return text

    def _either(self, test: Expression, then: str, otherwise: str) -> str:
        if then == otherwise == _TRUE:
            return self._of(test)
        sides = f"then\n{indent(then, '  ')}\nelse\n{indent(otherwise, '  ')}"
        return _all(self._of(test), self._given([test], lambda it: f"if {it[0]} {sides}"))

    def _call(self, part: Part, arguments: tuple[Expression, ...]) -> str:
        given = [argument for argument in arguments if not is_label(argument.type)]
        return _all(*map(self._of, given), self._given(given, lambda it: self._conditions.of(part, it)))

    def _each(self, target: tree.Target, items: Expression, turn: str) -> str:
        """Every item counts, even those after a `return`."""
        assert isinstance(items.type, ListOf)
        start = f"let '{self._terms.pattern(target, items.type.item)} := item in"
        return _all(
            self._of(items),
            self._given([items], lambda it: _under(f"forall item, List.In item {it[0]} -> {start}", turn)),
        )
