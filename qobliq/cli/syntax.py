"""What argparse lacks: one-line errors, and flags with mixed or optional values."""

import argparse
import re
from argparse import Action, ArgumentError, ArgumentTypeError, Namespace
from collections.abc import Iterable, Mapping
from typing import Any, NoReturn

from qobliq.cli import terminal, values


class UsageError(Exception):
    """The arguments make no command."""


class Parser(argparse.ArgumentParser):
    """Raises where argparse would print an error, and takes no abbreviations."""

    def __init__(self, prog: str, description: str, examples: Iterable[str]) -> None:
        epilog = "\n  ".join(["examples:", *examples])
        super().__init__(
            prog, None, description, epilog, formatter_class=_Formatter, allow_abbrev=False
        )
        self.files: list[str] = []
        self.needs_region = False
        self._sections: dict[str, argparse._ArgumentGroup] = {}

    @property
    def flags(self) -> Mapping[str, Action]:
        """Those added so far."""
        return self._option_string_actions

    def section(self, title: str, text: str | None = None) -> argparse._ArgumentGroup:
        """The help's section with this title, which several groups of flags may share."""
        if title not in self._sections:
            self._sections[title] = self.add_argument_group(title, text)
        return self._sections[title]

    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}; see '{self.prog} --help'")

    def _print_message(self, message: str, file: object = None) -> None:
        terminal.show(message)  # argparse would hide a closed pipe


class Keyed(Action):
    """Stores its value in the dictionary `dest`, under `const` or else the flag's own name."""

    def __call__(self, parser: object, args: Namespace, value: object, flag: object = None) -> None:
        key = self.const or self.option_strings[0].removeprefix("--").replace("-", "_")
        getattr(args, self.dest)[key] = value


class Values(Action):
    """A flag whose `metavar` is a signature, such as "CENTER A B [ANGLE]".

    Each value is read as `values.READERS` says of its label, and else as a positive number. It
    stores their list. With `const` it may repeat, and appends (const, values).
    """

    def __init__(self, metavar: str, **options: Any) -> None:
        self._labels = re.findall(r"\w+", metavar)
        self._least = len(metavar.partition("[")[0].split())
        self._is_open = "..." in metavar
        super().__init__(metavar=metavar, nargs="*" if "[" in metavar else self._least, **options)

    def __call__(self, parser: object, args: Namespace, texts: Any, flag: object = None) -> None:
        spare = len(texts) - len(self._labels)
        hint = " (files go before this flag)" if self.nargs == "*" else ""
        if len(texts) < self._least or (spare > 0 and not self._is_open):
            raise ArgumentError(self, f"expected {self.metavar}{hint * (spare > 0)}")
        found: list[object] = []
        for label, text in zip(self._labels + self._labels[-1:] * spare, texts, strict=False):
            try:
                found.append(values.READERS.get(label, values.positive)(text))
            except ArgumentTypeError as error:
                may_be_file = text == texts[-1] and text[-1:].isalpha()
                raise ArgumentError(self, f"{error}{hint * may_be_file}") from None
        if self.const:
            found = [*getattr(args, self.dest), (self.const, found)]
        setattr(args, self.dest, found)


class _Formatter(argparse.RawDescriptionHelpFormatter):
    def __init__(self, prog: str) -> None:
        super().__init__(prog, max_help_position=32)

    def _format_args(self, action: Action, default_metavar: str) -> str:
        if isinstance(action, Values):
            return str(action.metavar)
        return super()._format_args(action, default_metavar)
