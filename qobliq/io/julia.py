"""Reads an array as Julia displays it, under a line such as `2×2 Matrix{Float64}:`."""

import re

import numpy as np

from qobliq.errors import InputError
from qobliq.io.cells import parse_block
from qobliq.io.matrices import require_shape
from qobliq.io.source import Line

_SUMMARY = re.compile(
    r"\s*+(\d{1,20}(?:[×x]\d{1,20})*+)(?:-element)? "
    r"(?:[\w.]++\{|\w++\(.*::|Bit(?:Matrix|Vector)).*:"
)
_LEFT_OUT = re.compile("[⋮⋱…\u2800-\u28ff]")  # a large sparse matrix is drawn in Braille


def read_display(lines: list[Line]) -> np.ndarray | None:
    """The array, or None if the text is no such display."""
    start = 1 if lines[1:] and not _SUMMARY.fullmatch(lines[0].text) else 0  # a prompt or a title
    if not lines or not (summary := _SUMMARY.fullmatch(lines[start].text)):
        return None
    body = [line for line in lines[start + 1 :] if line.text.strip() != "julia>"]
    for number, text in body:
        if _LEFT_OUT.search(text):
            raise InputError(
                f"line {number}: Julia left entries out of this display; "
                "save the matrix with writedlm"
            )
    rows, columns = require_shape([int(size) for size in re.split("[×x]", summary[1])])
    if len(body) != rows:
        raise InputError(
            f"line {lines[start].number} declares {rows} rows but {len(body)} lines follow; "
            "copy one whole display, or save the matrix with writedlm"
        )
    # A dot is a zero that is not stored, and f marks the exponent of a Float32.
    plain = [Line(n, re.sub(r"(?<=\d)f(?=-?\d)", "e", s.replace("⋅", "0"))) for n, s in body]
    return parse_block(plain, columns)
