"""Every lemma is checked, and the committed report is the one that the checks write."""

import re
from dataclasses import replace

import pytest

from proofs import report
from proofs.__main__ import REPORT, main
from proofs.checking.algebra import UnprovedError
from proofs.checking.lemma import Chapter, Lemma, check_citations
from proofs.checking.steps import Identity, Prose
from proofs.formulas import checks

TEXT = REPORT.read_text(encoding="utf-8")
MATH = re.compile(r"```math\n(.*?)\n```|\$`(.*?)`\$", re.DOTALL)
GITHUB_MATH_BUDGET = 2000


@pytest.mark.parametrize("lemma", report.LEMMAS, ids=lambda lemma: lemma.name)
def test_lemma_is_proved(lemma):
    for step, evidence in zip(lemma.steps, lemma.evidence, strict=True):
        assert bool(evidence.formulas or evidence.note) == (step.kind != "prose")


def test_committed_report_is_current(tmp_path, capsys):
    main(tmp_path / "proofs.md")
    assert (tmp_path / "proofs.md").read_text(encoding="utf-8") == TEXT, "run `python -m proofs`"
    assert f"{len(report.LEMMAS)} lemmas" in capsys.readouterr().out


def test_every_prose_step_is_marked():
    assert TEXT.count("*(prose, not checked by machine)*") == report.step_counts()["prose"] > 0


def test_github_can_typeset_the_report():
    formulas = [block or inline for block, inline in MATH.findall(TEXT)]
    assert sum(1 + formula.count("{") for formula in formulas) <= GITHUB_MATH_BUDGET
    for formula in formulas:
        assert formula.count("{") == formula.count("}"), formula
        assert not re.search(r"[<>|]|\\operatorname", formula), formula
    assert not re.search(r"[$\\]|\[\[", MATH.sub("", TEXT))


def test_a_false_step_stops_the_command_and_keeps_the_old_report(tmp_path, monkeypatch):
    false = Lemma("one-is-two", "False", "", [Prose("Surely."), Identity("", 1, 2)])
    monkeypatch.setattr(report, "CHAPTERS", [Chapter("False", "", [false])])
    target = tmp_path / "proofs.md"
    target.write_text("old")
    with pytest.raises(SystemExit, match="one-is-two, step 2"):
        main(target)
    assert target.read_text() == "old"


def test_a_wrong_generated_formula_stops_the_report(monkeypatch):
    monkeypatch.setattr(report, "CHAPTERS", [])
    monkeypatch.setattr(checks, "failures", lambda: ["celerity"])
    with pytest.raises(UnprovedError, match="celerity"):
        report.checked_report()


FIRST = Lemma("first", "", "", [Prose("Plain.")])
SECOND = Lemma("second", "", "", [Prose("By [[first]].")])


@pytest.mark.parametrize(
    ("lemmas", "message"),
    [
        ([SECOND, FIRST], "second cites first"),
        ([replace(FIRST, steps=SECOND.steps)], "first cites first"),
        ([replace(FIRST, remark="See [[third]].")], "first cites third"),
        ([FIRST, FIRST], "two lemmas"),
        ([replace(FIRST, steps=[])], "no proof"),
    ],
)
def test_bad_citations_are_refused(lemmas, message):
    with pytest.raises(UnprovedError, match=message):
        check_citations(lemmas)


def test_a_remark_may_point_ahead():
    check_citations([replace(FIRST, remark="See [[second]]."), SECOND])
