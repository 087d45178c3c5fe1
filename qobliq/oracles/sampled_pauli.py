"""Pauli sums for the fewest T gates."""

import math
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from qobliq import limits
from qobliq.gadgets.lookup import Lookup
from qobliq.ir.builder import Builder
from qobliq.ir.ops import Op
from qobliq.oracles.lattice import SPARSEST, Lattice, lattices
from qobliq.oracles.pauli import PauliSum
from qobliq.oracles.rounding import Budget, roundings, summed, uniform_shares
from qobliq.oracles.sampled import Draw, SampledSum


class Strings:
    """The string XˣZᶻ of `terms[kind, site]`, at an address whose low bits are the site's.

    With `flags`, the term −1 flips one more qubit.
    """

    def __init__(self, exact: PauliSum, terms: np.ndarray, flags: bool, spare: float) -> None:
        paulis, addressed = exact.operator.paulis, _addressed(terms)
        self._num_z, self.width = exact.num_system_qubits, exact.num_system_qubits + flags
        size = 6.0 * self.width * len(addressed)
        limits.require_memory(size, "the table of Pauli strings", "use fewer terms")
        table = np.hstack([paulis.z, paulis.x])[addressed].T & (addressed >= 0)
        self.table = np.vstack([table, addressed < 0]) if flags else table
        site_bits = (terms.shape[1] - 1).bit_length()
        self.lookup = Lookup(self.table, spare, held=False, hint=site_bits)

    def gates(self, b: Builder) -> list[Op]:
        """The gate of each bit of the table."""
        signs = [Op("p", (wire,), angle=math.pi) for wire in b.qubits[: self._num_z]]
        return signs + [Op("x", (wire,)) for wire in b.qubits[: self.width]]


class SampledPauliSum(SampledSum):
    """The strings of `exact` with the rounded `weights`. A lookup applies the string drawn."""

    def __init__(
        self,
        name: str,
        exact: PauliSum,
        weights: np.ndarray,
        alpha: float,
        draws: Sequence[Draw],
        strings: Strings,
    ) -> None:
        super().__init__(
            name,
            exact,
            exact.reweighted(weights),
            draws,
            alpha=alpha,
            width=strings.width,
            bound=np.abs(weights - exact.weights).sum(),
            ands=strings.lookup.ands,
        )
        self._strings = strings

    def select(self, b: Builder, address: Sequence[int]) -> None:
        self._strings.lookup.apply(b, address, self._strings.gates(b), b.controls)

    def term(self, b: Builder, address: int, controls: Sequence[int]) -> None:
        gates = self._strings.gates(b)
        for bit in np.flatnonzero(self._strings.table[:, address]):
            b.emit(gates[bit]._replace(controls=tuple(controls)))


def pauli_candidates(exact: PauliSum, budget: Budget, spare: float) -> Iterator[SampledPauliSum]:
    """The sum as a list of terms, and on the lattices that suit its strings and its weights."""
    paulis, weights = exact.operator.paulis, exact.weights
    yield from _listed("pauli_sum", exact, np.arange(len(weights))[:, None], budget, spare)
    found = list(lattices(np.ascontiguousarray(paulis.x + 2 * paulis.z, dtype=np.uint8)))
    if not found:
        return
    tightest = min(found, key=lambda lattice: (lattice.terms.size, len(lattice.terms)))
    yield from _listed("pauli_lattice", exact, tightest.terms, budget, spare)
    kinds = [_kinds(lattice, weights) for lattice in found]
    terms, values = min(kinds, key=lambda kind: (kind[0].size, len(kind[0])))
    if terms.size <= SPARSEST * len(weights):
        yield from _uniform(exact, terms, values, budget, spare)


def _addressed(terms: np.ndarray) -> np.ndarray:
    """A lattice's terms by address, in which the site has the low bits."""
    sites = terms.shape[1]
    padding = 2 ** (sites - 1).bit_length() - sites
    return np.pad(terms, ((0, 0), (0, padding)), constant_values=-1).ravel()


def _listed(
    name: str, exact: PauliSum, terms: np.ndarray, budget: Budget, spare: float
) -> Iterator[SampledPauliSum]:
    """One draw among all the terms, wherever they stand in `terms[kind, site]`."""
    addressed, addresses = _addressed(terms), np.zeros(len(exact.weights), dtype=int)
    addresses[addressed[addressed >= 0]] = np.flatnonzero(addressed >= 0)
    strings = cache(lambda wastes: Strings(exact, _with_idle(terms, wastes), wastes, spare))
    for shares in roundings(exact.weights, budget):
        wastes = shares.waste > 0
        index_bits = (len(addressed) + wastes - 1).bit_length()
        draw = Draw(shares, addresses, index_bits, len(addressed), spare)
        weights = shares.rounded(len(addresses))
        yield SampledPauliSum(name, exact, weights, shares.alpha, [draw], strings(wastes))


def _with_idle(terms: np.ndarray, wastes: bool) -> np.ndarray:
    """With one more kind, which is absent everywhere, for the draws that go to waste."""
    return np.pad(terms, ((0, int(wastes)), (0, 0)), constant_values=-1)


def _kinds(lattice: Lattice, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The terms by kind and site, and each kind's weight. A kind is a shape with one weight."""
    rows: list[np.ndarray] = []
    values = []
    for terms, copies in zip(*lattice, strict=True):
        each = weights[terms] / copies
        left = terms >= 0
        while left.any() and len(rows) * len(terms) <= SPARSEST * len(weights):
            values.append(each[left][0])
            same = left & (np.abs(each - values[-1]) <= 1e-15 * abs(values[-1]))
            rows.append(np.where(same, terms, -1))
            left &= ~same
    return np.array(rows), np.array(values)


def _uniform(
    exact: PauliSum, terms: np.ndarray, values: np.ndarray, budget: Budget, spare: float
) -> Iterator[SampledPauliSum]:
    """A uniform draw of the site, and a weighted draw of the kind."""
    kinds, sites = terms.shape
    kind_of, _ = np.nonzero(terms >= 0)
    each_site = budget._replace(eps=budget.eps and budget.eps / sites)
    has_gaps = bool((_addressed(terms) < 0).any())
    strings = cache(lambda idle: Strings(exact, _with_idle(terms, idle), idle or has_gaps, spare))
    site_draws = [
        (shares, Draw(shares, np.arange(sites), (sites - 1).bit_length(), sites, spare))
        for shares in uniform_shares(sites)
    ]
    for shares in roundings(values, each_site):
        wastes = shares.waste > 0
        kind_draw = Draw(shares, np.arange(kinds), (kinds + wastes - 1).bit_length(), kinds, spare)
        weights = summed(terms[terms >= 0], shares.rounded(kinds)[kind_of], len(exact.weights))
        for uniform, site_draw in site_draws:
            alpha, draws = uniform.alpha * shares.alpha, [site_draw, kind_draw]
            yield SampledPauliSum("pauli_lattice", exact, weights, alpha, draws, strings(wastes))
