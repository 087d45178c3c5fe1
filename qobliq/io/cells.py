"""Reads one number in the spellings that programs and people use."""

import cmath
import re
from typing import Literal

import numpy as np

from qobliq.errors import InputError
from qobliq.io.source import Line, shown

_LONGEST = 500  # %f of the largest float fits, and no pattern here meets more
_REAL = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:`[`0-9.]*+)?+(?:(?:[eEdD]|\*\^)[+-]?[0-9]++)?+"
_UNIT = r"(?:im|[ijIJ])"
_IMAGINARY = rf"(?:({_REAL}) ?\*? ?)?{_UNIT}"
_REAL_CELL = re.compile(rf"[+-]?{_REAL}")
_COMPLEX_CELL = re.compile(rf"(?:([+-]?{_REAL})\s*+(?=[+-]))?([+-]?)\s*+(-?){_IMAGINARY}")
_PAIR = re.compile(rf"\(\s*+([+-]?{_REAL})\s*+,\s*+([+-]?{_REAL})\s*+\)")
_GROUPED = {
    ".": re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:[,'\xa0\u2009\u202f]\d{3})++(?![\d,])"),
    ",": re.compile(
        r"(?<![\d.,])[1-9]\d{0,2}(?:(?:[.'\xa0\u2009\u202f]\d{3})++(?![\d.])|(?: \d{3})++(?=,))"
    ),
}
_MISSING = re.compile(
    r"[(+-]*(?:(?:nan|inf|infinity)(?:im|[ij])?(?:[+\-,()].*)?|n/?a|<na>|null|none|missing)|#.*",
    re.IGNORECASE,
)
_FORMULA = re.compile(r"[+-]?(?:pi|π|true|false|(?:sqrt|exp|sin|cos)\(.*)(?:[*/].*)?|=.+", re.I)
_LOOKALIKES = str.maketrans("OolI", "0011")
_WORD = re.compile(r'"[^"]*+"(?!\S)|(?:\([^()]*+\)|\S)++')
_MARK = re.compile(r"=|\[,\d++\]|\[\d++,\]")  # R prints [,1] and [1,] as labels
_PLAIN_ROW = re.compile(r"[0-9eE+\-. ]*+")

Kind = Literal["number", "word", "empty", "damaged"]


def _float(text: str) -> float:
    """Mathematica writes an exponent after *^, and a precision after a backquote."""
    return float(re.sub(r"`[`0-9.]*+", "", text).lower().replace("d", "e").replace("*^", "e"))


def parse_number(cell: str, decimal: str | None = None) -> complex | None:
    """The value of `cell`, or None. Thousands may be grouped only if `decimal` is given."""
    if len(cell) > _LONGEST:
        return None
    # Beside decimal commas, (1,5) is more likely an accountant's -1.5 than a pair.
    if decimal != "," and (pair := _PAIR.fullmatch(cell)):
        return complex(_float(pair[1]), _float(pair[2]))
    if decimal:
        cell = _GROUPED[decimal].sub(lambda group: re.sub(r"\D", "", group[0]), cell)
    if decimal == ",":
        if "." in cell:
            return None
        cell = cell.replace(",", ".")
    if _REAL_CELL.fullmatch(cell):
        return _float(cell)
    if cell[:1] == "(" and cell[-1:] == ")":
        cell = cell[1:-1].strip()
    if not (parts := _COMPLEX_CELL.fullmatch(cell)):
        return None
    real, sign, second_sign, imaginary = parts.groups()  # numpy.savetxt once wrote 1+-2j
    direction = -1 if (sign + second_sign).count("-") == 1 else 1
    return complex(_float(real or "0"), direction * _float(imaginary or "1"))


def kind(cell: str) -> Kind:
    """Tell a label from a number, and both from what was meant to be a number."""
    if not cell:
        return "empty"
    if parse_number(cell, ".") is not None or parse_number(cell, ",") is not None:
        return "number"
    cell = cell[:_LONGEST]
    if _MISSING.fullmatch(cell) or _FORMULA.fullmatch(cell):
        return "damaged"
    if re.search(r"\d", cell) and parse_number(cell.translate(_LOOKALIKES), ".") is not None:
        return "damaged"
    letters = 3 if re.match(r"[\W_]*+\d", cell) else 1  # "3x3 matrix" is a title, "1.5x" is not
    is_word = re.search(rf"[^\W\d_]{{{letters}}}", cell) and not re.fullmatch(r".\d*\.\d+", cell)
    return "word" if is_word or _MARK.fullmatch(cell) else "damaged"


def refusal(cell: str, line: int, column: int) -> InputError:
    """Why `cell` cannot be an entry."""
    if not cell:
        cause = "the cell is empty; write 0 if it is zero"
    elif _MISSING.fullmatch(cell) or parse_number(cell) is not None:
        cause = f"{shown(cell)} is missing or infinite; replace it with a finite number"
    elif re.fullmatch(r"\([\d.,]++\)|[\d.,]++-", cell):
        cause = f"{shown(cell)} may be an accountant's negative; write the sign in front"
    elif ";" in cell or re.search(r"\d \d", cell):
        cause = f"{shown(cell)} is not one number; use one kind of separator and one row a line"
    else:
        cause = f"{shown(cell)} is not a number; write it like -1.5e3 or 1+2i, or remove it"
    return InputError(f"line {line}, column {column}: {cause}")


def parse_row(
    cells: list[str], line: int, decimal: str | None = None, first_column: int = 1
) -> np.ndarray:
    """The finite values of `cells`."""
    if decimal != "," and _PLAIN_ROW.fullmatch("".join(cells)):
        try:
            row = np.array(list(map(float, cells)))
            if np.isfinite(row).all():
                return row
        except ValueError:
            pass  # the loop below names the cell
    values = []
    for column, cell in enumerate(cells, first_column):
        value = parse_number(cell, decimal)
        if value is None or not cmath.isfinite(value):
            raise refusal(cell, line, column)
        values.append(value)
    return np.array(values)


def split_words(text: str) -> list[str]:
    """Split at white space, keeping `(1, 2)`, `1 + 2i` and quoted text whole."""
    if not re.search(r'[("]|[+-]\s', text):
        return text.split()
    text = re.sub(rf"(?<=[\d.])\s*+([+-])\s++(?=(?:{_REAL}\*?)?{_UNIT}\b)", r"\1", text)
    return [word.strip('"') for word in _WORD.findall(text)]


def join_parts(cells: list[str]) -> list[str] | None:
    """`cells` with each `1.` and `+2.j` made one, if then all are complex, as NumPy pads them."""
    joined: list[str] = []
    rest = iter(cells)
    for cell in rest:
        if _REAL_CELL.fullmatch(cell):
            cell += part if (part := next(rest, ""))[:1] in ("+", "-") else "?"
        if not ((parts := _COMPLEX_CELL.fullmatch(cell)) and parts[1] and parts[4]):
            return None
        joined.append(cell)
    return joined


def parse_block(lines: list[Line], width: int) -> np.ndarray:
    """The numbers on `lines`, which must hold `width` each between white space."""
    if not lines:
        return np.empty((0, width))
    try:
        block = np.loadtxt((line.text for line in lines), ndmin=2, comments=None)
        if block.shape == (len(lines), width) and np.isfinite(block).all():
            return block
    except ValueError:
        pass  # the loop below reads more spellings, and names the line
    rows = []
    for number, text in lines:
        cells = split_words(text)
        if len(cells) != width:
            raise InputError(
                f"line {number} has {len(cells)} values where the header calls for {width}; "
                "correct the line, or save the file again if it was cut short"
            )
        rows.append(parse_row(cells, number))
    return np.array(rows)
