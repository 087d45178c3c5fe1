"""The Qiskit gate for each elementary op, and the matrix of each one-qubit op."""

import math

import numpy as np
from qiskit.circuit import Gate, library

from qobliq.ir.legalize import HADAMARD
from qobliq.ir.ops import Op

_ROTATIONS = {"ry": library.RYGate, "rz": library.RZGate, "p": library.PhaseGate}


def standard_gate(op: Op) -> Gate:
    """The gate on `op.controls + op.targets`."""
    if op.kind == "unitary":
        return library.UnitaryGate(op.data, check_input=False)
    if op.kind == "qft":
        transform = library.QFTGate(len(op.targets))
        return transform if op.angle > 0 else transform.inverse()
    if op.kind == "h":
        return library.HGate()
    gate = library.XGate() if op.kind == "x" else _ROTATIONS[op.kind](op.angle)
    return gate.control(len(op.controls), annotated=False) if op.controls else gate


def target_matrix(op: Op) -> np.ndarray:
    """What `op` does to its targets when its controls hold."""
    if op.kind in ("u", "unitary"):
        return op.data
    if op.kind == "h":
        return HADAMARD
    if op.kind == "x":
        return np.array([[0, 1], [1, 0]], dtype=complex)
    if op.kind == "ry":
        cos, sin = math.cos(op.angle / 2), math.sin(op.angle / 2)
        return np.array([[cos, -sin], [sin, cos]], dtype=complex)
    weights = {"rz": [-0.5, 0.5], "p": [0, 1], "gphase": [1], "diagonal": op.data}[op.kind]
    return np.diag(np.exp(1j * op.angle * np.asarray(weights)))
