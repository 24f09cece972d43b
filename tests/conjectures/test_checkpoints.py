import json

import pytest

from exactswe import Conjecture, InputError, run_conjecture
from exactswe._conjectures.running import job, runner, workers
from tests.conjectures.support import CHEAP_FILE, CHEAP_PROBLEMS, command

pytestmark = pytest.mark.usefixtures("small_batches")


@pytest.fixture
def searched(monkeypatch):
    """The numbers of the batches that were searched. Batches named in `interrupt` stop the run, once."""
    real = workers.search_batch

    class Log(list):
        interrupt = ()

    def search(work, number):
        if number in log.interrupt:
            log.interrupt = set(log.interrupt) - {number}
            raise KeyboardInterrupt
        log.append(number)
        return real(work, number)

    log = Log()
    monkeypatch.setattr(workers, "search_batch", search)
    return log


def test_an_interrupted_run_resumes_with_nothing_lost_or_counted_twice(tmp_path, searched):
    arguments = "conjecture", "at-most-three", "--examples", 45, "--workers", 1, "--json"
    saving = *arguments, "--checkpoint", tmp_path / "run.json"
    searched.interrupt = {1, 4}
    for _ in range(2):
        stopped = command(*saving)
        assert (stopped.exit_code, stopped.stdout) == (130, "")
        assert "resume" in stopped.stderr
    resumed = command(*saving).stdout
    assert command(*saving).stdout == resumed
    assert searched == [0, 1, 2, 3, 4]
    assert command(*arguments, "--seed", json.loads(resumed)["seed"]).stdout == resumed


def test_a_run_killed_without_warning_resumes_from_what_it_had_saved(tmp_path, write, monkeypatch, searched):
    monkeypatch.setattr(runner, "_SECONDS_BETWEEN_SAVES", 0)
    path, options, copies = tmp_path / "run.json", {"examples": 40, "seed": 1, "workers": 1}, []
    whole = run_conjecture(
        write(CHEAP_FILE), checkpoint=path, progress=lambda _: copies.append(path.read_bytes()), **options
    )
    path.write_bytes(copies[2])
    steps = []
    assert run_conjecture(write(CHEAP_FILE), checkpoint=path, progress=steps.append, **options) == whole
    assert searched == [0, 1, 2, 3, 2, 3]
    assert steps == [20, 10, 10]


def test_a_refutation_is_kept(tmp_path, searched):
    path = tmp_path / "run.json"
    path.touch()
    first, again = (run_conjecture("no-solution-above-a-max", workers=1, checkpoint=path) for _ in range(2))
    assert first == again
    assert (again.verdict, searched) == ("refuted", [0])


@pytest.fixture
def saved(tmp_path, write):
    options = {"examples": 5, "seed": 1, "checkpoint": tmp_path / "run.json"}
    run_conjecture(write(CHEAP_FILE), **options)
    return options


def assert_refused_and_left_alone(conjecture, options, message):
    before = options["checkpoint"].read_bytes()
    with pytest.raises(InputError, match=message):
        run_conjecture(conjecture, **options)
    assert options["checkpoint"].read_bytes() == before


def test_the_checkpoint_of_another_run_is_refused(saved, write, monkeypatch):
    assert_refused_and_left_alone("existence", saved, "its conjecture is 'mine', not 'existence'")
    assert_refused_and_left_alone(
        write(CHEAP_FILE.replace("0.5", "0.4")), saved, "the conjecture has changed"
    )
    assert_refused_and_left_alone(write(CHEAP_FILE), saved | {"seed": 2}, "its seed is 1, not 2")
    assert_refused_and_left_alone(
        write(CHEAP_FILE), saved | {"examples": 6}, "number of examples is 5, not 6"
    )
    monkeypatch.setattr(job, "version", lambda _: "0")
    assert_refused_and_left_alone(write(CHEAP_FILE), saved, "its software is")


def test_an_object_is_known_by_its_code_and_the_values_that_it_uses(tmp_path):
    def deeper_than(depth):
        return Conjecture(lambda problem, _: problem.left.h > depth, problems=CHEAP_PROBLEMS)

    options = {"examples": 5, "checkpoint": tmp_path / "run.json"}
    assert run_conjecture(deeper_than(0), **options) == run_conjecture(deeper_than(0), **options)
    for other in deeper_than(0.5), Conjecture(lambda *_: True, problems=CHEAP_PROBLEMS):
        assert_refused_and_left_alone(other, options, "the conjecture has changed")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[: len(text) // 2], "damaged or is not a checkpoint"),
        (lambda text: text.replace('"examples": 5', '"examples": 50'), "checksum does not match"),
        (lambda text: text.replace("checkpoint/1", "checkpoint/2"), "has format 'exactswe.checkpoint/2'"),
        (lambda text: "[" * 100_000, "not a checkpoint"),
        (lambda text: '{"format": 1}', "not a checkpoint"),
        (lambda text: '{"format": "exactswe.solutions/1"}', "not a checkpoint"),
    ],
)
def test_a_damaged_checkpoint_is_refused(saved, write, spoil, message):
    saved["checkpoint"].write_text(spoil(saved["checkpoint"].read_text()))
    assert_refused_and_left_alone(write(CHEAP_FILE), saved, message)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_checkpoint_that_an_editor_saved_again_still_resumes(saved, write, searched, encoding):
    document = json.loads(saved["checkpoint"].read_text())
    saved["checkpoint"].write_bytes(json.dumps(document, indent=4).replace("\n", "\r\n").encode(encoding))
    assert run_conjecture(write(CHEAP_FILE), **saved).examples == 5
    assert not searched
