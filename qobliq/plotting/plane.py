"""The complex plane of a matrix: eigenvalues, region, nodes, pseudospectrum and ranges."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import scipy.linalg
from scipy.linalg import lapack

from qobliq import checks
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.arguments import as_matrix
from qobliq.algorithms.maps import AnalyticMap, EncodedMap, RationalMap, SeparatingMap
from qobliq.errors import InputError
from qobliq.oracles.inputs import MatrixLike
from qobliq.plotting.canvas import BLUE, GREEN, RED, canvas, require_axes
from qobliq.plotting.nodes import Drawable, Nodes, map_values, plan_nodes
from qobliq.plotting.tree import entries
from qobliq.spectral.curves import outline
from qobliq.spectral.numerical_range import enclosing_polygon
from qobliq.spectral.regions import (
    Disk,
    HalfPlane,
    Region,
    edges,
    nearest_on_boundary,
    require_region,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LARGEST_PSEUDOSPECTRUM = 128  # each point of its grid takes an SVD
_REGION = "#e3eff8"


class View(NamedTuple):
    """A square of the plane."""

    center: complex
    half: float

    @classmethod
    def around(cls, points: np.ndarray) -> View:
        """The least square that holds `points`, with a margin."""
        low, high = (complex(pick(points.real), pick(points.imag)) for pick in (np.min, np.max))
        center, half = (low + high) / 2, max((high - low).real, (high - low).imag) / 2
        return cls(center, 1.18 * (half if half > 1e-12 * abs(center) else abs(center) or 1.0))

    def grid(self, side: int) -> np.ndarray:
        """side × side points from corner to corner."""
        steps = np.linspace(-self.half, self.half, side)
        return self.center + steps + 1j * steps[:, None]

    def holds(self, z: np.ndarray, zoom: float = 1.0) -> np.ndarray:
        """Whether each point lies within the square enlarged by `zoom`."""
        offset = z - self.center
        return np.asarray(np.maximum(abs(offset.real), abs(offset.imag)) <= zoom * self.half)


def spectrum(
    a: MatrixLike,
    region: Region | SeparatingMap,
    encoding: BlockEncoding | None = None,
    *,
    pseudospectrum: bool | None = None,
    ax: Axes | None = None,
) -> Figure:
    """The eigenvalues of `a`, the region, and the numerical range of each side's block.

    Args:
        a: A matrix, or an encoding small enough to write out.
        region: A region or a separating map. An `EncodedMap` is drawn in the plane of f(A).
        encoding: A result for this matrix and region, whose nodes are then drawn. They may leave
            the boundary, since a tuned plan moves its circle or line within the gap. Those of an
            `AnalyticMap` are traced back through f, not the polynomial that stands in for it.
        pseudospectrum: Whether to draw levels of σ_min(z − A); by default up to 128 rows.
        ax: Axes to draw on.
    """
    require_axes(ax)
    variable = "z"
    if isinstance(region, EncodedMap):
        a, region, variable = region.encoding, Disk(), "f(z)"
    elif not isinstance(region, RationalMap | AnalyticMap):
        region = require_region(region)
    given = as_matrix(a, "the matrix")
    checks.require_square(given.shape)
    matrix = entries(given)
    triangle, basis = scipy.linalg.schur(matrix, output="complex")
    eigenvalues = np.diag(triangle)
    inside = _contains(region, eigenvalues)
    ranges = [_block_range(triangle, basis, side) for side in (inside, ~inside)]
    view = _frame(region, eigenvalues, np.concatenate([eigenvalues, *ranges]))
    nodes = None
    if encoding is not None:
        nodes = plan_nodes(matrix, region, encoding, view._replace(half=1.5 * view.half).grid(101))
        if not isinstance(region, HalfPlane) and view.holds(nodes.points, 1.6).all():
            corners = view.center + view.half / 1.18 * np.array([1 + 1j, -1 - 1j])
            view = View.around(np.concatenate([corners, nodes.points]))

    figure, ax = canvas(ax, (6.6, 4.4))
    _draw_region(ax, region, view)
    if len(matrix) <= _LARGEST_PSEUDOSPECTRUM if pseudospectrum is None else pseudospectrum:
        _draw_pseudospectrum(ax, matrix, view, "A" if variable == "z" else "f(A)")
    if nodes is not None:
        _draw_nodes(ax, nodes, view)
    sides = (("inside", inside, BLUE, "o"), ("outside", ~inside, RED, "X"))
    for (name, chosen, colour, marker), corners in zip(sides, ranges, strict=True):
        points, size = eigenvalues[chosen], 7 if len(matrix) <= 32 else 4
        label = f"{len(points)} eigenvalue{'s' * (len(points) != 1)} {name}"
        (dots,) = ax.plot(*_xy(points), marker, color=colour, label=label, gid=name)
        dots.set(markersize=size, markeredgecolor="white", markeredgewidth=0.5, zorder=5)
        if len(corners) and np.abs(corners - corners[0]).max() > 0.01 * view.half:
            label, closed = f"numerical range {name}", np.append(corners, corners[0])
            ax.plot(*_xy(closed), "--", color=colour, lw=1, label=label, gid=f"range {name}")
    x, y, half = view.center.real, view.center.imag, view.half
    ax.set(xlim=(x - half, x + half), ylim=(y - half, y + half), aspect="equal")
    ax.set(xlabel=f"Re {variable}", ylabel=f"Im {variable}")
    ax.locator_params(nbins=6)
    ax.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False, fontsize="small")
    return figure


def _xy(z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return z.real, z.imag


def _contains(region: Drawable, z: np.ndarray) -> np.ndarray:
    if isinstance(region, Region):
        return region.contains(z)
    try:
        return np.asarray(np.abs(map_values(region, z)) < 1)
    except TypeError as error:
        raise InputError(f"f failed ({error}); it must take and return a complex number") from error


def _block_range(triangle: np.ndarray, basis: np.ndarray, chosen: np.ndarray) -> np.ndarray:
    """Unlike `split`, this takes an eigenvalue on the boundary: a picture is how one finds it."""
    count = int(chosen.sum())
    return enclosing_polygon(lapack.ztrsen(chosen, triangle, basis, job="N")[0][:count, :count])


def _frame(region: Drawable, eigenvalues: np.ndarray, points: np.ndarray) -> View:
    """Holds `points`, the boundary next to them, and all of a closed boundary that is not vast."""
    if isinstance(region, Region):
        nearest = nearest_on_boundary(region, eigenvalues)
        points = np.append(points, nearest[np.abs(nearest - eigenvalues).argmin()])
        close = View.around(points)
        # Rays are cut off far away, so that they fail the test of size.
        reach = 100 * (abs(close.center) + close.half)
        boundary = np.concatenate([outline(curve) for curve in edges(region, reach)])
    else:
        close = View.around(points)
        grid = close._replace(half=9 * close.half).grid(145)
        mask = _contains(region, grid)
        crossed = (mask[:-1, :-1] != mask[1:, :-1]) | (mask[:-1, :-1] != mask[:-1, 1:])
        boundary = np.concatenate([grid[:-1, :-1][crossed], grid[1:, 1:][crossed]])
    if close.holds(boundary, 8).all():
        return View.around(np.concatenate([points, boundary]))
    if not isinstance(region, Region):
        return View.around(np.append(points, boundary[np.abs(boundary - close.center).argmin()]))
    return close


def _draw_region(ax: Axes, region: Drawable, view: View) -> None:
    grid = view.grid(401 if isinstance(region, Region) else 201)
    if isinstance(region, Region):
        level = np.where(region.contains(grid), 0.0, 2.0)
        for curve in edges(region, abs(view.center) + 2 * view.half):
            ax.plot(*_xy(outline(curve, 2049)), color=BLUE, lw=1.2, gid="boundary")
    else:
        level = np.minimum(np.abs(map_values(region, grid)), 2.0)
        if level.min() < 1 < level.max():
            ax.contour(*_xy(grid), level, [1], colors=BLUE, linewidths=1.2).set_gid("boundary")
    ax.contourf(*_xy(grid), level, [-1, 1], colors=[_REGION], zorder=0).set_gid("region")
    label = "region" if isinstance(region, Region) else "region |f(z)| < 1"
    ax.fill([], [], facecolor=_REGION, edgecolor=BLUE, label=label)


def _draw_pseudospectrum(ax: Axes, matrix: np.ndarray, view: View, name: str) -> None:
    size = len(matrix)
    grid, one = view.grid(int(np.clip(2400 / size**0.85, 32, 101))), np.eye(size)
    least = np.array(
        [[np.linalg.svd(z * one - matrix, compute_uv=False)[-1] for z in row] for row in grid]
    )
    # Smaller levels would be lost between the grid's points, or in rounding.
    noise = 1e-14 * (np.abs(matrix).max() + view.half)
    low, high = np.maximum(np.quantile(least, [0.008, 0.5]), noise)
    steps = (1.0,) if high > 300 * low else (1.0, 3.0)
    decades = range(int(np.floor(np.log10(low))), int(np.ceil(np.log10(high))) + 1)
    levels = [s * 10.0**k for k in decades for s in steps if low <= s * 10.0**k <= high]
    if not levels:
        return
    levels = levels[:: -len(levels) // 4][::-1]
    logs = np.log10(np.maximum(least, noise / 10))
    greys = ["#555555", "#888888", "#aaaaaa", "#cccccc"][-len(levels) - 1 :][: len(levels)]
    lines = ax.contour(
        *_xy(grid), logs, np.log10(levels), colors=greys, linewidths=0.8, linestyles="solid"
    )
    lines.set_gid("pseudospectrum")
    for level, grey in zip(levels, greys, strict=True):
        ax.plot([], [], color=grey, lw=0.8, label=f"$\\sigma_{{\\min}}$(z − {name}) = {level:g}")


def _draw_nodes(ax: Axes, nodes: Nodes, view: View) -> None:
    label = f"{nodes.total:,} node{'s' * (nodes.total != 1)}"
    label += f",\n1 in {nodes.stride:,} drawn" * (nodes.stride > 1)
    label += ",\nsome out of view" * (not view.holds(nodes.points).all())
    size = 6 if view.holds(nodes.points).sum() <= 128 else 3.5
    ax.plot(*_xy(nodes.points), ".", color=GREEN, ms=size, zorder=4, label=label, gid="nodes")
