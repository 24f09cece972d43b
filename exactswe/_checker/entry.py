"""The public `check`."""

from collections.abc import Mapping
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, ROUND_UP, Context, Decimal, localcontext
from fractions import Fraction

from exactswe._checker.claims import Claim, field, items, read_claim, read_number
from exactswe._checker.measures import ZERO, to_decimal
from exactswe._checker.result import CheckResult, Violation
from exactswe._checker.sequence import findings
from exactswe._errors import InputError, show
from exactswe._model.numbers import checked_digits, reading_stored_numbers
from exactswe._model.problem import DEFAULT_CLOSURE, checked_closure, initial_state

_LIST_TOLERANCE = Fraction(1, 10**12)
_LOOSEST = Fraction(1, 100)
_TIGHTEST_EXPONENT = -20_000
_GUARD_DIGITS = 15
_MOST_SOLUTIONS = 100


@reading_stored_numbers()
def check(
    waves: object,
    /,
    left: object = None,
    right: object = None,
    g: object = None,
    *,
    tolerance: object = None,
    closure: str | None = None,
) -> CheckResult:
    """Check that waves form an admissible solution of a Riemann problem.

    `waves` is a Solution, all that `solve` returned, or its JSON as a dictionary. Or it is any list of
    waves, from left to right: objects or dictionaries with `kind`, `left`, `right` and `speeds`. A list
    needs the problem too: the states `left` and `right`, each (h, u, a), and gravity `g`. It is held
    to the law at the step that `closure` names, "energy" by default; a solution is held to its own.

    `tolerance` is the relative error allowed in each number. It defaults to two units in the
    last digit of a solution, and to 1e-12 for a list. The result is true if every condition
    holds, and lists the violations if not. It does not say whether other solutions exist.

    >>> exactswe.check(exactswe.solve((4, 0, 0), (1, 0, 1)))
    passed at relative tolerance 2.0e-19
    >>> jump = {"kind": "shock", "left": (1, 3, 0), "right": (2, 1.5, 0), "speeds": (0, 0)}
    >>> exactswe.check([jump], (1, 3, 0), (2, 1.5, 0), g=3).ok
    True
    """
    problem = {"left": left, "right": right, "g": g}
    missing = [name for name, value in problem.items() if value is None]
    if hasattr(waves, "digits") or isinstance(waves, Mapping):
        if len(missing) < len(problem):
            raise InputError("a solution brings its own left, right and g; to give others, pass its waves")
        law = _closure_of(waves, closure)
        claims = {number: _unrounded(claim, waves) for number, claim in _claims_of(waves).items()}
        allowed = _tolerance_of(waves) if tolerance is None else _checked_tolerance(tolerance)
    elif missing:
        raise InputError(f"a list of waves needs left, right and g; missing: {', '.join(missing)}")
    else:
        law = checked_closure(DEFAULT_CLOSURE if closure is None else closure)
        claims = {None: read_claim(waves, left, right, g)}
        allowed = _LIST_TOLERANCE if tolerance is None else _checked_tolerance(tolerance)
    return _judge(claims, law, allowed)


def _closure_of(result: object, asked: str | None) -> str:
    """A result's own closure. One that names none is as a list of waves."""
    given = DEFAULT_CLOSURE if asked is None else checked_closure(asked)
    if isinstance(result, Mapping):
        own = checked_closure(result.get("closure", given))
    else:
        own = checked_closure(getattr(getattr(result, "problem", None), "closure", given))
    if asked not in (None, own):
        raise InputError(
            f"the solution is under the {own} closure; to check it under {asked}, pass its waves"
        )
    return own


def _claims_of(result: object) -> dict[int | None, Claim]:
    """The claims of one solution, or of several by their numbers."""
    problem = [field(result, key, "the result") for key in ("left", "right", "g")]
    if hasattr(result, "waves") or (isinstance(result, Mapping) and "waves" in result):
        return {None: read_claim(field(result, "waves", "the solution"), *problem)}
    listed = field(result, "solutions", "the result") if isinstance(result, Mapping) else result
    solutions = items(listed, "the solutions", _MOST_SOLUTIONS)
    if not solutions:
        raise InputError("the result holds no solution to check")
    return {
        number: read_claim(field(solution, "waves", f"solution {number}"), *problem)
        for number, solution in enumerate(solutions, 1)
    }


def _unrounded(claim: Claim, result: object) -> Claim:
    """A level such as 1000 + 2/3 is shown rounded, which can hide the step. The result has it exactly."""
    data = result.get("exact") if isinstance(result, Mapping) else getattr(result, "problem", None)
    if data is None:
        return claim
    unit = Fraction(10, 10 ** checked_digits(field(result, "digits", "the result")))
    levels = []
    for side, shown in (("left", claim.left.a), ("right", claim.right.a)):
        exact = initial_state(field(data, side, "the exact data"), side).a
        if abs(exact - shown) > unit * abs(shown):
            raise InputError(f"the {side} bed level of the result is not that of its exact data")
        levels.append(exact)
    return claim.with_levels(*levels)


def _tolerance_of(result: object) -> Fraction:
    digits = checked_digits(field(result, "digits", "the result"))
    allowed = Fraction(20, 10**digits)
    if allowed > _LOOSEST:
        raise InputError(f"{digits} digits are too few to check; solve with at least 4")
    return allowed


def _checked_tolerance(tolerance: object) -> Fraction:
    allowed = read_number(tolerance, "tolerance")
    if not Fraction(10) ** _TIGHTEST_EXPONENT <= allowed <= _LOOSEST:
        raise InputError(
            f"tolerance is a relative error from 1e{_TIGHTEST_EXPONENT} to {float(_LOOSEST)}, "
            f"not {show(tolerance)}"
        )
    return allowed


def _context(digits: int, rounding: str = ROUND_HALF_EVEN) -> Context:
    """Every setting is given, so that none comes from the caller's decimal defaults."""
    return Context(digits, rounding, MIN_EMIN, MAX_EMAX, capitals=0, clamp=0, flags=[], traps=[])


def _judge(claims: Mapping[int | None, Claim], closure: str, allowed: Fraction) -> CheckResult:
    with localcontext(_context(_GUARD_DIGITS)):
        tolerance = to_decimal(allowed)
    shorten = _context(3, ROUND_UP).plus
    violations = []
    residual: Decimal = ZERO
    with localcontext(_context(_GUARD_DIGITS - tolerance.adjusted())):
        for solution, claim in claims.items():
            for wave, (condition, size, complaint) in findings(claim, closure, tolerance):
                residual = max(residual, size)
                if not size <= tolerance:
                    violations.append(Violation(condition, shorten(size), complaint, wave, solution))
    violations.sort(key=lambda violation: (violation.solution or 0, violation.wave or 0))
    return CheckResult(tuple(violations), tolerance, shorten(residual))
