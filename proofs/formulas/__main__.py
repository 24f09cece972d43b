"""Check every formula, then write the modules that the solver imports."""

from pathlib import Path

from exactswe._files import atomic_path
from proofs.formulas.checks import failures
from proofs.formulas.printer import MODULES, module_source

KERNEL = Path(__file__).parents[2] / "exactswe" / "_kernel"

if __name__ == "__main__":
    if failed := failures():
        raise SystemExit(f"nothing written; these identities failed: {'; '.join(failed)}")
    for name, recipes in MODULES.items():
        with atomic_path(KERNEL / name) as temporary:
            temporary.write_text(module_source(recipes), encoding="utf-8")
        print(f"checked and wrote {KERNEL / name}")
