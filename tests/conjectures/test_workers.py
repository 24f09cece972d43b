"""One seed gives one result, wherever the batches run."""

import importlib
import socket
import sys
import threading
import warnings
from dataclasses import replace

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st

from exactswe import Conjecture, InputError, MissingExtraError, Problem, run_conjecture, strategies
from exactswe._conjectures.running import workers
from exactswe._conjectures.running.job import Job
from exactswe._conjectures.running.search import search_batch
from exactswe._conjectures.sources import find_source
from tests.conjectures.support import CHEAP_FILE, CHEAP_PROBLEMS, command

pytestmark = pytest.mark.usefixtures("small_batches")

# The process that takes the marker file away dies, part of the way through a batch.
DIES_ONCE = """
import os
from exactswe import strategies

problems = strategies.problems()
calls = []

def claim(problem, solutions):
    calls.append(problem)
    if len(calls) == 5:
        try:
            os.remove(__file__ + ".marker")
        except FileNotFoundError:
            pass
        else:
            os._exit(1)
    return len(solutions) <= 3
"""
WARNS = (
    CHEAP_FILE
    + """
import warnings

class Shallow(UserWarning):
    pass

def premise(problem, solutions):
    warnings.warn("shallow", Shallow)
    return True
"""
)
EXHAUSTS = CHEAP_FILE.replace("return solutions", "return bytes(2**60) and solutions")


def test_the_number_of_workers_changes_nothing():
    problems = strategies.problems() | strategies.by_pattern("jump") | CHEAP_PROBLEMS
    conjecture = Conjecture(lambda _, found: len(found) <= 3, problems=problems)
    alone, together = (run_conjecture(conjecture, examples=45, seed=7, workers=count) for count in (1, 2))
    assert alone == together
    assert alone != replace(run_conjecture(conjecture, examples=45, seed=8, workers=1), seed=7)


def test_neither_loaded_modules_nor_a_hypothesis_profile_change_a_seed(write, tmp_path, monkeypatch):
    def drawn():
        seen = []
        conjecture = Conjecture(lambda problem, _: not seen.append(problem), problems=CHEAP_PROBLEMS)
        run_conjecture(conjecture, examples=150, seed=1, workers=1)
        return seen

    before = drawn()
    write(f"NUMBERS = {list(range(1000, 900_000, 9001))}", "many_literals.py")
    monkeypatch.syspath_prepend(tmp_path)
    importlib.import_module("many_literals")
    original = settings.default
    settings.register_profile("restored", original)
    settings.register_profile("unusual", derandomize=True, max_examples=3, phases=[Phase.explicit])
    settings.load_profile("unusual")
    try:
        assert drawn() == before
    finally:
        settings.load_profile("restored")


def test_a_worker_that_dies_is_reported(write):
    write("", "mine.py.marker")
    result = command("conjecture", write(DIES_ONCE), "--examples", 20, "--workers", 2)
    assert result.exit_code == 2
    assert "a worker process died" in result.stderr


def test_a_warning_in_a_worker_is_one_line(write):
    result = command("conjecture", write(WARNS), "--examples", 30, "--workers", 2)
    assert (result.exit_code, result.stderr) == (0, "Warning: shallow\n")


def test_running_out_of_memory_in_a_worker_is_not_blamed_on_the_claim(write):
    with pytest.raises(MemoryError):
        run_conjecture(write(EXHAUSTS), examples=20, workers=2)


def test_a_conjecture_that_cannot_travel_is_reported():
    lock = threading.Lock()
    with pytest.raises(InputError, match=r"cannot be sent to other processes.*workers=1"):
        run_conjecture(Conjecture(lambda *_: not lock.locked()), examples=20, workers=2)


def test_a_worker_with_other_versions_refuses():
    with pytest.raises(InputError, match=r"a worker has exactswe .* but this run needs something else"):
        search_batch(Job(find_source("existence"), 1, 0, versions="something else"), 0)


def local_cluster(size, folder):
    return pytest.importorskip("distributed").LocalCluster(
        n_workers=size,
        threads_per_worker=size,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        local_directory=str(folder),
    )


def test_dask_gives_the_same_result_though_a_worker_is_lost(write, tmp_path):
    distributed = pytest.importorskip("distributed")
    arguments = "conjecture", write(DIES_ONCE), "--examples", 60, "--seed", 3, "--json"
    expected = command(*arguments, "--workers", 1).stdout
    with local_cluster(2, tmp_path) as cluster:
        before = set(cluster.scheduler.workers)
        write("", "mine.py.marker")
        result = command(*arguments, "--scheduler", cluster.scheduler_address)
        assert len(before - set(cluster.scheduler.workers)) == 1
        assert (result.exit_code, result.stdout) == (0, expected)

        raising = write(CHEAP_FILE.replace("> 0.5", "> 1 / 0"), "raising.py")
        with (
            distributed.Client(cluster, set_as_default=False) as client,
            pytest.raises(InputError, match=r"the claim raised ZeroDivisionError.* for --left 1,0,0"),
        ):
            run_conjecture(raising, examples=10, scheduler=client)

        with pytest.warns(UserWarning, match="shallow"):
            run_conjecture(write(WARNS), examples=20, scheduler=cluster.scheduler_address)
        with pytest.raises(MemoryError):
            run_conjecture(write(EXHAUSTS), examples=20, scheduler=cluster.scheduler_address)


def test_losing_every_dask_worker_is_reported_and_the_run_goes_on_with_a_new_one(
    write, tmp_path, monkeypatch
):
    monkeypatch.setattr(workers, "_SECONDS_BETWEEN_LOOKS", 0.05)
    shown = []

    def lose_the_worker(_):
        if not shown:
            cluster.scale(0)
            cluster.sync(cluster._correct_state)

    def add_a_worker(message, *_):
        if "no workers" in str(message):
            shown.append(message)
            cluster.scale(1)

    with (
        local_cluster(1, tmp_path) as cluster,
        warnings.catch_warnings(action="always"),
    ):
        warnings.showwarning = add_a_worker
        options = {"examples": 60, "scheduler": cluster.scheduler_address, "progress": lose_the_worker}
        rescue = threading.Timer(60, cluster.scale, [1])  # A silent wait must fail, not hang.
        rescue.start()
        try:
            assert run_conjecture(write(CHEAP_FILE), **options).examples == 60
        finally:
            rescue.cancel()
    assert len(shown) == 1


def test_a_scheduler_that_does_not_answer_is_reported(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.1)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="cannot reach a Dask scheduler"):
            run_conjecture("existence", scheduler=f"tcp://127.0.0.1:{silent.getsockname()[1]}")


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(MissingExtraError, match="'cluster' extra"):
        run_conjecture("existence", scheduler="")


@st.composite
def composed(draw):
    h = draw(st.decimals("0.1", "10", places=2) | st.fractions(1, 5, max_denominator=9))
    u = draw(st.floats(-10, 10).filter(bool))
    a = draw(st.deferred(lambda: st.shared(st.sampled_from([0, 1, "1/3"]))))
    return draw(st.builds(Problem, st.just((h, u, a)), st.lists(st.integers(1, 999), min_size=3, max_size=3)))


@pytest.mark.parametrize("make", [composed, strategies.near_boundary, strategies.by_region])
def test_a_strategy_draws_the_same_after_its_journey(make):
    work = Job(find_source(Conjecture(lambda _, found: found.left.c != 0.5, problems=make())), 10, 0)
    unused = workers._pickled(work, "")
    expected = search_batch(work, 0)
    assert workers._search_pickled(unused, 0) == expected
    assert workers._search_pickled(workers._pickled(work, ""), 0) == expected
