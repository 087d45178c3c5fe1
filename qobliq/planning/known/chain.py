"""Chains for a matrix that is known: a circle or a line, with exact norms."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from qobliq.planning.known.certificate import ChainCertificate
from qobliq.planning.plan import OracleFacts, OracleForm, PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.trial import SystemFamily, TrialSystem
from qobliq.spectral.layouts import Chain, Pencil
from qobliq.spectral.modes import GraphError, ring_error
from qobliq.spectral.regions import Disk, HalfPlane, bounding_disk
from qobliq.spectral.schur import Splitting

_ENDLESS = 2**70
_SEARCH_SHARE = 0.05  # of eps, set aside for discretisation while n is still open

Mobius = tuple[complex, complex, complex, complex]
"""(d₀, d₁, n₀, n₁) of D = d₀ + d₁·A and N = n₀ + n₁·A."""


class KnownChain(TrialSystem):
    """One chain, certified by cyclic reduction."""

    def __init__(
        self,
        chain: Chain,
        facts: OracleFacts,
        formed: OracleForm,
        unit: np.ndarray,
        modes: Callable[[], Splitting] | None,
        assumed_error: float = 0.0,
    ) -> None:
        super().__init__(chain, facts, formed)
        self._chain, self._unit, self._modes, self._assumed = chain, unit, modes, assumed_error

    @cached_property
    def _certificates(self) -> list[ChainCertificate]:
        lengths = [self._chain.n - 2 if self._modes else self._chain.n]
        if self.slip:  # a short chain is blind to a slow mode that only the oracle's error excites
            lengths.append(_ENDLESS)
        d, n = self._chain.pencil.matrices(self._unit)
        return [ChainCertificate(self._chain, d, n, links) for links in lengths]

    @cached_property
    def _error(self) -> Callable[[float], float]:
        chain = self._chain
        if self._modes is None:
            return lambda t2: self._assumed * self.formed.balance
        if chain.source and chain.target:
            return GraphError(self._modes(), chain.n, chain.source, chain.target)
        error = ring_error(self._modes(), chain.n - (chain.closure == "jump"))
        return lambda t2: error

    def least_t1(self, floor: float, t2: float) -> float:
        return max(certificate.least_t1(floor, t2) for certificate in self._certificates)

    def drift(self, through_inverse: float) -> float:
        return through_inverse  # the endless chain's corner is the result, and has the same floor

    def discretization(self, t2: float) -> float:
        return self._error(t2) / self.formed.balance


@dataclass
class KnownChains(SystemFamily):
    """Chains for one problem. The parameters named in `free` move away from the start given.

    `move` places the boundary within the spectrum's gap, from 0 to 1 (None leaves it where it is).
    `pole` is the point that the Möbius map N/D sends to zero, in the region's own frame.
    """

    problem: SubspaceProblem
    options: PlanOptions
    closure: str
    free: tuple[str, ...] = ()
    move: float | None = None
    pole: complex = 0
    shift: complex = 0
    balance: float = 1.0
    evaluations: int = 0

    def __post_init__(self) -> None:
        self.num_parameters = sum(2 if name in ("pole", "shift") else 1 for name in self.free)

    def trial(self, parameters: tuple[float, ...], n: int | None) -> TrialSystem:
        values = iter(parameters)
        change = {
            name: complex(next(values), next(values) if name in ("pole", "shift") else 0)
            for name in self.free
        }
        problem = self.problem
        balance = self.balance * math.exp(change.get("balance", 0).real)
        facts = problem.facts(balance)
        mobius, length = self._mobius(change.get("move", 0).real, change.get("pole", 0))
        formed, unit = problem.formed(facts, self.shift + length * change.get("shift", 0), balance)
        if facts.weights:
            pencil = Pencil.paired(facts.weights)
        else:
            d0, d1, n0, n1 = mobius
            constants = [d0 + d1 * formed.shift, -n0 - n1 * formed.shift]
            pencil, _ = Pencil.linear(
                np.array([constants, [d1 * formed.alpha, -n1 * formed.alpha]])
            )
        size = float(n or self._enough_nodes(mobius))
        chain = Chain(
            n or max(16, 2 ** math.ceil(math.log2(size))),
            pencil,
            self.closure,
            problem.source,
            problem.target,
            "fourier" if self.options.method == "dalzell-su" else "shift",
        )
        modes = (lambda: self._modes(mobius, balance)) if n else None
        trial = KnownChain(chain, facts, formed, unit, modes, _SEARCH_SHARE * self.options.eps)
        trial.size = size
        return trial

    @property
    def _splitting(self) -> Splitting:
        assert self.problem.splitting is not None
        return self.problem.splitting

    def _mobius(self, move: float, pole: complex) -> tuple[Mobius, float]:
        """The map for these changes, and a length that is typical of the problem."""
        region = self.problem.region
        if region is None:
            return (1, 0, 0, 1), 1.0
        disk = bounding_disk(region)
        if disk is None:
            assert isinstance(region, HalfPlane)
            length = self.pole.real
            b = complex(length * math.exp(pole.real), self.pole.imag + length * pole.imag)
            offset = self._level(move, region.offset)
            slope = 1 / region.normal  # w = z/normal − offset is right of the imaginary axis
            return (b.conjugate() - offset, slope, b + offset, -slope), length
        radius = self._level(move, disk.radius)
        b = (self.pole + pole) / math.hypot(1, abs(self.pole + pole))
        d0, d1 = radius + b.conjugate() * disk.center, -b.conjugate()
        n0 = -disk.center - b * radius
        mobius = (d0, d1, n0, 1) if isinstance(region, Disk) else (n0, 1, d0, d1)
        return mobius, self._level(0, disk.radius)

    def _level(self, move: float, given: float) -> float:
        """The radius of the circle or the offset of the line."""
        if self.move is None:
            return given
        low, high = self.problem.gap_levels
        odds = self.move / (1 - self.move) * math.exp(move)
        return low + (high - low) * odds / (1 + odds)

    def _enough_nodes(self, mobius: Mobius) -> float:
        """An estimate from the eigenvalues alone."""
        inside, outside = self._splitting.eigenvalues
        if self.problem.region is not None:
            d0, d1, n0, n1 = mobius
            inside = (n0 + n1 * inside) / (d0 + d1 * inside)
            outside = (d0 + d1 * outside) / (n0 + n1 * outside)
        rate = -math.log(np.abs([*inside, *outside, 1e-3]).max()) * (1 + (self.closure == "graph"))
        decades = math.log(2 + self.problem.result_norm / (2 * _SEARCH_SHARE * self.options.eps))
        return min(max(2.0, 1 + decades / max(rate, 1e-300)), self.largest_n)

    def _modes(self, mobius: Mobius, balance: float) -> Splitting:
        modes = self._splitting
        if self.problem.region is not None:
            d0, d1, n0, n1 = mobius

            def ratio(
                t: np.ndarray, top: tuple[complex, ...], bottom: tuple[complex, ...]
            ) -> np.ndarray:
                one = np.eye(len(t))
                return np.linalg.solve(bottom[0] * one + bottom[1] * t, top[0] * one + top[1] * t)

            forward = ratio(modes.on_inside, (n0, n1), (d0, d1))
            modes = replace(
                modes, on_inside=forward, on_outside=ratio(modes.on_outside, (d0, d1), (n0, n1))
            )
        scales = self.problem.scales(balance)[:, None]
        return replace(modes, inside=scales * modes.inside, outside=scales * modes.outside)
