"""Which column holds which variable: the usual names, or the user's own mapping."""

import re
import warnings
from collections.abc import Mapping, Sequence

from exactswe._errors import InputError, show
from exactswe._formats.columns import ColumnGuess
from exactswe._model.precision import Floats
from exactswe._model.quantities import names_of

ColumnChoice = str | Sequence[str] | Mapping[str, str | int] | None

# For each variable: names that say what it is, then names that count only if none of those is there.
_NAMES = {name: names_of(name) for name in ("x", "h", "hu", "u", "a", "surface")} | {
    "x_left": (["xleft", "xlow", "xlower"], ["xl"]),
    "x_right": (["xright", "xhigh", "xupper"], ["xr"]),
    "dx": (["dx", "cellwidth"], []),
    "time": (["time"], ["t"]),
}
VARIABLES = tuple(_NAMES)
_SKIPPED = ("", "-", "_")
_DECORATION = re.compile(r"^\s*\d+\s*[:.)]|\[i\]|(?<=\S)\s*(?:\([^()]*\)|\[[^][]*\])\s*$|(?<=\S)\s+in\s+\S+$")
_COMPONENT = re.compile(r"q\W?(\d)\W?", re.IGNORECASE)
HOW_TO_MAP = "name the columns in order, as in --columns x,h,hu,a, or by pairs, as in --columns h=2,u=speed"


def _key(name: str) -> str:
    """A name without its case, unit, numbering and punctuation."""
    return re.sub(r"[\W_]", "", _DECORATION.sub("", name).lower())


def _bearers(names: Sequence[str], variable: str) -> list[int]:
    keys = ["" if _COMPONENT.fullmatch(name) else _key(name) for name in names]
    for known in _NAMES[variable]:
        if found := [index for index, key in enumerate(keys) if key in known]:
            # Beside h, H is the head or the surface.
            return [index for index in found if names[index].islower()] or found
    components = {match[1]: i for i, name in enumerate(names) if (match := _COMPONENT.fullmatch(name))}
    order = "01" if "0" in components else "12"
    if variable in ("h", "hu") and set(order) <= set(components):
        return [components[order[variable == "hu"]]]
    return []


def meaning(name: str) -> str | None:
    """The variable that a name usually stands for."""
    return next((variable for variable in VARIABLES if _bearers([name], variable)), None)


def is_profile_header(names: Sequence[str], chosen: Mapping[str, str | int]) -> bool:
    """Whether a line names columns, and is not a sentence that happens to mention x or h."""
    if any(name.strip() in chosen.values() for name in names):
        return True
    known = {variable for variable in VARIABLES if _bearers(names, variable)}
    return len(known) >= 2 and "=" not in names and bool(known & {"x", "x_left", "h", "surface"})


def parse_choice(columns: ColumnChoice) -> dict[str, str | int]:
    """The user's mapping as variable -> column name or number (from 1)."""
    if columns is None:
        return {}
    pairs: list[tuple[str, str | int]] = []
    if isinstance(columns, Mapping):
        pairs = list(columns.items())
    else:
        for number, item in enumerate(columns.split(",") if isinstance(columns, str) else columns, 1):
            name, equals, column = (part.strip() for part in str(item).partition("="))
            if equals:
                pairs.append((name, int(column) if re.fullmatch(r"[0-9]{1,9}", column) else column))
            elif name not in _SKIPPED:
                pairs.append((name, number))
    chosen: dict[str, str | int] = {}
    for name, place in pairs:
        variable = meaning(str(name))
        if variable is None:
            known = ", ".join(VARIABLES)
            raise InputError(f"columns: {show(name)} is not one of {known}; write - to skip a column")
        if variable in chosen or place in chosen.values():
            raise InputError(f"columns: {variable if variable in chosen else show(place)} is given twice")
        chosen[variable] = place
    return chosen


def assign(
    names: Sequence[str] | None, width: int, chosen: Mapping[str, str | int], source: str
) -> dict[str, int]:
    """Each variable's column, from 0. The user's choices come first; usual names fill in the rest."""
    places = {variable: _place(column, names, width, source) for variable, column in chosen.items()}
    if len(set(places.values())) < len(places):
        raise InputError(f"{source}: one column is chosen for two variables")
    free = ["" if index in places.values() else name for index, name in enumerate(names or ())]
    for variable in VARIABLES:
        # A chosen velocity or surface must not be overruled by a column that the user passed over.
        rival = {"hu": "u", "u": "hu", "h": "surface"}.get(variable)
        if variable in chosen or rival in chosen or not (found := _bearers(free, variable)):
            continue
        if len(found) > 1:
            both = " and ".join(f"{index + 1} ({show(free[index])})" for index in found[:2])
            raise InputError(
                f"{source}: columns {both} could both be {variable}; "
                f"choose one, as in --columns {variable}={found[0] + 1}"
            )
        places[variable] = found[0]
    return places


def _place(column: str | int, names: Sequence[str] | None, width: int, source: str) -> int:
    if isinstance(column, int):
        if not 1 <= column <= width:
            raise InputError(f"{source} has no column {column}: its {width} columns are counted from 1")
        return column - 1
    for spelling in (str, str.lower, _key):
        found = [i for i, name in enumerate(names or ()) if spelling(name) == spelling(str(column))]
        if len(found) == 1:
            return found[0]
    raise InputError(f"{source} has no single column named {show(column)}: {listing(names)}")


def listing(names: Sequence[str] | None) -> str:
    if names is None:
        return "it has no header"
    return "it has " + ", ".join(map(show, names[:12])) + (", ..." if names[12:] else "")


def needed(places: Mapping[str, int]) -> dict[str, int]:
    """The places without a surface that the depth makes redundant."""
    return {name: index for name, index in places.items() if name != "surface" or "h" not in places}


def guessed_places(columns: list[Floats], source: str, guess: ColumnGuess | None) -> dict[str, int]:
    places = guess(columns) if guess else None
    if places is None:
        raise InputError(f"{source} has no header to say what its columns are; {HOW_TO_MAP}")
    by_index = {index: variable for variable, index in places.items()}
    reading = ",".join(by_index.get(index, "-") for index in range(len(columns)))
    warnings.warn(f"{source} has no header; going by its values, read as --columns {reading}", stacklevel=2)
    return places
