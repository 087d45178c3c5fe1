import numpy as np
import pytest
import scipy.linalg
from qiskit import QuantumCircuit
from qiskit.circuit import Gate
from qiskit.circuit.library import QFTGate, UnitaryGate
from qiskit.quantum_info import Operator, random_unitary

import qobliq as qb
from qobliq.gadgets import (
    ControlledShift,
    DiagonalScaling,
    FourierConjugation,
    ProjectorPhase,
    SelectOracle,
)
from tests.support import distance

ORACLE = UnitaryGate(random_unitary(4, seed=1))
A = 1.7 * ORACLE.to_matrix()[:2, :2]
GATES = [
    ControlledShift(3),
    ControlledShift(3, "node"),
    ControlledShift(3, "fourier"),
    DiagonalScaling(2, 0.3),
    ProjectorPhase(3, 0.4),
    SelectOracle(ORACLE, 1, 2, 1.7),
    FourierConjugation(ORACLE, 1),
]


def shift(n):
    return np.roll(np.eye(n), 1, axis=0)


@pytest.mark.parametrize("form", ["shift", "node", "fourier"])
@pytest.mark.parametrize("m", [1, 2, 4])
def test_every_form_of_the_shift_is_the_same_unitary(form, m):
    expected = scipy.linalg.block_diag(np.eye(2**m), shift(2**m))
    assert distance(Operator(ControlledShift(m, form)).data, expected) < 1e-12


def test_select_oracle_encodes_m():
    nodes = np.diag(np.exp(-2j * np.pi * np.arange(4) / 4))
    block = Operator(SelectOracle(ORACLE, 1, 2, 1.7)).data[:8, :8]
    assert distance(2.7 * block, np.eye(8) - np.kron(A, nodes)) < 1e-12


def test_fourier_conjugation_turns_m_into_the_shift_system():
    gate = FourierConjugation(SelectOracle(ORACLE, 1, 3, 1.7), 3)
    assert distance(2.7 * Operator(gate).data[:16, :16], np.eye(16) - np.kron(A, shift(8))) < 1e-12
    assert any(isinstance(step.operation, QFTGate) for step in gate.definition.data)


def test_scaling_touches_node_zero_alone():
    assert distance(Operator(DiagonalScaling(2, 0.3)).data[:4, :4], np.diag([0.3, 1, 1, 1])) < 1e-14
    partial = DiagonalScaling(1, 0.3, num_system_qubits=2, span=(1, 3))
    assert distance(Operator(partial).data[:8, :8], np.diag([1, 1, 0.3, 1, 0.3, 1, 1, 1])) < 1e-14


@pytest.mark.parametrize("ancillas", [0, 1, 3])
def test_projector_phase(ancillas):
    reflection = np.diag([1] + [-1] * (2**ancillas - 1))
    expected = scipy.linalg.expm(0.4j * np.kron(np.diag([1, -1]), reflection))
    assert distance(Operator(ProjectorPhase(ancillas, 0.4)).data, expected) < 1e-12


@pytest.mark.parametrize("gate", GATES, ids=lambda gate: gate.name)
def test_gadgets_invert_take_controls_and_draw(gate):
    matrix = Operator(gate).data
    assert isinstance(gate, Gate)
    assert distance(Operator(gate.inverse()).data, matrix.conj().T) < 1e-12
    expected = np.kron(matrix, np.diag([0, 1])) + np.kron(np.eye(len(matrix)), np.diag([1, 0]))
    assert distance(Operator(gate.controlled()).data, expected) < 1e-11
    circuit = QuantumCircuit(gate.num_qubits)
    circuit.append(gate, circuit.qubits)
    assert gate.name in str(circuit.draw("text")).lower()


def test_qiskits_own_control_works_too():
    gate = DiagonalScaling(2, 0.3)
    assert Operator(gate.control()) == Operator(gate.controlled())


@pytest.mark.parametrize(
    "make",
    [lambda: DiagonalScaling(2, 1.5), lambda: ControlledShift(0), lambda: ControlledShift(2, "x")],
)
def test_bad_arguments(make):
    with pytest.raises(qb.InputError):
        make()
