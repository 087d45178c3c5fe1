"""Our circuits and exports in other people's readers, transpilers and simulators."""

import os
import re

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.circuit.library import MCPhaseGate
from qiskit.quantum_info import Operator, SparsePauliOp
from qiskit_aer import AerSimulator

import qobliq as qb
from tests.support import distance, random_matrix, run_stock, skewed

os.environ["QDK_PYTHON_TELEMETRY"] = "none"

A = skewed(0.1j, 3)


def awkward_angles():
    """Angles that are negative or past 2π, and controls that leave no qubit spare."""
    circuit = QuantumCircuit(5, global_phase=-0.4)
    circuit.h(range(5))
    for k, angle in enumerate([-0.3, 2 * np.pi, 7.0, -11.0, 1e9]):
        circuit.ry(angle, k)
        circuit.crz(angle, k, k - 1)
    circuit.mcx([0, 1, 2, 3], 4)
    circuit.append(MCPhaseGate(-0.7, 4), range(5))
    return qb.from_circuit(circuit, 1).adjoint()


def under_many_controls():
    """Phase steps without ancillas, under four controls."""
    terms = [qb.qsvt(qb.identity(2), [0, 0.2, 0, 0.5])] + [qb.identity(2)] * 8
    return qb.linear_combination(np.arange(1, 10), terms)


ENCODINGS = {
    "disk": lambda: qb.eigenprojector(A, qb.Disk(), n=4, degree=3),
    "paper": lambda: qb.eigenprojector(A, qb.Disk(), n=4, degree=3, method="dalzell-su"),
    "contour": lambda: qb.eigenprojector(A, qb.Rectangle(-1 - 1j, 1 + 1j), n=4, degree=3),
    "equation": lambda: qb.solve_sylvester([[2j]], [[1]], [[1]], eps=0.4),
    "algebra": lambda: 1j * qb.encode(random_matrix(0, 3)).adjoint() + qb.toeplitz({1: -1}, 3),
    "pauli": lambda: qb.encode(SparsePauliOp(["ZI", "XY", "IZ"], [1, 0.4j, -0.2])),
    "angles": awkward_angles,
    "controls": under_many_controls,
}


def column_in_qdk(text):
    qdk = pytest.importorskip("qdk")
    from qdk import openqasm, qsharp

    qdk.init()
    openqasm.import_openqasm(text, program_type=openqasm.ProgramType.Fragments)
    state = np.array(qsharp.dump_machine().as_dense_state())
    return state.reshape([2] * (len(state).bit_length() - 1)).T.ravel()  # QDK is big-endian


def column_in_pyqasm(text):
    pyqasm = pytest.importorskip("pyqasm")
    module = pyqasm.loads(text)
    module.unroll()
    text = pyqasm.dumps(module)
    # Qiskit's reader of OpenQASM 3 is slow, and refuses the qubits that pyqasm gives to gphase.
    phase = sum(map(float, re.findall(r"^gphase\((.*)\)", text, re.M)))
    gates = re.sub(r"^(gphase|OPENQASM|include).*", "", text, flags=re.M)
    gates = re.sub(r"qubit(\[\d+\]) (\w+)", r"qreg \2\1", gates)
    circuit = QuantumCircuit.from_qasm_str(f'OPENQASM 2.0; include "qelib1.inc"; {gates}')
    return np.exp(1j * phase) * run_stock(circuit, [1])


@pytest.mark.parametrize("case", ENCODINGS)
@pytest.mark.parametrize("read", [column_in_qdk, column_in_pyqasm])
def test_openqasm_3_means_the_same_in_other_readers(case, read):
    encoding = ENCODINGS[case]()
    expected = run_stock(encoding.circuit(), [1])
    assert distance(read(qb.to_qasm3(encoding)), expected) < 1e-8


def through_openqasm_2(circuit):
    text = qasm2.dumps(circuit)
    return qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)


@pytest.mark.parametrize("case", ENCODINGS)
def test_openqasm_2_loads_back_up_to_a_global_phase(case):
    circuit = ENCODINGS[case]().circuit()
    state = random_matrix(0, 2**circuit.num_qubits, 1)[:, 0]
    state /= np.linalg.norm(state)
    overlap = np.vdot(run_stock(circuit, state), run_stock(through_openqasm_2(circuit), state))
    assert abs(overlap) == pytest.approx(1, abs=1e-9)


@pytest.mark.parametrize(
    "name",
    ["system", "ancilla", "meas", "q", "pi", "sin", "ln", "if", "U", "u0", "c3x", "c3sqrtx", "é 2"],
)
def test_a_users_names_clash_with_nothing(name):
    inner, outer = QuantumCircuit(1, name=name), QuantumCircuit(2, name=name)
    inner.sx(0)
    outer.append(inner.to_gate(), [0])
    outer.cry(0.3, 0, 1)
    leaf = qb.from_circuit(outer, 1)
    for encoding in (leaf, leaf @ leaf.adjoint() + leaf, leaf @ leaf):
        circuit = encoding.circuit()
        loaded = through_openqasm_2(circuit.measure_all(inplace=False))
        assert Operator(loaded.remove_final_measurements(inplace=False)).equiv(circuit)


def test_stock_transpile_leaves_aer_wide_rotations_and_diagonals_whole():
    encoding = qb.eigenprojector(A, qb.Disk(), n=64, degree=5)
    counts = transpile(encoding.circuit(), AerSimulator(), optimization_level=0).count_ops()
    assert {"mcry", "diagonal"} <= set(counts)
    assert sum(counts.values()) < 100 * encoding.queries
