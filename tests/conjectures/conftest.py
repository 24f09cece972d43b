from collections.abc import Callable
from pathlib import Path
from textwrap import dedent

import pytest

from exactswe._conjectures.running import job


@pytest.fixture
def small_batches(monkeypatch: pytest.MonkeyPatch) -> None:
    """Many batches from few examples."""
    monkeypatch.setattr(job, "BATCH_SIZE", 10)


@pytest.fixture
def write(tmp_path: Path) -> Callable[..., str]:
    def written(text: str, name: str = "mine.py") -> str:
        (tmp_path / name).write_text(dedent(text), encoding="utf-8")
        return str(tmp_path / name)

    return written
