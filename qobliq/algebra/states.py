"""States that never become dense vectors."""

from collections.abc import Sequence

import numpy as np

from qobliq.algebra.node import BlockEncoding, Use, qubits_for
from qobliq.ir.builder import Builder


def write_index(b: Builder, wires: Sequence[int], index: int) -> None:
    """|0⟩ → |index⟩."""
    for bit, wire in enumerate(wires):
        if index >> bit & 1:
            b.x(wire)


class BasisState(BlockEncoding):
    """|index⟩ as a size×1 encoding. One ancilla flags the inputs other than |0⟩."""

    def __init__(self, index: int, size: int, counts_as: Use | None = None) -> None:
        super().__init__("basis_state", (size, 1), 1.0, qubits_for(size) + 1, counts_as=counts_as)
        self.index = index

    def build(self, b: Builder) -> None:
        *system, flag = b.qubits
        b.x(flag)
        b.x(flag, zeros=system)
        write_index(b, system, self.index)

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        if adjoint:
            return x[self.index : self.index + 1]
        column = np.zeros((self.shape[0], x.shape[1]), dtype=complex)
        column[self.index] = x[0]
        return column

    def ideal(self) -> np.ndarray:
        return np.eye(self.shape[0], 1, -self.index, dtype=complex)
