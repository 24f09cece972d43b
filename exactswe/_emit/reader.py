"""The front end: kernel functions, by name, as typed trees."""

import ast
from collections.abc import Mapping

from exactswe._emit import tree
from exactswe._emit.declarations import constant, type_of
from exactswe._emit.expressions import Expressions
from exactswe._emit.modules import Definition, Module, Modules, UnsupportedError
from exactswe._emit.statements import Statements, leaves
from exactswe._emit.tree import Function, Local, Record, Type


class Reader:
    """Reads a function and all that it calls, and raises UnsupportedError at what it does not understand.

    `replacements` maps names such as "crossings.subcritical" to those of functions that are called in their
    place. Inside a replacement, the old name still means the old function. With `is_exact`, built-in
    functions that round to a float are refused.
    """

    def __init__(
        self,
        modules: Modules | None = None,
        replacements: Mapping[str, str] | None = None,
        *,
        is_exact: bool = False,
    ) -> None:
        self.is_exact = is_exact
        self.modules = modules or Modules()
        self._replacements = {self._find(old): self._find(new) for old, new in (replacements or {}).items()}
        self._done: dict[tuple[Definition, Function | None], Function] = {}
        self._open: list[Definition] = []

    @property
    def functions(self) -> list[Function]:
        """All that have been read, each after those that it calls or finds a root of."""
        return list(self._done.values())

    def function(self, name: str) -> Function:
        """The function called, for example, "patterns.preferred" or "waves.RawSolution.at"."""
        definition = self._find(name)
        return self.called(definition, definition.module, definition.node)

    def search(self, root: tree.Root) -> tree.Call:
        """How floats find this root: a call of a copy of `newton` that has the residual built in."""
        ops = self.modules.load("ops")
        tolerance = constant(ops, ast.Name("FLOAT_TOLERANCE"))
        newton = self._read(self._find("newton.newton"), root)
        return tree.Call(tree.NUMBER, newton, (root.low, root.high, root.guess, root.arguments, tolerance))

    def called(self, definition: Definition, caller: Module, node: ast.AST) -> Function:
        replacement = self._replacements.get(definition)
        if replacement and replacement not in self._open[-1:]:
            definition = replacement
        if definition in self._open:
            caller.refuse(node, "a function may not call itself")
        return self._read(definition, None)

    def method(self, record: Record, name: str) -> Definition | None:
        return _method(self.modules.load(record.module), record.name, name) if record.name else None

    def _find(self, name: str) -> Definition:
        path, _, last = name.rpartition(".")
        outer, _, owner = path.rpartition(".")
        if owner[:1].isupper():
            found = _method(self.modules.load(outer), owner, last)
        else:
            meaning = self.modules.load(path).names.get(last)
            found = meaning if isinstance(meaning, Definition) else None
        if not (found and isinstance(found.node, ast.FunctionDef)):
            raise UnsupportedError("exactswe/_kernel", 1, f"there is no function {name}")
        return found

    def _read(self, definition: Definition, root: tree.Root | None) -> Function:
        key = definition, root.residual if root else None
        if key not in self._done:
            self._open.append(definition)
            try:
                self._done[key] = self._function(definition, root)
            finally:
                self._open.pop()
        return self._done[key]

    def _function(self, definition: Definition, root: tree.Root | None) -> Function:
        module, node = definition.module, definition.node
        assert isinstance(node, ast.FunctionDef)
        parameters = _parameters(definition, node, root)
        expressions = Expressions(self, module, {given.arg for given in node.args.args} | _assigned_in(node))
        expressions.assigned = {
            parameter.name: parameter for parameter in parameters if parameter.name != "_"
        }
        expressions.residual = root.residual if root else None
        is_generator = any(isinstance(part, ast.Yield) for part in ast.walk(node))
        statements = Statements(expressions, _result(module, node, is_generator), is_generator)
        body = statements.block(node.body)
        if not (is_generator or leaves(body)):
            module.refuse(node, "may end without returning")
        return Function(
            module=module.name,
            name=definition.name,
            path=module.path,
            doc=ast.get_docstring(node) or "",
            parameters=parameters,
            variables=tuple(
                variable for variable in statements.variables.values() if variable not in parameters
            ),
            result=statements.result,
            body=body,
            is_generator=is_generator,
            residual=expressions.residual,
        )


def _method(module: Module, owner: str, name: str) -> Definition | None:
    match module.names.get(owner):
        case Definition(home, _, ast.ClassDef(body=members)):
            for member in members:
                if isinstance(member, ast.FunctionDef) and member.name == name:
                    return Definition(home, f"{owner}.{name}", member)
    return None


def _parameters(definition: Definition, node: ast.FunctionDef, root: tree.Root | None) -> tuple[Local, ...]:
    module, owner = definition.module, definition.name.rpartition(".")[0]
    parameters = []
    for index, given in enumerate(node.args.args):
        if root and given.arg == "residual":
            continue
        if root and given.arg == "args":
            kind = root.arguments.type
        else:
            annotation = ast.Name(owner) if owner and index == 0 else given.annotation
            kind = type_of(module, annotation or module.refuse(given, "needs an annotation"))
        parameters.append(Local(kind, given.arg))
    return tuple(parameters)


def _result(module: Module, node: ast.FunctionDef, is_generator: bool) -> Type:
    match node.returns:
        case ast.Subscript(kind, item) if is_generator and module.outside(kind) == "collections.abc.Iterator":
            return tree.ListOf(type_of(module, item))
        case ast.expr() as annotation if not is_generator:
            return type_of(module, annotation)
    module.refuse(node, "needs the type of its result")


def _assigned_in(node: ast.AST) -> set[str]:
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        return {node.id}
    if isinstance(node, ast.ListComp):  # Its variables are its own.
        return set()
    return set().union(*map(_assigned_in, ast.iter_child_nodes(node)))
