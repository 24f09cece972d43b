"""Lemmas, chapters, and the rule that a proof cites only what came before it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from proofs.checking.algebra import UnprovedError
from proofs.checking.steps import Evidence, Step

CITATION = re.compile(r"\[\[([^\]]*)\]\]")


@dataclass(frozen=True)
class Lemma:
    """A statement and its proof. Text is Markdown with $math$, and cites a lemma as [[name]]."""

    name: str
    title: str
    statement: str
    steps: Sequence[Step]
    remark: str = ""

    @cached_property
    def evidence(self) -> tuple[Evidence, ...]:
        """Check every step."""
        found = []
        for number, step in enumerate(self.steps, 1):
            try:
                found.append(step.check())
            except UnprovedError as error:
                raise UnprovedError(f"{self.name}, step {number}: {error}") from error
        return tuple(found)


@dataclass(frozen=True)
class Chapter:
    title: str
    introduction: str
    lemmas: Sequence[Lemma]


def check_citations(lemmas: Sequence[Lemma]) -> None:
    """Refuse repeated names, empty proofs, unknown citations and circular arguments."""
    names = [lemma.name for lemma in lemmas]
    for position, lemma in enumerate(lemmas):
        if lemma.name in names[:position]:
            raise UnprovedError(f"two lemmas are named {lemma.name}")
        if not lemma.steps:
            raise UnprovedError(f"{lemma.name} has no proof")
        proof = " ".join([lemma.statement, *(step.text for step in lemma.steps)])
        for text, allowed in ((proof, names[:position]), (lemma.remark, names)):
            for cited in CITATION.findall(text):
                if cited not in allowed:
                    raise UnprovedError(f"{lemma.name} cites {cited}, which is not proved before it")
