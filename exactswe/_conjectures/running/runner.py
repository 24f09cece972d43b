"""Testing a conjecture from start to verdict."""

import os
import secrets
import time
import warnings
from collections.abc import Callable
from contextlib import closing

from exactswe._conjectures.conjecture import Conjecture
from exactswe._conjectures.running.checkpoint import Checkpoint
from exactswe._conjectures.running.job import Job
from exactswe._conjectures.running.result import ConjectureRun, summarise
from exactswe._conjectures.running.tally import Tally
from exactswe._conjectures.running.workers import run_batches
from exactswe._conjectures.sources import find_source
from exactswe._errors import InputError
from exactswe._model.numbers import whole_number
from exactswe._processes import MOST_WORKERS

DEFAULT_EXAMPLES = 1000

_MOST_EXAMPLES = 10**12
_SECONDS_BETWEEN_SAVES = 1


def run_conjecture(
    conjecture: Conjecture | str | os.PathLike[str],
    *,
    examples: int = DEFAULT_EXAMPLES,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: object = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[int], object] | None = None,
) -> ConjectureRun:
    """Search for a counterexample to a built-in conjecture, one in a .py file, or a Conjecture.

    Checks `examples` problems that meet the premise, in `workers` processes (default: every core) or
    on a Dask `scheduler` (an address or a Client). The result depends on `seed` and not on where it ran.
    With `checkpoint` the run is saved to that file as it goes, and resumed from it.
    `progress` is called with each further number of examples checked.
    """
    source = find_source(conjecture)
    loaded = source.load()
    examples = whole_number(examples, "examples", 1, _MOST_EXAMPLES, f"{_MOST_EXAMPLES:,}")
    if workers is not None:
        workers = whole_number(workers, "workers", 1, MOST_WORKERS, f"{MOST_WORKERS:,}")
        if scheduler is not None:
            raise InputError("give workers or a scheduler, not both: a scheduler has its own workers")
    saved = None if checkpoint is None else Checkpoint(checkpoint, loaded.name, source.fingerprint())
    if seed is None:
        seed = saved.seed if saved and saved.seed is not None else secrets.randbelow(10**9)
    job = Job(source, examples, whole_number(seed, "seed", 0, 2**128, "2**128"))
    tally = _complete(job, saved, workers, scheduler, progress or (lambda _: None))
    _check_premise_was_met(job, tally)
    return summarise(loaded, job, tally)


def _complete(
    job: Job,
    saved: Checkpoint | None,
    workers: int | None,
    scheduler: object,
    progress: Callable[[int], object],
) -> Tally:
    tally = saved.resume(job) if saved else Tally()
    if tally.examples:
        progress(tally.examples)
    if tally.ends_the_run or tally.batches == job.batches:
        return tally
    if saved:  # At once, so that a file that cannot be written costs no work.
        saved.save(job, tally)
    saved_at = time.monotonic()
    try:
        with closing(run_batches(job, tally.batches, workers, scheduler)) as batches:
            for batch in batches:
                tally += batch
                progress(batch.examples)
                if tally.ends_the_run:
                    break
                if saved and time.monotonic() - saved_at >= _SECONDS_BETWEEN_SAVES:
                    saved.save(job, tally)
                    saved_at = time.monotonic()
    finally:
        if saved:
            saved.save(job, tally)
    return tally


def _check_premise_was_met(job: Job, tally: Tally) -> None:
    advice = "check the premise, and set `problems` to a strategy that aims at it"
    if tally.undecided and not tally.examples:
        raise InputError(
            f"nothing was checked: {tally.undecided:,} problems were undecided at the highest precision, "
            f"such as {tally.undecided_problems[0].arguments()}"
        )
    if not tally.examples:
        raise InputError(
            f"no problem met the premise, so nothing was checked "
            f"({tally.rejected:,} tried, seed {job.seed}); {advice}"
        )
    if tally.starved:
        warnings.warn(
            f"only {tally.examples:,} of the {job.examples:,} examples asked for were found; {advice}",
            stacklevel=3,
        )
