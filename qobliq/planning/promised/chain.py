"""Chains under a promise: every norm is bounded from the gap, and the matrix is never seen."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from qobliq.planning.plan import OracleFacts, OracleForm, PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.promise import Promise
from qobliq.planning.trial import SystemFamily, TrialSystem
from qobliq.spectral.layouts import Chain, Contour, Pencil
from qobliq.spectral.regions import Disk, HalfPlane, bounding_disk


class Bounded(TrialSystem):
    """A system whose inverse is bounded, block by block, by [[corner, row], [column, rest]].

    The bounds hold at t₁ = t₂ = 1, for a corner and a column multiplied by the system's gain.
    `whole` bounds that unscaled inverse as one block, where this is known to be better.
    """

    resolution = 1e-40

    def __init__(
        self,
        system: Chain | Contour,
        facts: OracleFacts,
        formed: OracleForm,
        blocks: tuple[float, float, float, float],
        error: tuple[float, float],
        whole: float = math.inf,
    ) -> None:
        super().__init__(system, facts, formed)
        self._blocks, self._error, self._whole = blocks, error, whole

    def least_t1(self, floor: float, t2: float) -> float:
        corner, row, column, rest = self._blocks
        first = np.array([corner / t2, column]) * floor / self.system.gain
        second = np.array([row / t2, rest]) * floor
        room = 1 - second @ second
        t1 = math.sqrt(first @ first + (first @ second) ** 2 / room) if room > 0 else math.inf
        return min(t1, floor * self._whole / t2)

    def discretization(self, t2: float) -> float:
        return self._error[0] + self._error[1] / t2


class _Decay(NamedTuple):
    """Bounds over the spectral sets, for the normalised D and N."""

    forward: float
    """|N/D| inside."""
    backward: float
    """|D/N| outside."""
    into: float
    """1/|D| inside."""
    out_of: float
    """1/|N| outside."""
    resolvent: float
    """‖(D − ζN)⁻¹‖ for |ζ| = 1."""


@dataclass
class PromisedChains(SystemFamily):
    """For a line, one parameter: where the Möbius map has its zero."""

    problem: SubspaceProblem
    options: PlanOptions
    evaluations: int = 120

    def __post_init__(self) -> None:
        self.num_parameters = int(isinstance(self.problem.region, HalfPlane))

    def trial(self, parameters: tuple[float, ...], n: int | None) -> TrialSystem:
        problem, promise = self.problem, self.problem.promise
        facts = problem.facts(1.0)
        assert promise is not None and facts.alpha is not None
        pencil, decay = _pencil(problem, facts, promise, math.exp(sum(parameters)))
        ring = isinstance(problem.region, Disk) and not problem.source
        closure = "graph" if problem.source else "ring" if ring else "jump"
        form = "fourier" if self.options.method == "dalzell-su" else "shift"
        chain = Chain(n or 2**62, pencil, closure, problem.source, problem.target, form)
        if problem.source:
            blocks, error = _graph_bounds(promise, decay, chain.n - 1, problem.result_norm)
        else:
            blocks, error = _ring_bounds(promise, decay, chain.n - (not ring), ring)
        whole = decay.resolvent if ring else math.inf
        formed = OracleForm(facts.alpha)
        trial = Bounded(chain, facts, formed, blocks, error, whole)
        if n is None:
            trial.size = 2 + 8 / (1 - max(decay.forward, decay.backward) + 1e-16)
        return trial


def _pencil(
    problem: SubspaceProblem, facts: OracleFacts, promise: Promise, stretch: float
) -> tuple[Pencil, _Decay]:
    region, gap, alpha = problem.region, promise.gap, facts.alpha or 0.0
    if facts.weights:
        inside, outside = max(1 - gap, 0.0), 1 / (1 + gap)
        entry = alpha * math.sqrt(2) / facts.pair_floor
        resolvent = promise.each_side * entry * (1 / (1 - inside) + 1 / (1 - outside))
        return Pencil.paired(facts.weights), _Decay(inside, outside, entry, entry, resolvent)
    if isinstance(region, HalfPlane):
        reach = max(alpha + facts.error + abs(region.offset), gap)
        pole, slope = stretch * reach, alpha / region.normal
        table = [[pole - region.offset, -pole - region.offset], [slope, slope]]
        pencil, scale = Pencil.linear(np.array(table))
        squares = pole**2 + reach**2
        rate = math.sqrt(max(0.0, 1 - 4 * pole * gap / (squares + 2 * pole * gap)))
        resolvent = promise.both_sides * scale * math.sqrt(squares) / (2 * pole * gap)
        return pencil, _Decay(rate, rate, scale / (pole + gap), scale / (pole + gap), resolvent)
    disk = bounding_disk(region)
    assert disk is not None
    radius, gap = disk.radius, min(gap, disk.radius)
    table = [[radius, disk.center], [0, -alpha]]
    pencil, scale = Pencil.linear(np.array(table)[:, :: 1 if region is disk else -1])
    near = (1 - gap / radius, scale / radius)
    far = (radius / (radius + promise.gap), scale / (radius + promise.gap))
    (forward, into), (backward, out_of) = (near, far) if region is disk else (far, near)
    return pencil, _Decay(forward, backward, into, out_of, promise.both_sides * scale / gap)


def _ring_bounds(
    promise: Promise, decay: _Decay, period: int, ring: bool
) -> tuple[tuple[float, float, float, float], tuple[float, float]]:
    """Mode m is at most c‖Π‖·(rᵐ + r′ᵖ⁻ᵐ)/(1 − rᵖ), for rates r forward and r′ backward."""
    rates = (decay.forward, decay.backward)
    lap = max(rates) ** period
    if lap >= 1:
        return (math.inf,) * 4, (math.inf, 0.0)
    error = promise.both_sides * lap / (1 - lap)
    forward, backward = (1 / (1 - rate**2) for rate in rates)
    overlap = 2 * (period + 1) * max(rates) ** max(period - 2, 0)

    def total(first: float, second: float) -> float:
        squares = first**2 * forward + second**2 * backward + first * second * overlap
        return promise.each_side * math.sqrt(squares) / (1 - lap)

    column = total(decay.forward, decay.backward if ring else 1.0)
    row = total(decay.into, decay.out_of)
    return (promise.projector_norm + error, row, column, decay.resolvent), (error, 0.0)


def _graph_bounds(
    promise: Promise, decay: _Decay, steps: int, solution: float
) -> tuple[tuple[float, float, float, float], tuple[float, float]]:
    """Any right inverse bounds K⁺. Take the endless chain's, and mend its start along the graph."""
    c, tilt = promise.spectral_constant, math.hypot(1, solution)
    slowest = max(decay.forward, decay.backward)
    if slowest >= 1 or tilt * (c * slowest**steps) ** 2 >= 1:
        return (math.inf,) * 4, (math.inf, 0.0)
    arriving = promise.each_side * decay.out_of / math.sqrt(1 - decay.backward**2)
    leaving = c * tilt / math.sqrt(1 - decay.forward**2)
    echo = c * slowest**steps
    leak = tilt * echo / (1 - tilt * echo**2)
    blocks = (solution, tilt * arriving, leaving, decay.resolvent + leaving * arriving)
    return blocks, (leak * leaving, leak * solution)
