"""Integrals of a known matrix's resolvent, on panels that are halved where it is steep."""

import heapq
import math
from typing import NamedTuple

import numpy as np

from qobliq import limits
from qobliq.planning.facts import OracleFacts
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.quadrature import Rule
from qobliq.spectral.curves import Curve
from qobliq.spectral.layouts import part
from qobliq.spectral.mobius import IDENTITY
from qobliq.spectral.schur import norm


def drift(facts: OracleFacts, curves: list[Curve]) -> float:
    """(1/2π)∮ ε/(σ(σ − ε))|dz|, which bounds what an error ε does to the resolvent's integral.

    σ, the least singular value of zD − N, changes no faster than ‖D‖, so samples bound it.
    """
    if facts.is_exact:
        return 0.0
    (d, n), total = IDENTITY.matrices(*facts.entries()), 0.0
    for curve in curves:
        starts, width = np.zeros(1), 1.0
        while len(starts):
            if len(starts) * len(d) ** 3 > limits.MAX_SIMULATION_WORK / 1000 or len(starts) > 2**16:
                return math.inf
            z, length = curve.point(starts + width / 2), curve.top_speed * width
            middle = np.array([np.linalg.svd(x * d - n, compute_uv=False)[-1] for x in z])
            error = facts.a.error + (facts.e.error if facts.e else 0) * (abs(z) + length / 2)
            least = middle - norm(d) * length / 2
            done = least > 0.8 * middle
            if np.any(done & (least <= error)):
                return math.inf
            total += np.sum(length * error[done] / (least * (least - error))[done]) / math.tau
            width /= 2
            starts = np.concatenate([starts[~done], starts[~done] + width])
    return total


class _Panel(NamedTuple):
    urgency: float
    """Minus the change that halving the panel makes."""
    curve: int
    start: float
    stop: float


class Refinement:
    """Panels of one order, halved wherever that changes the integral most."""

    def __init__(self, problem: SubspaceProblem, curves: list[Curve], order: int) -> None:
        assert problem.result is not None
        self._d, self._n = IDENTITY.matrices(*problem.facts.entries())
        self._problem, self._curves, self._order = problem, curves, order
        self._exact = problem.result
        self._integrals: dict[tuple[int, float, float], np.ndarray] = {}
        self._panels = sorted(self._panel(k, 0.0, 1.0) for k in range(len(curves)))
        self._results: dict[int, tuple[Rule, float]] = {}

    def _rule(self, curve: int, start: float, stop: float) -> Rule:
        return Rule.on(self._curves[curve], np.array([start]), np.array([stop]), self._order)

    def _integral(self, curve: int, start: float, stop: float) -> np.ndarray:
        key = (curve, start, stop)
        if key not in self._integrals:
            nodes, weights = self._rule(*key)
            inverses = np.linalg.inv(nodes[:, None, None] * self._d - self._n)
            chosen = inverses[:, part(self._problem.target), part(self._problem.source)]
            self._integrals[key] = np.tensordot(weights, chosen, 1)
        return self._integrals[key]

    def _panel(self, curve: int, start: float, stop: float) -> _Panel:
        middle = (start + stop) / 2
        halves = self._integral(curve, start, middle) + self._integral(curve, middle, stop)
        change = np.linalg.norm(halves - self._integral(curve, start, stop))
        return _Panel(-float(change), curve, start, stop)

    def with_nodes(self, n: int) -> tuple[Rule, float]:
        """The best rule of at most n nodes, and its error. New n must come in rising order."""
        if n not in self._results:
            while (len(self._panels) + 1) * self._order <= n:
                _, curve, start, stop = heapq.heappop(self._panels)
                for ends in ((start, (start + stop) / 2), ((start + stop) / 2, stop)):
                    heapq.heappush(self._panels, self._panel(curve, *ends))
            panels = sorted(panel[1:] for panel in self._panels)
            total = np.sum([self._integral(*panel) for panel in panels], axis=0)
            rule = Rule.joined([self._rule(*panel) for panel in panels])
            self._results[n] = rule, norm(total - self._exact)
        return self._results[n]
