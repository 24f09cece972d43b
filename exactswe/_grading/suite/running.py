"""Running a user's code on one set-up. Whatever it does, the suite goes on."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from exactswe._errors import InputError, show
from exactswe._grading.suite.plan import Setup

DEFAULT_TIMEOUT = 600
_LONGEST_REASON = 200


class BreakdownError(Exception):
    """The code crashed, hung or gave nothing. The message says which."""


class _Overdue(BaseException):
    """No Exception, so that the code's own handlers let it through."""


def call(function: Callable[[Setup], Any], setup: Setup, timeout: float) -> Any:
    try:
        with _alarm(timeout):
            output = function(setup)
    except _Overdue:
        raise BreakdownError(f"did not finish in {timeout:g} s") from None
    except (Exception, SystemExit) as error:
        raise BreakdownError(_one_line(f"raised {type(error).__name__}: {error}").rstrip(": ")) from error
    if output is None:
        raise BreakdownError("returned nothing, where (x, h, hu) is wanted")
    return output


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Only the main thread of a POSIX system can be interrupted; elsewhere there is no limit."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def ring(*_: object) -> None:
        raise _Overdue

    handler, start = signal.signal(signal.SIGALRM, ring), time.monotonic()
    pending, interval = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        if pending:  # A test runner may have a limit of its own.
            signal.setitimer(signal.ITIMER_REAL, max(pending - (time.monotonic() - start), 1e-3), interval)


def command_words(command: str | Sequence[Any]) -> list[str]:
    """The program and its arguments, checked before any work."""
    try:
        words = (
            shlex.split(command, posix=os.name == "posix")
            if isinstance(command, str)
            else list(map(str, command))
        )
    except ValueError as error:
        raise InputError(f"cannot read the command {show(command)}: {error}") from None
    for place in ("{input}", "{output}"):
        if not any(place in word for word in words):
            raise InputError(
                f"the command must name {place}, as in 'mycode {{input}} {{output}}', not {show(command)}"
            )
    if symbols := {">", ">>", "<", "|", "&&", ";"} & set(words):
        raise InputError(
            f"the command runs without a shell, so {min(symbols)} means nothing; put it in a script"
        )
    if shutil.which(words[0]) is None:
        raise InputError(f"there is no program {show(words[0])} to run")
    return words


def execute(words: Sequence[str], places: dict[str, str], log: Path, timeout: float) -> None:
    """Run the command with `places` filled in. All that it prints goes to `log`."""
    for name, text in places.items():
        words = [word.replace(f"{{{name}}}", text) for word in words]
    with log.open("wb") as printed:
        try:
            # In a session of its own, so that its children end with it.
            process = subprocess.Popen(
                words, stdin=subprocess.DEVNULL, stdout=printed, stderr=printed, start_new_session=True
            )
        except OSError as error:
            raise InputError(f"cannot run {show(words[0])}: {error.strerror}") from error
    try:
        status = process.wait(timeout)
    except subprocess.TimeoutExpired:
        raise BreakdownError(f"did not finish in {timeout:g} s") from None
    finally:
        with suppress(OSError):
            process.kill() if sys.platform == "win32" else os.killpg(process.pid, signal.SIGKILL)
        process.wait()
    if status:
        ending = f"exited with status {status}" if status > 0 else f"was killed by signal {-status}"
        raise BreakdownError(ending + _last_words(log))


def _last_words(log: Path) -> str:
    with log.open("rb") as printed:
        printed.seek(max(0, log.stat().st_size - 10 * _LONGEST_REASON))
        lines = printed.read().decode(errors="replace").strip().splitlines()
    return f", after printing: {_one_line(lines[-1])}" if lines else ""


def _one_line(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in " ".join(text.split()))[
        :_LONGEST_REASON
    ]
