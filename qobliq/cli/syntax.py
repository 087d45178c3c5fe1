"""What argparse lacks: one-line errors, and flags with mixed or optional values."""

import argparse
from collections.abc import Callable, Sequence
from typing import Any, NoReturn


class UsageError(Exception):
    """The arguments make no command."""


class Answered(Exception):
    """The arguments ask only for this text: the help or the version."""


class Parser(argparse.ArgumentParser):
    """Raises where argparse would print and exit, and takes no abbreviations."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, formatter_class=_Formatter, **options)

    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}; see '{self.prog} --help'")

    def print_help(self, file: Any = None) -> NoReturn:
        raise Answered(self.format_help())


class Values(argparse.Action):
    """A flag with a signature such as "CENTER A B [ANGLE]", and a reader for each value.

    It stores the list of values. With `const` it may repeat, and appends (const, values).
    """

    def __init__(
        self, *args: Any, signature: str, readers: Sequence[Callable[[str], Any]], **options: Any
    ) -> None:
        self.signature, self._readers = signature, readers
        self._least = len(signature.partition("[")[0].split())
        self._is_open = "..." in signature
        is_fixed = self._least == len(readers) and not self._is_open
        options["nargs"] = self._least if is_fixed else "*"
        super().__init__(*args, **options)

    def __call__(self, parser: Any, namespace: Any, texts: Any, flag: str | None = None) -> None:
        spare = len(texts) - len(self._readers)
        hint = "" if self.nargs != "*" or not texts else " (files go before this flag)"
        if len(texts) < self._least or (spare > 0 and not self._is_open):
            raise argparse.ArgumentError(self, f"expected {self.signature}{hint * (spare > 0)}")
        readers = [*self._readers, *[self._readers[-1]] * spare]
        try:
            values: list[Any] = [read(text) for read, text in zip(readers, texts, strict=False)]
        except argparse.ArgumentTypeError as error:
            hint *= str(error).startswith(repr(texts[-1])) and texts[-1][-1:].isalpha()
            raise argparse.ArgumentError(self, f"{error}{hint}") from None
        if self.const is not None:
            values = [*(getattr(namespace, self.dest) or []), (self.const, values)]
        setattr(namespace, self.dest, values)


class _Formatter(argparse.RawDescriptionHelpFormatter):
    def __init__(self, prog: str, **options: Any) -> None:
        super().__init__(prog, max_help_position=32, **options)

    def _format_args(self, action: argparse.Action, default_metavar: str) -> str:
        if isinstance(action, Values):
            return action.signature
        return super()._format_args(action, default_metavar)
