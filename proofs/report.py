"""The report: every statement, every step, and how each step was checked."""

import inspect
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from proofs.checking.algebra import UnprovedError
from proofs.checking.lemma import CITATION, Chapter, Lemma, check_citations
from proofs.checking.steps import Evidence, Step
from proofs.checking.typesetting import for_github, latex
from proofs.formulas import checks
from proofs.lemmas import brackets, classification, contacts, fields, jumps, paper, solver, waves
from proofs.lemmas.definitions import FUNCTIONS

CHAPTERS = [
    part.CHAPTER for part in (fields, waves, contacts, jumps, brackets, classification, paper, solver)
]
LEMMAS = [lemma for chapter in CHAPTERS for lemma in chapter.lemmas]

_OPENING = r"""
    # Proofs

    Written by `python -m proofs`, which checks every step first; do not edit. The paper is P. G. LeFloch
    and M. D. Thanh, *A Godunov-type method for the shallow water equations with discontinuous topography in
    the resonant regime* (2011).

    The main results are the paper's two conjectures ([[jump-order]], [[overfall-order]]); that the table of
    patterns is complete ([[patterns-exhaustive]]); that every problem has one, two or three solutions
    ([[solution-count]]), and when it has three ([[three-solutions]]); and that the solver's code finds
    exactly these ([[decision-tree]]).

    ## How steps are checked

    No step rests on sampling or on floating point. Each is marked with its kind.
"""
_KINDS = {
    "identity": "The difference of the sides reduces to zero, modulo the relations that define its roots.",
    "sign": r"""The premises are solved for one variable each, with slacks $\delta_i > 0$ (or $\ge 0$). The
        gap between the sides then factorises into squares and polynomials whose coefficients are all
        positive.""",
    "Z3": r"Z3 finds that the premises can hold, but not with a claim after $\vdash$ false.",
    "paths": "The solver's code is run on every possible combination of signs, and Z3 proves each result.",
    "prose": "**Not checked by machine.** Joining cases and lemmas, limits, intermediate values.",
}
_CONVENTIONS = r"""
    The statements are prose too: they say what their steps add up to, and take for granted that a function
    with a positive derivative increases. The checks trust SymPy, Z3 and the code in `proofs/checking/`.
    That code refuses a denominator that it cannot show to be nonzero, and a root that it cannot show to be
    real.

    ## Notation

    The equations are $h_t + (hu)_x = 0$ and $(hu)_t + (hu^2 + gh^2/2)_x = -gh\,a_x$, for the depth $h$, the
    velocity $u$ and the bed level $a$. Also $q = hu$, $c = \sqrt{gh}$ and $\mathrm{Fr} = u/c$. The regions
    $G_1$, $G_2$ and $G_3$ are $\mathrm{Fr} > 1$, $|\mathrm{Fr}| < 1$ and $\mathrm{Fr} < -1$. The *mirror*
    $x \to -x$, $u \to -u$ takes solutions to solutions. In the steps, $g$, $q$, $v$, $e$, $t$, depths and
    celerities are positive, and $u$ has either sign. These functions are derived from the equations in
    `proofs/formulas/derivation.py`, as the solver's formulas are.
"""


def _markdown(text: str) -> str:
    """One line a paragraph or table row, with GitHub's safe form of inline math and links for citations."""
    text = re.sub(r"(?<=[^\n|])\n(?=[^\n|])", " ", inspect.cleandoc(text.replace("\\\n", "")))
    text = re.sub(r"\$([^$]+)\$", lambda found: _inline(found[1]), re.sub(" +", " ", text))
    return CITATION.sub(r"[\1](#\1)", text)


def _inline(math: str) -> str:
    return f"*{math}*" if len(math) == 1 and math.isalpha() else f"$`{for_github(math)}`$"


def _table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _step(number: int, step: Step, evidence: Evidence) -> Iterator[str]:
    mark = "prose, not checked by machine" if step.kind == "prose" else step.kind
    yield f"**{number}.** *({mark})* {_markdown(step.text)} {evidence.note}".rstrip()
    for formula in evidence.formulas:
        yield f"```math\n{for_github(formula)}\n```"


def _lemma(lemma: Lemma) -> Iterator[str]:
    yield f"### {lemma.name}"
    yield f"**{lemma.title}.** {_markdown(lemma.statement)}"
    for number, (step, evidence) in enumerate(zip(lemma.steps, lemma.evidence, strict=True), 1):
        yield from _step(number, step, evidence)
    if lemma.remark:
        yield f"> {_markdown(lemma.remark)}"


def _chapter(chapter: Chapter) -> Iterator[str]:
    yield f"## {chapter.title}"
    if chapter.introduction:
        yield _markdown(chapter.introduction)
    for lemma in chapter.lemmas:
        yield from _lemma(lemma)


def _index() -> str:
    rows = []
    for lemma in LEMMAS:
        prose = sum(step.kind == "prose" for step in lemma.steps)
        rows.append([_markdown(f"[[{lemma.name}]]"), lemma.title, str(len(lemma.steps) - prose), str(prose)])
    return _table(["name", "subject", "checked steps", "prose steps"], rows)


def _generated_formulas() -> Iterator[str]:
    if failed := checks.failures():
        raise UnprovedError(f"these formulas fail: {'; '.join(failed)}")
    yield "## The generated formulas"
    yield "Each of these identities reduces to zero in `proofs/formulas/checks.py`."
    for what, identities in (
        ("The derivation gives the paper's forms", checks.printed_forms()),
        ("The generated code computes the derived expression", checks.generated_code()),
    ):
        yield f"**{what}:** {'; '.join(name for name, _, _ in identities)}."


def step_counts() -> Counter[str]:
    return Counter(step.kind for lemma in LEMMAS for step in lemma.steps)


def checked_report() -> str:
    """The report's text. Raises UnprovedError at the first step that fails."""
    check_citations(LEMMAS)
    counts = step_counts()
    notation = [
        [
            _inline(latex(function(*function.arguments))),
            _inline(latex(function.body)),
            _markdown(function.meaning),
        ]
        for function in FUNCTIONS
    ]
    blocks = [
        _markdown(_OPENING),
        _table(
            ["kind", "steps", "check"], [[k, str(counts[k]), _markdown(how)] for k, how in _KINDS.items()]
        ),
        _markdown(_CONVENTIONS),
        _table(["function", "formula", "meaning"], notation),
        "## Index",
        _index(),
        *(block for chapter in CHAPTERS for block in _chapter(chapter)),
        *_generated_formulas(),
    ]
    return "\n\n".join(blocks) + "\n"
