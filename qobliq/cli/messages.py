"""The library's messages name keywords and functions. This words them as flags and commands."""

from argparse import Action
from collections.abc import Callable, Mapping
from functools import partial

from qobliq.cli.commands import COMMANDS
from qobliq.cli.options import SPELLINGS
from qobliq.cli.syntax import Values
from qobliq.errors import Function, Mention

_FLAGS = {"num_system_qubits": "--system-qubits", "s": "--cross"}
_PHRASES = {
    "qobliq.analyze_equation": "'qobliq analyze'",
    "qobliq.load_job": "'qobliq result'",
    "qobliq.simulate": "--simulate",
    "variable=": "FILE:VARIABLE (or --variable, for one file)",
    "sparse=True": "its file saved in a sparse format",
    "solution_norm": "--solution-norm X_NORM",
}
"""For what has no flag or command of its own name, by its wording in Python."""


def wording(flags: Mapping[str, Action]) -> Callable[[Mention], str]:
    """What `worded` takes, for a command with these flags."""
    return partial(_word, flags)


def _word(flags: Mapping[str, Action], mention: Mention) -> str:
    if phrase := _PHRASES.get(str(mention)):
        return phrase
    if isinstance(mention, Function):
        return f"'qobliq {mention.name}'" if mention.name in COMMANDS else str(mention)
    flag = _FLAGS.get(mention.name, "--" + mention.name.replace("_", "-"))
    if flag not in flags:
        return str(mention)
    action, value = flags[flag], mention.value
    if isinstance(action, Values) and (mention.python or value is ...):
        return f"{flag} {action.metavar}".replace("[", "").replace("]", "")
    if value is None or value is ... or action.nargs == 0:
        return flag
    typed = {meant: text for text, meant in SPELLINGS.get(mention.name, {}).items()}
    return f"{flag} {typed.get(value, value)}"
