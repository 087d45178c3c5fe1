"""How an encoding shows itself in a notebook."""

from html import escape

from qobliq.encodings.base import BlockEncoding


def as_html(encoding: BlockEncoding) -> str:
    """A table of the promises, with the plan and the tree folded beneath."""
    rows = {
        "shape": f"{encoding.shape[0]} × {encoding.shape[1]}",
        "alpha": f"{encoding.alpha:.4g}",
        "error": f"≤ {encoding.error:.3g}",
        "queries": f"{encoding.queries:,}",
        "qubits": f"{encoding.num_system_qubits} system + {encoding.num_ancillas} ancillas",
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
