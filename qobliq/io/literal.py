"""Reads a matrix in brackets, as MATLAB, Python, Julia, Mathematica and JSON write it."""

import re

import numpy as np

from qobliq import limits
from qobliq.errors import InputError
from qobliq.io.cells import join_parts, parse_row, split_words
from qobliq.io.matrices import require_shape
from qobliq.io.separators import Row
from qobliq.io.source import Line, join_lines, shown

_OPENING = re.compile(
    r"\s*+(?:\w++\s*+=\s*+)?(?:[\w.]++\(|(?:Complex|Float|Int)\w*+)?"
    r"(?=[\[{][\s\[{(]*+(?:[-+.\d]|[ijI]\b|im\b|(?i:nan|inf)))"
)
_CLOSING = re.compile(r"\s*+(?:,\s*+dtype=[\w.]++\s*+)?\)?\s*+;?\s*+")
_INNER = re.compile(r"\[([^\[\]]*+)\]")


def is_literal(lines: list[Line]) -> bool:
    """Whether the text opens a bracket on a number."""
    return bool(_OPENING.match("\n".join(line.text[:200] for line in lines[:4])))


def _cells(text: str, line: int, padded: bool) -> list[str]:
    if re.search(r"\([^(),]*+,", text):
        raise InputError(
            f"line {line}: (a, b) in brackets may be a row or a complex number; "
            "write [a, b] or a+bj"
        )
    cells = []
    padded = padded or "," in text
    for part in text.strip().removesuffix(",").split(","):
        words = split_words(part) or [""]
        cells += (join_parts(words) if padded else None) or words
    return cells


def _nested_rows(body: str, line: int) -> list[Row]:
    rows: list[Row] = []
    end = 0
    for match in _INNER.finditer(body):
        gap = body[end : match.start()]
        line += gap.count("\n")
        # Julia reads [[1, 2] [3, 4]] as two columns.
        side_by_side = rows and "," in match[1] and "," not in gap and "\n" not in gap
        if gap.strip() not in ("", ",") or side_by_side:
            raise InputError(f"line {line}: rows in brackets need a comma between them; add one")
        rows.append(Row(line, _cells(match[1], line, padded=True)))
        line += match[1].count("\n")
        end = match.end()
    if (rest := body[end:].strip()) not in ("", ","):
        raise InputError(f"line {line}: {shown(rest)} is outside every row; check the brackets")
    return rows


def _flat_rows(body: str, first_line: int) -> list[Row]:
    rows = []
    carried, has_semicolon = "", ";" in body
    for line, text in enumerate(body.split("\n"), first_line):
        text, carried = carried + text, ""
        if text.endswith("..."):  # MATLAB's continuation
            carried = text[:-3] + " "
            continue
        # MATLAB reads [1 -2i] as two entries, and NumPy pads one entry to [1. -2.j].
        padded = not has_semicolon and "j" in text
        parts = filter(str.strip, text.split(";"))
        rows += [Row(line, _cells(part, line, padded)) for part in parts]
    if carried:
        raise InputError(f"line {line}: nothing follows the three dots; write every entry")
    if has_semicolon or "," not in body or re.search(r"[^,\s](?<!\.\.\.)\n\s*+\S", body):
        return rows
    if len(rows) > 1 and len(rows[0].cells) == len(rows[-1].cells) > 1:
        raise InputError(
            f"line {rows[0].line} ends in a comma, so it may be a row or part of a long list; "
            "end each row with a semicolon"
        )
    return [Row(row.line, [cell]) for row in rows for cell in row.cells]  # a list is a column


def read_literal(lines: list[Line]) -> np.ndarray:
    """The matrix in a text for which `is_literal` holds."""
    text, last = join_lines(lines), lines[-1].number
    limits.require_memory(40 * len(text), "reading the text", "use a binary format such as .npy")
    start = re.search(r"[\[{]", text).start()  # type: ignore[union-attr]
    if text[start] == "{":  # in Mathematica, 2 I is a product
        text = re.sub(r"(?<=[\d.`]) (?=I\b)", "*", text)
    text = text.replace("{", "[").replace("}", "]")
    end = text.rfind("]") + 1
    if text.count("[") != text.count("]"):
        raise InputError(
            f"line {last}: the brackets do not match; save the file again if it was cut short"
        )
    if not _CLOSING.fullmatch(text, end):
        raise InputError(
            f"line {last}: {shown(text[end:])} follows the matrix and is not evaluated; "
            "leave only the entries"
        )
    call = re.search(r"\b(\w++)\($", text[:start])
    if call and call[1].lower() not in ("array", "asarray", "matrix", "tensor", "sparse"):
        raise InputError(
            f"line {lines[0].number}: {shown(call[1])} is not evaluated; leave only the entries"
        )
    line, body = text.count("\n", 0, start) + 1, text[start + 1 : end - 1]
    if "[" not in body:
        rows = _flat_rows(body, line)
    else:  # some programs print the rows with no brackets around them all
        rows = _nested_rows(body if body.lstrip()[0] == "[" else text[start:end], line)
    width = len(rows[0].cells) if rows else 0
    require_shape((len(rows), width))
    for row in rows:
        if len(row.cells) != width:
            raise InputError(
                f"line {row.line}: a row has {len(row.cells)} entries but the first has {width}; "
                "give every row the same length"
            )
    return np.array([parse_row(row.cells, row.line) for row in rows])
