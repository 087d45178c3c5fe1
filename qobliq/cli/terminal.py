"""Standard output and standard error, whatever they are connected to."""

import codecs
import contextlib
import io
import logging
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from typing import TextIO

from qobliq.errors import InputError, Mention, QobliqWarning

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


@contextlib.contextmanager
def only_our_warnings(word: Callable[[Mention], str]) -> Iterator[None]:
    """Print each of qobliq's warnings once. Hide other packages' and their logs, unless -W asks."""
    level, said = logging.root.manager.disable, set()

    def show_once(message: Warning | str, *args: object, **kwargs: object) -> None:
        text = message.worded(word) if isinstance(message, QobliqWarning) else str(message)
        if text not in said:
            said.add(text)
            tell(f"warning: {text}")

    with warnings.catch_warnings():
        warnings.showwarning = show_once
        if not sys.warnoptions:
            warnings.simplefilter("ignore")
            warnings.simplefilter("always", QobliqWarning)
            logging.disable(logging.WARNING)
        try:
            yield
        finally:
            logging.disable(level)
