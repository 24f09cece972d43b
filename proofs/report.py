"""The report. Its prose is in report.md.in, and its Coq is cut from the files that were checked."""

import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from string import Template

from proofs.audit import AXIOMS
from proofs.building import UnprovedError

REPORT = Path(__file__).parents[1] / "reports" / "proofs.md"

_COUNTS = Path(__file__).with_name("mutation") / "counts.json"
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


def report(texts: Mapping[str, str]) -> str:
    """The report on these Coq files, and on the last mutation run."""
    counts = json.loads(_COUNTS.read_text(encoding="utf-8"))
    prose = Template(_PROSE.read_text(encoding="utf-8")).substitute(
        counts,
        outcomes="\n".join(f"| {outcome} | {count} |" for outcome, count in counts["outcomes"].items()),
        axioms="\n".join(f"- `{axiom}`" for axiom in AXIOMS),
    )
    return _QUOTE.sub(lambda quote: _quotation(texts[quote[1]], quote[2].split()), prose)
