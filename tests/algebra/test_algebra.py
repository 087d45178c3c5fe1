import pickle

import numpy as np
import pytest
from qiskit import QuantumCircuit

import qobliq as qb
from qobliq.algebra.approximation import Approximation
from tests.references import singular_function
from tests.support import distance, random_matrix, verify

A, B, C = random_matrix(0, 3), random_matrix(1, 3), random_matrix(2, 3, 5)
a, b, c = map(qb.encode, (A, B, C))
WELL_CONDITIONED = np.eye(3) + 0.15 * A


EXACT = {
    "sum": (lambda: a + 2j * b - a @ b / 4, A + 2j * B - A @ B / 4),
    "with an array": (lambda: A @ b + np.eye(3), A @ B + np.eye(3)),
    "numpy scalar": (lambda: np.float64(2) * a, 2 * A),
    "cancelling": (lambda: a - a, 0 * A),
    "product": (lambda: c.adjoint() @ a @ c, C.conj().T @ A @ C),
    "narrowing product": (lambda: c @ c.adjoint()[:, :1], C @ C.conj().T[:, :1]),
    "kron": (lambda: qb.kron(c[:2, :3], a), np.kron(C[:2, :3], A)),
    "kron of odd shapes": (lambda: qb.kron(A[:, :1], C[:1]), np.kron(A[:, :1], C[:1])),
    "blocks": (lambda: qb.block([[a, c], [B[:1], None]]), np.block([[A, C], [B[:1], 0 * C[:1]]])),
    "block row": (lambda: qb.block([[a, c, A[:, :1]]]), np.hstack([A, C, A[:, :1]])),
    "sub-block": (lambda: c[1:, 2:], C[1:, 2:]),
    "one entry": (lambda: c[-1, 3], C[2:, 3:4]),
    "diluted": (lambda: qb.rescale(a, 20), A),
}


@pytest.mark.parametrize("case", EXACT)
def test_exact_operations(case):
    make, exact = EXACT[case]
    assert make().error < 1e-10
    verify(make(), exact, stock=True)


def test_alphas():
    assert (a + 2j * b).alpha == pytest.approx(a.alpha + 2 * b.alpha)
    assert (a @ b).alpha == qb.kron(a, b).alpha == pytest.approx(a.alpha * b.alpha)
    assert qb.block([[a, None], [None, b]]).alpha == pytest.approx(max(a.alpha, b.alpha))


def test_the_error_of_a_product():
    first, second = (
        qb.from_circuit(QuantumCircuit(1), 1, x, error=e) for x, e in ((2, 0.1), (50, 0.003))
    )
    assert (first @ second).error == pytest.approx(2 * 0.003 + 50 * 0.1 + 0.1 * 0.003)


def inexact(rng, rows, cols):
    """A leaf that is wrong by all the error that it declares."""
    meant = random_matrix(rng.integers(10**6), rows, cols)
    slip, size = random_matrix(rng.integers(10**6), rows, cols), 10.0 ** rng.integers(-7, -3)
    held = meant + size * slip / distance(slip, 0)
    return Approximation("inexact", qb.encode(held), size, ideal=held), meant


def random_tree(rng, rows, cols, depth):
    def child(r=rows, k=cols):
        return random_tree(rng, r, k, depth - 1)

    kind = rng.choice(
        ["sum", "product", "adjoint", "slice", "stack", "kron", "qsvt", "inverse", "rescale"]
    )
    if depth == 0:
        return inexact(rng, rows, cols)
    if kind == "sum":
        (x, p), (y, q), z = child(), child(), complex(*rng.normal(size=2))
        return x - z * y, p - z * q
    if kind == "product":
        inner = int(rng.integers(1, 6))
        (x, p), (y, q) = child(rows, inner), child(inner, cols)
        return x @ y, p @ q
    if kind == "slice":
        i, j, extra = (int(k) for k in rng.integers(0, 3, 3))
        x, p = child(rows + i + extra, cols + j)
        return x[i : i + rows, j:], p[i : i + rows, j:]
    if kind == "stack" and rows > 1:
        (x, p), (y, q) = child(1), child(rows - 1)
        return qb.block([[x], [y]]), np.vstack([p, q])
    if kind == "kron":
        (x, p), (y, q) = child(rows, 1), child(1, cols)
        return qb.kron(x, y), np.kron(p, q)
    if kind == "qsvt":
        x, p = child()
        return qb.qsvt(x, [0, 0.5, 0, -0.4]), singular_function(p / x.alpha, [0, 0.5, 0, -0.4])
    if kind == "rescale":
        x, p = child()
        return qb.rescale(x, 2.5 * distance(p, 0), eps=2 * x.error + 1e-4 * distance(p, 0)), p
    x, p = child(cols, rows)
    if kind == "inverse":
        size = distance(np.linalg.pinv(p), 0)
        if x.alpha * size < 30 and np.linalg.matrix_rank(p) == min(p.shape):
            return qb.pseudoinverse(x, eps=4 * size**2 * x.error + 1e-4 * size), np.linalg.pinv(p)
    return x.adjoint(), p.conj().T


@pytest.mark.parametrize("seed", range(60))
def test_random_trees_keep_their_promises(seed):
    rng = np.random.default_rng(seed)
    encoding, exact = random_tree(
        rng, int(rng.integers(1, 5)), int(rng.integers(1, 5)), 2 + seed % 2
    )
    assert distance(qb.simulate(encoding, engine="emulator"), exact) <= encoding.error
    if encoding.num_qubits <= 13 and encoding.queries < 200:
        verify(encoding, exact, stock=encoding.num_qubits <= 9 and encoding.queries < 10)


def test_printing_shows_the_tree():
    encoding = qb.inverse(qb.identity(3) + 0.1 * a)
    title, header, *lines = str(encoding).splitlines()
    assert f"error ≤ {encoding.error:.3g}" in title and "error/alpha" in header
    assert float(lines[0].split()[3]) == pytest.approx(encoding.error / encoding.alpha, rel=0.05)
    assert [line.split(" 3×3")[0].split()[-1] for line in lines] == [
        "inverse",
        "sum",
        "identity",
        "oracle",
    ]
    assert f"{encoding.queries} × sum" in lines[1]
    named = qb.from_circuit(QuantumCircuit(1, name="<b>"), 1)
    assert "&lt;b&gt;" in named._repr_html_()


def test_a_long_sum_stays_flat_and_pickles():
    terms = [random_matrix(k, 2) for k in range(100)]
    total = pickle.loads(pickle.dumps(sum(map(qb.encode, terms))))
    assert distance(qb.simulate(total), sum(terms)) <= total.error


HUGE = qb.toeplitz({0: 2, 1: 1}, 2**40)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: a + c, "one shape"),
        (lambda: c @ a, "inner sizes"),
        (lambda: a * b, "use @"),
        (lambda: a + 1, "identity"),
        (lambda: a / 0, "zero"),
        (lambda: np.nan * a, "NaN"),
        (lambda: a[::2, :], "step"),
        (lambda: a[5, 0], "within"),
        (lambda: a[0], "two indices"),
        (lambda: qb.block([[a, None], [b, None]]), "all None"),
        (lambda: qb.block([[a], [c]]), "sizes"),
        (lambda: qb.inverse(c), "square"),
        (lambda: qb.inverse(np.ones((2, 2))), "singular"),
        (lambda: qb.inverse(HUGE), "inverse_norm"),
        (lambda: qb.inverse(np.diag([1, 0.1]), inverse_norm=2), "below the true"),
        (lambda: qb.inverse(a, eps=1e-16), "double precision"),
        (lambda: qb.inverse(qb.from_circuit(QuantumCircuit(1), 1, error=0.1)), "own error"),
        (lambda: qb.qsvt(a, [0.5, 0.5]), "even and odd"),
        (lambda: qb.qsvt(a, [0, 2]), "reaches"),
        (lambda: qb.rescale(a, a.alpha / 2), "above the matrix's norm"),
        (lambda: qb.rescale(HUGE, 2), "norm="),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(qb.QobliqError, match=cause):
        make()
