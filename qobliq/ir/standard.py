"""The Qiskit gate for each elementary op, and the matrix of each one-qubit op."""

import math

import numpy as np
from qiskit.circuit import ControlledGate, Gate, QuantumCircuit, library

from qobliq.ir.legalize import HADAMARD
from qobliq.ir.ops import Op

_ROTATIONS = {"ry": library.RYGate, "rz": library.RZGate, "p": library.PhaseGate}


class MultiControlledRotation(ControlledGate):  # type: ignore[misc]  # Qiskit ships no types
    """Qiskit's controlled RY or RZ under the name that Aer knows, so `transpile` keeps it whole."""

    def __init__(self, rotation: Gate, num_controls: int) -> None:
        super().__init__(
            f"mc{rotation.name}",
            num_controls + 1,
            rotation.params,
            num_ctrl_qubits=num_controls,
            base_gate=rotation,
        )

    def inverse(self, annotated: bool = False) -> Gate:
        """The adjoint gate."""
        return MultiControlledRotation(self.base_gate.inverse(), self.num_ctrl_qubits)

    def _define(self) -> None:
        plain = self.base_gate.control(self.num_ctrl_qubits, annotated=False)
        self.definition: QuantumCircuit = plain.definition


# QPY finds a gate's class by name, so the next two keep the names of their parents.
class DiagonalGate(library.DiagonalGate):  # type: ignore[misc]  # Qiskit ships no types
    """diag(exp(i·phases)), which Aer applies whole. `parts` is how to break it up elsewhere."""

    def __init__(self, phases: np.ndarray, parts: Gate | None = None) -> None:
        # This skips Qiskit's checks, which take longer than Aer does to apply the gate.
        label = None if parts is None else parts.name
        Gate.__init__(self, "diagonal", len(phases).bit_length() - 1, [], label)
        self._params = np.exp(1j * phases).tolist()
        self._parts = parts

    def _define(self) -> None:
        if self._parts is None:
            super()._define()
        else:
            self.definition = self._parts.definition

    def _qasm_decomposition(self) -> Gate:
        """Qiskit's exporters call this, as OpenQASM has no complex parameters."""
        return self._parts or self


class UnitaryGate(library.UnitaryGate):  # type: ignore[misc]  # Qiskit ships no types
    """Exported under another name, or Aer would look for a matrix in the gate that is read back."""

    def _qasm_decomposition(self) -> Gate:
        return super()._qasm_decomposition().copy(name="dense")


def standard_gate(op: Op) -> Gate:
    """The gate on `op.controls + op.targets`."""
    if op.kind == "unitary":
        return UnitaryGate(op.data, check_input=False)
    if op.kind == "qft":
        transform = library.QFTGate(len(op.targets))
        return transform if op.angle > 0 else transform.inverse()
    if op.kind == "h":
        return library.HGate()
    gate = library.XGate() if op.kind == "x" else _ROTATIONS[op.kind](op.angle)
    if op.kind in ("ry", "rz") and len(op.controls) > 1:
        return MultiControlledRotation(gate, len(op.controls))
    return gate.control(len(op.controls), annotated=False) if op.controls else gate


def target_matrix(op: Op) -> np.ndarray:
    """What `op` does to its targets when its controls hold."""
    if op.kind in ("u", "unitary"):
        return np.asarray(op.data)
    if op.kind == "h":
        return HADAMARD
    if op.kind in ("x", "and", "erase"):
        return np.array([[0, 1], [1, 0]], dtype=complex)
    if op.kind == "ry":
        cos, sin = math.cos(op.angle / 2), math.sin(op.angle / 2)
        return np.array([[cos, -sin], [sin, cos]], dtype=complex)
    weights = {"rz": [-0.5, 0.5], "p": [0, 1], "gphase": [1], "diagonal": op.data}[op.kind]
    return np.diag(np.exp(1j * op.angle * np.asarray(weights)))
