"""Sharing a range of rows or cells among threads. The compiled loops release the interpreter's lock."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

# Long enough to outweigh waking a thread, short enough to balance the load and to let Ctrl-C in.
BLOCK = 32_768

Spread = Callable[..., list[Any]]


@contextmanager
def blocks_of(size: int, threads: int) -> Iterator[Spread]:
    """Give `spread(loop, *args)`, which lists `loop(start, stop, *args)` for blocks that cover range(size).

    The blocks do not depend on the number of threads, so neither does any result.
    """
    count = max(1, -(-size // BLOCK))
    blocks = [(size * k // count, size * (k + 1) // count) for k in range(count)]
    if threads == 1 or count == 1:
        yield lambda loop, *args: [loop(start, stop, *args) for start, stop in blocks]
        return
    with ThreadPoolExecutor(min(threads, count), thread_name_prefix="exactswe") as pool:
        yield lambda loop, *args: list(pool.map(lambda block: loop(*block, *args), blocks))
