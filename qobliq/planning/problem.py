"""What is to be computed, as the planner sees it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qobliq.planning.facts import FormedOracle, OracleFacts
from qobliq.planning.options import PlanOptions
from qobliq.planning.promise import Promise
from qobliq.spectral.curves import Curve
from qobliq.spectral.integrands import Integrand
from qobliq.spectral.layouts import Span
from qobliq.spectral.mobius import Mobius
from qobliq.spectral.regions import Disk, HalfPlane, Region, bounding_disk
from qobliq.spectral.schur import Splitting, norm

_FARTHEST_CIRCLE = 4  # radii; a pencil's nearest eigenvalue outside may be all but infinite


@dataclass(frozen=True, eq=False)
class SubspaceProblem:
    """A projector or, for an equation, the graph of the inside subspace over its first block.

    A contour integrates (zE − A)⁻¹, so for a pencil its result still lacks the factor E.

    Attributes:
        facts: What is known of the input.
        splitting: The unbalanced matrix or pencil, split along the region, if it is known.
        result: The exact result, if it is known.
        promise: What stands in for the matrix otherwise.
        curves: A contour to use in place of the region's.
        pole: Where a chain's Möbius map should start with its zero, if scaling has found that.
        integrand: A contour whose weights a function multiplies, so that the result is f(A)Π.
        result_error: How far `result` may be from exact, if it comes from a quadrature.
    """

    facts: OracleFacts
    region: Region
    splitting: Splitting | None = None
    result: np.ndarray | None = None
    promise: Promise | None = None
    curves: list[Curve] | None = None
    is_equation: bool = False
    pole: complex | None = None
    integrand: Integrand | None = None
    result_error: float = 0.0

    @property
    def source(self) -> Span | None:
        """Where the graph's I lies."""
        return (0, self.facts.sizes[0]) if self.is_equation else None

    @property
    def target(self) -> Span | None:
        """Where the graph's X lies."""
        return (self.facts.sizes[0], sum(self.facts.sizes[:2])) if self.is_equation else None

    @cached_property
    def result_norm(self) -> float:
        """The norm of the result, or the bound that is promised for it."""
        if self.promise is None:
            assert self.result is not None
            return norm(self.result)
        return (self.promise.solution_norm if self.source else self.promise.projector_norm) or 0.0

    @property
    def known_norm(self) -> float | None:
        """The norm of the result, unless there is only a promise."""
        return None if self.promise else self.result_norm

    def natural_balance(self, options: PlanOptions) -> float:
        """The balance that brings the solution to a norm of 1, unless scaling has chosen one."""
        is_free = self.is_equation and options.balances and self.pole is None
        return 1 / max(self.result_norm, options.eps) if is_free else 1.0

    def formed(self, mobius: Mobius, shift: complex = 0, balance: float = 1.0) -> FormedOracle:
        """The oracle for these choices."""
        return self.facts.formed(mobius, shift, balance, self.region.extent or 1.0)

    @cached_property
    def gap_levels(self) -> tuple[float, float]:
        """The radii, or offsets, between which the circle or line encloses the same eigenvalues."""
        assert self.splitting is not None
        inside, outside = self.splitting.eigenvalues
        both = np.concatenate([inside, outside])
        triangles = (self.splitting.on_inside, self.splitting.on_outside)
        if self.facts.e is None:
            spread = max(norm(t - both.mean() * np.eye(len(t))) for t in triangles)
        else:
            spread = float(np.abs(both - both.mean()).max())
        if isinstance(self.region, HalfPlane):
            levels = (both / self.region.normal).real
            room = 4 * spread + 2 * np.abs(levels - self.region.offset).max()
            above, below = levels[: len(inside)], levels[len(inside) :]
            return max(below, default=levels.min() - room), min(above, default=levels.max() + room)
        disk = bounding_disk(self.region)
        assert disk is not None
        near, far = (inside, outside) if isinstance(self.region, Disk) else (outside, inside)
        low = max(np.abs(near - disk.center), default=0.0)
        high = min(np.abs(far - disk.center), default=2 * disk.radius + 4 * spread)
        return low, min(high, _FARTHEST_CIRCLE * disk.radius) if self.facts.e else high
