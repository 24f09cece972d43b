"""Where batches run: here, in local processes or on a Dask cluster. Results always come back in order."""

import io
import threading
import warnings
from asyncio import CancelledError
from collections.abc import Generator, Iterator
from contextlib import ExitStack, suppress
from functools import partial
from typing import Any

import cloudpickle

from exactswe._conjectures.conjecture import describe_exception
from exactswe._conjectures.running.job import Job
from exactswe._conjectures.running.search import ONE_AT_A_TIME, search_batch
from exactswe._conjectures.running.tally import Tally
from exactswe._errors import InputError, require, show
from exactswe._processes import in_order, in_processes, with_warnings

_CONNECT_SECONDS = 10
_SECONDS_BETWEEN_LOOKS = 5
_RLOCK = type(threading.RLock())


def run_batches(job: Job, first: int, workers: int | None, scheduler: object) -> Generator[Tally, None, None]:
    """The tallies of the batches from `first` on. Closing the generator drops the rest."""
    numbers = range(first, job.batches)
    if scheduler is not None:
        yield from _on_cluster(job, numbers, scheduler)
    elif workers == 1 or len(numbers) == 1:
        yield from (search_batch(job, number) for number in numbers)
    else:
        search = partial(_search_pickled, _pickled(job, "put it in a file, or use workers=1"))
        died = "a worker process died; it was killed, or the conjecture crashed it"
        yield from in_processes(search, numbers, workers, if_one_dies=died)


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: object) -> Any:
        # Hypothesis strategies hold these, which mean nothing in another process.
        if isinstance(value, _RLOCK):
            return threading.RLock, ()
        if type(value) is threading.local:
            return threading.local, ()
        return super().reducer_override(value)


def _pickled(job: Job, instead: str) -> bytes:
    stream = io.BytesIO()
    try:
        _Pickler(stream).dump(job)
    except MemoryError:
        raise
    except Exception as error:
        raise InputError(
            f"the conjecture cannot be sent to other processes: {describe_exception(error, None)}; {instead}"
        ) from error
    return stream.getvalue()


def _search_pickled(job: bytes, number: int) -> Tally:
    return search_batch(cloudpickle.loads(job), number)


def _search_on_cluster(job: bytes, number: int) -> tuple[Tally, list[Any]]:
    with ONE_AT_A_TIME:  # A worker's threads share the filters of warnings.
        return with_warnings(partial(_search_pickled, job), number)


def _wait_on_cluster(client: Any, future: Any) -> Any:
    warned = False
    while True:
        if not (warned or future.done() or client.nthreads()):
            warnings.warn("the Dask scheduler has no workers; waiting for one", stacklevel=1)
            warned = True
        with suppress(TimeoutError):
            return future.result(timeout=_SECONDS_BETWEEN_LOOKS)


def _on_cluster(job: Job, numbers: range, scheduler: object) -> Iterator[Tally]:
    distributed = require("distributed", extra="cluster")
    payload = _pickled(job, "put it in a file")
    with ExitStack() as stack:
        client: Any = scheduler
        if not isinstance(scheduler, distributed.Client):
            client = stack.enter_context(_connect(distributed, scheduler))
        try:
            # Dask reruns the batch of a lost worker, and drops a batch once its future is released.
            yield from in_order(
                lambda batch: client.submit(_search_on_cluster, payload, batch, pure=False, priority=-batch),
                numbers,
                lambda: sum(client.nthreads().values()),
                partial(_wait_on_cluster, client),
            )
        except distributed.KilledWorker as error:
            raise InputError("one batch killed every Dask worker that tried it") from error
        except (InputError, MemoryError, Warning):
            raise
        except (Exception, CancelledError) as error:
            raise InputError(f"the Dask cluster failed: {describe_exception(error, None)}") from error


def _connect(distributed: Any, address: object) -> Any:
    # Given no address, a Client would quietly start a cluster of its own.
    if not isinstance(address, str) or not address.strip():
        raise InputError(f"the scheduler must be an address or a distributed.Client, not {show(address)}")
    try:
        return distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(
            f"cannot reach a Dask scheduler at {show(address)}: {describe_exception(error, None)}"
        ) from error
