"""How an encoding shows itself: as a line, as a tree, and in a notebook."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape
from typing import Protocol

from qobliq.planning.plan import Plan


class Shown(Protocol):
    """What is shown of a `BlockEncoding`."""

    name: str
    shape: tuple[int, int]
    alpha: float
    error: float
    queries: int
    preparation_queries: int
    num_qubits: int
    num_system_qubits: int
    plan: Plan | None

    @property
    def parts(self) -> Sequence[tuple[Shown, int, int]]:
        """Each child, its uses and its columns."""


def as_line(encoding: Shown) -> str:
    """The promises, on one line."""
    return f"<BlockEncoding {_summary(encoding)}>"


def as_tree(encoding: Shown) -> str:
    """A line for each node."""
    return "\n".join(_branches(encoding, "", "", 200))


def as_html(encoding: Shown) -> str:
    """A table of the promises, with the plan and the tree folded beneath."""
    ancillas = encoding.num_qubits - encoding.num_system_qubits
    rows = {
        "shape": f"{encoding.shape[0]} × {encoding.shape[1]}",
        "alpha": f"{encoding.alpha:.4g}",
        "error": f"≤ {encoding.error:.3g}",
        "queries": f"{encoding.queries:,}",
        "qubits": f"{encoding.num_system_qubits} system + {ancillas} ancillas",
    }
    if encoding.preparation_queries:
        rows["preparations"] = f"{encoding.preparation_queries:,}"
    cells = "".join(f"<tr><th>{name}</th><td>{value}</td></tr>" for name, value in rows.items())
    folds = "".join(
        f"<details><summary>{title}</summary><pre>{escape(str(content))}</pre></details>"
        for title, content in (("plan", encoding.plan), ("tree", encoding))
        if content is not None
    )
    return f"<b>BlockEncoding: {escape(encoding.name)}</b><table>{cells}</table>{folds}"


def _summary(node: Shown) -> str:
    return (
        f"{node.name} {node.shape[0]}×{node.shape[1]}, alpha={node.alpha:.4g}, "
        f"error={node.error:.2g}, queries={node.queries:,}, qubits={node.num_qubits}"
    )


def _branches(node: Shown, lead: str, indent: str, lines_left: int) -> Iterator[str]:
    yield lead + _summary(node)
    shown = node.parts[: min(12, lines_left)]
    for k, (child, uses, _) in enumerate(shown):
        last = k == len(node.parts) - 1
        branch = indent + ("└─ " if last else "├─ ") + (f"{uses:,} × " if uses != 1 else "")
        inner = indent + ("   " if last else "│  ")
        yield from _branches(child, branch, inner, lines_left // len(shown))
    if len(shown) < len(node.parts):
        yield f"{indent}└─ … {len(node.parts) - len(shown)} more"
