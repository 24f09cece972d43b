"""The file that lets a run resume: which run it is, the tally of its first batches, and a checksum."""

import base64
import hashlib
import json
import os
from typing import Any

from exactswe._conjectures.running.job import Job
from exactswe._conjectures.running.tally import Tally, Tightest
from exactswe._errors import InputError, show
from exactswe._files import atomic_path
from exactswe._model.numbers import exact_text
from exactswe._model.problem import Problem

_FAMILY = "exactswe.checkpoint/"
_FORMAT = _FAMILY + "1"
_LARGEST = 20_000_000
_COUNTS = ("batches", "examples", "rejected", "undecided")
_REMEDY = "give another file, or delete it to start again"


class Checkpoint:
    def __init__(self, path: str | os.PathLike[str], conjecture: str, fingerprint: str) -> None:
        if not isinstance(path, str | os.PathLike) or os.fspath(path) in ("", "-"):
            raise InputError(f"the checkpoint must be the name of a file, not {show(path)}")
        self._path = os.fspath(path)
        self._conjecture, self._fingerprint = conjecture, fingerprint
        self._saved = self._read()

    @property
    def seed(self) -> int | None:
        return None if self._saved is None else int(self._saved[0]["seed"])

    def resume(self, job: Job) -> Tally:
        """The saved tally, or an empty one if there is no file yet."""
        if self._saved is None:
            return Tally()
        run, tally = self._saved
        for key, wanted in self._describe(job).items():
            if run.get(key) != wanted:
                difference = f"its {key} is {show(run.get(key))}, not {show(wanted)}"
                if key == "code":
                    difference = "the conjecture has changed"
                raise InputError(f"checkpoint {self._path!r} belongs to another run: {difference}; {_REMEDY}")
        return tally

    def save(self, job: Job, tally: Tally) -> None:
        content = {"format": _FORMAT, "run": self._describe(job), "tally": _stored(tally)}
        with atomic_path(self._path) as temporary:
            temporary.write_text(json.dumps({**content, "sha256": _checksum(content)}, indent=1) + "\n")

    def _describe(self, job: Job) -> dict[str, object]:
        return {
            "conjecture": self._conjecture,
            "code": self._fingerprint,
            "seed": job.seed,
            "number of examples": job.examples,
            "batch size": job.batch_size,
            "software": job.versions,
        }

    def _read(self) -> tuple[dict[str, Any], Tally] | None:
        if not os.path.exists(self._path):
            return None
        if not os.path.isfile(self._path):
            raise InputError(f"checkpoint {self._path!r} is not a file")
        try:
            with open(self._path, "rb") as file:
                text = file.read(_LARGEST)
        except OSError as error:
            raise InputError(f"cannot read checkpoint {self._path!r}: {error.strerror}") from error
        if not text:  # As mktemp leaves it.
            return None
        try:
            return self._parse(text)
        except InputError:
            raise
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
            raise InputError(f"{self._path!r} is damaged or is not a checkpoint; {_REMEDY}") from error

    def _parse(self, text: bytes) -> tuple[dict[str, Any], Tally]:
        stored = json.loads(text)
        if stored["format"] != _FORMAT and stored["format"].startswith(_FAMILY):
            raise InputError(
                f"checkpoint {self._path!r} has format {show(stored['format'])}, "
                f"and this exactswe reads {_FORMAT!r}"
            )
        if stored["sha256"] != _checksum({key: stored[key] for key in ("format", "run", "tally")}):
            raise InputError(f"checkpoint {self._path!r} is damaged: its checksum does not match; {_REMEDY}")
        return stored["run"] | {"seed": int(stored["run"]["seed"])}, _restored(stored["tally"])


def _checksum(content: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _texts(problem: Problem) -> list[str]:
    return [str(problem.left), str(problem.right), exact_text(problem.g)]


def _stored(tally: Tally) -> dict[str, Any]:
    tightest = tally.tightest
    return {
        **{name: getattr(tally, name) for name in _COUNTS},
        "undecided_problems": [_texts(problem) for problem in tally.undecided_problems],
        "coverage": dict(sorted(tally.coverage.items())),
        "tightest": tightest and [repr(tightest.margin), tightest.meaning, _texts(tightest.problem)],
        "counterexample": tally.counterexample and _texts(tally.counterexample),
        "starved": tally.starved,
        "smallest_hashes": base64.b64encode(tally.smallest_hashes).decode(),
    }


def _restored(stored: dict[str, Any]) -> Tally:
    tightest, counterexample = stored["tightest"], stored["counterexample"]
    return Tally(
        **{name: stored[name] for name in _COUNTS},
        undecided_problems=tuple(Problem(*texts) for texts in stored["undecided_problems"]),
        coverage=stored["coverage"],
        tightest=tightest and Tightest(float(tightest[0]), tightest[1], Problem(*tightest[2])),
        counterexample=counterexample and Problem(*counterexample),
        starved=stored["starved"],
        smallest_hashes=base64.b64decode(stored["smallest_hashes"]),
    )
