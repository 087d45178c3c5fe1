"""Tells a table's titles, column labels and row labels from its entries."""

from collections import Counter

from qobliq.errors import InputError, Keyword
from qobliq.io.cells import kind, refusal
from qobliq.io.separators import Row
from qobliq.io.source import drop_or_keep

_UNITS = ("i", "j", "I", "J", "im")  # numbers on their own, but labels among labels
_CORNERS = ("", "Unnamed: 0")


def _counts(cells: list[str], start: int) -> bool:
    return bool(cells) and all(cell == str(k) for k, cell in enumerate(cells, start))


def _numbered(cells: list[str]) -> bool:
    return _counts(cells, 0) or _counts(cells, 1)


def _words(cells: list[str]) -> bool:
    named = [cell for cell in cells if cell not in _UNITS]
    return bool(named) and all(kind(cell) == "word" for cell in named)


def _has_pandas_floats(rows: list[Row]) -> bool:
    """Whether numbers are spelt so that a bare 0 and 1 beside them look like labels."""
    return any(cell.endswith((".0", "j)")) for row in rows for cell in row.cells)


def _is_heading(row: Row, width: int, separator: str) -> bool:
    """Whether `row` is too unlike a row of entries to be a damaged one."""
    filled = [cell for cell in row.cells if cell]
    if _words(filled):
        return True
    words = sum(kind(cell) == "word" for cell in filled)
    if len(row.cells) == width:
        return separator == " " and 2 * words > len(filled)
    if len(row.cells) > width + 1 and separator == " " and words > 1:
        return True
    return 2 * words >= len(filled) > 0


def _labels_both(rows: list[Row]) -> bool:
    """Whether the first row and column are labels that meet at a corner, as pandas' do."""
    top, side = rows[0].cells, [row.cells[0] for row in rows[1:]]
    if not side or not (_numbered(side) or _words(side)):
        return False
    if len(top) == len(rows[1].cells) - 1:  # printed, so that the corner is only white space
        return _counts(top, 0) and not _counts(side, 1)
    return top[0] in _CORNERS and _numbered(top[1:])


def _usual_width(rows: list[Row]) -> int:
    data = [row for row in rows if kind(row.cells[-1]) == "number"] or rows
    widths = Counter(len(row.cells) for row in data)
    return max(widths, key=lambda width: (widths[width], width == len(data[-1].cells)))


def _find_index(headings: list[Row], rows: list[Row], width: int) -> bool:
    side = [row.cells[0] for row in rows]
    if width == 1:
        return False
    for cells in (row.cells for row in headings if len(row.cells) == width):
        if cells[0] in _CORNERS and all(cells[1:]):
            return True
    if _words(side) and (len(rows) > 1 or headings):
        return True
    leaves_square = len(rows) > 1 and width == len(rows) + 1
    is_plain_pair = len(rows) == width == 2 and not _has_pandas_floats(rows)
    from_zero = _counts(side, 0) and len(rows) > 1 and not is_plain_pair
    if from_zero or (_counts(side, 1) and leaves_square and headings):
        raise InputError(
            f"line {rows[0].line}: the first column counts {side[0]}, {side[1]}, …, so it may be "
            "row labels; ",
            drop_or_keep("index"),
        )
    return False


def _refuse_numbered_top(rows: list[Row], skip: int) -> None:
    """Stop at a first row that may be pandas' default header."""
    top = rows[0].cells[skip:]
    if len(rows) == 1 or not _counts(top, 0):
        return
    # [[0, 1], [1, 0]] and a column that begins with 0 are too common to refuse on that alone.
    if len(top) == 1:
        doubt = not any(row.cells[-1].lstrip("+-").isdigit() for row in rows[1:])
    elif len(top) == len(rows) == 2:
        doubt = _has_pandas_floats(rows)
    else:
        doubt = True
    if doubt:
        raise InputError(
            f"line {rows[0].line}: the first row counts from 0, so it may be pandas' column "
            "labels; ",
            drop_or_keep("header"),
        )


def _refuse_damaged_top(row: Row, skip: int) -> None:
    """Stop at a first row that is neither clearly labels nor all numbers."""
    remedy = "pass ", Keyword("header", True), " if the row holds labels"
    if {"i", "j"} <= set(row.cells):
        raise InputError(f"line {row.line} has both i and j; write 1j for the unit, or ", remedy)
    for column, cell in enumerate(row.cells[skip:], 1 + skip):
        if kind(cell) != "number":
            raise InputError(f"{refusal(cell, row.line, column)}; ", remedy)


def _require_width(rows: list[Row], width: int, separator: str) -> None:
    usual = next(row for row in reversed(rows) if len(row.cells) == width)
    for row in rows:
        if len(row.cells) == width:
            continue
        if len(row.cells) < width <= len(row.cells) + row.padding:
            raise refusal("", row.line, len(row.cells) + 1)
        remedy = "give every row the same length, and begin a remark with #"
        commas = ", or pass ", Keyword("decimal", ","), " for one column with decimal commas"
        raise InputError(
            f"line {row.line} has {len(row.cells)} cell(s) but line {usual.line} has {width}; ",
            remedy,
            commas if separator == "," and min(len(row.cells), width) == 1 else "",
        )


def _names_columns(row: Row, width: int, has_index: bool) -> bool:
    """Whether a heading has a label for each column. Row labels may go without one."""
    return width - has_index <= len(row.cells) <= width and all(row.cells[1:])


def find_entries(
    rows: list[Row], separator: str, header: int | None, index: bool | None
) -> tuple[list[Row], int]:
    """The rows of entries, all of one length, and the number of labels that begin each."""
    settled = header is not None
    if isinstance(header, bool | None):
        width = _usual_width(rows[-200:])
        start = 0
        while start < len(rows) and _is_heading(rows[start], width, separator):
            start += 1
        has_index = index or _words([row.cells[0] for row in rows[start:]])
        named = any(_names_columns(row, width, has_index) for row in rows[:start])
        if start < len(rows) and header is not False:
            if index is not False and _labels_both(rows[start:]):
                start, index, settled = start + 1, True, True
            elif named and (separator != " " or not _counts(rows[start].cells, 0)):
                settled = True  # between spaces, a title's words can pass for labels
            elif header:
                start += 1
    else:
        start = int(header)
    headings, rows = rows[:start], rows[start:]
    if not rows:
        raise InputError(
            f"there is no row of numbers up to line {headings[-1].line}; check the file's contents"
        )
    if not settled and len(rows) > 1 and not _words([row.cells[0] for row in rows]):
        _refuse_damaged_top(rows[0], int(bool(index)))
    width = _usual_width(rows[-200:])
    _require_width(rows, width, separator)
    if headings and rows[0].padding and len(headings[-1].cells) > width:
        raise refusal("", rows[0].line, width + 1)  # a named column without values
    skip = int(_find_index(headings, rows, width) if index is None else index)
    if not settled:
        _refuse_numbered_top(rows, skip)
    return rows, skip
