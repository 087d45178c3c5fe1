"""What a known matrix looks like from a region, and what may be promised of matrices like it."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import scipy.linalg
import scipy.optimize

from qobliq import checks
from qobliq.algorithms.input_matrix import as_matrix, written_out
from qobliq.errors import LimitError
from qobliq.oracles.inputs import MatrixLike
from qobliq.planning.promise import Promise
from qobliq.spectral.curves import Curve
from qobliq.spectral.numerical_range import (
    CROUZEIX_PALENCIA,
    directions_for,
    enclosing_polygon,
    support,
)
from qobliq.spectral.regions import (
    Disk,
    HalfPlane,
    Region,
    bounding_disk,
    edges,
    nearest_on_boundary,
    require_region,
    simplified,
)
from qobliq.spectral.schur import norm, split

_DEFECTIVE = 1e7  # an eigenbasis so ill conditioned may be a Jordan block's, split by rounding


@dataclass(frozen=True, eq=False)
class Block:
    """The matrix on one invariant subspace, in an orthonormal basis.

    Attributes:
        eigenvalues: Its eigenvalues.
        numerical_range: The corners of a polygon that encloses its numerical range closely.
        eigenbasis_condition: The condition number of its unit eigenvectors; inf if defective.
    """

    eigenvalues: np.ndarray
    numerical_range: np.ndarray = field(repr=False)
    eigenbasis_condition: float


class Hypothesis(NamedTuple):
    """Spectral sets of both blocks: their distance from the boundary, and their constant."""

    gap: float
    spectral_constant: float

    @property
    def holds(self) -> bool:
        """Whether the sets keep clear of the boundary."""
        return self.gap > 0 and self.spectral_constant < math.inf


@dataclass(frozen=True, eq=False)
class Analysis:
    """The result of `analyze`.

    Attributes:
        gap: The distance from the eigenvalues to the boundary.
        projector: Π, from a sorted Schur form.
        projector_norm: ‖Π‖.
        resolvent_norm: The largest ‖(z − A)⁻¹‖ found on the boundary, by sampling and refining.
        inside, outside: The two blocks.
        hypotheses: "diagonalizable", "numerical range" and, for a circle, "norm".
        promise: The cheapest promise that follows from them; None if none holds.
    """

    gap: float
    projector: np.ndarray = field(repr=False)
    projector_norm: float
    resolvent_norm: float
    inside: Block
    outside: Block
    hypotheses: dict[str, Hypothesis]
    promise: Promise | None

    def __str__(self) -> str:
        rows = [
            (
                "eigenvalues",
                f"{len(self.inside.eigenvalues)} inside, {len(self.outside.eigenvalues)} outside",
            ),
            ("gap", f"{self.gap:.6g}"),
            ("projector norm", f"{self.projector_norm:.6g}"),
            ("resolvent norm", f"{self.resolvent_norm:.6g}"),
        ]
        for name, (gap, constant) in self.hypotheses.items():
            holds = self.hypotheses[name].holds
            rows.append(
                (name, f"holds: gap {gap:.4g}, constant {constant:.4g}" if holds else "fails")
            )
        rows.append(("best promise", str(self.promise)))
        return "\n".join(f"{name:<17}{value}" for name, value in rows)


def analyze(a: MatrixLike, region: Region) -> Analysis:
    """Study a known matrix classically. Run it on small instances to learn what to promise."""
    given, region = as_matrix(a, "the matrix"), simplified(require_region(region))
    checks.require_square(given.shape)
    matrix = written_out(given)
    if matrix is None:
        raise LimitError("the oracle is too large to analyse; analyse a smaller instance of it")
    splitting = split(matrix, region)
    triangles = (splitting.on_inside, splitting.on_outside)
    inside, outside = (Block(np.diag(t), enclosing_polygon(t), _condition(t)) for t in triangles)
    eigenvalues = np.concatenate(splitting.eigenvalues)
    nearest = nearest_on_boundary(region, eigenvalues)
    gap = float(np.abs(eigenvalues - nearest).min())
    boundary = edges(region, norm(matrix))
    hypotheses = {
        "diagonalizable": Hypothesis(
            gap, max(inside.eigenbasis_condition, outside.eigenbasis_condition)
        )
    }
    disk = bounding_disk(region)
    if disk is None:
        clearance = min(_range_clearance(t, region, boundary) for t in triangles)
    else:
        near, far = triangles if isinstance(region, Disk) else triangles[::-1]
        hypotheses["norm"] = Hypothesis(_circle_clearance(near, far, disk, norm), 1.0)
        clearance = _circle_clearance(near, far, disk, _numerical_radius)
    hypotheses["numerical range"] = Hypothesis(clearance, CROUZEIX_PALENCIA)
    projector_norm = norm(splitting.projector)
    # Queries × alpha grows as c²/gap.
    held = [h for h in hypotheses.values() if h.holds]
    best = min(held, key=lambda h: h.spectral_constant**2 / h.gap, default=None)
    promise = best and Promise(best.gap, max(projector_norm, 1.0), best.spectral_constant)
    resolvent = _largest_resolvent(
        matrix, boundary, nearest[np.argsort(abs(eigenvalues - nearest))[:16]]
    )
    return Analysis(
        gap, splitting.projector, projector_norm, resolvent, inside, outside, hypotheses, promise
    )


def _condition(triangle: np.ndarray) -> float:
    if norm(np.triu(triangle, 1)) <= 1e-14 * len(triangle) * norm(triangle):
        return 1.0  # normal; `eig` would pick a skewed basis for a repeated eigenvalue
    condition = float(np.linalg.cond(np.linalg.eig(triangle)[1]))
    return condition if condition < _DEFECTIVE else math.inf


def _numerical_radius(matrix: np.ndarray) -> float:
    return float(np.abs(enclosing_polygon(matrix)).max(initial=0.0))


def _circle_clearance(near: np.ndarray, far: np.ndarray, disk: Disk, size: Any) -> float:
    """The gap if A − center has a given `size` within the circle, and its inverse has beyond it."""
    inner = size(near - disk.center * np.eye(len(near)))
    outer = size(np.linalg.inv(far - disk.center * np.eye(len(far))))
    return min(disk.radius - inner, 1 / outer - disk.radius if outer else math.inf)


def _range_clearance(triangle: np.ndarray, region: Region, boundary: list[Curve]) -> float:
    """A lower bound on the distance from the numerical range to the boundary."""
    if not triangle.size:
        return math.inf
    if isinstance(region, HalfPlane):
        up, down = support(triangle, np.array([region.normal, -region.normal]))
        return max(region.offset - up, -down - region.offset)
    directions = directions_for(len(triangle))
    heights, t = support(triangle, directions), np.linspace(0, 1, 4001)
    return min(
        ((curve.point(t)[:, None] / directions).real - heights).max(axis=1).min()
        - curve.top_speed * t[1] / 2
        for curve in boundary
    )


def _largest_resolvent(matrix: np.ndarray, boundary: list[Curve], suspects: np.ndarray) -> float:
    def least_singular_value(z: complex) -> float:
        return float(scipy.linalg.svdvals(matrix - z * np.eye(len(matrix)))[-1])

    t = np.linspace(0, 1, max(5, min(129, int(3e9 / len(matrix) ** 3 / len(boundary)))))
    samples = [
        (least_singular_value(z), k, s)
        for k, c in enumerate(boundary)
        for s, z in zip(t, c.point(t), strict=True)
    ]
    value, k, s = min(samples)
    refined = scipy.optimize.minimize_scalar(
        lambda s: least_singular_value(complex(boundary[k].point(s))),
        bounds=(max(s - t[1], 0), min(s + t[1], 1)),
        options={"maxiter": 30, "xatol": 1e-9},
    )
    return 1 / min(value, refined.fun, *map(least_singular_value, suspects))
