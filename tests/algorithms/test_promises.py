import numpy as np
import pytest
from qiskit.quantum_info import random_unitary

import qobliq as qb
from qobliq.spectral.regions import nearest_on_boundary
from tests.support import (
    count_gates,
    dilation,
    distance,
    random_matrix,
    reference_projector,
    skewed,
    verify,
    with_eigenvalues,
)

REGIONS = [
    qb.Disk(),
    qb.Disk(0.3 - 0.2j, 0.9),
    ~qb.Disk(0.2, 1),
    qb.LeftHalfPlane(),
    qb.HalfPlane(0.3j, 1 + 2j),
    qb.Polygon([-1 - 1j, 1 - 1j, 1j]),
    qb.Ellipse(0, 1.3, 0.8),
    qb.Sector(0, -1, 1),
]


def test_one_plan_serves_two_oracles():
    promise, disk = qb.Promise(gap=0.5, projector_norm=1.25, spectral_constant=1), qb.Disk()
    matrices = skewed(0.5j, -1.5), skewed(1.6j, 0.3 - 0.1j).T
    oracles = [dilation(a, 2.5, phase) for a, phase in zip(matrices, (0.7, -2), strict=True)]
    first, second = (qb.eigenprojector(o, disk, eps=1e-2, promise=promise) for o in oracles)
    assert first.plan == second.plan
    for encoding, a in zip((first, second), matrices, strict=True):
        verify(encoding, reference_projector(a, disk), controls=False)
        assert count_gates(encoding.circuit(), lambda name: "my_oracle" in name) == encoding.queries


def at_the_edge(region, gap, seed):
    """A 4×4 matrix with c = 1, ‖Π‖ = 1.25 and eigenvalues no farther than they must be."""
    rng = np.random.default_rng(seed)
    points = random_matrix(seed, 400, 1)[:, 0] * 0.6
    feet = nearest_on_boundary(region, points)
    points = feet + (points - feet) / np.abs(points - feet) * gap * (1 + seed % 2 * rng.random(400))
    fits = np.abs(points - nearest_on_boundary(region, points)) >= gap * (1 - 1e-9)
    inside, outside = (points[fits & (region.contains(points) == side)] for side in (True, False))
    if seed % 3 == 0:  # facing each other across the boundary, which is the worst case
        outside = outside[np.argsort(np.abs(outside - inside[0]))]
    a = np.kron(np.diag([1, 0]), skewed(inside[0], outside[0]))
    a += np.kron(np.diag([0, 1]), skewed(inside[1], outside[1]))
    turn = random_unitary(4, seed=seed).data
    return turn @ a @ turn.conj().T


@pytest.mark.parametrize("region", REGIONS, ids=repr)
@pytest.mark.parametrize("seed", range(4))
def test_matrices_that_meet_a_promise_are_never_wrong(region, seed):
    a, method = at_the_edge(region, 0.3, seed), "standard" if seed == 3 else "tuned"
    encoding = qb.eigenprojector(a, region, eps=1e-2, method=method, promise=qb.Promise(0.3, 1.25))
    error = distance(qb.simulate(encoding, engine="emulator"), reference_projector(a, region))
    assert error <= encoding.error <= 1e-2


@pytest.mark.parametrize(
    "region", [qb.Disk(), qb.LeftHalfPlane(0.9), qb.Rectangle(-1 - 1j, 1 + 1j)], ids=repr
)
@pytest.mark.parametrize(
    "a",
    [with_eigenvalues([0.4, -0.3j, 1.6, 1.5 + 1j]), np.diag([0, 0, 2.0]) + 0.5 * np.eye(3, k=1)],
)
def test_the_promise_from_analyze_is_kept(region, a):
    analysis = qb.analyze(a, region)
    encoding = qb.eigenprojector(a, region, eps=1e-2, promise=analysis.promise)
    assert distance(qb.simulate(encoding, engine="emulator"), analysis.projector) <= encoding.error


def test_the_cost_under_a_promise():
    oracle = dilation(np.eye(2), 1.7)
    encoding = qb.eigenprojector(oracle, qb.Disk(), eps=1e-3, promise=qb.Promise(0.01, 1.25, 1))
    assert encoding.queries * encoding.alpha <= 25_000


@pytest.mark.parametrize("method", ["tuned", "dalzell-su", "standard"])
def test_a_matrix_of_size_two_to_the_forty_is_costed(method):
    chain = qb.toeplitz({-1: 1.0, 1: 0.5}, 2**40)
    encoding = qb.eigenprojector(chain, qb.Disk(), method=method, promise=qb.Promise(1e-4, 2, 1))
    counts = qb.resources(encoding)
    assert encoding.shape == (2**40, 2**40)
    assert counts.queries > 1e5 and counts.cx < 3000 * counts.queries
    for engine in ("aer", "emulator"):
        with pytest.raises(qb.LimitError, match="resources"):
            qb.simulate(encoding, engine=engine)


@pytest.mark.parametrize("method", ["tuned", "dalzell-su", "standard"])
def test_a_half_plane_with_a_tiny_gap_is_costed(method):
    chain, promise = qb.toeplitz({1: 50}, 2**30), qb.Promise(1e-4)
    encoding = qb.eigenprojector(
        chain, qb.LeftHalfPlane(), method=method, promise=promise, eps=0.01
    )
    assert encoding.error <= 0.01 and qb.resources(encoding).queries > 50 / 1e-4


def test_a_contour_for_too_small_a_gap_is_refused():
    with pytest.raises(qb.LimitError, match="half-plane"):
        qb.eigenprojector(np.eye(2), qb.Rectangle(0, 3 + 1j), promise=qb.Promise(1e-9))


@pytest.mark.parametrize("fields", [(0,), (np.nan,), (0.1, 0.5), (0.1, 1, 0.5), (0.1, 1, 1, -1)])
def test_bad_promises(fields):
    with pytest.raises(qb.InputError):
        qb.Promise(*fields)


@pytest.mark.parametrize(
    ("region", "gap"), [(~qb.Rectangle(1 - 0.1j, 1.3 + 0.1j), 1.99), (qb.LeftHalfPlane(0.5), 1.49)]
)
def test_closing_arcs_keep_a_gap_that_is_wider_than_the_matrix(region, gap):
    a, promise = np.diag([-1, -0.99]), qb.Promise(gap)
    encoding = qb.eigenprojector(a, region, eps=1e-8, method="standard", promise=promise)
    assert distance(qb.simulate(encoding, engine="emulator"), np.eye(2)) <= encoding.error
