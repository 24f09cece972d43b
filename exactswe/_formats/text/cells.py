"""Numbers as they are spelled in a cell of a table."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

_PLAIN = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_FRACTION = re.compile(r"[+-]?\d+(?:\.\d+)? ?/ ?\d+(?:\.\d+)?", re.ASCII)
_NOT_FINITE = re.compile(r"[+-]?(?:nanq?(?:\(\w*\))?|inf|infinity|1\.#(?:inf|ind|qnan)\d*)", re.IGNORECASE)
_FORTRAN = re.compile(r"([+-]?(?:\d+(?:\.\d*)?|\.\d+))[dDqQ]([+-]?\d+)|([+-]?\d*\.\d+)([+-]\d{3})")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([,. '])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


def plain_number(cell: str) -> str | None:
    """The number in a cell as Python spells it, or None. A lone comma or point is the decimal mark."""
    if _PLAIN.fullmatch(cell):
        return cell
    typeset = not cell.isascii()
    if typeset:
        if any(character.isdigit() and not character.isdecimal() for character in cell):
            return None  # Normalising 10² would give 102.
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-").replace("–", "-").replace("’", "'")
    pointed = cell.replace(",", ".")
    if _PLAIN.fullmatch(pointed) or _FRACTION.fullmatch(pointed):
        return pointed
    if fortran := _FORTRAN.fullmatch(pointed):
        return "e".join(part for part in fortran.groups() if part)
    if _NOT_FINITE.fullmatch(cell):
        return "inf" if "inf" in cell.lower() else "nan"
    grouped = _GROUPED.fullmatch(cell)
    if grouped and (typeset or grouped[2] != " " or (grouped[3] and "," in cell)):
        return grouped[1].replace(grouped[2], "") + (f".{grouped[3]}" if grouped[3] else "")
    return None


def is_number(cell: str) -> bool:
    return plain_number(cell) is not None


@dataclass(frozen=True)
class DecimalMarks:
    """The decimal marks that a file is seen to use. They decide what 1,234 and 1.234 mean."""

    point: bool
    comma: bool

    @classmethod
    def seen_in(cls, cells: Iterable[str], *, semicolons: bool) -> "DecimalMarks":
        marks = set()
        for cell in cells:
            if not _EITHER_WAY.fullmatch(cell) and "." in (plain_number(cell) or ""):
                marks.add("," if cell.rfind(",") > cell.rfind(".") else ".")
            elif semicolons and _EITHER_WAY.fullmatch(cell) and "," in cell:
                marks.add(",")
        return cls(point="." in marks, comma="," in marks)

    def is_ambiguous(self, cell: str) -> bool:
        """Whether the cell's mark could as well separate thousands."""
        doubtful = (self.point or not self.comma) if "," in cell else self.comma
        return doubtful and _EITHER_WAY.fullmatch(cell) is not None
