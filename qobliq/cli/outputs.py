"""Output files: checked before the work, and written whole after it."""

import contextlib
import io
import os
from argparse import Namespace
from pathlib import Path
from typing import Any

from qobliq.atomic import write_atomically
from qobliq.cli.options import IMAGES, TABLES
from qobliq.cli.sources import input_paths
from qobliq.errors import InputError

_SUFFIXES = {"qasm": (), "record": (), "save": TABLES, "plot": IMAGES}


def check_outputs(args: Namespace) -> None:
    """Refuse a file that could not be written, or that the command also uses for something else."""
    taken = {os.path.expanduser(path): "an input" for path in input_paths(args)}
    for name, suffixes in _SUFFIXES.items():
        if (given := getattr(args, name, None)) is None:
            continue
        path = os.path.expanduser(given)
        setattr(args, name, path)
        if reason := _obstacle(path, suffixes, taken):
            raise InputError(f"--{name} {given}: {reason}")
        taken[path] = f"the file of --{name}"
    if getattr(args, "plot", None):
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


def save_matrix(path: str, matrix: Any) -> None:
    """Write a matrix or vector at full precision, in the format that the suffix names."""
    import numpy as np
    import scipy.io

    stream, suffix = io.BytesIO(), Path(path).suffix.lower()
    table = matrix.reshape(len(matrix), -1)
    if suffix == ".npy":
        np.save(stream, matrix)
    elif suffix == ".mtx":
        scipy.io.mmwrite(stream, table, symmetry="general", precision=17)
    else:
        for row in table.tolist():
            stream.write((",".join(f"{z.real:.17g}{z.imag:+.17g}j" for z in row) + "\n").encode())
    write_atomically(path, stream.getvalue())
