import numpy as np
import pytest
import scipy.linalg
import scipy.sparse
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Parameter, library
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, SparsePauliOp, random_clifford, random_pauli_list

import qobliq as qb
from tests.support import count_gates, dilation, distance, random_matrix, verify


@pytest.mark.parametrize("shape", [(1, 1), (2, 2), (3, 3), (5, 5), (2, 5), (7, 1)])
def test_dense(shape):
    a = random_matrix(0, *shape)
    encoding = qb.encode(a.tolist())
    assert encoding.alpha == pytest.approx(distance(a, 0)) and encoding.queries == 1
    verify(encoding, a, stock=True)


def test_an_encoding_is_immutable_and_keeps_its_own_copy():
    a = random_matrix(0, 2)
    encoding, before = qb.encode(a), a.copy()
    a[0, 0] = 9
    assert distance(qb.simulate(encoding), before) < 1e-13
    with pytest.raises(AttributeError):
        encoding.alpha = 2


@pytest.mark.parametrize("terms", [1, 2, 5, 11])
def test_pauli_sums(terms):
    operator = SparsePauliOp(
        random_pauli_list(3, terms, seed=terms), random_matrix(1, terms, 1)[:, 0]
    )
    verify(qb.encode(operator), operator.to_matrix(), stock=True)


def test_pauli_gates_grow_linearly():
    def cx(terms):
        chain = [("XZ", [k, k + 1], 1 + 0.1j * k) for k in range(terms)]
        return qb.resources(qb.encode(SparsePauliOp.from_sparse_list(chain, terms + 1))).cx

    assert cx(256) < 4.3 * cx(64)


@pytest.mark.parametrize("size", [2, 5, 8])
def test_toeplitz_and_circulant(size):
    diagonals = {-1: 0.5j, 0: -1, size - 1: 2 + 1j}
    banded = sum(value * np.eye(size, k=k) for k, value in diagonals.items())
    wrapped = sum(value * np.roll(np.eye(size), k, axis=1) for k, value in diagonals.items())
    verify(qb.toeplitz(diagonals, size), banded, stock=True)
    verify(qb.circulant(diagonals, size), wrapped, stock=True)


def test_sparse_structure_is_recognised():
    band = scipy.sparse.diags([0.5, 1j], [-1, 2], (8, 8))
    ring = scipy.sparse.diags([2.0, 2.0], [-1, 7], (8, 8))
    loose = scipy.sparse.csr_array(np.triu(random_matrix(0, 4)))
    tall = scipy.sparse.diags([1.0, 2j], [0, -2], (6, 3), dtype=complex)
    for matrix, name in (
        (band, "toeplitz"),
        (ring, "circulant"),
        (loose, "oracle"),
        (tall, "toeplitz"),
    ):
        assert qb.encode(matrix).name == name
        verify(qb.encode(matrix), matrix.toarray())


def test_a_sparse_matrix_too_large_to_be_dense(monkeypatch):
    monkeypatch.setattr(qb.limits, "MAX_DIMENSION", 4)
    matrix = scipy.sparse.diags(
        [random_matrix(0, 6, 1)[:, 0], [1, -2, 0, 1, 3], [0.5] * 4], [0, 1, -2]
    )
    encoding = qb.encode(matrix)
    monkeypatch.undo()
    assert encoding.name == "banded"
    verify(encoding, matrix.toarray(), stock=True)


def test_shift_gates_grow_polynomially():
    small, large = (qb.resources(qb.toeplitz({-1: 1, 1: 2, 3: 1}, 2**k)).cx for k in (20, 40))
    assert large < 2.2 * small


@pytest.mark.parametrize("seed", range(6))
def test_any_circuit_is_an_oracle(seed):
    circuit = random_circuit(4, 5, max_operands=4, seed=seed)
    circuit.global_phase = 0.3 + seed
    width = 1 + seed % 4
    block = Operator(circuit).data[: 2**width, : 2**width]
    verify(qb.from_circuit(circuit, num_system_qubits=width, alpha=1.7), 1.7 * block, stock=True)


def test_awkward_gates_in_an_oracle():
    inner = QuantumCircuit(
        2, name="mcx", global_phase=1.1
    )  # a name that Aer would take for its own
    inner.cu(0.1, 0.2, 0.3, 0.4, 0, 1, ctrl_state=0)
    circuit = QuantumCircuit(3)
    circuit.append(inner.to_gate().control(ctrl_state=0), [2, 0, 1])
    circuit.barrier()
    circuit.append(random_clifford(2, seed=1), [2, 1])
    circuit.append(library.QFTGate(3), [1, 0, 2])
    circuit.append(library.PermutationGate([2, 0, 1]), circuit.qubits)
    circuit.append(library.SGate().control(2, annotated=True), circuit.qubits)
    circuit.append(library.GlobalPhaseGate(0.5), [])
    circuit.prepare_state([0.6, 0.8j], 0)
    verify(qb.from_circuit(circuit, 2), Operator(circuit).data[:4, :4], stock=True)


def test_a_cheaper_controlled_version_is_used_and_checked():
    circuit, controlled = QuantumCircuit(1, global_phase=0.4), QuantumCircuit(2)
    circuit.h(0), circuit.z(0), circuit.h(0)
    controlled.cx(0, 1)
    with pytest.raises(qb.InputError, match="global phase"):
        qb.from_circuit(circuit, 1, controlled=controlled)
    controlled.p(0.4, 0)
    lean, plain = (
        qb.from_circuit(circuit, 1, controlled=c) + qb.identity(2) for c in (controlled, None)
    )
    verify(lean, Operator(circuit).data + np.eye(2), stock=True)
    assert qb.resources(lean).cx == 1 < qb.resources(plain).cx


def test_an_oracle_keeps_its_name_and_its_error():
    oracle = dilation(random_matrix(0, 2), 5, phase=1)
    assert count_gates((oracle @ oracle.adjoint()).circuit(), lambda name: "my_oracle" in name) == 2
    assert qb.from_circuit(QuantumCircuit(1), 1, error=0.01).error == pytest.approx(0.01)


def circuit_with(step):
    circuit = QuantumCircuit(1, 1)
    step(circuit)
    return circuit


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: qb.from_circuit(circuit_with(lambda c: c.measure(0, 0)), 1), "unitary"),
        (lambda: qb.from_circuit(circuit_with(lambda c: c.reset(0)), 1), "unitary"),
        (lambda: qb.from_circuit(circuit_with(lambda c: c.rx(Parameter("t"), 0)), 1), "unbound"),
        (lambda: qb.from_circuit(circuit_with(lambda c: c.rx(np.nan, 0)), 1), "NaN"),
        (lambda: qb.from_circuit(QuantumCircuit(1), 2), "only 1"),
        (lambda: qb.from_circuit(QuantumCircuit(1), 1, alpha=-1), "positive"),
        (lambda: qb.encode(QuantumCircuit(1)), "from_circuit"),
        (lambda: qb.encode(SparsePauliOp("X", [np.nan])), "NaN"),
        (lambda: qb.encode([1, 2]), "two dimensions"),
        (lambda: qb.encode(None), "array of numbers"),
        (lambda: qb.encode(np.broadcast_to(0.0, (10**6, 10**6))), "MAX_DIMENSION"),
        (lambda: qb.encode(scipy.sparse.coo_array((10**10, 10**10))), "toeplitz"),
        (lambda: qb.toeplitz({4: 1}, 4), "outside"),
        (lambda: qb.toeplitz([1, 2], 4), "offset"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(qb.QobliqError, match=cause):
        make()


def test_an_evolution_is_taken_only_where_it_has_one_meaning():
    exact, ambiguous = QuantumCircuit(2), QuantumCircuit(2)
    exact.append(library.PauliEvolutionGate(SparsePauliOp(["XX", "ZZ"]), 1.0), [0, 1])
    ambiguous.append(library.PauliEvolutionGate(SparsePauliOp(["XI", "ZZ"]), 1.0), [0, 1])
    with pytest.raises(qb.InputError, match="decompose"):
        qb.from_circuit(ambiguous, 2)
    generator = SparsePauliOp(["XX", "ZZ"]).to_matrix()
    verify(qb.from_circuit(exact, 2), scipy.linalg.expm(-1j * generator))
    verify(qb.from_circuit(ambiguous.decompose(), 2), Operator(ambiguous.decompose()).data)


def test_a_transpiled_layout_is_not_ignored():
    circuit = QuantumCircuit(2)
    circuit.cry(2.0, 0, 1)
    kept, moved = (
        transpile(circuit, coupling_map=[[0, 1], [1, 0]], initial_layout=layout)
        for layout in ([0, 1], [1, 0])
    )
    verify(qb.from_circuit(kept, 1), np.diag([1, np.cos(1)]))
    with pytest.raises(qb.InputError, match="before transpiling"):
        qb.from_circuit(moved, 1)
