"""Coq's names for the kernel's types and functions."""

import re
from dataclasses import dataclass
from functools import cache

from exactswe._emit import tree
from exactswe._emit.modules import UnsupportedError
from exactswe._emit.tree import BOOLEAN, INTEGER, NUMBER, TEXT, Enumeration, Function, ListOf, Record, Type

# A function that returns one, such as a value and its slope, becomes two: f_0 and f_1.
PAIR = tree.tuple_of(NUMBER, NUMBER)

_SCALARS = {NUMBER: "R", INTEGER: "Z", BOOLEAN: "bool", TEXT: "string"}
# A definition by one of these names would change what the text after it means.
_RESERVED = re.compile(r"R|Z|IZR|bool|true|false|negb|string|list|cons|option|option_map|Some|fst|snd|tt")
_QUALIFIED = re.compile(r"\b\w+(?:\.\w+)+")


@dataclass(frozen=True)
class Part:
    """A function, or one half of a function that returns a PAIR."""

    function: Function
    half: int | None = None

    @property
    def name(self) -> str:
        return self.function.name.replace(".", "_") + ("" if self.half is None else f"_{self.half}")


Declaration = Part | Record | Enumeration


class Names:
    """Hands out qualified names, and remembers what each stands for."""

    def __init__(self) -> None:
        self._meanings: dict[str, Declaration] = {}

    def of(self, declaration: Declaration, suffix: str = "") -> str:
        name = f"{module_of(declaration)}.{declaration.name}{suffix}"
        # Coq would also read `waves.f` as `momentum.waves.f`.
        is_clear = name in self._meanings or not any(
            other.endswith(f".{name}") or name.endswith(f".{other}") for other in self._meanings
        )
        is_taken = self._meanings.setdefault(name, declaration) != declaration
        if is_taken or not is_clear or _RESERVED.fullmatch(declaration.name):
            raise UnsupportedError("exactswe/_kernel", 1, f"{name} would have two meanings in Coq")
        return name

    def used_in(self, text: str) -> list[Declaration]:
        return [self._meanings[name] for name in _QUALIFIED.findall(text) if name in self._meanings]

    def type(self, kind: Type) -> str:
        match kind:
            case ListOf(item):
                return f"(list {self.type(item)})"
            case Record(name="", types=types):
                return f"({' * '.join(map(self.type, types))})"
            case Record() | Enumeration():
                return self.of(kind, "_type")
        return _SCALARS[kind]


def module_of(declaration: Declaration) -> str:
    return (declaration.function if isinstance(declaration, Part) else declaration).module


def is_label(kind: Type) -> bool:
    """A Boundary only names a margin, so it is left out."""
    return isinstance(kind, Enumeration) and (kind.module, kind.name) == ("ops", "Boundary")


@cache
def finds_roots(node: Function | tree.Expression) -> bool:
    """Then its value in Coq is an option."""
    parts = tree.walk(node.body if isinstance(node, Function) else node)
    return any(
        isinstance(part, tree.Root) or (isinstance(part, tree.Call) and finds_roots(part.function))
        for part in parts
    )
