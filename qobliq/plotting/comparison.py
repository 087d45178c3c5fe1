"""The cost of the three methods as the gap closes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from qobliq import checks
from qobliq.algebra.node import BlockEncoding, require_encoding
from qobliq.algorithms.projector import eigenprojector
from qobliq.errors import InputError, LimitError, PrecisionError
from qobliq.planning.options import METHODS
from qobliq.plotting.canvas import BLUE, GREEN, RED, canvas, require_axes
from qobliq.progress import track
from qobliq.spectral.regions import Disk

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_STYLES = {"tuned": (BLUE, "o"), "dalzell-su": (GREEN, "s"), "standard": (RED, "^")}


def cost(
    build: Callable[[float, str], BlockEncoding] | None = None,
    gaps: ArrayLike = (0.1, 0.03, 0.01, 0.003, 0.001),
    *,
    methods: Sequence[str] = METHODS,
    ax: Axes | None = None,
) -> Figure:
    """Queries × alpha against 1/gap for each method, with the slopes of straight-line fits.

    Args:
        build: `build(gap, method)` returns an encoding. By default it is the projector on the unit
            disk of a non-normal 2×2 matrix whose eigenvalues have moduli 1 − gap and 1 + gap.
        gaps: At least two. One that is beyond a method's precision or limits is left out of its
            line, and the legend says so.
        methods: Which to compare.
        ax: Axes to draw on.
    """
    require_axes(ax)
    if build is not None and not callable(build):
        raise InputError("build must be a function; pass one from (gap, method) to an encoding")
    given = checks.finite_array(gaps, "gaps").ravel()
    widths = sorted({checks.positive_number(gap, "a gap") for gap in given}, reverse=True)
    if len(widths) < 2:
        raise InputError("a slope needs two different gaps; give more")
    if build is None and widths[0] >= 1:
        raise InputError("the default matrix needs gaps below 1; lower them, or pass build")
    if not isinstance(methods, list | tuple) or not methods:
        raise InputError(f"methods must be a list; choose from {', '.join(METHODS)}")
    costs: dict[str, dict[float, float]] = {
        checks.one_of(method, "a method", METHODS): {} for method in methods
    }
    for method, gap in track([(m, gap) for m in costs for gap in widths], "planning"):
        try:
            encoding = require_encoding((build or _disk_projector)(gap, method))
        except (PrecisionError, LimitError) as error:
            failure = error
        else:
            costs[method][1 / gap] = encoding.queries * encoding.alpha
    if not any(costs.values()):
        raise failure

    figure, ax = canvas(ax)
    for method, points in costs.items():
        x, y, label = list(points), list(points.values()), method
        if len(points) > 1 and min(y) > 0:
            label += f": slope {np.polyfit(np.log(x), np.log(y), 1)[0]:.2f}"
        label += f" ({len(widths) - len(points)} out of reach)" * (len(points) < len(widths))
        colour, marker = _STYLES[method]
        ax.plot(x, y, marker=marker, color=colour, label=label, gid=method)
    ax.set(xscale="log", yscale="log", xlabel="1 / gap", ylabel="cost = queries × alpha")
    ax.grid(alpha=0.3)
    ax.legend(fontsize="small")
    return figure


def _disk_projector(gap: float, method: str) -> BlockEncoding:
    basis = np.array([[1, 0.6], [0, 0.8]])
    eigenvalues = np.diag([(1 - gap) * np.exp(0.7j), (1 + gap) * np.exp(2.1j)])
    return eigenprojector(basis @ eigenvalues @ np.linalg.inv(basis), Disk(), method=method)
