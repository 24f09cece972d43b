"""Sharing a range of rows or cells among threads. The compiled loops release the interpreter's lock."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

# Long enough to outweigh waking a thread, short enough to balance the load and to let Ctrl-C in.
BLOCK = 16_384

Spread = Callable[..., list[Any]]


def split(size: int) -> list[tuple[int, int]]:
    """Blocks that cover range(size). They do not depend on the number of threads, so no result does."""
    count = max(1, -(-size // BLOCK))
    return [(size * k // count, size * (k + 1) // count) for k in range(count)]


@contextmanager
def blocks_of(size: int, threads: int) -> Iterator[Spread]:
    """Give `spread(loop, *args)`, which lists `loop(start, stop, *args)` for the blocks of `split(size)`."""
    blocks = split(size)
    count = len(blocks)
    if threads == 1 or count == 1:
        yield lambda loop, *args: [loop(start, stop, *args) for start, stop in blocks]
        return
    helpers = min(threads, count) - 1

    def spread(loop: Callable[..., Any], *args: Any) -> list[Any]:
        waiting = iter(range(count))
        results: list[Any] = [None] * count

        def work() -> None:
            try:
                for index in waiting:  # The interpreter's lock gives each index to one thread.
                    results[index] = loop(*blocks[index], *args)
            finally:
                deque(waiting, maxlen=0)  # After Ctrl-C, the others find nothing left.

        # One task for each thread, this one included: a task for each block would cost too much.
        others = [pool.submit(work) for _ in range(helpers)]
        work()
        for other in others:
            other.result()
        return results

    with ThreadPoolExecutor(helpers, thread_name_prefix="exactswe") as pool:
        yield spread
