"""Check every formula, then write the module that the solver imports."""

from pathlib import Path

from exactswe._files import atomic_path
from proofs.formulas.checks import failures
from proofs.formulas.printer import module_source

TARGET = Path(__file__).parents[2] / "exactswe" / "_kernel" / "formulas.py"

if __name__ == "__main__":
    if failed := failures():
        raise SystemExit(f"nothing written; these identities failed: {'; '.join(failed)}")
    with atomic_path(TARGET) as temporary:
        temporary.write_text(module_source(), encoding="utf-8")
    print(f"checked and wrote {TARGET}")
