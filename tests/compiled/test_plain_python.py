"""`_kernel/float64` is plain Python, and is all that the batch solver computes."""

import subprocess
import sys
from operator import attrgetter

import numpy as np
import pytest

from exactswe import _kernel, solve_batch
from exactswe._kernel.crossings import PATTERN_NAMES
from exactswe._kernel.float64 import REPLACEMENTS, cube_root, rows, shortcuts
from reports.scripts.random_rows import G, typical_rows, wild_rows
from tests.compiled.test_extremes import fast_rows


def test_one_row_in_python_has_the_bits_of_the_batch(monkeypatch):
    left, right = np.concatenate([typical_rows(2000), wild_rows(2000), fast_rows("pool", 1000)], axis=1)
    batch = solve_batch(left, right, G, prefer="bore")
    monkeypatch.setattr("math.cbrt", cube_root.cbrt)
    for names in REPLACEMENTS.items():
        original, replacement = attrgetter(*names)(_kernel)
        monkeypatch.setattr(_kernel.energy.passages, original.__name__, replacement, raising=False)
        monkeypatch.setattr(f"exactswe._kernel.{names[0]}", replacement)
    for i, ((h, u, a), (k, v, b)) in enumerate(zip(left.tolist(), right.tolist(), strict=True)):
        count, pattern, minus, plus, flux = rows.solve_row(h, u, k, v, b - a, G, _kernel.patterns.BORE)
        assert (count, PATTERN_NAMES[pattern]) == (batch.count[i], batch.pattern[i])
        assert (*minus[:2], *plus[:2]) == (*batch.minus[i, :2], *batch.plus[i, :2])
        assert flux == (*batch.flux_minus[i], batch.flux_plus[i, 1])


def test_it_loads_neither_numpy_nor_numba():
    code = "import sys, exactswe._kernel.float64.rows; assert not {'numpy', 'numba'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_guess_at_a_contact_has_nine_digits():
    for s in np.linspace(0, 1, 101):
        root = (1 + 2 * np.cos(2 * np.arccos(s) / 3)) / 3
        assert shortcuts.larger_root_guess(s) == pytest.approx(root, rel=1e-9)
