"""One matrix's resolvent promise, kept by another matrix that only just meets it."""

import numpy as np
import pytest
import scipy.optimize

import qobliq as qb
from qobliq.analysis.dense import Survey
from tests.support import distance, random_matrix, reference_projector, with_eigenvalues

FIELDS = ["resolvent_norm", "projector_norm", "weighted_resolvent_norm"]
FIELDS += ["row_mean_square", "column_mean_square"]
CASES = {
    "disk": (qb.Disk(0.3 - 0.2j, 0.9), 0.3, 1.7j),
    "outside": (~qb.Disk(0.2, 1), 1.9, 0.1j),
    "line": (qb.HalfPlane(0.3j, 1 + 2j), 0.3 + 1j, -0.5 - 0.4j),
    "ellipse": (qb.Ellipse(0, 1.3, 0.8), 0.2, 1.6j),
    "sector": (qb.Sector(0, -1, 1), 1.2, -0.8),
}


def just_meeting(promise, fields, region, inside, outside, seed):
    """A Jordan block and one more eigenvalue, coupled as strongly as the promise allows."""
    turn = np.linalg.qr(random_matrix(seed, 3))[0]

    def matrix(coupling):
        triangle = np.diag([inside, inside, outside]) + coupling * np.triu(
            random_matrix(seed, 3), 1
        )
        return turn @ triangle @ turn.conj().T

    def excess(coupling):
        found = Survey(matrix(coupling), None, region).promise(movable=False)
        return max(getattr(found, name) / getattr(promise, name) for name in fields) - 0.995

    return matrix(scipy.optimize.brentq(excess, 0, 3, xtol=2e-3))


@pytest.mark.parametrize(("seed", "count"), [(0, 5), (1, 1), (2, 3)])
@pytest.mark.parametrize("case", CASES)
def test_a_matrix_that_just_meets_the_promise(case, seed, count):
    region, inside, outside = CASES[case]
    first = with_eigenvalues([inside, outside, outside + 0.1], seed, skew=0.5)
    found, fields = Survey(first, None, region).promise(movable=False), FIELDS[:count]
    promise = qb.Promise(**{name: getattr(found, name) for name in fields})
    second = just_meeting(promise, fields, region, inside, outside, seed)
    alpha = max(distance(first, 0), distance(second, 0)) * 1.01
    planned, run = (
        qb.eigenprojector(qb.rescale(a, alpha), region, eps=0.05, promise=promise)
        for a in (first, second)
    )
    assert run.plan == planned.plan
    column = qb.simulate(run, random_matrix(9, 3, 1)[:, 0] / 3, engine="emulator")
    exact = reference_projector(second, region) @ random_matrix(9, 3, 1)[:, 0] / 3
    assert distance(column, exact) <= run.error * distance(random_matrix(9, 3, 1), 0) / 3
    system = next(node for node in run.nodes() if node.name == "system")
    if system.shape[0] <= 800:
        assert 1 / np.linalg.svd(system.ideal(), compute_uv=False)[-1] <= run.plan.kappa


def test_more_fields_are_cheaper():
    a, region = qb.encode(with_eigenvalues([-0.1, 0.1 + 0.2j, 1], skew=0.6)), qb.LeftHalfPlane()
    found, costs = qb.analyze(a, region).promise, []
    for count in (1, 2, 3, 5):
        fields = {name: getattr(found, name) for name in FIELDS[:count]}
        encoding = qb.eigenprojector(a, region, promise=qb.Promise(**fields, offset=found.offset))
        costs.append(encoding.queries * encoding.alpha)
    assert costs == sorted(costs, reverse=True) and costs[-1] < costs[0] / 2


def test_a_plan_says_where_its_promise_came_from():
    promise = qb.Promise(resolvent_norm=5, origin="extrapolated")
    assert "extrapolated" in str(qb.eigenprojector([[0.5]], qb.Disk(), promise=promise).plan)


def test_refusals():
    with pytest.raises(qb.InputError, match="resolvent_norm or gap"):
        qb.Promise(projector_norm=2)
    with pytest.raises(qb.InputError, match="circle or a line"):
        promise = qb.Promise(resolvent_norm=5, offset=0.1)
        qb.eigenprojector([[0.5]], qb.Ellipse(0, 1, 2), promise=promise)
