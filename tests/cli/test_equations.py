import numpy as np
import pytest
import scipy.linalg

A = np.array([[-0.5 + 0.2j, 0.3], [0.1j, -0.4]])
B = np.array([[0.2j], [1]])
Q = np.array([[1, 0.2j], [-0.2j, 0.5]])
R = np.array([[2.0]])
S = np.array([[0.1], [0.2j]])
G = B @ B.conj().T


@pytest.fixture(autouse=True)
def _matrices(files):
    np.savez("m.npz", A=A, B=B, Q=Q, R=R, S=S, G=G)


@pytest.mark.parametrize(
    ("line", "exact"),
    [
        ("riccati :A :G :Q", scipy.linalg.solve_continuous_are(A, B, Q, 1)),
        ("care :A :B :Q :R", scipy.linalg.solve_continuous_are(A, B, Q, R)),
        ("care :A :B :Q :R --cross :S", scipy.linalg.solve_continuous_are(A, B, Q, R, s=S)),
        ("dare :A :B :Q :R --cross :S", scipy.linalg.solve_discrete_are(A, B, Q, R, s=S)),
        (
            "sylvester :A :R :B --left-half-plane -1 --complement",
            np.linalg.solve(A + 2 * np.eye(2), B),
        ),
        ("lyapunov :A :Q --left-half-plane", scipy.linalg.solve_continuous_lyapunov(A, Q)),
        ("lyapunov :A :Q --discrete", scipy.linalg.solve_discrete_lyapunov(A, Q)),
    ],
)
def test_solutions_agree_with_scipy(shell, line, exact):
    report = shell.json(line.replace(":", "m.npz:") + " --eps 1e-6 --engine emulator --save x.npy")
    distance = np.linalg.norm(np.load("x.npy") - exact, 2)
    assert distance <= report["error"] <= 1e-6
    assert report["norm"] == pytest.approx(np.linalg.norm(exact, 2))
    assert report["simulation"]["measured_error"] == pytest.approx(distance, abs=1e-12)
    assert 0 < report["simulation"]["residual"] < 1e-5


def test_the_residual_is_that_of_the_matrix_from_aer(shell):
    found = shell.json("lyapunov m.npz:A m.npz:Q --left-half-plane --save x.npy")["simulation"]
    x = np.load("x.npy")
    assert found["residual"] == pytest.approx(np.linalg.norm(A @ x + x @ A.conj().T - Q, 2))
    assert found["residual_engine"] == "aer"


def test_the_residual_beside_one_state_is_named_as_emulation(shell):
    text = shell.text("lyapunov m.npz:A m.npz:Q --left-half-plane --eps 0.1 --state 0")
    assert "on Aer" in text and "of the emulated whole solution" in text


def test_refusals(shell):
    assert "Hermitian" in shell.refusal("care a.csv b.csv a.csv r.csv")


def test_a_promise_that_is_too_little_names_flags(shell):
    assert "X_NORM" in shell.refusal("care a.csv b.csv q.csv r.csv --promise 0.1")
    assert "give a region" in shell.refusal("sylvester a.csv q.csv q.csv --promise 0.1 2")
