import cmath

import numpy as np
import pytest

import qobliq as qb
from tests.support import distance, reference_projector, skewed, verify, with_eigenvalues

SMALL = skewed(-0.6 + 0.1j, 0.7j + 0.6)
LARGER = with_eigenvalues([-0.6 + 0.1j, 0.7j + 0.6, -0.5 - 0.4j, 0.9, -0.8], 3, 0.2)
MAPS = {
    "polynomial": (lambda a: qb.RationalMap([1, 2, 1]), lambda z: (1 + z) ** 2),
    "rational": (lambda a: qb.RationalMap([1, 2, 1], [1, -1]), lambda z: (1 + z) ** 2 / (1 - z)),
    "analytic": (lambda a: qb.AnalyticMap(lambda z: cmath.exp(1.2 * z)), np.exp),
    "encoded": (
        lambda a: qb.EncodedMap(qb.encode(a) + qb.identity(len(a)), region=qb.LeftHalfPlane()),
        lambda z: z + 1,
    ),
}


def exact(a, f):
    return reference_projector(a, lambda z: abs(f(z)) < 1)


@pytest.mark.parametrize("kind", MAPS)
def test_each_map_gate_by_gate(kind):
    make, f = MAPS[kind]
    encoding = qb.eigenprojector(SMALL, make(SMALL), eps=0.1)
    assert distance(qb.simulate(encoding, [0, 1]), exact(SMALL, f)[:, 1]) <= encoding.error <= 0.1


def test_a_pencil_through_the_verifier():
    encoding = qb.eigenprojector(SMALL, qb.RationalMap([1, 1], [1, -1]), eps=0.1)
    verify(encoding, reference_projector(SMALL, qb.LeftHalfPlane()))


@pytest.mark.parametrize("kind", MAPS)
@pytest.mark.parametrize("method", ["tuned", "dalzell-su", "standard"])
def test_each_map_by_emulation(kind, method):
    make, f = MAPS[kind]
    a = LARGER if method == "tuned" or kind != "rational" else SMALL
    encoding = qb.eigenprojector(a, make(a), method=method)
    assert distance(qb.simulate(encoding, engine="emulator"), exact(a, f)) <= encoding.error <= 1e-3


@pytest.mark.parametrize("kind", MAPS)
def test_each_map_under_a_promise(kind):
    make, f = MAPS[kind]
    encoding = qb.eigenprojector(SMALL, make(SMALL), eps=1e-2, promise=qb.Promise(0.5, 1.25))
    assert distance(qb.simulate(encoding, engine="emulator"), exact(SMALL, f)) <= encoding.error


def test_a_map_of_high_degree_goes_through_the_history_state():
    a = with_eigenvalues([-0.9, -0.4, 0.05, 0.5, 0.95], 1, 0.05)
    f = 2 * np.polynomial.Chebyshev.basis(12)
    encoding = qb.eigenprojector(a, qb.RationalMap(f), eps=1e-2)
    assert "polynomial" in str(encoding)
    assert distance(qb.simulate(encoding, engine="emulator"), exact(a, f)) <= encoding.error


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: qb.RationalMap([0, 2]), "does not separate"),
        (lambda: qb.RationalMap([2]), "constant"),
        (lambda: qb.RationalMap([0, 1], region=qb.Disk(2, 1)), "does not separate the region"),
        (lambda: qb.RationalMap([1], [-2, 1]), "pole"),
        (lambda: qb.RationalMap([1, 1], [0]), "denominator"),
        (lambda: qb.AnalyticMap(lambda z: 1 / (z - 1.2)), "pole"),
        (lambda: qb.AnalyticMap(lambda z: z.conjugate() / 1.2), "pole or a branch cut"),
        (lambda: qb.AnalyticMap(lambda z: 2 * z), "does not separate"),
        (lambda: qb.AnalyticMap(float), "complex number"),
        (lambda: qb.EncodedMap([[0, 1], [1, 0]]), "commute"),
        (lambda: qb.EncodedMap(np.eye(3)), "shape"),
        (lambda: qb.EncodedMap(skewed(3, 0), region=qb.Disk()), "does not separate"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(qb.QobliqError, match=cause):
        qb.eigenprojector(skewed(0.5, 2), make())
