"""Work in other processes, with the results in order and memory flat."""

import os
import signal
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from typing import Any, TypeVar

from exactswe._errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")

MOST_WORKERS = 1024
# Enough queued work that a slow item idles nobody, and little enough that results never pile up.
_QUEUED_PER_WORKER = 4
# A terminal sends these to the whole process group, and they are the parent's to handle.
_PARENTS_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGHUP") if hasattr(signal, name)]
_PR_SET_PDEATHSIG = 1


def in_order(
    submit: Callable[[Item], Any],
    items: Iterable[Item],
    workers: Callable[[], int],
    wait: Callable[[Any], Any] = lambda future: future.result(),
) -> Iterator[Any]:
    """Each item's result. `submit` gives a future of `with_warnings`. The count of workers may change."""
    waiting = iter(items)
    queued: deque[Any] = deque()
    shown: dict[Any, Any] = {}
    while True:
        room = _QUEUED_PER_WORKER * max(workers(), 1) - len(queued)
        queued.extend(map(submit, islice(waiting, max(room, 0))))
        if not queued:
            return
        raised = []
        try:
            result, raised = wait(queued.popleft())
        except Exception as error:
            raised = vars(error).pop("_warnings", [])
            raise
        finally:
            for text, category, filename, line in raised:
                warnings.warn_explicit(text, category, filename, line, registry=shown)
        yield result


def with_warnings(work: Callable[[Item], Result], item: Item) -> tuple[Result, list[Any]]:
    """Keep a worker's warnings for the parent, whose filters decide whether and how to show them."""
    raised: list[Any] = []

    def keep(message: Warning | str, category: type[Warning], filename: str, line: int, *_: Any) -> None:
        # The parent may be unable to import the warning's own class.
        built_in = next(base for base in category.__mro__ if base.__module__ == "builtins")
        raised.append((str(message), built_in, filename, line))

    with warnings.catch_warnings(action="default"):
        warnings.showwarning = keep  # type: ignore[assignment]
        try:
            return work(item), raised
        except Exception as error:
            vars(error)["_warnings"] = raised
            raise


def process_count(workers: int | None) -> int:
    import loky

    return workers or int(loky.cpu_count())


def in_processes(
    work: Callable[[Item], Result], items: Sequence[Item], workers: int | None, *, if_one_dies: str
) -> Iterator[Result]:
    """`work` of each item. Closing the iterator ends the workers, and so does the death of this process."""
    from multiprocessing import Pipe, resource_tracker

    import loky

    def submit(item: Item) -> Any:
        with _signals_held():
            return pool.submit(with_warnings, work, item)

    count = min(process_count(workers), len(items))
    with ExitStack() as stack:
        lifeline, _ = map(stack.enter_context, Pipe(duplex=False))
        with _signals_held():
            pool = loky.ProcessPoolExecutor(count, initializer=_follow_parent, initargs=(lifeline,))
            stack.callback(pool.shutdown, kill_workers=True)
            if sys.platform != "win32":  # Left to start with the first worker, it would lift the mask.
                resource_tracker.ensure_running()
        try:
            yield from in_order(submit, items, lambda: count)
        except loky.BrokenProcessPool as error:
            raise InputError(if_one_dies) from error


@contextmanager
def _signals_held() -> Iterator[None]:
    """Processes started here inherit the mask: workers that are still starting, and loky's own helpers."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            before = signal.pthread_sigmask(signal.SIG_BLOCK, _PARENTS_SIGNALS)
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        yield


def _follow_parent(lifeline: Any) -> None:
    """Make a worker end with its parent, whose death closes the other end of the pipe `lifeline`."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv_bytes()
        os._exit(1)

    for number in _PARENTS_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
    # That thread cannot run during a long call into C, so ask the kernel too where we can.
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
