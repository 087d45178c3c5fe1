import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.quantum_info import SparsePauliOp, Statevector

import qobliq as qb
from tests.support import distance, reference_projector, skewed, verify, with_eigenvalues

A, DISK, STATE = skewed(0.1j, 2.5 + 1j), qb.Disk(), np.array([0.6j, 0.8])
OVERLAP = np.linalg.norm(reference_projector(A, DISK) @ STATE)


def expected(a, region, state):
    projected = reference_projector(a, region) @ state
    return projected[:, None] / np.linalg.norm(projected)


def test_the_steady_state_of_a_driven_damped_qubit():
    drive, lower, one = 0.5 * np.array([[0, 1], [1, 0]]), np.array([[0, 1], [0, 0]]), np.eye(2)
    number = lower.T @ lower
    lindbladian = -1j * (np.kron(drive, one) - np.kron(one, drive)) + np.kron(lower, lower)
    lindbladian -= (np.kron(number, one) + np.kron(one, number)) / 2
    region, start = qb.Disk(0, 0.25), one.ravel() / np.sqrt(2)
    encoding = qb.prepare_eigenstate(lindbladian, region, start, eps=1e-3)
    state = verify(encoding, expected(lindbladian, region, start), controls=False)
    assert np.linalg.norm(state / encoding.alpha) ** 2 >= 0.99
    assert np.linalg.norm(lindbladian @ state) < 3e-3 and encoding.error <= 1e-3


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"min_overlap": 0.5},
        {"promise": qb.Promise(0.9, 1.25), "min_overlap": 0.5},
        {"promise": qb.Promise(0.9, 1.25), "overlap": OVERLAP},
    ],
)
def test_each_kind_of_amplification(options):
    encoding = qb.prepare_eigenstate(A, DISK, STATE, eps=0.05, **options)
    verify(encoding, expected(A, DISK, STATE), stock=not options, controls=not options)
    assert encoding.error <= 0.05 and 1 <= encoding.alpha < 1.05
    assert encoding.queries == encoding.preparation_queries * encoding.plan.degree


def test_a_known_overlap_takes_fewer_rounds():
    known, bounded = (
        qb.prepare_eigenstate(A, DISK, STATE, **{k: OVERLAP}) for k in ("overlap", "min_overlap")
    )
    assert 2 * known.preparation_queries < bounded.preparation_queries


@pytest.mark.parametrize("method", ["tuned", "dalzell-su", "standard"])
@pytest.mark.parametrize("eps", [0.4, 1e-6])
def test_a_cluster_from_a_preparation_circuit(method, eps):
    a = with_eigenvalues([0.1, 0.4j, 2, -1.8j])
    circuit = QuantumCircuit(2, global_phase=0.4)
    circuit.ry(0.7, 0)
    circuit.cx(0, 1)
    circuit.t(1)
    encoding = qb.prepare_eigenstate(a, DISK, circuit, eps=eps, method=method)
    exact = expected(a, DISK, Statevector(circuit).data)
    engine = "aer" if eps > 0.1 else "emulator"
    assert distance(qb.simulate(encoding, engine=engine), exact) <= encoding.error <= eps


def test_a_padded_size_and_a_separating_map():
    a = with_eigenvalues([0.1, 2, -1.8j])
    encoding = qb.prepare_eigenstate(a, qb.RationalMap([0, 1]), [1, 2, 3], eps=0.1)
    verify(encoding, expected(a, DISK, [1, 2, 3]), controls=False)


@pytest.mark.parametrize(
    ("state", "options", "cause"),
    [
        ([0.6, 0.8], {}, "no overlap"),
        ([0, 0], {}, "zero vector"),
        ([1, 0, 0], {}, "length 2"),
        (QuantumCircuit(3), {}, "1 qubits"),
        (STATE, {"min_overlap": 1.2}, "overlap"),
        (STATE, {"overlap": 0.3}, "overlap"),
        (STATE, {"promise": qb.Promise(0.5, 1.25)}, "min_overlap"),
    ],
)
def test_refusals(state, options, cause):
    with pytest.raises(qb.QobliqError, match=cause):
        qb.prepare_eigenstate(A, DISK, state, **options)


def test_a_huge_oracle_asks_for_a_promise_and_takes_a_basis_index():
    h = SparsePauliOp(["Z" * 40, "X" + "I" * 39], [1, 0.1j])
    with pytest.raises(qb.InputError, match="promise"):
        qb.prepare_eigenstate(h, qb.LeftHalfPlane(), 0)
    promise = qb.Promise(0.5, 1.1)
    state = qb.prepare_eigenstate(h, qb.LeftHalfPlane(), 2**39, promise=promise, min_overlap=0.5)
    assert state.shape == (2**40, 1) and state.error <= 1e-3 and state.preparation_queries > 1
