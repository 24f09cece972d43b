"""The kinds of step. `check` raises UnprovedError, or returns what the report shows of the step."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal, TypeAlias

import sympy as sp

from proofs.checking.algebra import Algebra, UnprovedError
from proofs.checking.notation import Expr, unfold
from proofs.checking.paths import Oracle, explore
from proofs.checking.premises import substitution
from proofs.checking.smt import check_implication
from proofs.checking.typesetting import latex

_RELATION_LATEX = {">": r"\gt", ">=": r"\ge", "<": r"\lt", "<=": r"\le"}
_LONGEST_SHOWN_CERTIFICATE = 330


@dataclass(frozen=True)
class Evidence:
    """What the report shows of a checked step: formulas in LaTeX, and words."""

    formulas: tuple[str, ...] = ()
    note: str = ""


def _with_premises(claim: str, premises: Sequence[Expr]) -> str:
    listed = r",\quad ".join(map(latex, premises))
    return rf"{claim} \qquad \text{{if}}\quad {listed}" if premises else claim


@dataclass(frozen=True)
class Identity:
    """left = right wherever the premises hold: the difference reduces to zero. Matrices go by entry."""

    kind: ClassVar[str] = "identity"
    text: str
    left: Expr
    right: Expr
    given: Sequence[Expr] = ()

    def check(self) -> Evidence:
        values = substitution(self.given)
        left, right = (sp.Matrix([unfold(side)]).xreplace(values) for side in (self.left, self.right))
        if left.shape != right.shape:
            raise UnprovedError("the two sides differ in shape")
        for one, other in zip(left, right, strict=True):
            algebra = Algebra()
            # Each side must be defined by itself: subtracting could cancel a division by zero.
            if not algebra.is_zero(algebra.without_roots(one) - algebra.without_roots(other)):
                raise UnprovedError(f"{one} does not reduce to {other}")
        return Evidence((_with_premises(f"{latex(self.left)} = {latex(self.right)}", self.given),))


@dataclass(frozen=True)
class Inequality:
    """The difference of the sides factorises into squares and polynomials with positive coefficients."""

    kind: ClassVar[str] = "sign"
    text: str
    left: Expr
    relation: Literal[">", ">=", "<", "<="]
    right: Expr
    given: Sequence[Expr] = ()

    def check(self) -> Evidence:
        values = substitution(self.given)
        algebra = Algebra()
        left, right = (algebra.without_roots(unfold(s).xreplace(values)) for s in (self.left, self.right))
        sign, form = algebra.certify_sign(left - right if ">" in self.relation else right - left)
        if sign.direction < 0 or not (sign.strict or "=" in self.relation):
            raise UnprovedError(f"the gap is {form}, which is not evidently positive")
        claim = f"{latex(self.left)} {_RELATION_LATEX[self.relation]} {latex(self.right)}"
        return Evidence((_with_premises(claim, self.given), self._certificate(form, values)))

    def _certificate(self, form: Expr, values: dict[Expr, Expr]) -> str:
        gap = rf"\text{{gap}} = {latex(form)}"
        if len(gap) > _LONGEST_SHOWN_CERTIFICATE:
            terms = max(len(part.args) for part in form.atoms(sp.Add))
            gap = rf"\text{{gap: factors of up to {terms} terms, each positive or a square}}"
        slacks = [sp.Eq(p.lhs, values[p.lhs], evaluate=False) for p in self.given if p.rel_op != "=="]
        listed = r",\quad ".join(map(latex, slacks))
        return rf"{gap} \qquad \text{{at}}\quad {listed}" if slacks else gap


@dataclass(frozen=True)
class Implication:
    """Z3 finds that the premises can hold, and that they cannot hold with the claim false.

    `known` holds further premises that the report has listed already, and that the text must cite.
    """

    kind: ClassVar[str] = "Z3"
    text: str
    premises: Sequence[Expr]
    claim: Expr
    known: Sequence[Expr] = ()

    def check(self) -> Evidence:
        check_implication([*self.known, *self.premises], self.claim)
        claims = self.claim.args if isinstance(self.claim, sp.And) else (self.claim,)
        return Evidence((*_packed(self.premises), *(rf"\vdash\quad {line}" for line in _packed(claims))))


def _packed(statements: Sequence[Expr], width: int = 110) -> list[str]:
    lines: list[str] = []
    for text in map(latex, statements):
        if lines and len(lines[-1]) + len(text) < width:
            lines[-1] += rf",\qquad {text}"
        else:
            lines.append(text)
    return lines


@dataclass(frozen=True)
class EveryPath:
    """Code is run once for each combination of signs that the facts allow. Z3 proves what each run
    requires."""

    kind: ClassVar[str] = "paths"
    text: str
    facts: Sequence[Expr]
    run: Callable[[Oracle], None]

    def check(self) -> Evidence:
        count = explore(self.facts, self.run)
        return Evidence(note=f"There are {count} combinations.")


@dataclass(frozen=True)
class Prose:
    """An argument that no machine checks. The report says so."""

    kind: ClassVar[str] = "prose"
    text: str

    def check(self) -> Evidence:
        return Evidence()


Step: TypeAlias = Identity | Inequality | Implication | EveryPath | Prose
