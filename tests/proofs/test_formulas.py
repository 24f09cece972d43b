"""The formula module is what SymPy derives, and its stable forms are stable."""

import mpmath
import pytest
import sympy as sp

from exactswe._kernel import formulas
from proofs.formulas import checks
from proofs.formulas.__main__ import KERNEL
from proofs.formulas.derivation import g, h, h0, u0
from proofs.formulas.printer import MODULES, module_source, source_of


@pytest.mark.parametrize("name", MODULES)
def test_the_committed_module_has_not_drifted(name):
    committed = (KERNEL / name).read_text(encoding="utf-8")
    assert committed == module_source(MODULES[name]), "run: python -m proofs.formulas"


def test_derived_printed_and_generated_forms_are_identical():
    assert checks.failures() == []


def test_a_slightly_wrong_form_is_no_identity():
    for name, one, other in checks.generated_code():
        assert not checks.is_identity(one, other + h0 / 10**30), name
    assert not checks.is_identity(sp.sqrt(g * (h - h0) ** 2), sp.sqrt(g) * (h - h0))


@pytest.mark.parametrize(
    "inexact", [h * 0.5, sp.Rational(3, 2), sp.sqrt(2) * h, h ** sp.Rational(1, 5), sp.sin(u0)]
)
def test_the_printer_refuses_what_would_lose_digits(inexact):
    with pytest.raises(ValueError, match="exactly"):
        source_of(inexact)


def test_floats_keep_digits_where_the_printed_forms_cancel():
    u, h_near = 1 + 2.0**-27, 1 + 2.0**-45
    with mpmath.workdps(60):
        a_max = 1 + mpmath.mpf(u) ** 2 / 2 - 3 * mpmath.cbrt(u) ** 2 / 2
        drop = 2 * (mpmath.sqrt(h_near) - 1)
        speed = -h_near * mpmath.sqrt((1 / mpmath.mpf(h_near) + 1) / 2)
    assert formulas.headroom(1.0, u, 1.0) == pytest.approx(float(a_max), rel=1e-7, abs=0)
    assert formulas.rarefaction_drop(h_near, 1.0, 1.0, 1.0)[0] == pytest.approx(float(drop), rel=1e-15, abs=0)
    assert formulas.shock_speed(h_near, 1.0, 0.0, 1.0) == pytest.approx(float(speed), rel=1e-15, abs=0)
