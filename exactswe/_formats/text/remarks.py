"""What the comments and titles of a table say about the run."""

import re
from collections.abc import Sequence

from exactswe._formats.columns import RECORDED
from exactswe._formats.text.cells import plain_number
from exactswe._formats.units import parse_unit
from exactswe._model.problem import CLOSURES

_RECORD = re.compile(rf"\s*({'|'.join(RECORDED)})\s*:\s*(.*\S)\s*")
_NUMBER = r"\s*[=:]\s*\"?\s*(\d+(?:\.\d*|,\d+)?(?:[ed][+-]?\d{1,3}|/\d+)?)(?![\d:-])"
_G = re.compile(rf"(?<![\w-])(?:g|grav|gravity){_NUMBER}", re.IGNORECASE)
# Not "CPU time: 3" or "max t = 2".
_TIME = re.compile(rf"(?:(?:^|[,;(]|\bat )\s?(?:t|time)|\bsolutiontime){_NUMBER} ?([a-z]*)", re.IGNORECASE)
_CLOSURE = re.compile(r"\bclosure\s*[=:]\s*([\w-]+)", re.IGNORECASE)


def recorded_in(comments: Sequence[str]) -> dict[str, str]:
    """Our own record; or else the g, closure and time that the comments state."""
    recorded = {match[1]: match[2] for comment in comments if (match := _RECORD.fullmatch(comment))}
    if recorded.get("format", "").startswith("exactswe."):
        return recorded
    closures = (match[1] for comment in comments if (match := _CLOSURE.search(comment)))
    stated: dict[str, set[str | None]] = {
        "g": {plain_number(match[1]) for comment in comments if (match := _G.search(comment))},
        "time": {repr(time) for time in map(stated_time, comments) if time is not None},
        "closure": {name for name in closures if name in CLOSURES},
    }
    return {key: text for key, texts in stated.items() if len(texts) == 1 and (text := texts.pop())}


def stated_g(comment: str) -> str | None:
    match = _G.search(comment)
    return plain_number(match[1]) if match else None


def stated_time(comment: str) -> float | None:
    """The time, in seconds, that a comment gives."""
    match = _TIME.search(comment.strip())
    number = plain_number(match[1]) if match else None
    if match is None or number is None or "/" in number:
        return None
    unit = parse_unit(match[2], "time")
    return float(number) * (unit.size if unit and unit.powers == (0, 1) else 1)
