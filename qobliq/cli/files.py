"""The files that the arguments name. Outputs are checked before any work."""

import contextlib
import os
from argparse import Namespace
from pathlib import Path

from qobliq.cli.options import OUTPUTS
from qobliq.errors import InputError


def locate(argument: str) -> tuple[str, str | None]:
    """FILE or FILE:VARIABLE. A file that really has the whole name wins."""
    path, colon, variable = argument.rpartition(":")
    is_split = colon and path and variable and not {"/", "\\"} & set(variable)
    if not is_split or os.path.exists(os.path.expanduser(argument)):
        return argument, None
    return path, variable


def check_outputs(args: Namespace) -> None:
    """Refuse a file that could not be written, or that the command also uses for something else."""
    read = [*args.files, *args.keyword_files.values(), args.promise_file]
    read += [args.start, args.state, args.bra, args.ket]
    taken = {os.path.expanduser(locate(name)[0]): "an input" for name in read if name}
    for name, suffixes in OUTPUTS.items():
        if (given := getattr(args, name)) is None:
            continue
        path = os.path.expanduser(given)
        setattr(args, name, path)
        flag = "--" + name.replace("_", "-")
        if reason := _obstacle(path, suffixes, taken):
            raise InputError(f"{flag} {given}: {reason}")
        taken[path] = f"the file of {flag}"
    if args.plot:
        from qobliq.plotting.canvas import require_axes

        require_axes(None)  # Matplotlib is an extra


def _obstacle(path: str, suffixes: tuple[str, ...], taken: dict[str, str]) -> str | None:
    for other, role in taken.items():
        if _is_same(path, other):
            return f"this is also {role}; choose another name"
    if os.path.isdir(path) or path.endswith(("/", os.sep)):
        return "this is a folder; name a file"
    if path == "-" or _is_standard_output(path):
        return "standard output carries the report; name a file"
    if suffixes and Path(path).suffix.lower() not in suffixes:
        return f"end the name in one of {', '.join(suffixes)}"
    if os.path.exists(path) and not os.access(path, os.W_OK):
        return "this file is read-only; choose another name"
    if os.path.exists(path) and not os.path.isfile(path):
        return None  # a pipe or device is written in place
    folder = os.path.dirname(os.path.realpath(path))
    if not os.path.isdir(folder):
        return f"there is no folder {folder}; make it first"
    if not os.access(folder, os.W_OK | os.X_OK):
        return f"the folder {folder} is not writable; choose another"
    return None


def _is_same(first: str, second: str) -> bool:
    with contextlib.suppress(OSError):
        return os.path.samefile(first, second)
    return os.path.realpath(first) == os.path.realpath(second)


def _is_standard_output(path: str) -> bool:
    with contextlib.suppress(OSError):
        return os.path.samestat(os.stat(path), os.fstat(1)) and not _is_same(path, os.devnull)
    return False
