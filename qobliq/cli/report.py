"""A command's answer, for people and for programs."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass

import numpy as np

FORMAT_VERSION = 1
"""Of the JSON. Keys may be added within a version, and never removed or given a new meaning."""


@dataclass
class Report:
    """The same facts as JSON fields and as paragraphs. With a `failure` the status is not zero."""

    fields: dict[str, object] = field(default_factory=dict)
    paragraphs: list[str] = field(default_factory=list)
    failure: str | None = None

    def section(self, title: str, rows: Mapping[str, object]) -> None:
        """Add a paragraph of labelled values, leaving out those that are None."""
        lines = [
            f"  {key:<21} {_figure(value)}" for key, value in rows.items() if value is not None
        ]
        self.paragraphs.append("\n".join([title, *lines]))

    def wrote(self, **paths: str | None) -> None:
        """List the files that were written, by their flags."""
        self.fields["files"] = files = {flag: path for flag, path in paths.items() if path}
        if files:
            self.paragraphs.append("Wrote " + ", ".join(files.values()))

    def as_text(self) -> str:
        """The paragraphs."""
        return "\n\n".join(self.paragraphs)

    def as_json(self, command: str) -> str:
        """Strict JSON in ASCII: what is not finite is null, and a complex number is [re, im]."""
        whole = {"format_version": FORMAT_VERSION, "command": command, **self.fields}
        return json.dumps(_plain(whole), indent=2, allow_nan=False)


def fields_of(source: object, names: str) -> dict[str, object]:
    """The attributes that `names` lists, with spaces between them."""
    return {name: getattr(source, name) for name in names.split()}


def _plain(value: object) -> object:
    if is_dataclass(value):
        value = {item.name: getattr(value, item.name) for item in fields(value)}
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, complex):
        value = [value.real, value.imag]
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _figure(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.4g}"
    return f"{value:,}" if isinstance(value, int) else str(value)


def columns(rows: Sequence[Sequence[str]]) -> str:
    """A table with its first column to the left. A short row ends in a free remark."""
    full = [row for row in rows if len(row) == len(rows[0])]
    widths = [max(map(len, column)) for column in zip(*full, strict=True)]
    lead = max(len(row[0]) for row in rows)
    return "\n".join(
        "  ".join(["", row[0].ljust(lead), *map(str.rjust, row[1:], widths[1:])]) for row in rows
    )


def entries(matrix: np.ndarray, error: float) -> str:
    """A small matrix, to the decimal place that its error leaves in doubt."""
    places = min(10, max(1, math.ceil(-math.log10(max(error, 1e-16))) + 1))
    rounded = np.round(matrix.reshape(len(matrix), -1), places) + 0j  # adding zero clears -0
    shown = rounded if rounded.imag.any() else rounded.real
    cells = [[f"{value:.{places}f}" for value in row] for row in shown.tolist()]
    width = max(len(cell) for row in cells for cell in row) + 2
    return "\n".join("".join(cell.rjust(width) for cell in row) for row in cells)
