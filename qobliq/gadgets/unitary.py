"""Dense unitaries, and the block encoding of a dense matrix."""

from functools import cached_property

import numpy as np
import scipy.linalg
from qiskit import transpile
from qiskit.quantum_info import Operator
from qiskit.synthesis import qs_decomposition

from qobliq import limits
from qobliq.gadgets.multiplexer import DiagonalPhases, MultiplexedRotation
from qobliq.ir.builder import Builder
from qobliq.ir.gadget import Gadget
from qobliq.ir.ops import Op

_LARGEST_CHECKED = 5  # qubits; checking Qiskit's synthesis costs 16**qubits


def eigenphases(unitary: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(phases, E) with `unitary` = E·diag(exp(i·phases))·E† and E unitary."""
    triangle, basis = scipy.linalg.schur(unitary, output="complex")
    return np.angle(np.diag(triangle)), basis


class DenseUnitary(Gadget):
    """Any unitary matrix, exact to rounding, global phase included."""

    def __init__(self, matrix: np.ndarray) -> None:
        super().__init__("basis_change", len(matrix).bit_length() - 1)
        self._matrix = np.asarray(matrix, dtype=complex)

    def build(self, b: Builder) -> None:
        if self.num_qubits == 1:
            b.matrix(self._matrix, b.qubits[0])
        elif b.controls:
            phases, basis = eigenphases(self._matrix)
            with b.conjugated(DenseUnitary(basis), b.qubits, inverse=True):
                b.call(DiagonalPhases(phases), b.qubits)
        elif b.style.name in ("nested", "aer"):
            b.emit(Op("unitary", b.qubits, data=self._matrix))
        elif self._synthesised is not None:
            b.ops += [op.moved(b.qubits) for op in self._synthesised]
        else:
            self._shannon_step(b)

    @cached_property
    def _synthesised(self) -> list[Op] | None:
        """Qiskit's synthesis, if it is exact: it rounds nearly special gates, by up to 1e-5."""
        if self.num_qubits > _LARGEST_CHECKED:
            return None
        circuit = transpile(
            qs_decomposition(self._matrix),
            basis_gates=["u", "cx"],
            optimization_level=0,
            qubits_initially_zero=False,
        )
        if np.abs(Operator(circuit).data - self._matrix).max() > 2e-15 * len(self._matrix):
            return None
        ops = [Op("gphase", (), angle=float(circuit.global_phase))]
        pending: dict[int, np.ndarray] = {}  # one-qubit gates merge until a CX needs their wire
        for step in circuit.data:
            wires = tuple(circuit.find_bit(qubit).index for qubit in step.qubits)
            if len(wires) == 1:
                pending[wires[0]] = step.matrix @ pending.get(wires[0], np.eye(2))
                continue
            ops += [Op("u", (wire,), data=pending.pop(wire)) for wire in wires if wire in pending]
            ops.append(Op("x", wires[1:], wires[:1]))
        return ops + [Op("u", (wire,), data=matrix) for wire, matrix in pending.items()]

    def _shannon_step(self, b: Builder) -> None:
        """One level of Shende, Bullock and Markov's decomposition."""
        limits.require_at_most(
            len(self._matrix),
            "MAX_SYNTHESIS_DIMENSION",
            "the size of a dense matrix to break into gates",
            "give it structure (diagonals, a Pauli sum or a circuit), or use the emulator",
        )
        half = len(self._matrix) // 2
        after, angles, before = scipy.linalg.cossin(self._matrix, half, half, separate=True)
        *low, top = b.qubits

        def demultiplex(on_zero: np.ndarray, on_one: np.ndarray) -> None:
            phases, basis = eigenphases(on_zero @ on_one.conj().T)
            b.call(DenseUnitary(np.exp(0.5j * phases)[:, None] * (basis.conj().T @ on_one)), low)
            b.call(MultiplexedRotation("rz", -phases), [top, *low])
            b.call(DenseUnitary(basis), low)

        demultiplex(*before)
        b.call(MultiplexedRotation("ry", 2 * angles), [top, *low])
        demultiplex(*after)


class DenseOracle(Gadget):
    """Block encodes a contraction W·Σ·V† with one ancilla, which comes last."""

    def __init__(self, contraction: np.ndarray, num_system_qubits: int) -> None:
        super().__init__("oracle", num_system_qubits + 1)
        size = 2**num_system_qubits
        left, values, right_dagger = np.linalg.svd(contraction)
        self._left = scipy.linalg.block_diag(left, np.eye(size - len(left)))
        self._right = scipy.linalg.block_diag(right_dagger, np.eye(size - len(right_dagger)))
        self._before = DenseUnitary(self._right)
        cosines = np.pad(np.minimum(values, 1), (0, size - len(values)))
        self._rotation = MultiplexedRotation("ry", 2 * np.arccos(cosines))

    def build(self, b: Builder) -> None:
        *system, ancilla = b.qubits
        if not b.controls:
            b.call(self._before, system)
            b.call(self._rotation, [ancilla, *system])
            b.call(DenseUnitary(self._left), system)
            return
        # W = (W·V†)·V, so that the control reaches only diagonal gates.
        phases, basis = eigenphases(self._left @ self._right)
        with b.bare():
            b.call(self._before, system)
        b.call(self._rotation, [ancilla, *system])
        with b.bare():
            b.call(DenseUnitary((self._right @ basis).conj().T), system)
        b.call(DiagonalPhases(phases), system)
        with b.bare():
            b.call(DenseUnitary(basis), system)
