"""Sums of Pauli strings."""

from collections.abc import Sequence

import numpy as np
from qiskit.quantum_info import SparsePauliOp

from qobliq.algebra.combination import combination_rounding, combine, index_qubits
from qobliq.algebra.node import BlockEncoding
from qobliq.ir.builder import Builder


class PauliSum(BlockEncoding):
    """Σ cₖPₖ with complex cₖ, at alpha = Σ|cₖ|, in gates linear in the number of terms."""

    def __init__(self, operator: SparsePauliOp) -> None:
        self._operator, self.passes = operator, 8 * len(operator)
        super().__init__(
            "pauli_sum",
            (2**operator.num_qubits,) * 2,
            np.abs(operator.coeffs).sum(),
            operator.num_qubits + index_qubits(len(operator)),
            rounding=combination_rounding(len(operator)),
            counts_as="input",
        )

    def _weights(self) -> np.ndarray:
        """The coefficient of each XˣZᶻ over alpha; Y = iXZ."""
        paulis = self._operator.paulis
        return self._operator.coeffs * 1j ** ((paulis.x & paulis.z).sum(axis=1) % 4) / self.alpha

    def build(self, b: Builder) -> None:
        paulis = self._operator.paulis

        def apply(k: int, controls: Sequence[int]) -> None:
            for qubit in np.flatnonzero(paulis.z[k]):
                b.rotate("p", np.pi, b.qubits[qubit], controls)
            for qubit in np.flatnonzero(paulis.x[k]):
                b.x(b.qubits[qubit], controls)

        combine(b, b.qubits[self.num_system_qubits :], self._weights(), apply)

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        paulis, places = self._operator.paulis, 1 << np.arange(self.num_system_qubits)
        index, y = np.arange(len(x)), np.zeros(x.shape, dtype=complex)
        terms = zip(self._weights(), paulis.x @ places, paulis.z @ places, strict=True)
        for weight, flips, signs in terms:
            entries = np.where(np.bitwise_count(index & signs) % 2, -weight, weight)[:, None]
            y += entries.conj() * x[index ^ flips] if adjoint else (entries * x)[index ^ flips]
        return y

    def ideal(self) -> np.ndarray:
        return self._operator.to_matrix()
