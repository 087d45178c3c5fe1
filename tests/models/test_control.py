"""The regulator, against python-control and SciPy."""

import control
import numpy as np
import pytest
import scipy.linalg
import scipy.signal

import qobliq as qb
from qobliq.models import lqr
from tests.support import distance, random_matrix, verify

A, B = np.array([[0.2, 1], [-0.5, -0.3]]), np.array([[0.1, 0.6], [1, 0.2]])
Q, R = np.array([[2, 0.3], [0.3, 1]]), np.array([[1, 0.2], [0.2, 0.7]])
N = np.array([[0.2, -0.1], [0, 0.3]])


def check(found, expected, eps):
    for encoding, exact in zip(found, expected, strict=False):
        assert distance(qb.simulate(encoding, engine="emulator"), exact) <= encoding.error <= eps


@pytest.mark.parametrize("dt", [0, 0.1])
@pytest.mark.parametrize("weights", [(Q, np.diag([0.5, 2])), (Q, R, N)], ids=["diagonal", "cross"])
def test_a_state_space_in_either_time(dt, weights):
    system = control.ss(A, B, np.eye(2), 0, dt)
    check(lqr(system, *weights, eps=1e-3), control.lqr(system, *weights), 1e-3)


def test_matrices_numbers_and_scipys_systems():
    expected = control.dlqr(A, B[:, :1], 2 * np.eye(2), 3)
    check(lqr(A, B[:, :1], 2, 3, dt=True), expected, 1e-3)
    system = scipy.signal.StateSpace(A, B, np.eye(2), 0 * B)
    check(lqr(system, 2, 3), control.lqr(A, B, 2 * np.eye(2), 3 * np.eye(2)), 1e-3)


@pytest.mark.parametrize("dt", [False, True])
def test_with_a_mass_matrix_x_is_scipys_and_the_gain_is_that_of_the_explicit_system(dt):
    a, b, s = random_matrix(0, 2) / 2, random_matrix(1, 2), 0.2 * random_matrix(2, 2)
    e = np.eye(2) + 0.2 * random_matrix(3, 2)
    solver = scipy.linalg.solve_discrete_are if dt else scipy.linalg.solve_continuous_are
    f, g = np.linalg.solve(e, a), np.linalg.solve(e, b)
    cost = solver(f, g, Q, R, s=s)
    drive = g.conj().T @ cost
    gain = np.linalg.solve(R + dt * drive @ g, (drive @ f if dt else drive) + s.conj().T)
    x = np.linalg.inv(e).conj().T @ cost @ np.linalg.inv(e)
    check(lqr(a, b, Q, R, s, e=e, dt=dt, eps=1e-2), (gain, x), 1e-2)


def test_the_gains_circuit_keeps_its_promises():
    gain, x = lqr([[0.5]], [[2]], 1, 0.5, eps=0.05)
    verify(gain, control.lqr(0.5, 2, 1, 0.5)[0], controls=False)
    assert gain.queries > x.queries


def test_oracles_for_fewest_t_gates():
    check(lqr(A, B, Q, 2, eps=1e-2, objective="t"), control.lqr(A, B, Q, 2 * np.eye(2)), 1e-2)


@pytest.mark.parametrize(
    ("args", "keywords", "message"),
    [
        ((A, B, Q), {}, r"\(a, b, q, r\)"),
        ((control.tf([1], [1, 1]), 1, 1), {}, "control.ss"),
        ((control.ss(A, B, Q, 0), Q, R), {"dt": 1}, "own time base"),
        ((A, B, Q, R), {"dt": -1}, "dt must be"),
        ((A, B, Q, np.eye(3)), {}, "r must be 2×2"),
        ((A, B, Q, 0), {}, "singular"),
    ],
)
def test_refusals(args, keywords, message):
    with pytest.raises(qb.QobliqError, match=message):
        lqr(*args, **keywords)
