"""Reads the text that Octave's `save` writes."""

import math
import re
from dataclasses import dataclass, field

import numpy as np
import scipy.sparse

from qobliq.errors import InputError
from qobliq.io.cells import parse_block
from qobliq.io.matrices import Matrix, Variable, choose, describe, from_entries, require_shape
from qobliq.io.source import Line, shown, split_lines

_START = re.compile(r"^[#%] name: .*+\n\s*+[#%] type: ", re.MULTILINE)
_KEYWORD = re.compile(r"[#%] (\w++): *+(.*)")
_NUMERIC = re.compile(r"(?!null).*(?:matrix|scalar|bool|range)")


@dataclass
class _Section:
    name: str
    line: int
    keywords: dict[str, str] = field(default_factory=dict)
    body: list[Line] = field(default_factory=list)

    @property
    def type(self) -> str:
        return self.keywords.get("type", "").removeprefix("global ")

    def damaged(self, cause: str) -> InputError:
        return InputError(f"line {self.line}: {shown(self.name)} {cause}; save the file again")

    def integers(self, *texts: str) -> list[int]:
        if not all(re.fullmatch(r"\d{1,40}", text) for text in texts):
            raise self.damaged("has no valid size")
        return [int(text) for text in texts]

    def shape(self) -> list[int]:
        if "ndims" in self.keywords:
            return self.integers(*(self.body[0].text.split()[:32] if self.body else [""]))
        if self.type.endswith(("scalar", "bool")):
            return [1, 1]
        return self.integers(self.keywords.get("rows", ""), self.keywords.get("columns", ""))

    def members(self) -> int:
        """How many of the following sections lie directly inside this one."""
        if self.type == "cell":
            return math.prod(self.shape())
        if self.type.endswith(("struct", "class", "list", "function handle")):
            return self.integers(self.keywords.get("length", "0"))[0]
        return 0

    def block(self, lines: list[Line], count: int, width: int) -> np.ndarray:
        if len(lines) != count:
            raise self.damaged(f"has {len(lines)} lines of entries where it declares {count}")
        return parse_block(lines, width)

    def read(self) -> Matrix:
        if "range" in self.type or "permutation" in self.type:
            raise InputError(
                f"line {self.line}: the type {shown(self.type)} is not read; save it with save -v7"
            )
        if "sparse" in self.type:
            (count,) = self.integers(self.keywords.get("nnz", ""))
            shape = require_shape(self.shape(), count)
            block = self.block(self.body, count, 3)
            lines = [line.number for line in self.body]
            return from_entries(shape, block[:, :2].real, block[:, 2], lines)
        if "diagonal" in self.type:
            shape = require_shape(self.shape(), min(self.shape(), default=0))
            diagonal = self.block(self.body, min(shape), 1)[:, 0]
            return scipy.sparse.diags_array(diagonal, shape=shape).tocoo()
        shape = require_shape(self.shape())
        if "ndims" in self.keywords:  # one entry a line, column by column
            return self.block(self.body[1:], math.prod(shape), 1).reshape(shape, order="F")
        return self.block(self.body, *shape)


def is_octave(text: str) -> bool:
    """Whether the text declares a variable near its top, as Octave does."""
    return bool(_START.search(text, 0, 2**14))


def read_octave(text: str, variable: str | None) -> Matrix:
    """The chosen matrix in an Octave text."""
    sections: list[_Section] = []
    for line in split_lines(text):
        keyword = _KEYWORD.match(line.text)
        if keyword and keyword[1] == "name":
            sections.append(_Section(keyword[2], line.number))
        elif keyword and sections:
            sections[-1].keywords.setdefault(keyword[1], keyword[2])
        elif sections and line.text[0] not in "#%":
            sections[-1].body.append(line)
    variables = []
    nested = 0  # sections still to come that lie inside a struct, a cell or a list
    for section in sections:
        if nested:
            nested -= 1
        elif _NUMERIC.fullmatch(section.type):
            what = "range" if "range" in section.type else None
            what = "permutation" if "permutation" in section.type else what
            variables.append(
                Variable(section.name, what or describe(section.shape()), section.read)
            )
        else:
            variables.append(Variable(section.name, section.type[:40], None))
        nested += section.members()
    return choose(variables, variable)
