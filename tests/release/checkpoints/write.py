"""Write the checkpoints of a release: PYTHONPATH=CHECKOUT python write.py FOLDER"""

import json
import runpy
import sys
from contextlib import suppress
from pathlib import Path

from exactswe import Conjecture, run_conjecture

FILE = Path(__file__).with_name("deep_enough.py")
PARTS = runpy.run_path(str(FILE))
OBJECT = Conjecture(PARTS["claim"], problems=PARTS["problems"])
# The conjecture and the number of examples. Over 500, the run is stopped after its first batch.
RUNS = {
    "built-in-unfinished": ("jump-order", 510),
    "built-in-finished": ("at-most-three", 20),
    "built-in-refuted": ("no-solution-above-a-max", 100),
    "file-unfinished": (FILE, 510),
    "file-finished": (FILE, 20),
    "object-unfinished": (OBJECT, 510),
}


def interrupt(_):
    raise KeyboardInterrupt


if __name__ == "__main__":
    folder, results = Path(sys.argv[1]), {}
    for name, (conjecture, examples) in RUNS.items():
        options = {"examples": examples, "seed": 1, "workers": 1}
        with suppress(KeyboardInterrupt):
            run_conjecture(conjecture, checkpoint=folder / f"{name}.json", progress=interrupt, **options)
        # What the checkpoint holds, as the release reports it.
        results[name] = run_conjecture(conjecture, **options | {"examples": min(examples, 500)}).to_dict()
    (folder / "results.json").write_text(json.dumps(results, indent=1) + "\n")
