"""The outcome of a check."""

from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Violation:
    """A condition that fails. `size` is the tolerance it would take to pass, and may be infinite."""

    condition: str
    size: Decimal
    message: str
    wave: int | None
    solution: int | None

    def __str__(self) -> str:
        places = (("solution", self.solution), ("wave", self.wave))
        where = ", ".join(f"{name} {number}" for name, number in places if number)
        size = f", off by {self.size:.1e}" if self.size.is_finite() else ""
        return f"{where}{': ' if where else ''}{self.message} ({self.condition}{size})"


@dataclass(frozen=True, repr=False)
class CheckResult:
    """True when every condition holds. `residual` is the least tolerance at which they all would."""

    violations: tuple[Violation, ...]
    tolerance: Decimal
    residual: Decimal

    @property
    def ok(self) -> bool:
        return not self.violations

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        verdict = f"{'passed' if self.ok else 'FAILED'} at relative tolerance {self.tolerance:.1e}"
        return "\n  ".join([verdict, *map(str, self.violations)])
