"""Linear combinations, by prepare and select."""

import cmath
from collections.abc import Callable, Sequence

import numpy as np

from qobliq.algebra import emulation
from qobliq.algebra.node import BlockEncoding, Part
from qobliq.gadgets.multiplexer import PrepareState
from qobliq.gadgets.selection import select
from qobliq.ir.builder import Builder


def index_qubits(count: int) -> int:
    """The qubits that choose among `count` terms."""
    return (count - 1).bit_length()


def combination_rounding(count: int) -> float:
    """Rounding in the gates that prepare and select `count` terms."""
    return 1e-15 * (1 + 2 * index_qubits(count))


def combine(
    b: Builder,
    index: Sequence[int],
    weights: Sequence[complex] | np.ndarray,
    apply: Callable[[int, Sequence[int]], None],
) -> None:
    """Emit Σ weights[k]·(term k)/Σ|weights|; `apply(k, controls)` emits term k."""

    def phased(k: int, controls: Sequence[int]) -> None:
        b.phase(cmath.phase(weights[k]), controls)
        apply(k, controls)

    prepare = PrepareState(np.sqrt(np.abs(weights)), len(index))
    with b.bare():
        if index:
            b.call(prepare, index)
        select(b, index, len(weights), phased)
        if index:
            b.call(prepare, index, inverse=True)


class Combination(BlockEncoding):
    """Σ cₖAₖ, at alpha = Σ|cₖ|αₖ. The terms share their ancillas."""

    def __init__(self, coefficients: Sequence[complex], terms: Sequence[BlockEncoding]) -> None:
        self.terms = tuple(zip(coefficients, terms, strict=True))
        super().__init__(
            "sum" if len(terms) > 1 else "scaled",
            terms[0].shape,
            sum(abs(c) * term.alpha for c, term in self.terms),
            max(term.num_qubits for term in terms) + index_qubits(len(terms)),
            [Part(term) for term in terms],
            bound=sum(abs(c) * term.bound for c, term in self.terms),
            rounding=combination_rounding(len(terms)),
        )
        self._weights = [c * term.alpha / self.alpha for c, term in self.terms]

    def build(self, b: Builder) -> None:
        def apply(k: int, controls: Sequence[int]) -> None:
            term = self.children[k]
            b.call(term.gadget, b.qubits[: term.num_qubits], controls)

        index = b.qubits[self.num_qubits - index_qubits(len(self.children)) :]
        combine(b, index, self._weights, apply)

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        weights = np.conj(self._weights) if adjoint else self._weights
        pairs = zip(weights, self.children, strict=True)
        return np.asarray(sum(weight * emulation.apply(term, x, adjoint) for weight, term in pairs))

    def ideal(self) -> np.ndarray:
        return np.asarray(sum(c * term.ideal() for c, term in self.terms))


class Diluted(BlockEncoding):
    """The same matrix at a larger alpha."""

    def __init__(self, child: BlockEncoding, alpha: float) -> None:
        super().__init__(
            "diluted",
            child.shape,
            alpha,
            child.num_qubits + 1,
            [Part(child)],
            bound=child.bound,
            rounding=1e-15,
        )
        self._child = child

    def build(self, b: Builder) -> None:
        b.call(self._child.gadget, b.qubits[:-1])
        b.rotate("ry", 2 * np.arccos(self._child.alpha / self.alpha), b.qubits[-1])

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        return emulation.apply(self._child, x, adjoint) * (self._child.alpha / self.alpha)

    def ideal(self) -> np.ndarray:
        return self._child.ideal()
