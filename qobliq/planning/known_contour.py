"""Contours for a matrix that is known: adaptive nodes and exact norms."""

from __future__ import annotations

import heapq
import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from qobliq import limits
from qobliq.planning.candidate import Candidate, Family
from qobliq.planning.plan import Input, Operand, Request
from qobliq.planning.problem import Problem
from qobliq.planning.quadrature import Rule, contour_system
from qobliq.spectral.curves import Curve
from qobliq.spectral.regions import contour as closed_contour
from qobliq.spectral.schur import norm
from qobliq.spectral.systems import Contour, Pencil, part

_MOST_NODES = 2**13  # halving panels reaches any gap that rounding can resolve long before


class KnownContour(Candidate):
    """One contour. K†K − s² is block diagonal plus two terms of rank N, so the test is N×N."""

    def __init__(
        self,
        contour: Contour,
        operand: Operand,
        formed: Input,
        unit: np.ndarray,
        error: float,
        drift: float,
    ) -> None:
        super().__init__(contour, operand, formed)
        self._contour, self._unit, self._error = contour, unit, error
        self._drift = drift
        self._last: tuple[float, tuple[np.ndarray, ...]] = (math.nan, ())

    @cached_property
    def _spectrum(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Every block's singular values, and its singular vectors weighted by its amplitude."""
        contour, count = self._contour, len(self._contour.nodes)
        limits.require_memory(
            100.0 * count * len(self._unit) ** 2,
            "planning this contour",
            "use a disk or a half-plane, or plan with a promise",
        )
        plain, queried = contour.halves(self._unit)
        left, values, right = np.linalg.svd(
            contour.first[:count, None, None] * plain + contour.second[:count, None, None] * queried
        )
        amplitudes = contour.amplitudes[:count, None, None]
        sides = ((left, contour.source), (right.conj().swapaxes(1, 2), contour.target))
        rows, cols = (np.hstack((amplitudes * v)[:, part(span)]) for v, span in sides)
        return values.ravel(), rows, cols

    def least_t1(self, floor: float, t2: float) -> float:
        values, rows, cols = self._spectrum
        s = floor + 1e-15 * len(self._unit)  # covers rounding in the singular values
        if s >= values.min() * (1 - 1e-6):
            return math.inf
        if self._last[0] != floor:
            gain = s / (values**2 - s**2)
            pairs = ((rows, s, rows), (rows, values, cols), (cols, s, cols))
            self._last = floor, tuple((a * (gain * w)) @ b.conj().T for a, w, b in pairs)
        on_rows, cross, on_cols = self._last[1]
        if t2 < 1:
            room = t2**2 / (1 - t2**2) * np.eye(len(on_cols)) - on_cols
            if np.linalg.eigvalsh(room)[0] <= 1e-9 * t2**2:
                return math.inf
            on_rows = on_rows + cross @ np.linalg.solve(room, cross.conj().T)
        odds = np.linalg.eigvalsh(on_rows)[-1] * (1 + 1e-6)  # t₁²/(1 − t₁²)
        return math.sqrt(odds / (1 + odds))

    def discretization(self, t2: float) -> float:
        return self._error

    def drift(self, through_inverse: float) -> float:
        return self._drift


def _pencil(operand: Operand) -> tuple[np.ndarray, np.ndarray]:
    """(D, N), whose resolvent is (zD − N)⁻¹."""
    matrix = operand.matrix
    assert matrix is not None
    if operand.weights:
        return Pencil.paired(operand.weights).matrices(matrix)
    return np.eye(len(matrix)), matrix


def _drift(operand: Operand, curves: list[Curve]) -> float:
    """(1/2π)∮ ε/(σ(σ − ε))|dz|, which bounds what an error ε does to the resolvent's integral.

    σ, the least singular value of zD − N, changes no faster than ‖D‖, so samples bound it.
    """
    if not operand.error:
        return 0.0
    (d, n), total = _pencil(operand), 0.0
    for curve in curves:
        starts, width = np.zeros(1), 1.0
        while len(starts):
            if len(starts) * len(d) ** 3 > limits.MAX_SIMULATION_WORK / 1000 or len(starts) > 2**16:
                return math.inf
            z, length = curve.point(starts + width / 2), curve.top_speed * width
            middle = np.array([np.linalg.svd(x * d - n, compute_uv=False)[-1] for x in z])
            error = np.full(len(z), operand.error)
            if operand.weights:
                error *= np.hypot(operand.weights[0] * (abs(z) + length / 2), operand.weights[1])
            if np.any(middle <= 2 * operand.error * (operand.weights or (0, 1))[1]):
                return math.inf
            least = middle - norm(d) * length / 2
            done = (least > 0.8 * middle) & (least > 1.5 * error)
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


class _Refinement:
    """Panels of one order, halved wherever that changes the integral most."""

    def __init__(self, problem: Problem, curves: list[Curve], order: int) -> None:
        assert problem.result is not None
        self._d, self._n = _pencil(problem.operand(1.0))
        self._problem, self._curves, self._order = problem, curves, order
        self._exact = problem.result
        self._integrals: dict[tuple[int, float, float], np.ndarray] = {}
        self._panels = sorted(self._panel(k, 0.0, 1.0) for k in range(len(curves)))
        self._results: dict[int, tuple[Rule, float]] = {}

    def _rule(self, curve: int, start: float, stop: float) -> Rule:
        return Rule.on(self._curves[curve], np.array([start]), np.array([stop]), self._order)

    def _integral(self, *panel: float) -> np.ndarray:
        key = (int(panel[0]), panel[1], panel[2])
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


class KnownContours(Family):
    """Contours for one problem. For an equation, the one parameter is the balance."""

    def __init__(self, problem: Problem, request: Request) -> None:
        operand = problem.operand(1.0)
        assert operand.matrix is not None
        size = len(operand.matrix)
        self._problem, self._balance = problem, problem.natural_balance(request)
        self._shift = complex(np.trace(operand.matrix)) / size if operand.alpha is None else 0
        if problem.curves is None:
            assert problem.region is not None
            reach = norm(operand.matrix) + operand.error
            self._curves = closed_contour(problem.region, reach)
        else:
            self._curves = problem.curves
        digits = math.log10(2 + max(problem.result_norm, request.eps) / request.eps)
        self._order = 4 if digits < 2.5 else 8 if digits < 7 else 16
        self._refinements: dict[int, _Refinement] = {}
        self._drift = _drift(problem.operand(self._balance), self._curves) / self._balance
        self._enough = request.eps / 10
        self.num_parameters = int(bool(problem.source) and request.balances)
        self.evaluations = 40 if size <= 32 else 0
        work = limits.MAX_SIMULATION_WORK / 50 / size**3
        self.largest_n = int(min(_MOST_NODES, limits.MAX_NODES, max(work, 2)))
        if request.n:
            limits.require_at_most(request.n, "MAX_NODES", "n", "lower it")

    def _rule(self, n: int) -> tuple[Rule, float]:
        order = min(self._order, max(1, n // len(self._curves)))
        if order not in self._refinements:
            self._refinements[order] = _Refinement(self._problem, self._curves, order)
        return self._refinements[order].with_nodes(n)

    def candidate(self, parameters: tuple[float, ...], n: int | None) -> Candidate:
        problem = self._problem
        if n is None:
            n = 2
            while 2 * n <= self.largest_n and self._rule(n)[1] > self._enough:
                n *= 2
        balance = self._balance * math.exp(sum(parameters))
        operand = problem.operand(balance)
        formed, unit = problem.formed(operand, self._shift, balance)
        rule, error = self._rule(n)
        room = max(n, 2 ** (len(rule.nodes) - 1).bit_length())
        contour, _ = contour_system(rule, room, operand, formed, problem.source, problem.target)
        return KnownContour(
            contour, operand, formed, unit, error if room == n else math.inf, self._drift
        )
