"""Products and adjoints."""

import math
from collections.abc import Sequence

import numpy as np

from qobliq.algebra import emulation
from qobliq.algebra.node import BlockEncoding, Part
from qobliq.ir.builder import Builder


def product_bound(factors: Sequence[BlockEncoding]) -> float:
    """Π(αₖ + εₖ) − Παₖ: for two factors, α₁ε₂ + α₂ε₁ + ε₁ε₂."""
    growth = sum(math.log1p(factor.bound / factor.alpha) for factor in factors)
    return math.prod(factor.alpha for factor in factors) * math.expm1(growth)


class Product(BlockEncoding):
    """A₁A₂⋯, each factor with ancillas of its own."""

    def __init__(self, factors: Sequence[BlockEncoding]) -> None:
        self._width = max(factor.num_system_qubits for factor in factors)
        super().__init__(
            "product",
            (factors[0].shape[0], factors[-1].shape[1]),
            math.prod(factor.alpha for factor in factors),
            self._width + sum(factor.num_ancillas for factor in factors),
            [Part(factor) for factor in factors],
            bound=product_bound(factors),
        )

    def build(self, b: Builder) -> None:
        spare = b.qubits[self._width :]
        for factor in reversed(self.children):
            b.call(factor.gadget, factor.wires(b.qubits, spare))
            spare = spare[factor.num_ancillas :]

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        for factor in self.children if adjoint else reversed(self.children):
            x = emulation.apply(factor, x, adjoint)
        return x

    def ideal(self) -> np.ndarray:
        return np.linalg.multi_dot([factor.ideal() for factor in self.children])


class Adjoint(BlockEncoding):
    """A†, by running the circuit backward."""

    def __init__(self, child: BlockEncoding) -> None:
        shape = (child.shape[1], child.shape[0])
        super().__init__(
            "adjoint", shape, child.alpha, child.num_qubits, [Part(child)], bound=child.bound
        )
        self._child = child

    def build(self, b: Builder) -> None:
        b.call(self._child.gadget, b.qubits, inverse=True)

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        return emulation.apply(self._child, x, not adjoint)

    def ideal(self) -> np.ndarray:
        return self._child.ideal().conj().T
