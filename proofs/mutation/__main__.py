"""Plant a seeded sample of faults in the kernel. Fails if one changes an answer and the proofs still hold."""

import argparse
import json
import random
import tempfile
from pathlib import Path

from exactswe._emit.modules import Modules, UnsupportedError
from exactswe._files import atomic_path
from proofs import digests
from proofs.building import UnprovedError, require_coq
from proofs.mutation.answers import problems
from proofs.mutation.faults import faults_in
from proofs.mutation.trial import Outcome, Trials

COUNTS = Path(__file__).with_name("counts.json")


def run(size: int, seed: int, output: Path, keep: Path | None) -> None:
    require_coq()
    digests.check_trusted(Modules())
    faults = [
        fault for path, source in digests.covered(Modules()).items() for fault in faults_in(path, source)
    ]
    sample = random.Random(seed).sample(faults, min(size, len(faults)))
    outcomes = []
    with tempfile.TemporaryDirectory() as folder:
        trials = Trials(keep or Path(folder))
        for fault in sample:
            outcomes.append(trials.outcome(fault))
            print(f"{outcomes[-1].name:12} {fault}", flush=True)
    survived = (Outcome.SAME_TEXT, Outcome.SAME_ANSWERS, Outcome.MISSED)
    record = {
        "seed": seed,
        "possible": len(faults),
        "planted": len(sample),
        "problems": len(list(problems())),
        "outcomes": {outcome.value: outcomes.count(outcome) for outcome in Outcome},
        "survivors": {
            kind.value: sorted(
                str(fault) for fault, found in zip(sample, outcomes, strict=True) if found == kind
            )
            for kind in survived
        },
    }
    with atomic_path(output) as temporary:
        temporary.write_text(json.dumps(record, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
    print(*(f"{outcomes.count(outcome):5} {outcome.value}" for outcome in Outcome), sep="\n")
    if Outcome.MISSED in outcomes:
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
