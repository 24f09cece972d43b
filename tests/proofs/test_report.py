"""The proof report quotes the Coq source as it stands. None of this needs Coq."""

import re

import pytest

from proofs.audit import CLAIMS
from proofs.building import UnprovedError, sources
from proofs.report import REPORT, declaration, report

TEXT = REPORT.read_text(encoding="utf-8")
SOURCE = """(* Not this one. *)
Definition twice_over x := 4 * x.

(* A sentence. And
   another. *)
Theorem twice x :
  List.length x = 2.
Proof. auto. Qed.
Definition bare := 1.
"""


def test_the_committed_report_is_current():
    assert report(sources()) == TEXT, "run `python -m proofs`"


def test_the_report_follows_a_changed_statement():
    texts = sources()
    texts["theory/Theorems"] = texts["theory/Theorems"].replace("(1 <= n <= 3)", "(1 <= n <= 7)")
    assert "(1 <= n <= 7)" in report(texts)


def test_every_theorem_in_the_report_is_one_that_the_check_insists_on():
    quoted = re.findall(r"^Theorem (\w+)", TEXT, re.MULTILINE)
    tabled = re.findall(r"`(\w+)`", " ".join(re.findall(r"^\| (`.*?) \|", TEXT, re.MULTILINE)))
    assert quoted and tabled
    assert {*quoted, *tabled} <= set(" ".join(CLAIMS.values()).split())


def test_every_file_that_the_report_names_exists():
    named = set(re.findall(r"\b(\w+)\.v\b", TEXT))
    assert named and named <= {name.rpartition("/")[2] for name in sources()}


def test_a_quotation_has_its_own_comment_and_no_proof():
    assert (
        declaration(SOURCE, "twice")
        == "(* A sentence. And\n   another. *)\nTheorem twice x :\n  List.length x = 2."
    )
    assert declaration(SOURCE, "bare") == "Definition bare := 1."


@pytest.mark.parametrize(("text", "times"), [("", 0), (SOURCE * 2, 2)])
def test_a_missing_or_ambiguous_name_is_refused(text, times):
    with pytest.raises(UnprovedError, match=f"quotes twice, which is declared {times} times"):
        declaration(text, "twice")
