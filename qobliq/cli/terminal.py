"""Standard output and standard error, whatever they are connected to."""

import codecs
import contextlib
import io
import logging
import os
import sys
import warnings
from collections.abc import Iterator
from typing import Any, TextIO

from qobliq.errors import InputError

_SPELLED = {
    "×": "x", "−": "-", "–": "-", "·": "*", "±": "+/-", "≤": "<=", "≥": ">=", "≈": "~", "…": "...",
    "‖": "||", "†": "^H", "√": "sqrt", "⟨": "<", "⟩": ">", "⁻": "^-", "¹": "1", "₁": "1", "₂": "2",
    "Π": "Pi", "π": "pi", "ψ": "psi", "λ": "lambda", "μ": "mu", "µ": "u", "κ": "kappa",
}  # fmt: skip


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    symbols = error.object[error.start : error.end]
    return "".join(_SPELLED.get(s) or ascii(s)[1:-1] for s in symbols), error.end


def tolerate_any_encoding() -> None:
    """Spell out the symbols that the terminal's encoding lacks."""
    codecs.register_error("qobliq.spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="qobliq.spell")


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    try:
        stream.write(text + "\n")
        stream.flush()
    except OSError:
        # Python flushes again on its way out, and would complain there.
        with contextlib.suppress(OSError), open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        raise


def show(text: str) -> None:
    """Print a command's answer."""
    try:
        _write(sys.stdout, text.rstrip("\n"))
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write to standard output: {error.strerror}") from error


def tell(message: str) -> None:
    """One line on standard error, whatever a file's name or contents put into it."""
    line = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in " ".join(message.split()))
    with contextlib.suppress(OSError):
        _write(sys.stderr, f"qobliq: {line}")


def _show_warning(message: Warning | str, *args: Any, **kwargs: Any) -> None:
    tell(f"warning: {message}")


@contextlib.contextmanager
def quiet_libraries() -> Iterator[None]:
    """Hide other packages' warnings and logs, which a user cannot act on, unless -W asks."""
    if sys.warnoptions:
        yield
        return
    level = logging.root.manager.disable
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        warnings.filterwarnings("default", "the record of", UserWarning)  # of a paid job
        warnings.showwarning = _show_warning
        logging.disable(logging.WARNING)
        try:
            yield
        finally:
            logging.disable(level)
