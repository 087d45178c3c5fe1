"""Reads Matrix Market files.

`scipy.io.mmread` is not used: it can crash on malformed input, and reads 1,5 as 1.
"""

import re

import numpy as np
import scipy.sparse

from qobliq.errors import InputError
from qobliq.io.cells import parse_block
from qobliq.io.matrices import (
    MIRRORS,
    Matrix,
    from_entries,
    mirror,
    require_mirrorable,
    require_shape,
)
from qobliq.io.source import Line, content_lines, shown

_BANNER = re.compile(r"^[ \t]*+%%?MatrixMarket[^\S\n](.*)", re.IGNORECASE | re.MULTILINE)
_VALUES = {"real": 1, "double": 1, "integer": 1, "unsigned-integer": 1, "complex": 2, "pattern": 0}


def is_market(text: str) -> bool:
    """Whether the text has the format's banner near its top."""
    return bool(_BANNER.search(text, 0, 2**14))


def _read_banner(text: str) -> tuple[int, bool, str, str]:
    banner = _BANNER.search(text)
    number = text.count("\n", 0, banner.start()) + 1 if banner else 1
    match banner[1].lower().split() if banner else None:
        case ["matrix", "coordinate" | "array" as layout, field, symmetry] if (
            field in _VALUES
            and symmetry in ("general", *MIRRORS)
            and (layout, field) != ("array", "pattern")
        ):
            return number, layout == "coordinate", field, symmetry
    raise InputError(
        f"line {number}: the Matrix Market banner is missing or unknown; "
        "begin with one like '%%MatrixMarket matrix coordinate real general'"
    )


def read_market(text: str) -> Matrix:
    """The matrix in a Matrix Market text."""
    banner_line, coordinate, field, symmetry = _read_banner(text)
    lines = [line for line in content_lines(text) if line.number > banner_line]
    size_line, *lines = lines or [Line(banner_line + 1, "")]
    sizes = size_line.text.split()
    if len(sizes) != 2 + coordinate or not all(re.fullmatch(r"\d{1,40}", size) for size in sizes):
        wanted = "rows, columns and entries" if coordinate else "rows and columns"
        raise InputError(
            f"line {size_line.number}: {shown(size_line.text)} is not the size; "
            f"give the numbers of {wanted}"
        )
    declared = [int(size) for size in sizes]
    shape = rows, columns = require_shape(declared[:2], declared[2] if coordinate else None)
    require_mirrorable(shape, symmetry, size_line.number)
    gap = int(symmetry == "skew-symmetric")  # its diagonal is not stored
    if coordinate:
        count = declared[2]
    else:
        count = rows * columns if symmetry == "general" else rows * (rows + 1) // 2 - gap * rows
    if len(lines) != count:
        raise InputError(
            f"line {size_line.number} declares {count} entries but {len(lines)} lines follow; "
            "correct it, or copy the file again if it was cut short"
        )
    block = parse_block(lines, 2 * coordinate + _VALUES[field])
    if block.dtype.kind == "c":
        raise InputError(
            f"line {lines[block.imag.any(axis=1).argmax()].number}: write a complex entry as two "
            "real numbers, and declare the matrix complex"
        )
    values = np.ones(count) if field == "pattern" else block[:, 2 * coordinate]
    if field == "complex":
        values = values + 1j * block[:, -1]
    if coordinate:
        matrix = from_entries(shape, block[:, :2], values, [line.number for line in lines])
    elif symmetry == "general":
        return values.reshape(shape, order="F")
    else:  # the lower triangle, column by column
        matrix = scipy.sparse.coo_array((values, np.triu_indices(rows, gap)[::-1]), shape=shape)
    return matrix if symmetry == "general" else mirror(matrix, symmetry, lines)
