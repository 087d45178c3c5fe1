"""Contours under a promise: panels no longer than the gap, and norms bounded by geometry."""

from __future__ import annotations

import math

import numpy as np

from qobliq import limits
from qobliq.planning.plan import OracleForm, PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.promised.chain import Bounded
from qobliq.planning.quadrature import Rule, contour_system
from qobliq.planning.trial import SystemFamily, TrialSystem
from qobliq.spectral.curves import Curve, Segment
from qobliq.spectral.regions import contour as closed_contour

_HIGHEST_ORDER = 40
_SUM_OVER_INTEGRAL = 1.25  # Gauss sums of 1/|z − λ|² on panels no longer than their clearance


class PromisedContours(SystemFamily):
    """Fixed panels; a larger n raises their order."""

    evaluations = 40

    def __init__(self, problem: SubspaceProblem, options: PlanOptions) -> None:
        assert problem.promise is not None and problem.region is not None
        self._problem, self._promise = problem, problem.promise
        self._operand = problem.facts(1.0)
        self._alpha = self._operand.alpha or 0.0
        self._reach = self._alpha + self._operand.error
        # The promise says nothing of the closing arcs, so they keep the gap by their own distance.
        self._curves = closed_contour(problem.region, max(self._reach, self._promise.gap))
        self._panels = [self._split(curve) for curve in self._curves]
        self._count = sum(len(panels) for panels in self._panels)
        self._require_nodes(max(4 * self._count, options.n or 0))
        self.largest_n = min(limits.MAX_NODES, 2 * _HIGHEST_ORDER * self._count)
        self._squares = _SUM_OVER_INTEGRAL * self._square_integral() / math.tau

    @staticmethod
    def _require_nodes(count: float) -> None:
        limits.require_at_most(
            count,
            "MAX_NODES",
            "the number of nodes that this gap needs",
            "use a disk or a half-plane, whose gates grow only with the logarithm of it",
        )

    def _clearance(self, z: np.ndarray, slack: np.ndarray | float = 0.0) -> np.ndarray:
        """How far the spectral sets are from any boundary point within `slack` of z."""
        return np.maximum(self._promise.gap, np.abs(z) - slack - self._reach)

    def _split(self, curve: Curve) -> np.ndarray:
        """Rows (start, stop, clearance) of panels no longer than their clearance."""
        done, starts, width = [], np.zeros(1), 1.0
        while len(starts):
            self._require_nodes(len(starts))
            length = curve.top_speed * width
            clearance = self._clearance(curve.point(starts + width / 2), length / 2)
            short = (length <= clearance) & (curve.turn * width <= 1)
            done.append(np.stack([starts, starts + width, clearance], axis=1)[short])
            width /= 2
            starts = np.concatenate([starts[~short], starts[~short] + width])
        return np.concatenate(done)

    def _quadrature_error(self, order: int) -> float:
        """The worst error on 1/(z − λ), by Gauss's bound on the best of some Bernstein ellipses."""
        total = 0.0
        heights = np.linspace(0.2, 1.9, 18)[:, None]  # in half-widths of a panel
        rho = heights + np.hypot(1, heights)
        for curve, panels in zip(self._curves, self._panels, strict=True):
            kinds, counts = np.unique(
                [
                    panels[:, 1] - panels[:, 0],
                    2 ** np.floor(np.log2(panels[:, 2] / self._promise.gap)),
                ],
                axis=1,
                return_counts=True,
            )
            half, clearance = kinds[0] / 2, kinds[1] * self._promise.gap
            # No point of the ellipse is farther than its height from the panel.
            speed = curve.top_speed * np.exp(curve.turn * half * heights)
            room = clearance - speed * half * heights
            size = np.where(room > 0, speed * half / np.maximum(room, 1e-300), np.inf) / math.tau
            errors = 64 / 15 * size * rho ** (2 - 2 * order) / (rho**2 - 1)
            total += float(errors.min(axis=0) @ counts)
        return total

    def _square_integral(self) -> float:
        """A bound on ∮|dz|/|z − λ|² for any λ of the spectral sets.

        Whichever curve is nearest to λ, each other one is at least half as far from λ as from it.
        """
        curves = self._curves
        points = [curve.point(np.linspace(0, 1, 33)) for curve in curves]
        centres, spacing = np.array(points), np.array([c.top_speed / 64 for c in curves])
        lengths = 64 * spacing
        constants = np.array([_shape_constant(curve) for curve in curves])
        own = np.array([panels[:, 2].min() for panels in self._panels])
        worst = 0.0
        for k, ours in enumerate(points):
            apart = np.abs(centres[:, :, None] - ours).min(axis=(1, 2)) - spacing - spacing[k]
            distance = np.maximum(own, apart / 2)
            worst = max(worst, np.minimum(constants / distance, lengths / distance**2).sum())
        return worst

    def trial(self, parameters: tuple[float, ...], n: int | None) -> TrialSystem:
        assert n is not None
        promise, order = self._promise, min(n // self._count, _HIGHEST_ORDER)
        used = self._panels if order >= 3 else [panels[:1] for panels in self._panels[:1]]
        rule = Rule.joined(
            [
                Rule.on(curve, panels[:, 0], panels[:, 1], order if order >= 3 else 1)
                for curve, panels in zip(self._curves, used, strict=False)
            ]
        )
        formed = OracleForm(self._alpha)
        contour, scales = contour_system(rule, n, self._operand, formed, None, None)
        error = promise.both_sides * self._quadrature_error(order) if order >= 3 else math.inf
        clearance = self._clearance(rule.nodes)
        # ν = |z| + alpha is also at most |z − λ| + 2·reach.
        weighted = min(
            scales.max() * self._squares,
            2 * self._reach * self._squares + np.sum(np.abs(rule.weights) / clearance),
        )
        edge = promise.both_sides * math.sqrt(weighted / contour.gain)
        rest = promise.both_sides * float((scales / clearance).max())
        blocks = (promise.projector_norm + error, edge, edge * contour.gain, rest)
        return Bounded(contour, self._operand, formed, blocks, (error, 0.0), rest)


def _shape_constant(curve: Curve) -> float:
    """C with ∫|dz|/|z − λ|² ≤ C/d for every λ at a distance of at least d from the curve."""
    if isinstance(curve, Segment):
        return math.pi
    is_circle = math.isclose(abs(curve.u), abs(curve.v)) and curve.turn == math.tau
    return math.tau if is_circle else 2 * math.tau  # a convex curve has length ≤ 2πr in any r-disk
