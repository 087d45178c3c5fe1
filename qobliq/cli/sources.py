"""Which file, and which variable in it, an argument names."""

import os
from argparse import Namespace


def locate(argument: str) -> tuple[str, str | None]:
    """FILE or FILE:VARIABLE. A file that really has the whole name wins."""
    path, colon, variable = argument.rpartition(":")
    is_split = colon and path and variable and not {"/", "\\"} & set(variable)
    if not is_split or os.path.exists(os.path.expanduser(argument)):
        return argument, None
    return path, variable


def input_paths(args: Namespace) -> list[str]:
    """Everything that the command may read."""
    single = [getattr(args, name, None) for name in ("cross", "start", "state", "record_file")]
    return [locate(argument)[0] for argument in [*getattr(args, "files", []), *single] if argument]
