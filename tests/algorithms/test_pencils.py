import numpy as np
import pytest
import scipy.linalg

import qobliq as qb
from tests.support import dilation, distance, random_matrix, verify

LEFT, RIGHT = (np.eye(4) + 0.25 * random_matrix(seed, 4) for seed in (3, 4))
FINITE = [-0.5 + 0.3j, 0.4j + 0.6, 2.0, -2.5 - 1j]


def pencil(finite, index=1):
    """(A, E, Π for a region), by Weierstrass's form; the other eigenvalues are infinite."""
    rest = 4 - len(finite)
    a = scipy.linalg.block_diag(np.diag(finite), np.eye(rest))
    e = scipy.linalg.block_diag(np.eye(len(finite)), np.eye(rest, k=1) * (index > 1))

    def projector(region):
        return np.linalg.solve(RIGHT, np.diag([*region.contains(finite), *[0] * rest]) @ RIGHT)

    return LEFT @ a @ RIGHT, LEFT @ e @ RIGHT, projector


def emulated_error(encoding, exact):
    return distance(qb.simulate(encoding, engine="emulator"), exact)


REGIONS = [qb.Disk(0.1, 1.2), qb.LeftHalfPlane(), ~qb.Disk(0, 1.3), qb.Rectangle(-1 - 1j, 1 + 1j)]
KINDS = {"regular": (FINITE, 1), "singular": (FINITE[:3], 1), "index 2": (FINITE[:2], 2)}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("region", REGIONS, ids=["disk", "line", "outside", "square"])
def test_plain_pencils(region, kind):
    a, e, projector = pencil(*KINDS[kind])
    encoding = qb.eigenprojector(a, region, e=e, eps=1e-2)
    assert emulated_error(encoding, projector(region)) <= encoding.error <= 1e-2


@pytest.mark.parametrize("promised", [False, True])
@pytest.mark.parametrize(("kind", "region"), [("regular", REGIONS[1]), ("singular", REGIONS[0])])
def test_oracles(kind, region, promised):
    a, e, projector = pencil(*KINDS[kind])
    promise = qb.analyze(a, region, e=e).promise if promised else None
    oracles = dilation(a, 1.1 * distance(a, 0), 0.4), dilation(e, 1.2 * distance(e, 0), -1.0)
    encoding = qb.eigenprojector(oracles[0], region, e=oracles[1], eps=1e-2, promise=promise)
    assert emulated_error(encoding, projector(region)) <= encoding.error <= 1e-2
    assert encoding.queries == 2 * encoding.plan.degree


SMALL = np.array([[0.3j, 1], [0.2, 2]]), np.array([[1, 0.3j], [0, 0]])


def small_projector():
    values, left, right = scipy.linalg.eig(*SMALL, left=True)
    k = np.abs(values).argmin()
    row = left[:, k].conj() @ SMALL[1]
    return np.outer(right[:, k], row) / (row @ right[:, k])


@pytest.mark.parametrize("form", [np.asarray, qb.encode], ids=["plain", "oracles"])
def test_a_singular_e_gate_by_gate(form):
    encoding = qb.eigenprojector(form(SMALL[0]), qb.Disk(0.2, 1), e=form(SMALL[1]), eps=0.05)
    verify(encoding, small_projector(), controls=False)


def test_a_promise_closes_a_half_plane_beyond_the_finite_spectrum():
    a, e, region = *SMALL, qb.LeftHalfPlane(1.0)
    promise = qb.analyze(a, region, e=e).promise
    encoding = qb.eigenprojector(a, region, e=e, eps=0.05, promise=promise)
    assert emulated_error(encoding, small_projector()) <= encoding.error
    with pytest.raises(qb.InputError, match="spectral_radius"):
        qb.eigenprojector(a, region, e=e, promise=qb.Promise(resolvent_norm=10))
    with pytest.raises(qb.InputError, match="resolvent_norm"):
        qb.eigenprojector(a, qb.Disk(), e=e, promise=qb.Promise(0.3, 2))


def test_a_gap_serves_a_pencil_whose_e_is_known():
    a, e, region = np.diag([-1.0, 2]) @ np.diag([2, 0.5j]), np.diag([2, 0.5j]), qb.LeftHalfPlane()
    encoding = qb.eigenprojector(a, region, e=e, eps=1e-2, promise=qb.Promise(1.0))
    assert emulated_error(encoding, np.diag([1, 0])) <= encoding.error


def test_an_eigenstate_of_a_pencil():
    encoding = qb.prepare_eigenstate(SMALL[0], qb.Disk(), 0, e=SMALL[1], eps=1e-2)
    column = small_projector()[:, :1]
    assert emulated_error(encoding, column / np.linalg.norm(column)) <= encoding.error


def test_the_units_of_an_equation_do_not_matter():
    a, e, _ = pencil(FINITE[:3])
    rows = np.diag([1e6, 1, 1e-7, 1e3])
    plain, scaled = (qb.eigenprojector(m @ a, qb.Disk(), e=m @ e) for m in (np.eye(4), rows))
    assert scaled.queries * scaled.alpha == pytest.approx(plain.queries * plain.alpha, rel=0.15)


@pytest.mark.parametrize(
    ("e", "region", "cause"),
    [
        (LEFT @ np.diag([1, 1, 1, 0]) @ RIGHT, qb.Disk(), "pencil is singular"),
        (np.eye(3), qb.Disk(), "shape of a"),
        (LEFT @ RIGHT, qb.Disk(0, 2), "boundary"),
        (LEFT @ RIGHT, qb.RationalMap([0, 1]), "not a pencil"),
    ],
)
def test_refusals(e, region, cause):
    with pytest.raises(qb.QobliqError, match=cause):
        qb.eigenprojector(LEFT @ np.diag([0.5, 2, 3, 0]) @ RIGHT, region, e=e)


def test_closing_arcs_keep_a_promised_gap():
    promise = qb.Promise(2.33, spectral_radius=1)
    encoding = qb.eigenprojector(2, qb.RightHalfPlane(-1.33), e=[[2]], eps=1e-3, promise=promise)
    assert emulated_error(encoding, [[1]]) <= encoding.error


def test_an_e_that_may_be_singular_is_not_taken_for_regular():
    a, e = np.diag([2, 1]), qb.from_circuit(qb.encode(np.diag([1, 1e-7])).circuit(), 1, error=1e-6)
    with pytest.raises(qb.PrecisionError, match="within its own error"):
        qb.eigenprojector(a, ~qb.Disk(), e=e)
    promise = qb.Promise(resolvent_norm=1.01, weighted_resolvent_norm=1.01)
    huge = qb.identity(2**20)
    for pair in ((a, e), (qb.kron(a, huge), qb.kron(np.diag([1, 0]), huge))):
        with pytest.raises(qb.InputError, match="spectral_radius"):
            qb.eigenprojector(pair[0], ~qb.Disk(), e=pair[1], promise=promise)


@pytest.mark.parametrize("region", [qb.RightHalfPlane(), ~qb.Disk(), qb.Disk()], ids=repr)
def test_no_finite_eigenvalue(region):
    encoding = qb.eigenprojector([[2, 1], [0, -0.5]], region, e=np.zeros((2, 2)), eps=1e-2)
    assert emulated_error(encoding, np.zeros((2, 2))) <= encoding.error
