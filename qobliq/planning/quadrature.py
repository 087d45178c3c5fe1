"""Gauss–Legendre panels along curves, and the `Contour` that a quadrature makes."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from qobliq.planning.facts import FormedOracle
from qobliq.spectral.curves import Curve
from qobliq.spectral.integrands import Scalar
from qobliq.spectral.layouts import Contour, Span
from qobliq.spectral.mobius import Mobius

_legendre = cache(np.polynomial.legendre.leggauss)


class Rule(NamedTuple):
    """(1/2πi)∮ g(z) dz ≈ Σ weights·g(nodes)."""

    nodes: np.ndarray
    weights: np.ndarray

    @classmethod
    def on(cls, curve: Curve, starts: np.ndarray, stops: np.ndarray, order: int) -> "Rule":
        """`order` nodes on each of the panels from `starts` to `stops` of the curve's parameter."""
        points, weights = _legendre(order)
        half = (stops - starts)[:, None] / 2
        t = starts[:, None] + half * (1 + points)
        return cls(
            curve.point(t).ravel(), (curve.velocity(t) * half * weights / (2j * np.pi)).ravel()
        )

    def times(self, f: Scalar) -> "Rule":
        """The rule for ∮ f(z)g(z) dz."""
        return Rule(self.nodes, self.weights * f(self.nodes))

    def pruned(self) -> "Rule | None":
        """Without the nodes whose weight is zero or has underflowed; None if that is all."""
        kept = np.abs(self.weights) > 1e-250
        return Rule(self.nodes[kept], self.weights[kept]) if kept.any() else None

    @classmethod
    def joined(cls, rules: list["Rule"]) -> "Rule":
        """All the rules as one."""
        return cls(*(np.concatenate(parts) for parts in zip(*rules, strict=True)))


PLACEHOLDER = Rule(np.ones(1, complex), np.ones(1, complex))
"""For a trial that has no usable rule, and whose error is infinite."""


def along(curves: Sequence[Curve]) -> Mobius:
    """The map that gives zE and A like weights in a pencil's oracle, for z on these curves."""
    t = np.linspace(0, 1, 9)
    return Mobius(float(np.abs([curve.point(t) for curve in curves]).mean()), 0, 0, 1)


def contour_system(
    rule: Rule,
    n: int,
    oracle: FormedOracle,
    source: Span | None,
    target: Span | None,
) -> tuple[Contour, np.ndarray]:
    """The system for Σ wⱼ(zⱼE − A)⁻¹, and the normalisation νⱼ of each zⱼE − A.

    Block j is (|wⱼ|/wⱼ)(zⱼE − A)/νⱼ and its amplitude is ∝ √(|wⱼ|/νⱼ). Spare nodes repeat the last
    block with amplitude 0. No weight may be zero.
    """
    form = oracle.form
    if form.mixing:
        first = form.alpha / form.mixing[0][0] * rule.nodes
        second = -form.alpha / form.mixing[1][1].real
        scales = np.hypot(np.abs(first), second)
    else:
        first, second = rule.nodes - form.shift, -form.alpha
        scales = np.abs(first) + form.alpha
    turn = np.abs(rule.weights) / rule.weights / scales
    shares = np.abs(rule.weights) / scales
    spare = (0, n - len(scales))
    contour = Contour(
        rule.nodes,
        np.pad(first * turn, spare, mode="edge"),
        np.pad(second * turn, spare, mode="edge"),
        np.pad(np.sqrt(shares / shares.sum()), spare),
        float(shares.sum()),
        form.mixing is not None,
        source,
        target,
    )
    return contour, scales
