"""A plan's nodes in the plane of A: the points where an eigenvalue would make it singular."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial as power_series
from scipy.ndimage import minimum_filter

from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.maps import AnalyticMap, RationalMap
from qobliq.errors import InputError
from qobliq.planning.plan import Plan
from qobliq.plotting.tree import inversions, oracle_of, planned
from qobliq.spectral.layouts import Chain
from qobliq.spectral.regions import HalfPlane, Region
from qobliq.spectral.schur import norm

Drawable = Region | RationalMap | AnalyticMap

_MOST = 1024  # more dots than this only thicken the line


class Nodes(NamedTuple):
    """Every `stride`-th of a plan's `total` nodes. Through a map, each may have several points."""

    points: np.ndarray
    total: int
    stride: int


def period(chain: Chain) -> int:
    """The steps round the ring. A jump row makes one node of the first and the last."""
    return chain.n - (chain.closure == "jump")


def plan_nodes(
    matrix: np.ndarray, region: Drawable, encoding: BlockEncoding, grid: np.ndarray
) -> Nodes:
    """The nodes of `encoding`. Those of an analytic map are sought on `grid` alone."""
    plan, inversion = planned(encoding)
    oracle, nodes = oracle_of(inversion), _on_oracle(plan)
    is_pair = oracle.shape[0] != oracle.shape[1]
    if oracle.shape[0] != len(matrix) or (is_pair and not isinstance(region, RationalMap)):
        raise _foreign()
    with np.errstate(all="ignore"):
        if isinstance(region, RationalMap):
            p, q = region.p.monomials, region.q.monomials
            roots = [power_series.polyroots(power_series.polysub(p, w * q)) for w in nodes.points]
            points = np.concatenate(roots)
        elif isinstance(region, AnalyticMap):
            points = _preimages(lambda z: map_values(region, z), nodes.points, grid)
        elif isinstance(region, HalfPlane) and _is_nested(plan):
            points = _through_half_plane_map(matrix, region, oracle, nodes.points)
        else:
            # Balancing leaves the diagonal alone.
            slip = np.abs(np.diag(oracle.ideal() - matrix) + plan.input.shift).max()
            if slip > 2 * oracle.error + 1e-9 * (oracle.alpha + abs(plan.input.shift)):
                raise _foreign()
            points = nodes.points
    return nodes._replace(points=points[np.isfinite(points)])


def map_values(region: RationalMap | AnalyticMap, z: np.ndarray) -> np.ndarray:
    """f(z), infinite where f fails: a picture reaches beyond where f has to be analytic."""

    def value(f: Callable[[complex], complex], point: complex) -> complex:
        try:
            return complex(f(point))
        except (ArithmeticError, ValueError):
            return np.inf

    with np.errstate(all="ignore"):
        if isinstance(region, RationalMap):
            values = region.p.evaluate(z) / region.q.evaluate(z)
        else:
            values = np.reshape([value(region.f, point) for point in z.ravel().tolist()], z.shape)
    return np.where(np.isfinite(values), values, np.inf)


def _foreign() -> InputError:
    return InputError(
        "the encoding was planned for another matrix; pass the matrix and the region that it was "
        "made from, or leave it out"
    )


def _is_nested(plan: Plan) -> bool:
    return plan.method == "dalzell-su" and isinstance(plan.system, Chain)


def _on_oracle(plan: Plan) -> Nodes:
    """The nodes in the plane of whatever matrix, or pencil, the system queries."""
    layout = plan.system
    count = period(layout) if isinstance(layout, Chain) else len(layout.nodes)
    stride = -(-count // _MOST)
    if not isinstance(layout, Chain):
        return Nodes(layout.nodes[::stride], count, stride)
    roots = np.exp(2j * np.pi * (np.arange(0, count, stride) / count))
    if layout.pencil.c is None:
        return Nodes(roots, count, stride)
    (d0, n0), (d1, n1) = layout.pencil.c
    below = n1 + roots * d1
    finite = np.abs(below) > 1e-13 * (abs(n1) + abs(d1))  # a line has one node at infinity
    unit = -(n0 + roots[finite] * d0) / below[finite]
    return Nodes(plan.input.shift + plan.input.alpha * unit, count, stride)


def _through_half_plane_map(
    matrix: np.ndarray, region: HalfPlane, oracle: BlockEncoding, nodes: np.ndarray
) -> np.ndarray:
    """Undo w = (a − 1)²/(a + 1)², reading a's scale from the a + 1 that the oracle inverts."""
    inner, one = inversions(oracle), np.eye(len(matrix))
    if not inner:
        raise _foreign()
    turned = matrix / region.normal - region.offset * one
    scale = norm(turned) / norm(inner[0].children[0].ideal() - one)
    roots = np.concatenate([np.sqrt(nodes), -np.sqrt(nodes)])
    roots = roots[np.abs(1 - roots) > 1e-13]
    return np.asarray(region.normal * (region.offset + scale * (1 + roots) / (1 - roots)))


def _preimages(
    f: Callable[[np.ndarray], np.ndarray], targets: np.ndarray, grid: np.ndarray
) -> np.ndarray:
    """Newton's method from the grid's local minima of |f − w|, which lie next to its zeros."""
    values, step = f(grid), 1e-5 * abs(grid[0, 1] - grid[0, 0])
    starts, wanted = [], []
    for w in targets:
        miss = np.abs(values - w)
        found = grid[(miss == minimum_filter(miss, 3)) & (miss < 1)][:16]
        starts += found.tolist()
        wanted += [w] * len(found)
    z, w = np.array(starts, dtype=complex), np.array(wanted)
    for _ in range(8):
        here = f(z)
        z = z - (here - w) * step / (f(z + step) - here)
    z = z[np.abs(f(z) - w) < 1e-8]
    return np.asarray(z[np.unique(np.round(z / step), return_index=True)[1]])
