"""The proofs about the solver's code fail when that code is wrong."""

import pytest
import sympy as sp

from exactswe._kernel import curves, patterns
from exactswe._kernel.crossings import Pattern
from exactswe._kernel.energy import branches, passages
from proofs.checking.algebra import UnprovedError
from proofs.checking.steps import Inequality
from proofs.formulas.derivation import g, h, h0
from proofs.lemmas.definitions import phi_shock, v
from proofs.lemmas.solver import decision_tree
from proofs.lemmas.solver_roots import gravity, state
from proofs.lemmas.traced_roots import traced_bracket

FAULTS = {
    "loses the jump": (patterns, "survey", lambda found: found._replace(jumps=False)),
    "always has a bore": (patterns, "survey", lambda found: found._replace(bores=True)),
    "never chokes a jump": (patterns, "survey", lambda found: found._replace(jump_can_choke=False)),
    "misses the bore of speed zero": (patterns, "survey", lambda found: found._replace(bore_stands=False)),
    "misnames the way down": (branches, "descend", lambda found: found._replace(pattern=Pattern.OVERFALL)),
    "swaps the sides": (branches, "climb", lambda found: found._replace(minus=found.plus, plus=found.minus)),
    "miscounts": (patterns, "preferred", lambda found: (found[0], 1)),
}


@pytest.mark.parametrize(("module", "name", "spoil"), FAULTS.values(), ids=FAULTS)
def test_a_faulty_decision_tree_is_rejected(module, name, spoil, monkeypatch):
    correct = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *arguments: spoil(correct(*arguments)))
    with pytest.raises(UnprovedError, match="does not follow"):
        decision_tree.steps[-1].check()
    assert passages.outruns is curves.outruns, "the solver must be left as it was"


def wall_bracket():
    return traced_bracket(
        lambda: curves.wall_depth(state(h0, v), gravity), "wall_residual", h, {g: 1, h0: 1, v: 1}
    )


def test_a_bracket_that_is_too_short_is_rejected(monkeypatch):
    correct = curves.root
    monkeypatch.setattr(curves, "root", lambda f, low, high, *rest: correct(f, low, 8 * low, *rest))
    high = wall_bracket().high
    assert sp.simplify(high / h0).is_number
    with pytest.raises(UnprovedError):
        Inequality("", phi_shock(high, h0) ** 2, ">", v**2).check()


def test_a_root_that_is_no_longer_sought_is_noticed(monkeypatch):
    monkeypatch.setattr(curves, "wall_depth", lambda *_: gravity)
    with pytest.raises(LookupError, match="wall_residual"):
        wall_bracket()
