"""Workers end with their parent, leave it the terminal's signals, and hand it their warnings."""

import itertools
import os
import signal
import subprocess
import sys
import time
import tomllib
import warnings
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pytest

from exactswe._processes import in_order, in_processes, with_warnings

posix = pytest.mark.skipif(sys.platform == "win32", reason="POSIX signals")

PARENT = """
import os, signal, sys, time
from exactswe._processes import in_processes

def work(item):
    os.write(1, b"%d\\n" % os.getpid())
    {work}

{before}
for _ in in_processes(work, range(2), 2, if_one_dies="died"):
    {each}
"""


@contextmanager
def parent(work, before="", each="pass", **options):
    code = PARENT.format(work=work, before=before, each=each)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        [sys.executable, "-c", code], start_new_session=True, **pipes, **options
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def test_only_a_few_items_are_ever_queued():
    submitted = []

    def submit(number):
        submitted.append(number)
        future = Future()
        future.set_result(with_warnings(abs, number))
        return future

    results = in_order(submit, range(10**9), lambda: 2)
    assert list(itertools.islice(results, 100)) == list(range(100))
    assert 100 < len(submitted) <= 108


@posix
@pytest.mark.parametrize(
    "work",
    [
        pytest.param(
            "sum(range(10**13))",
            id="one long call into C",
            marks=pytest.mark.skipif(sys.platform != "linux", reason="only Linux ends such a call"),
        ),
        pytest.param("import ctypes; UNDO; time.sleep(1000)", id="without the kernel's help"),
    ],
)
def test_busy_workers_end_with_a_killed_parent(work):
    undo = "sys.platform == 'linux' and ctypes.CDLL(None).prctl(1, 0)"
    with parent(work.replace("UNDO", undo)) as process:
        assert len({process.stdout.readline() for _ in range(2)}) == 2
        time.sleep(0.1)
        process.kill()
        process.communicate(timeout=20)  # The pipes stay open while any worker lives.


@posix
def test_stopping_early_needs_no_pgrep():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    assert any(name.startswith("psutil") for name in project["dependencies"]), "loky uses it instead"
    with parent("time.sleep(1000 * item)", each="break", env=os.environ | {"PATH": ""}) as process:
        assert (process.communicate(timeout=20)[1], process.returncode) == ("", 0)


@posix
def test_the_terminals_signals_are_left_to_the_parent_from_the_start():
    handled = "for number in 1, 2: signal.signal(number, lambda *_: None)\nprint(flush=True)"
    with parent("time.sleep(0.1)", before=handled, each="os.write(1, b'done')") as process:
        process.stdout.readline()
        os.set_blocking(process.stdout.fileno(), False)
        output, deadline = b"", time.monotonic() + 20
        while output.count(b"done") < 2 and process.poll() is None and time.monotonic() < deadline:
            for child in psutil.Process(process.pid).children():
                for number in signal.SIGHUP, signal.SIGINT:
                    with suppress(psutil.NoSuchProcess):
                        child.send_signal(number)
            output += process.stdout.buffer.read() or b""
            time.sleep(0.005)
        assert (process.stderr.read(), process.wait(timeout=20)) == ("", 0)


def test_warnings_reach_the_parent_once_even_from_work_that_fails():
    def work(item):
        warnings.warn(f"about {item}", RuntimeWarning, stacklevel=1)
        return bytes(item)

    with warnings.catch_warnings(record=True, action="default") as caught, pytest.raises(MemoryError):
        list(in_processes(work, [1, 1, 2**60], 2, if_one_dies="died"))
    relayed = [str(warning.message) for warning in caught if warning.category is RuntimeWarning]
    assert relayed == ["about 1", f"about {2**60}"]
