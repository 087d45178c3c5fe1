"""Runs one command, and turns whatever ends it into one line and an exit status."""

import os
import pkgutil
import signal
import sys
from collections.abc import Sequence
from types import FrameType

from qobliq.cli import terminal
from qobliq.cli.files import check_outputs
from qobliq.cli.messages import wording
from qobliq.cli.parser import parse
from qobliq.cli.syntax import UsageError
from qobliq.errors import QobliqError

FAILED, MISUSED, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its status. Without `argv` this is the program itself."""
    if argv is not None:
        return _guarded(argv)
    terminal.tolerate_any_encoding()
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _interrupt)
    status = _guarded(sys.argv[1:])
    if status == INTERRUPTED:
        os._exit(status)  # an orderly exit would wait for Aer's thread
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return status


def _interrupt(number: int, frame: FrameType | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # a second Ctrl-C ends the process at once
    raise KeyboardInterrupt


def _guarded(argv: Sequence[str]) -> int:
    handler = signal.getsignal(signal.SIGINT)
    word = wording({})
    try:
        args = parse(argv)
        word = args.word
        with terminal.only_our_warnings(word):
            check_outputs(args)
            report = pkgutil.resolve_name(f"qobliq.cli.{args.runner}")(args)
        terminal.show(report.as_json(args.command) if args.json else report.as_text())
        return _failure(report.failure) if report.failure else 0
    except SystemExit:  # after the help or the version
        return 0
    except UsageError as error:
        return _failure(str(error), MISUSED)
    except BrokenPipeError:
        return PIPE_CLOSED
    except BaseException as error:
        # Compiled code may answer Ctrl-C with another exception; the spent handler gives it away.
        if isinstance(error, KeyboardInterrupt) or signal.getsignal(signal.SIGINT) != handler:
            terminal.tell("; ".join(["interrupted", *getattr(error, "__notes__", ())]))
            return INTERRUPTED
        if isinstance(error, QobliqError):
            return _failure(error.worded(word))
        if isinstance(error, MemoryError):
            return _failure("out of memory; count the circuit with 'qobliq resources'")
        if sys.flags.dev_mode:
            raise
        return _failure(
            f"unexpected {type(error).__name__}: {error}; for a traceback to report, run it again "
            "with 'python -X dev -m qobliq'"
        )


def _failure(message: str, status: int = FAILED) -> int:
    terminal.tell(f"error: {message}")
    return status
