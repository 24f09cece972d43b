"""The `exactswe` command. Each subcommand is loaded only when it is used."""

import io
import os
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any

import click

from exactswe import __version__
from exactswe._errors import InputError, MissingExtraError

_COMMANDS = ("solve", "cases", "export", "table", "plot", "godunov", "compare", "conjecture")
# As a shell reports SIGINT and SIGPIPE. Not 1, which a script would read as a failed check.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _BadInput(click.ClickException):
    exit_code = 2

    def __init__(self, message: str) -> None:
        super().__init__(" ".join(message.splitlines()))


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    click.echo(f"Warning: {message}", err=True)


def _drop_unwritable_output() -> None:
    """Python flushes stdout once more at exit, and would print a second error."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        with suppress(OSError), open(os.devnull, "wb") as sink:
            os.dup2(sink.fileno(), sys.stdout.fileno())


@contextmanager
def _terminate_as_interrupt() -> Iterator[None]:
    """Job schedulers stop a run with SIGTERM; it should clean up and end its workers, as on Ctrl-C."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"exactswe._cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        # Messages hold symbols such as √, which a redirected stream may be unable to encode.
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            with _terminate_as_interrupt(), warnings.catch_warnings():
                warnings.simplefilter("default", UserWarning)
                # One library's notice to another, such as pyparsing's to Matplotlib, is no use to a user.
                warnings.simplefilter("ignore", DeprecationWarning)
                warnings.showwarning = _show_warning
                return super().invoke(ctx)
        except (InputError, MissingExtraError) as error:
            raise _BadInput(str(error)) from error
        except BrokenPipeError:
            raise click.exceptions.Exit(_PIPE_CLOSED) from None
        except OSError as error:
            raise _BadInput(f"input or output failed: {error}") from error
        except KeyboardInterrupt as interrupt:
            click.echo("; ".join(["Interrupted", *map(str, interrupt.args)]) + ".", err=True)
            raise click.exceptions.Exit(_INTERRUPTED) from None
        except click.exceptions.NoArgsIsHelpError:
            raise
        except click.UsageError as error:
            path = (error.ctx or ctx).command_path
            raise _BadInput(f"{error.format_message()} (see '{path} --help')") from error
        finally:
            _drop_unwritable_output()


@click.group("exactswe", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="exactswe")
def main() -> None:
    """Exact solutions of the shallow water Riemann problem with a bottom step.

    Exit status: 0 done, 1 a check failed, 2 bad input, 130 interrupted, 141 the pipe was closed.
    """
