"""The kernel's own names, changed only where C or Fortran needs it. Like Fortran, this ignores case."""

from collections.abc import Iterable

from exactswe._emit.printers.program import Program
from exactswe._emit.tree import NUMBER, Call, Constant, Enumeration, Function, Local, Record, walk

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


class Scope:
    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = {name.lower() for name in taken}

    def claim(self, *wishes: str) -> str:
        """The first wish that is free, or else the last with a number."""
        numbered = (f"{wishes[-1]}{number}" for number in range(2, len(self._taken) + 3))
        name = next(name for name in (*wishes, *numbered) if name.lower() not in self._taken)
        self._taken.add(name.lower())
        return name


class Names:
    """`reserved` are the words of the language and of its templates."""

    def __init__(self, program: Program, reserved: Iterable[str]) -> None:
        self._reserved = list(reserved)
        scope = Scope(self._reserved)
        self._names: dict[Function | Record | Constant, str] = {}
        for function in program.functions:
            name = function.name.lstrip("_")
            if function.residual:
                name += f"_on_{function.residual.name}"
            self._names[function] = scope.claim(name, f"{function.module.rpartition('.')[2]}_{name}")
        for record in program.records:
            self._names[record] = scope.claim(f"{_record_name(record, program)}_t")
        for constant in program.constants:
            owner = f"{constant.type.name.upper()}_" if isinstance(constant.type, Enumeration) else ""
            self._names[constant] = scope.claim(owner + constant.name.lstrip("_"))

    def __getitem__(self, thing: Function | Record | Constant) -> str:
        # A primitive is not in the program, and its template uses its own name.
        return self._names.get(thing, thing.name)

    def variables(self, function: Function) -> dict[Local, str]:
        """They may hide any name that the function does not use."""
        used = [
            self[node.function if isinstance(node, Call) else node]
            for node in walk(function.body)
            if isinstance(node, Call | Constant)
        ]
        scope, names = Scope([*self._reserved, *used, self[function]]), {}
        for variable in (*function.parameters, *function.variables):
            name, is_temporary, _ = variable.name.lstrip("_").partition(" ")
            names[variable] = scope.claim(name) if is_temporary else scope.claim(name, f"{name}_")
        return names


def fields(record: Record) -> tuple[str, ...]:
    return record.names if record.name else tuple(_ORDINALS[: len(record.names)])


def _record_name(record: Record, program: Program) -> str:
    if record.name:
        return record.name.lower()
    if set(record.types) == {NUMBER}:
        return f"numbers{len(record.types)}"
    return next((one.name.lstrip("_") for one in program.functions if one.result == record), "tuple")
