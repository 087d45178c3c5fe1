"""What is to be computed, as the planner sees it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qobliq.planning.plan import OracleFacts, OracleForm, PlanOptions
from qobliq.planning.promise import Promise
from qobliq.spectral.curves import Curve
from qobliq.spectral.layouts import Span, part
from qobliq.spectral.regions import Disk, HalfPlane, Region, bounding_disk
from qobliq.spectral.schur import Splitting, norm


@dataclass(frozen=True, eq=False)
class SubspaceProblem:
    """A projector, or the map from the `source` to the `target` part of the inside subspace.

    Attributes:
        facts: The oracle for a given balance s, which multiplies the target rows by s and
            divides the target columns by it.
        region: None for a paired oracle, whose region is the unit disk of N/D.
        splitting: The unbalanced matrix or pencil, split along the region, if it is known.
        result: The exact result, if it is known.
        promise: What stands in for the matrix otherwise.
        curves: A contour to use in place of the region's.
    """

    facts: Callable[[float], OracleFacts]
    region: Region | None
    splitting: Splitting | None = None
    result: np.ndarray | None = None
    promise: Promise | None = None
    source: Span | None = None
    target: Span | None = None
    curves: list[Curve] | None = None

    @cached_property
    def result_norm(self) -> float:
        """The norm of the result, or the bound that is promised for it."""
        if self.promise is None:
            assert self.result is not None
            return norm(self.result)
        return (self.promise.solution_norm if self.source else self.promise.projector_norm) or 0.0

    def natural_balance(self, options: PlanOptions) -> float:
        """The balance that brings an equation's solution to a norm of 1."""
        return 1 / max(self.result_norm, options.eps) if self.source and options.balances else 1.0

    def scales(self, balance: float) -> np.ndarray:
        """The diagonal of the similarity that balances."""
        assert self.splitting is not None
        scales = np.ones(len(self.splitting.inside))
        scales[part(self.target)] = balance
        return scales

    def formed(
        self, facts: OracleFacts, shift: complex, balance: float
    ) -> tuple[OracleForm, np.ndarray]:
        """How a known matrix is encoded, and its matrix over its alpha."""
        assert facts.matrix is not None
        if facts.alpha is not None:
            return OracleForm(facts.alpha, 0, balance), facts.matrix / facts.alpha
        shift = 0 if facts.weights else shift
        shifted = facts.matrix - shift * np.eye(*facts.matrix.shape)
        alpha = max(norm(shifted), 1e-6 * abs(shift)) or 1e-6 * self._length
        return OracleForm(alpha, shift, balance), shifted / alpha

    @cached_property
    def _length(self) -> float:
        """A size for the zero matrix."""
        return (self.region.extent if self.region else 0.0) or 1.0

    @cached_property
    def gap_levels(self) -> tuple[float, float]:
        """The radii, or offsets, between which the circle or line encloses the same eigenvalues."""
        assert self.splitting is not None and self.region is not None
        inside, outside = self.splitting.eigenvalues
        both = np.concatenate([inside, outside])
        triangles = (self.splitting.on_inside, self.splitting.on_outside)
        spread = max(norm(t - both.mean() * np.eye(len(t))) for t in triangles)
        if isinstance(self.region, HalfPlane):
            levels = (both / self.region.normal).real
            room = 4 * spread + 2 * np.abs(levels - self.region.offset).max()
            above, below = levels[: len(inside)], levels[len(inside) :]
            return max(below, default=levels.min() - room), min(above, default=levels.max() + room)
        disk = bounding_disk(self.region)
        assert disk is not None
        near, far = (inside, outside) if isinstance(self.region, Disk) else (outside, inside)
        low = max(np.abs(near - disk.center), default=0.0)
        return low, min(np.abs(far - disk.center), default=2 * disk.radius + 4 * spread)
