"""Stop Hypothesis from drawing the literals of whichever modules this process has imported.

They would make a seed differ between processes, and be cached in the user's folder. Hypothesis has no
setting for this, so one of its private functions is replaced.
"""

import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import cache
from importlib import import_module
from random import Random
from typing import Any

import hypothesis
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

_FIRST_WITH_CONSTANTS = (6, 131, 1)


def without_local_constants() -> AbstractContextManager[None]:
    if hypothesis.__version_info__ < _FIRST_WITH_CONSTANTS:
        return nullcontext()
    if _patch_works():
        return _patched()
    warnings.warn(
        f"Hypothesis {hypothesis.__version__} has changed in a way that this exactswe does not know; "
        "verdicts are as sound as ever, but a seed may not repeat its run",
        stacklevel=1,
    )
    return nullcontext()


@cache
def _patch_works() -> bool:
    """Try it on enough draws that some of them ask for a constant."""
    options = hypothesis.settings(
        max_examples=20, database=None, deadline=None, verbosity=hypothesis.Verbosity.quiet
    )
    numbers = st.tuples(*[st.integers(0, 10**6), st.floats()] * 5)
    try:
        with _patched(), suppress(NoSuchExample):
            hypothesis.find(numbers, lambda _: False, settings=options, random=Random(0))
    except MemoryError:
        raise
    except Exception:
        return False
    return True


@contextmanager
def _patched() -> Iterator[None]:
    providers: Any = import_module("hypothesis.internal.conjecture.providers")
    collect, forget = providers._get_local_constants, providers.CONSTANTS_CACHE.cache.clear
    kind = type(providers.GLOBAL_CONSTANTS)
    none = defaultdict(set) if kind is dict else kind()  # A dict until Hypothesis 6.131.8.
    providers._get_local_constants = lambda: none
    try:
        forget()
        yield
    finally:
        providers._get_local_constants = collect
        forget()
