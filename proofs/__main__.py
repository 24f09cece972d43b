"""Check every step of every proof, then write the report."""

from pathlib import Path

from exactswe._files import atomic_path
from proofs.checking.algebra import UnprovedError
from proofs.report import LEMMAS, checked_report, step_counts

REPORT = Path(__file__).parents[1] / "reports" / "proofs.md"


def main(target: Path = REPORT) -> None:
    try:
        text = checked_report()
    except UnprovedError as error:
        raise SystemExit(f"not proved, and nothing written: {error}") from error
    with atomic_path(target) as temporary:
        temporary.write_text(text, encoding="utf-8", newline="\n")
    counts = step_counts()
    checked = counts.total() - counts["prose"]
    print(f"{len(LEMMAS)} lemmas: {checked} steps checked, {counts['prose']} in prose; wrote {target}")


if __name__ == "__main__":
    main()
