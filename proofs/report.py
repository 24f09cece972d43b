"""The report. Its prose is in report.md.in, and its Coq is cut from the files that were checked."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from string import Template

from proofs.building import UnprovedError

_PROSE = Path(__file__).with_name("report.md.in")
# A line such as "<<theory/Paper sharp a_max>>" stands for those declarations, or with no names for the file.
_QUOTE = re.compile(r"^<<(\S+)((?: \w+)*)>>$", re.MULTILINE)
_COMMENT = r"(?:^\(\*(?:(?!\*\)).)*\*\)\n)?"
_KEYWORDS = "Definition|Fixpoint|Record|Theorem"


def declaration(text: str, name: str) -> str:
    """A definition, or a theorem without its proof, and the comment just above it."""
    found = re.findall(rf"{_COMMENT}^(?:{_KEYWORDS}) {name} .*?\.(?=\s)", text, re.MULTILINE | re.DOTALL)
    if len(found) != 1:
        raise UnprovedError(f"the report quotes {name}, which is declared {len(found)} times in its file")
    return str(found[0])


def _quotation(text: str, names: Sequence[str]) -> str:
    parts = [declaration(text, name) for name in names] or [text.strip()]
    return "```coq\n" + re.sub(r"(?<=\.)\n(?=\(\*)", "\n\n", "\n".join(parts)) + "\n```"


def report(texts: Mapping[str, str], axioms: Sequence[str], mutation: str) -> str:
    """The report on these Coq files, with the axioms that they use and the account of the mutation run."""
    prose = Template(_PROSE.read_text(encoding="utf-8")).substitute(
        axioms="\n".join(f"- `{axiom}`" for axiom in axioms), mutation=mutation.strip()
    )
    return _QUOTE.sub(lambda quote: _quotation(texts[quote[1]], quote[2].split()), prose)
