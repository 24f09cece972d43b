"""Functions and types in Coq. An assignment whose value is never used is left out, unless it finds a root."""

import re
from textwrap import indent

from exactswe._emit import tree
from exactswe._emit.tree import Block, Enumeration, Expression, ListOf, Local, Pack, Record, Target
from proofs.translation.names import PAIR, Declaration, Names, Part, finds_roots, is_label
from proofs.translation.terms import Terms, half


def definition(declaration: Declaration, names: Names) -> str:
    name = declaration.name
    match declaration:
        case Record(_, _, fields, types):
            listed = "; ".join(f"{name}_{f} : {names.type(t)}" for f, t in zip(fields, types, strict=True))
            return f"Record {name}_type := {name} {{ {listed} }}."
        case Enumeration(_, _, members):
            cases = "".join(f"  | {name}_{member} => ({value})%Z\n" for member, value in members)
            return (
                f"Inductive {name}_type := {' | '.join(f'{name}_{member}' for member, _ in members)}.\n"
                f"Definition {name}_value member :=\n  match member with\n{cases}  end."
            )
    function = declaration.function
    given = [f"({p.name}' : {names.type(p.type)})" for p in function.parameters if not is_label(p.type)]
    result = names.type(function.result) if declaration.half is None else "R"
    body = _Body(declaration, names)
    text = body.block(function.body, "Some []" if body.is_option else "[]")  # Only a generator gets there.
    result = f"option {result}" if body.is_option else result
    return f"Definition {name} {' '.join(given)} : {result} :=\n{indent(text, '  ')}."


class _Body:
    def __init__(self, part: Part, names: Names) -> None:
        self._half = part.half
        self._terms = Terms(names, part.function.path)
        self.is_option = finds_roots(part.function)
        self._has_value = {parameter.name for parameter in part.function.parameters}

    def block(self, statements: Block, end: str) -> str:
        """`end` is what follows the block. Both sides of an `if` get a copy of all that follows it."""
        if not statements:
            return end
        first, others = statements[0], statements[1:]
        before = self._has_value
        if isinstance(first, tree.Assign):
            self._has_value = before | _names_in(first.target)
        text = self._statement(first, others, end)
        self._has_value = before
        return text

    def _statement(self, first: tree.Statement, others: Block, end: str) -> str:
        terms = self._terms
        match first:
            case tree.Return(line, value):
                terms.line = line
                if self._half is not None:
                    if isinstance(value, Pack):
                        terms.leave_out(value.parts[1 - self._half])
                    value = half(value, self._half)
                return terms.option(value) if self.is_option else terms.term(value)
            case tree.Assign(line, target, value):
                rest = self.block(others, end)
                terms.line = line
                return self._let(target, value, rest)
            case tree.If(line, test, then, otherwise):
                sides = [indent(self.block(side + others, end), "  ") for side in (then, otherwise)]
                start, term = self._value(line, test, "test")
                return f"{start}if {term} then\n{sides[0]}\nelse\n{sides[1]}"
            case tree.Yield(line, value):
                rest = indent(self.block(others, end), "  ")
                start, term = self._value(line, value, "item")
                if self.is_option:
                    return f"{start}option_map (cons {term}) (\n{rest})"
                return f"{term} :: (\n{rest})"
            case tree.ForEach():
                return self._loop(first, self.block(others, end))
        terms.line = first.line
        terms.refuse("this loop")

    def _value(self, line: int, value: Expression, name: str) -> tuple[str, str]:
        """What must come before the value, and its term."""
        self._terms.line = line
        if finds_roots(value):
            return f"let? {name} := {self._terms.option(value)} in\n", name
        return "", self._terms.term(value)

    def _let(self, target: Target, value: Expression, rest: str) -> str:
        if finds_roots(value):
            return f"let? {self._terms.pattern(target, value.type)} := {self._terms.option(value)} in\n{rest}"
        target = _used(target, rest)
        if isinstance(target, tuple) and (isinstance(value, Pack) or value.type == PAIR):
            kept = [(name, half(value, index)) for index, name in enumerate(target) if name]
            target = tuple(name for name, _ in kept)
            value = Pack(tree.tuple_of(*(part.type for _, part in kept)), tuple(part for _, part in kept))
            if len(kept) == 1:
                target, value = kept[0]
        if not target:
            return rest
        quote = "'" * isinstance(target, tuple)
        return f"let {quote}{self._terms.pattern(target, value.type)} := {self._terms.term(value)} in\n{rest}"

    def _loop(self, loop: tree.ForEach, after: str) -> str:
        assert isinstance(loop.items.type, ListOf)
        changed = {
            name for s in tree.walk(loop.body) if isinstance(s, tree.Assign) for name in _names_in(s.target)
        }
        variables = "(" + (", ".join(f"{name}'" for name in sorted(changed & self._has_value)) or "tt") + ")"
        binder = "_" if variables == "(tt)" else f"'{variables}"
        self._has_value = self._has_value | _names_in(loop.target)
        body = self.block(loop.body, f"next {variables}")
        start, items = self._value(loop.line, loop.items, "items")
        item = self._terms.pattern(loop.target, loop.items.type.item)
        return (
            f"{start}ops.for_each {items} {variables}\n"
            f"  (fun '{item} {binder} next =>\n{indent(body, '    ')})\n"
            f"  (fun {binder} =>\n{indent(after, '    ')})"
        )


def _names_in(target: Target) -> set[str]:
    return {variable.name for variable in tree.walk(target) if isinstance(variable, Local)}


def _used(target: Target, text: str) -> Target:
    """The target without the names that the text never mentions."""
    if isinstance(target, tuple):
        parts = tuple(_used(part, text) for part in target)
        return parts if any(parts) else None
    return target if target and re.search(rf"\b{target.name}'", text) else None
