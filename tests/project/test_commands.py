"""The commands agree in their options, help and exit status."""

import signal
from collections import defaultdict

import click
import pytest
from click.testing import CliRunner

from exactswe._cli.main import main

COMMANDS = {name: main.get_command(None, name) for name in main.list_commands(None)}


def options_of(command):
    return [parameter for parameter in command.params if isinstance(parameter, click.Option)]


def test_an_option_is_spelled_and_shown_alike_in_every_command():
    forms = defaultdict(set)
    for command in COMMANDS.values():
        for option in options_of(command):
            assert option.help, (command.name, option.opts)
            for flag in option.opts:
                forms[flag].add((tuple(option.opts), option.metavar, option.is_flag))
    assert {flag for flag, seen in forms.items() if len(seen) > 1} == set()


@pytest.mark.parametrize("name", COMMANDS)
def test_an_unknown_option_is_one_line(name):
    result = CliRunner().invoke(main, [name, "--no-such-option"])
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.count("\n") == 1
    assert f"exactswe {name} --help" in result.stderr


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_is_no_failed_check_and_leaves_the_old_file(stop, tmp_path, monkeypatch):
    output = tmp_path / "exact.csv"
    output.write_text("old")
    monkeypatch.setattr("os.fsync", lambda _: signal.raise_signal(stop))
    # A shell starts background jobs with SIGINT ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        result = CliRunner().invoke(main, ["export", "--case", "lt-2", "--cells", "4", "-o", str(output)])
    finally:
        signal.signal(signal.SIGINT, previous)
    assert (result.exit_code, result.stderr) == (130, "Interrupted.\n")
    assert list(tmp_path.iterdir()) == [output]
    assert output.read_text() == "old"
