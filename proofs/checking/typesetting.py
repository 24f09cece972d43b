"""LaTeX for GitHub's math renderer."""

import re
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

from proofs.checking.notation import Expr


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Mul(self, product: Expr) -> Any:
        # SymPy splits √(gh/2) into √2 √g √h / 2. Put it back under one root.
        coefficient, factors = product.as_coeff_mul()
        roots = [f for f in factors if f.is_Pow and abs(f.exp) == sp.S.Half]
        if len(roots) < 2:
            return super()._print_Mul(product)
        radicand = sp.Mul(*(root.base ** (2 * root.exp) for root in roots if not root.base.is_number))
        number = sp.Mul(*(root**2 for root in roots if root.base.is_number))
        if coefficient.q % number == 0:
            coefficient, number = coefficient * number, 1 / number
        inside = self._print(sp.UnevaluatedExpr(radicand) * number if radicand.is_Add else radicand * number)
        merged = sp.Symbol(rf"\sqrt{{{inside}}}")
        return self._print(sp.Mul(coefficient, merged, *(f for f in factors if f not in roots)))

    def _print_Symbol(self, symbol: Expr, style: str = "plain") -> Any:
        is_latex = any(mark in symbol.name for mark in "\\{'")
        return symbol.name if is_latex else super()._print_Symbol(symbol, style)

    def _print_Equivalent(self, statement: Expr, char: str | None = None) -> Any:
        return r" \Leftrightarrow ".join(map(self._grouped, sorted(statement.args, key=sp.default_sort_key)))

    def _print_Implies(self, statement: Expr) -> Any:
        return r" \Rightarrow ".join(map(self._grouped, statement.args))

    def _grouped(self, statement: Expr) -> str:
        text = str(self._print(statement))
        return text if statement.is_Relational or statement.is_Symbol else rf"\left({text}\right)"


def for_github(math: str) -> str:
    """The same formula without characters that HTML or a table would claim, and with few braces.

    GitHub stops typesetting a page once its formulas and their opening braces number 2000.
    """
    math = math.replace("<", r"\lt ").replace(">", r"\gt ").replace("|", r"\vert ")
    math = re.sub(r"([_^])\{(\w)\}", r"\1\2", math)
    math = re.sub(r"\\frac\{(\w|\\partial)\}", r"\\frac \1", math)
    math = re.sub(r"(\\frac \w)\{(\w)\}", r"\1 \2", math)
    math = re.sub(r"(\\sqrt(?:\[3\])?)\{(\w)\}", r"\1 \2", math)
    return re.sub(" +", " ", math).strip()


def latex(expression: Expr) -> str:
    return str(_Printer({"mat_str": "pmatrix", "mat_delim": ""}).doprint(expression))
