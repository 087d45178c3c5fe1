"""Where plots are drawn, in which colours, and how they are saved."""

from __future__ import annotations

import io
import os
from pathlib import Path
from typing import TYPE_CHECKING

from qobliq import checks
from qobliq.atomic import write_atomically
from qobliq.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, RED, GREEN, AMBER, GREY = "#0072b2", "#d55e00", "#009e73", "#e69f00", "#666666"

_FORMATS = ("png", "svg", "pdf", "eps", "jpg", "jpeg")


def _require_matplotlib() -> None:
    try:
        import matplotlib.figure  # noqa: F401
    except ImportError as error:
        raise InputError("plots need Matplotlib; run pip install 'qobliq[plot]'") from error


def require_axes(ax: object) -> None:
    """Refuse, before any long work, what could not be drawn on."""
    _require_matplotlib()
    from matplotlib.axes import Axes

    if ax is not None and not isinstance(ax, Axes):
        raise InputError(
            f"ax must be one Matplotlib Axes, not {type(ax).__name__}; pass one, or leave it out"
        )


def canvas(ax: Axes | None, size: tuple[float, float] = (6.0, 4.0)) -> tuple[Figure, Axes]:
    """The user's axes, or new ones on a figure that pyplot does not keep alive."""
    if ax is not None:
        return ax.figure.figure, ax  # the second step leaves a subfigure
    from qobliq.plotting.figure import NotebookFigure

    figure = NotebookFigure(figsize=size, layout="constrained")
    return figure, figure.add_subplot()


def save(figure: Figure, path: str | os.PathLike[str], *, dpi: int = 150) -> None:
    """Write `figure` atomically, in the format that the suffix names, such as .png or .pdf."""
    _require_matplotlib()
    from matplotlib.figure import Figure

    if not isinstance(figure, Figure) or not isinstance(path, str | os.PathLike):
        raise InputError("save takes a Matplotlib Figure and then a path; pass them in that order")
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in _FORMATS:
        raise InputError(
            f"cannot tell the image format of {os.fspath(path)}; end its name in one of "
            + ", ".join(f".{name}" for name in _FORMATS)
        )
    stream = io.BytesIO()
    figure.savefig(stream, format=kind, dpi=checks.positive_number(dpi, "dpi"), bbox_inches="tight")
    write_atomically(path, stream.getvalue())
