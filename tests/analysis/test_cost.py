from dataclasses import replace

import numpy as np
import pytest

import qobliq as qb
from qobliq.planning.known.certificate import ChainCertificate
from tests.analysis.test_sparse import ising
from tests.support import distance, random_matrix

JORDAN = np.diag([0.5, 0.5, -1.5, -1.5]) + np.eye(4, k=1)


@pytest.mark.parametrize(
    ("a", "region", "most"),
    [
        (1.35 * np.eye(8, k=1) + 0.74 * np.eye(8, k=-1), qb.LeftHalfPlane(), 1.5),
        (ising(3), qb.LeftHalfPlane(-2.5), 1.7),
        (JORDAN, qb.Disk(), 1.7),
        (JORDAN, qb.LeftHalfPlane(), 1.7),
    ],
    ids=["Hatano–Nelson", "Ising", "Jordan on a disk", "Jordan on a half-plane"],
)
def test_a_promise_costs_little_more_than_the_known_matrix(a, region, most):
    oracle, analysis = qb.encode(a), qb.analyze(a, region)
    known = qb.eigenprojector(oracle, region)
    promised = qb.eigenprojector(oracle, region, promise=analysis.promise)
    assert promised.queries * promised.alpha <= most * known.queries * known.alpha
    assert distance(qb.simulate(promised, engine="emulator"), analysis.projector) <= promised.error


@pytest.mark.parametrize("seed", range(12))
def test_the_chain_is_conditioned_as_its_plan_says(seed):
    a = random_matrix(seed, 3) * [1, 0.1, 2] + np.eye(3, k=1)
    region = [qb.Disk(0, 0.7), qb.LeftHalfPlane(), qb.HalfPlane(0.2, 1 + 1j)][seed % 3]
    promise = replace(qb.analyze(a, region).promise, gap=None)
    oracle = qb.encode(a)
    plan = qb.eigenprojector(oracle, region, eps=0.1, promise=promise).plan
    d, n = plan.system.pencil.matrices(a / oracle.alpha)
    certificate = ChainCertificate(plan.system, d, n, plan.system.n - 2)
    assert certificate.least_t1(1 / plan.kappa, plan.t2) <= plan.t1
