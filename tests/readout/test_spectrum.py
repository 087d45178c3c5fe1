import numpy as np
import pytest

import qobliq as qb
from tests.support import skewed, with_eigenvalues

VALUES = [-1 + 0.5j, 0.8 - 0.6j, 1.2 + 1j, -0.7]
A = with_eigenvalues(VALUES)
NEAR = qb.Disk(0.8 - 0.5j, 0.6)


def test_the_unstable_eigenvalues_are_counted_with_shots_on_aer():
    found = qb.count_eigenvalues(A, qb.RightHalfPlane(), seed=0)
    assert (found.value, type(found.value), found.ran_on) == (2, int, "noiseless simulator")
    assert found.shots > 100
    assert str(found).startswith("2 at 95% confidence")


@pytest.mark.parametrize(
    ("region", "count"), [(NEAR, 1), (~NEAR, 2), (qb.Disk(9, 1), 0), (qb.Disk(0, 9), 3)]
)
def test_counts_from_none_to_all(region, count):
    found = qb.count_eigenvalues(with_eigenvalues(VALUES[:3]), region, backend="emulator", seed=1)
    assert (found.value, found.method) == (count, "amplitude")


def test_a_count_from_a_promise_by_both_kinds_of_method():
    keywords = {"promise": qb.Promise(0.45, 1.25), "backend": "emulator", "seed": 2}
    tuned = qb.count_eigenvalues(skewed(0.5j, 2), qb.Disk(), method="sampling", **keywords)
    plain = qb.count_eigenvalues(
        skewed(0.5j, 2), qb.Disk(), method=("standard", "sampling"), **keywords
    )
    assert (tuned.value, plain.value, plain.method) == (1, 1, "sampling")
    assert tuned.queries != plain.queries


def test_an_eigenvalue_with_shots_on_aer():
    found = qb.estimate_eigenvalue(skewed(0.2 - 0.3j, 2), qb.Disk(), [1, 1j], 0.05, seed=0)
    assert abs(found.value - (0.2 - 0.3j)) <= found.error <= 0.05


@pytest.mark.parametrize("precision", [10, 1e-2, 1e-4])
def test_an_eigenvalue_to_each_precision(precision):
    found = qb.estimate_eigenvalue(A, NEAR, 1, precision=precision, backend="emulator", seed=3)
    assert abs(found.value - VALUES[1]) <= found.error <= precision


def test_an_eigenvalue_from_a_promise():
    found = qb.estimate_eigenvalue(
        skewed(-0.4, 2),
        qb.Disk(),
        0,
        promise=qb.Promise(0.5, 1.25),
        min_overlap=0.5,
        real=True,
        backend="emulator",
        seed=0,
    )
    assert isinstance(found.value, float)
    assert abs(found.value + 0.4) <= found.error <= 1e-2


def test_several_eigenvalues_or_a_defective_one_are_refused_and_a_repeated_one_is_not():
    jordan = np.array([[0.2, 0.3, 0], [0, 0.2, 0], [0, 0, 3]])
    for a in (with_eigenvalues([0.2, 0.3, 3]), jordan):
        with pytest.raises(qb.SpectrumError, match="no eigenvector"):
            qb.estimate_eigenvalue(a, qb.Disk(), [1, 1, 1])
    repeated = with_eigenvalues([0.2, 0.2, 3])
    found = qb.estimate_eigenvalue(repeated, qb.Disk(), [1, 1, 1], backend="emulator", seed=0)
    assert abs(found.value - 0.2) <= 1e-2


def test_bad_keywords():
    with pytest.raises(qb.InputError, match=r"'sampling'.*'tuned'"):
        qb.count_eigenvalues(A, NEAR, method="fast")
    with pytest.raises(qb.InputError, match="precision must be positive"):
        qb.estimate_eigenvalue(A, NEAR, 0, precision=0)
