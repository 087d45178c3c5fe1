"""Matrices that are written out in full, and the identity."""

from functools import cached_property

import numpy as np

from qobliq.encodings.base import BlockEncoding, qubits_for
from qobliq.gadgets.base import Gadget
from qobliq.gadgets.multiplexer import PrepareState
from qobliq.gadgets.ops import Builder
from qobliq.gadgets.unitary import DenseOracle
from qobliq.spectral.schur import norm


def dense_rounding(size: int) -> float:
    """Rounding in the gates of a dense oracle."""
    return 4e-15 * 2 ** qubits_for(size)


class Dense(BlockEncoding):
    """Any matrix, at alpha = ‖A‖ unless a larger one is given (1 for the zero matrix)."""

    _hoistable = True

    def __init__(
        self, matrix: np.ndarray, alpha: float | None = None, counts_as: str | None = "input"
    ) -> None:
        super().__init__(
            "oracle" if counts_as else "constant",
            matrix.shape,
            alpha or norm(matrix) or 1.0,
            qubits_for(max(matrix.shape)) + 1,
            rounding=dense_rounding(max(matrix.shape)),
            counts_as=counts_as,
        )
        self._matrix = matrix

    @cached_property
    def _gadget(self) -> Gadget:
        gadget = DenseOracle(self._matrix / self.alpha, self.num_system_qubits)
        gadget.name = self.name
        return gadget

    @cached_property
    def _block(self) -> np.ndarray:
        return self._matrix / self.alpha

    def _act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        return (self._block.conj().T if adjoint else self._block) @ x

    def _ideal(self) -> np.ndarray:
        return self._matrix


class Column(BlockEncoding):
    """A vector as an N×1 matrix, by preparing it. One ancilla flags the inputs other than |0⟩."""

    def __init__(self, vector: np.ndarray, counts_as: str | None = None) -> None:
        size, length = len(vector), float(np.linalg.norm(vector))
        super().__init__(
            "state", (size, 1), length, qubits_for(size) + 1, rounding=4e-15, counts_as=counts_as
        )
        self._unit = vector[:, None] / length

    def _build(self, b: Builder) -> None:
        *system, flag = b.qubits
        b.x(flag)
        b.x(flag, zeros=system)
        b.call(PrepareState(self._unit[:, 0], len(system)), system)

    def _act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        return (self._unit.conj().T if adjoint else self._unit) @ x

    def _ideal(self) -> np.ndarray:
        return self.alpha * self._unit


class Identity(BlockEncoding):
    """I, with no gates and no queries."""

    def __init__(self, size: int) -> None:
        super().__init__("identity", (size, size), 1.0, qubits_for(size))

    def _build(self, b: Builder) -> None:
        pass

    def _act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        return x

    def _ideal(self) -> np.ndarray:
        return np.eye(self.shape[0], dtype=complex)


class Zero(BlockEncoding):
    """0, at a nominal alpha of 1 and with no queries."""

    def __init__(self, shape: tuple[int, int]) -> None:
        super().__init__("zero", shape, 1.0, qubits_for(max(shape)) + 1)

    def _build(self, b: Builder) -> None:
        b.x(b.qubits[-1])

    def _act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        return np.zeros((self.shape[adjoint], x.shape[1]), dtype=complex)

    def _ideal(self) -> np.ndarray:
        return np.zeros(self.shape, dtype=complex)
