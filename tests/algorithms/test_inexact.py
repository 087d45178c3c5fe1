"""The matrix meant may be anywhere within an oracle's error, and `error` must cover it."""

import numpy as np
import pytest
import scipy.linalg
from qiskit import QuantumCircuit

import qobliq as qb
from tests.support import dilation, distance, reference_projector, skewed


def with_error(encoding, error):
    return qb.from_circuit(
        encoding.circuit(), encoding.num_system_qubits, encoding.alpha, error=error
    )


def test_a_slow_mode_that_only_the_error_excites():
    a, q = np.diag([0.3, 0.99]), qb.encode(np.diag([1, 0]))
    encoding = qb.solve_discrete_lyapunov(a, with_error(q, 1e-7), eps=1e-2)
    assert encoding.plan.budget.input >= 1e-7 / (1 - 0.99**2)
    exact = scipy.linalg.solve_discrete_lyapunov(a, np.diag([1, 1e-7]))
    assert distance(qb.simulate(encoding, engine="emulator"), exact) <= encoding.error
    with pytest.raises(qb.PrecisionError, match="oracle's own error"):
        qb.solve_discrete_lyapunov(np.diag([0.3, 0.9999]), with_error(q, 1e-5))


@pytest.mark.parametrize("region", [qb.Disk(), qb.Ellipse(0, 2, 1)], ids=repr)
@pytest.mark.parametrize("options", [{"eps": 0.9}, {"n": 16}])
def test_an_error_that_spans_the_gap_is_refused(region, options):
    oracle = with_error(dilation(np.diag([0.999j, 1.001j]), 1.1), 0.002)
    with pytest.raises(qb.PrecisionError, match="oracle's own error"):
        qb.eigenprojector(oracle, region, **options)


@pytest.mark.parametrize("region", [qb.Disk(), qb.LeftHalfPlane(1), qb.Ellipse(0, 1, 2)], ids=repr)
def test_the_worst_matrix_within_the_error(region):
    held = skewed(0.7, 1.3)
    encoding = qb.eigenprojector(with_error(qb.encode(held), 1e-4), region, eps=0.03)
    block = qb.simulate(encoding, engine="emulator")
    for slip in ([[0, 1], [1, 0]], [[0, 1], [-1, 0]], [[1, 0], [0, -1]]):
        meant = reference_projector(held + 1e-4 * np.array(slip), region)
        assert distance(meant, reference_projector(held, region)) <= encoding.plan.budget.input
        assert distance(block, meant) <= encoding.error


def test_cancelling_monomials_are_not_trusted():
    a, series = np.diag([1, -1, 0.5, 0.25]), np.polynomial.Chebyshev.basis(40)
    with pytest.raises(qb.PrecisionError, match="Chebyshev series"):
        qb.polynomial(a, series.convert(kind=np.polynomial.Polynomial).coef, eps=1e-6)
    encoding = qb.polynomial(a, series, eps=1e-6)
    assert (
        distance(qb.simulate(encoding, engine="emulator"), np.diag(series(np.diag(a))))
        <= encoding.error
    )


def test_a_nearly_singular_r_is_refused_but_its_units_are_free():
    r = [[0.7, 0.3], [0.3, 0.09 / 0.7 + 1e-12]]
    with pytest.raises(qb.PrecisionError, match="condition number"):
        qb.solve_continuous_are([[0]], [[0.7, 0.3 + 1e-6]], [[1]], r, eps=1e-8)
    encoding = qb.solve_continuous_are([[0]], [[1, 1e-8]], [[2]], np.diag([1, 1e-16]))
    assert distance(qb.simulate(encoding, engine="emulator"), [[1]]) <= encoding.error


def test_a_nested_refusal_speaks_of_the_users_eps():
    with pytest.raises(qb.PrecisionError, match=r'error of 1e-09 .* method="tuned"'):
        qb.solve_continuous_are(
            [[1, 1], [0, 1]], [[0], [1]], np.eye(2), 1, eps=1e-9, method="dalzell-su"
        )


def test_an_inverse_carries_the_error():
    encoding = qb.inverse(qb.from_circuit(QuantumCircuit(1), 1, 2, error=0.01), eps=0.01)
    assert distance(qb.simulate(encoding), np.eye(2) / 1.99) <= encoding.error
