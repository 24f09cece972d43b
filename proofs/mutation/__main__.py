"""Plant a seeded sample of faults in the kernel. Fails if one changes an answer and the proofs still hold."""

import argparse
import json
import random
import tempfile
from collections import Counter
from pathlib import Path

from exactswe._emit.modules import Modules, UnsupportedError
from exactswe._files import atomic_path
from proofs import digests
from proofs.answers import problems
from proofs.building import UnprovedError, require_coq
from proofs.mutation.faults import Fault, faults_in
from proofs.mutation.trial import Outcome, Trials

COUNTS = Path(__file__).with_name("counts.json")


def _save(output: Path, seed: int, possible: int, outcomes: dict[Fault, Outcome]) -> None:
    record = {
        "seed": seed,
        "possible": possible,
        "planted": len(outcomes),
        "problems": len(list(problems())),
        "outcomes": {kind.value: list(outcomes.values()).count(kind) for kind in Outcome},
        "survivors": {
            kind.value: sorted(str(fault) for fault, outcome in outcomes.items() if outcome == kind)
            for kind in (Outcome.SAME_TEXT, Outcome.SAME_ANSWERS, Outcome.MISSED)
        },
    }
    with atomic_path(output) as temporary:
        temporary.write_text(json.dumps(record, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")


def run(size: int, seed: int, output: Path, keep: Path | None) -> None:
    """A smaller sample is the start of a larger one, and the counts are saved after each fault."""
    require_coq()
    digests.check_trusted(Modules())
    faults = [
        fault for path, source in digests.covered(Modules()).items() for fault in faults_in(path, source)
    ]
    random.Random(seed).shuffle(faults)
    outcomes: dict[Fault, Outcome] = {}
    with tempfile.TemporaryDirectory() as folder:
        trials = Trials(keep or Path(folder))
        for fault in faults[:size]:
            outcomes[fault] = trials.outcome(fault)
            print(f"{outcomes[fault].name:12} {fault}", flush=True)
            _save(output, seed, len(faults), outcomes)
    for kind, count in Counter(outcomes.values()).most_common():
        print(f"{count:5} {kind.value}")
    if Outcome.MISSED in outcomes.values():
        raise UnprovedError("the proofs missed a fault that changes an answer")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m proofs.mutation", description=__doc__)
    parser.add_argument("--faults", type=int, default=160, help="how many to plant; each takes a few seconds")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--output", type=Path, default=COUNTS, help="the counts, which the proof report quotes"
    )
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="as for `python -m proofs`")
    given = parser.parse_args()
    if given.faults < 1:
        parser.error("--faults must be at least 1")
    try:
        run(given.faults, given.seed, given.output, given.keep)
    except (UnprovedError, UnsupportedError) as error:
        raise SystemExit(str(error)) from None


if __name__ == "__main__":
    main()
