"""Work in other processes, with the results in order and memory flat."""

import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from exactswe._errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")

MOST_WORKERS = 1024
# Enough queued work that a slow item idles nobody, and little enough that results never pile up.
_QUEUED_PER_WORKER = 4
# Workers that a killed parent left behind give up after this long without work.
_IDLE_SECONDS = 60


def in_order(
    submit: Callable[[Item], Any], items: Iterable[Item], workers: Callable[[], int]
) -> Iterator[Any]:
    """The result of the future that `submit` gives for each item. The count of workers may change."""
    waiting = iter(items)
    queued: deque[Any] = deque()
    while True:
        room = _QUEUED_PER_WORKER * max(workers(), 1) - len(queued)
        queued.extend(map(submit, islice(waiting, max(room, 0))))
        if not queued:
            return
        yield queued.popleft().result()


def process_count(workers: int | None) -> int:
    import loky

    return workers or int(loky.cpu_count())


def in_processes(
    work: Callable[[Item], Result], items: Sequence[Item], workers: int | None, *, if_one_dies: str
) -> Iterator[Result]:
    """`work` of each item. Closing the iterator ends the workers."""
    import loky

    count = min(process_count(workers), len(items))
    # Ctrl-C reaches the whole process group, and is the parent's to handle.
    pool = loky.ProcessPoolExecutor(
        count, timeout=_IDLE_SECONDS, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield from in_order(partial(pool.submit, work), items, lambda: count)
    except loky.BrokenProcessPool as error:
        raise InputError(if_one_dies) from error
    finally:
        pool.shutdown(kill_workers=True)
