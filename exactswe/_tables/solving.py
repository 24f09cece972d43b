"""Solving a table's problems, on several cores if there are many."""

from collections.abc import Generator, Sequence
from functools import partial
from typing import Any

from exactswe._errors import InputError
from exactswe._kernel import formulas
from exactswe._model.exact.arithmetic import to_value
from exactswe._model.exact.solutions import unrounded
from exactswe._model.solutions import Solution, rounded_solutions
from exactswe._processes import in_processes, process_count
from exactswe._tables.problems import Entry

# Starting the workers costs about as much as this many problems.
_FEWEST_FOR_WORKERS = 200
_CHUNK = 25


def answers(
    entries: Sequence[Entry], digits: int, workers: int | None, margins: bool
) -> Generator[dict[str, Any], None, None]:
    """For each entry in order, its solutions as `solve --json` gives them, with fluxes and labels added."""
    answer_all = partial(_answer_all, digits=digits, margins=margins)
    if workers is None and len(entries) * max(1, digits // 100) < _FEWEST_FOR_WORKERS:
        workers = 1
    if workers == 1:
        yield from (_answer(entry, digits, margins) for entry in entries)
        return
    size = max(1, min(_CHUNK, len(entries) // (4 * process_count(workers))))
    chunks = [entries[start : start + size] for start in range(0, len(entries), size)]
    died = "a worker process was killed; try fewer --workers"
    for solved in in_processes(answer_all, chunks, workers, if_one_dies=died):
        yield from solved


def _answer_all(entries: Sequence[Entry], digits: int, margins: bool) -> list[dict[str, Any]]:
    return [_answer(entry, digits, margins) for entry in entries]


def _answer(entry: Entry, digits: int, margins: bool) -> dict[str, Any]:
    try:
        found = rounded_solutions(entry.problem, digits, every_margin=margins)
    except InputError as error:
        raise InputError(f"{entry.place}: {error}") from None
    answer = {"labels": entry.labels, **found.to_dict()}
    for solution, record in zip(found, answer["solutions"], strict=True):
        record.update(_at_the_step(solution), direction=solution.direction)
    return answer


def _at_the_step(solution: Solution) -> dict[str, list[str]]:
    """The fluxes (hu, hu² + gh²/2) and the characteristic speeds (u − c, u + c) at 0− and 0+."""
    pairs = {}
    with unrounded(solution) as exact:
        for side, (h, u, c, _) in (("minus", exact.minus._raw), ("plus", exact.plus._raw)):
            pairs[f"flux_{side}"] = formulas.discharge(h, u), formulas.momentum_flux(h, u, exact._raw.g)
            pairs[f"speeds_{side}"] = formulas.characteristic_speeds(u, c)
        return {
            name: [str(to_value(value, solution.digits)) for value in pair] for name, pair in pairs.items()
        }
