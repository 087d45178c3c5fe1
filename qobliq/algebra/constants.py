"""The identity and zero."""

import numpy as np

from qobliq.algebra.node import BlockEncoding, qubits_for
from qobliq.ir.builder import Builder


class Identity(BlockEncoding):
    """I, with no gates and no queries."""

    def __init__(self, size: int) -> None:
        super().__init__("identity", (size, size), 1.0, qubits_for(size))

    def build(self, b: Builder) -> None:
        pass

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        return x

    def ideal(self) -> np.ndarray:
        return np.eye(self.shape[0], dtype=complex)


class Zero(BlockEncoding):
    """0, at a nominal alpha of 1 and with no queries."""

    def __init__(self, shape: tuple[int, int]) -> None:
        super().__init__("zero", shape, 1.0, qubits_for(max(shape)) + 1)

    def build(self, b: Builder) -> None:
        b.x(b.qubits[-1])

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        return np.zeros((self.shape[adjoint], x.shape[1]), dtype=complex)

    def ideal(self) -> np.ndarray:
        return np.zeros(self.shape, dtype=complex)
