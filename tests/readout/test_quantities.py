import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector

import qobliq as qb
from qobliq.algebra.quantities import Expectation
from tests.support import dilation, random_matrix, verify


def preparation():
    circuit = QuantumCircuit(2, global_phase=0.4)
    circuit.u(0.7, 0.2, 1.1, 0)
    circuit.cry(1.3, 0, 1)
    return circuit


def test_a_ket_from_a_vector_an_index_or_a_circuit():
    v = random_matrix(0, 3, 1)
    verify(qb.ket(v[:, 0]), v, stock=True)
    verify(qb.ket(3, size=5), np.eye(5, 1, -3), stock=True)
    amplitudes = Statevector(preparation()).data[:, None]
    verify(qb.ket(preparation()), amplitudes)
    verify(qb.ket(preparation(), size=3), amplitudes[:3])
    verify(qb.ket([0, 0]), np.zeros((2, 1)))


def test_a_matrix_element_carries_alpha_and_counts_its_states():
    a, u = random_matrix(1, 3), random_matrix(2, 3, 1)
    quantity = qb.ket(u).adjoint() @ qb.encode(a) @ qb.ket(2, size=3)
    verify(quantity, u.conj().T @ a[:, 2:], stock=True)
    assert quantity.alpha == pytest.approx(np.linalg.norm(u) * np.linalg.norm(a, 2))
    assert (quantity.queries, quantity.preparation_queries) == (1, 2)


@pytest.mark.parametrize("size", [1, 2, 3, 4, 5, 6, 7, 11])
def test_a_trace_of_any_size_has_n_times_alpha(size):
    a = random_matrix(size, size)
    quantity = qb.trace(a)
    verify(quantity, [[np.trace(a)]], stock=size < 4)
    assert quantity.alpha == pytest.approx(size * np.linalg.norm(a, 2))


def test_a_trace_has_n_times_the_error():
    circuit = QuantumCircuit(2)
    circuit.h([0, 1])
    assert qb.trace(qb.from_circuit(circuit, 2, error=0.01)).error == pytest.approx(0.04)


def test_an_expectation_with_a_column_that_can_fail():
    a, b = random_matrix(3, 2), random_matrix(4, 2)
    column = dilation(b, 5.0, phase=0.3) @ qb.ket(1, size=2)
    verify(Expectation(qb.encode(a), column), b[:, 1:].conj().T @ a @ b[:, 1:], stock=True)


def test_huge_states_and_traces_are_counted_and_never_written_out():
    size = 2**70 - 3
    a, state = qb.toeplitz({-1: 1, 1: 2j}, size), qb.ket(size - 1, size=size)
    for quantity in (state.adjoint() @ a @ state, qb.trace(a)):
        assert qb.resources(quantity).queries == 1
        with pytest.raises(qb.LimitError):
            qb.simulate(quantity, engine="emulator")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: qb.ket(1), "give size="),
        (lambda: qb.ket(4, size=4), "no basis index"),
        (lambda: qb.ket(0.5, size=4), "integer"),
        (lambda: qb.ket([1, 2], size=3), "length 3"),
        (lambda: qb.ket(np.eye(2)), "vector"),
        (lambda: qb.ket([1, np.nan]), "NaN"),
        (lambda: qb.ket([]), "empty"),
        (lambda: qb.ket(preparation(), size=8), "3 qubits"),
        (lambda: qb.ket(qb.identity(2)), "N×1"),
        (lambda: qb.trace(np.ones((2, 3))), "square"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(qb.InputError, match=words):
        call()
