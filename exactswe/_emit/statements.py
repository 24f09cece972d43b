"""Reads the body of one function, following which variables have values along each path."""

import ast

from exactswe._emit import tree
from exactswe._emit.declarations import type_of
from exactswe._emit.expressions import Expressions
from exactswe._emit.tree import INTEGER, Block, Local, Statement, Type


def leaves(block: Block) -> bool:
    """Whether no path reaches the end of the block."""
    match block[-1:]:
        case [tree.Return() | tree.Break() | tree.Continue()]:
            return True
        case [tree.If(_, _, then, otherwise)]:
            return leaves(then) and leaves(otherwise)
    return False


class Statements:
    def __init__(self, expressions: Expressions, result: Type, is_generator: bool) -> None:
        self.expressions, self.module = expressions, expressions.module
        self.result, self.is_generator = result, is_generator
        self.variables = dict(expressions.assigned)  # every one met so far, on any path
        self._counters: list[str] = []  # of the loops that are open

    def block(self, nodes: list[ast.stmt]) -> Block:
        block: Block = ()
        for node in nodes:
            if leaves(block):
                self.module.refuse(node, "never reached")
            if not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
                block += (self._statement(node),)
        return block

    def _statement(self, node: ast.stmt) -> Statement:
        read, line = self.expressions.read, node.lineno
        match node:
            case ast.Assign([ast.Name(name) as target], value) if name in self.variables:
                return self._assign(node, target, read(value, self.variables[name].type))
            case ast.Assign([target], value):
                return self._assign(node, target, read(value))
            case ast.AnnAssign(target, annotation, ast.expr() as value):
                return self._assign(node, target, read(value, type_of(self.module, annotation)))
            # On a list `+=` would also change whatever else refers to it.
            case ast.AugAssign(ast.Name() as target, sign, value) if isinstance(
                read(target).type, tree.Scalar
            ):
                return self._assign(
                    node, target, self.expressions.operation(node, sign, read(target), read(value))
                )
            case ast.Return(ast.expr() as value) if not self.is_generator:
                return tree.Return(line, read(value, self.result))
            case ast.Expr(ast.Yield(ast.expr() as value)) if self.is_generator and isinstance(
                self.result, tree.ListOf
            ):
                return tree.Yield(line, read(value, self.result.item))
            case ast.If():
                return self._if(node)
            case ast.For(orelse=[]):
                return self._for(node)
            case ast.Break():
                return tree.Break(line)
            case ast.Continue():
                return tree.Continue(line)
        self.module.refuse(node)

    def _target(self, node: ast.stmt, target: ast.expr, kind: Type) -> tree.Target:
        found = self.expressions.target(target, kind)
        for variable in tree.walk(found):
            assert isinstance(variable, Local)
            if self.variables.setdefault(variable.name, variable) != variable:
                self.module.refuse(node, f"`{variable.name}` changes its type")
            if variable.name in self._counters:
                self.module.refuse(node, f"`{variable.name}` counts a loop")
        return found

    def _assign(self, node: ast.stmt, target: ast.expr, value: tree.Expression) -> Statement:
        return tree.Assign(node.lineno, self._target(node, target, value.type), value)

    def _if(self, node: ast.If) -> Statement:
        test, before = self.expressions.test(node.test), self.expressions.assigned
        blocks, ends = [], []
        for nodes in (node.body, node.orelse):
            self.expressions.assigned = dict(before)
            blocks.append(self.block(nodes))
            if not leaves(blocks[-1]):
                ends.append(self.expressions.assigned)
        self.expressions.assigned = {
            name: variable for name, variable in self.variables.items() if all(name in end for end in ends)
        }
        return tree.If(node.lineno, test, *blocks)

    def _for(self, node: ast.For) -> Statement:
        before = dict(self.expressions.assigned)
        if any(isinstance(name, ast.Name) and name.id in before for name in ast.walk(node.target)):
            self.module.refuse(node, "a loop needs a variable of its own")
        loop: Statement
        match node.iter:
            case ast.Call(function, [times], []) if self.expressions.outside(function) == "builtins.range":
                bound = self.expressions.read(times, INTEGER)
                counter = self._target(node, node.target, INTEGER)
                if not (isinstance(bound, tree.Constant) and isinstance(counter, Local | None)):
                    self.module.refuse(node, "the number of turns must be a constant")
                self._counters.append(counter.name if counter else "_")
                loop = tree.Repeat(node.lineno, counter, int(bound.value), self.block(node.body))
                self._counters.pop()
            case _:
                items, kind = self.expressions.items(node.iter)
                loop = tree.ForEach(
                    node.lineno, self._target(node, node.target, kind), items, self.block(node.body)
                )
        self.expressions.assigned = before
        return loop
