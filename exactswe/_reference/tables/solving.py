"""Solving a table's problems, on several cores if there are many."""

import signal
from collections import deque
from collections.abc import Generator, Sequence
from typing import Any

from exactswe._errors import InputError
from exactswe._model.exact import exact_solution, to_value
from exactswe._model.solutions import Solution, solve
from exactswe._reference.tables.problems import Entry

# Starting the workers costs about as much as this many problems.
_FEWEST_FOR_WORKERS = 200
_CHUNK = 25
_CHUNKS_AHEAD = 4


def answers(
    entries: Sequence[Entry], digits: int, workers: int | None
) -> Generator[dict[str, Any], None, None]:
    """For each entry in order, its solutions as `solve --json` gives them, with fluxes and labels added."""
    if workers is None and len(entries) * max(1, digits // 100) < _FEWEST_FOR_WORKERS:
        workers = 1
    if workers == 1:
        yield from (_answer(entry, digits) for entry in entries)
        return
    import loky

    count = min(workers or loky.cpu_count(), len(entries))
    chunk = max(1, min(_CHUNK, len(entries) // (4 * count)))
    pool = loky.ProcessPoolExecutor(
        count, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        # Only a few chunks run ahead, so that finished answers never pile up in memory.
        running: deque[Any] = deque()
        for start in range(0, len(entries), chunk):
            running.append(pool.submit(_answer_all, entries[start : start + chunk], digits))
            if len(running) > _CHUNKS_AHEAD * count:
                yield from running.popleft().result()
        while running:
            yield from running.popleft().result()
    except loky.BrokenProcessPool as error:
        raise InputError("a worker process was killed; try fewer --workers") from error
    finally:
        pool.shutdown(kill_workers=True)


def _answer_all(entries: Sequence[Entry], digits: int) -> list[dict[str, Any]]:
    return [_answer(entry, digits) for entry in entries]


def _answer(entry: Entry, digits: int) -> dict[str, Any]:
    problem = entry.problem
    try:
        found = solve(problem.left, problem.right, g=problem.g, digits=digits)
    except InputError as error:
        raise InputError(f"{entry.place}: {error}") from None
    answer = {"labels": entry.labels, **found.to_dict()}
    for solution, record in zip(found, answer["solutions"], strict=True):
        record.update(_at_the_step(solution), direction=solution.direction)
    return answer


def _at_the_step(solution: Solution) -> dict[str, list[str]]:
    """The fluxes (hu, hu² + gh²/2) and the characteristic speeds (u − c, u + c) at 0− and 0+."""
    pairs = {}
    with exact_solution(solution) as exact:
        for side, state in (("minus", exact.minus), ("plus", exact.plus)):
            discharge = state.h * state.u
            pairs[f"flux_{side}"] = (discharge, discharge * state.u + exact.g * state.h * state.h / 2)
            pairs[f"speeds_{side}"] = (state.u - state.c, state.u + state.c)
        return {
            name: [str(to_value(value, solution.digits)) for value in pair] for name, pair in pairs.items()
        }
