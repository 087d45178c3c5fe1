import numpy as np
import pytest

import qobliq as qb
from tests.support import random_matrix, skewed, with_eigenvalues

VALUES = [-1 + 0.5j, 0.8 - 0.6j, 1.2 + 1j, -0.7]
A = with_eigenvalues(VALUES)
NEAR = qb.Disk(0.8 - 0.5j, 0.6)
QUICK = {"min_overlap": 0.5}  # one plan, where a known overlap would try three


def test_the_unstable_eigenvalues_are_counted_with_shots_on_aer():
    found = qb.count_eigenvalues(A, qb.RightHalfPlane(), seed=0)
    assert (found.value, type(found.value), found.ran_on) == (2, int, "noiseless simulator")
    assert found.shots > 100
    assert str(found).startswith("2 at 95% confidence")


@pytest.mark.parametrize(("region", "count"), [(~NEAR, 2), (qb.Disk(0, 9), 3)])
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
    found = qb.estimate_eigenvalue(skewed(0.2 - 0.3j, 3), qb.Disk(), 0, 0.2, seed=0)
    assert abs(found.value - (0.2 - 0.3j)) <= found.error <= 0.2


def test_an_eigenvalue_to_four_digits():
    found = qb.estimate_eigenvalue(A, NEAR, 1, 1e-4, backend="emulator", seed=3, **QUICK)
    assert abs(found.value - VALUES[1]) <= found.error <= 1e-4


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


def test_a_pencil_with_an_infinite_eigenvalue():
    left, right = (np.eye(3) + 0.2 * random_matrix(seed, 3) for seed in (1, 2))
    a, e = (left @ np.diag(d) @ right for d in ([0.15j, 2, 1], [0.5, 1, 0]))
    keywords = {"e": e, "backend": "emulator", "seed": 0}
    assert qb.count_eigenvalues(a, qb.Disk(), **keywords).value == 1
    found = qb.estimate_eigenvalue(a, qb.Disk(), 0, **keywords, **QUICK)
    assert abs(found.value - 0.3j) <= found.error <= 1e-2
    assert found.queries == sum(probe.queries for probe in found.probes)


def test_several_eigenvalues_or_a_defective_one_are_refused_and_a_repeated_one_is_not():
    jordan = np.array([[0.2, 0.3, 0], [0, 0.2, 0], [0, 0, 3]])
    for a in (with_eigenvalues([0.2, 0.3, 3]), jordan):
        with pytest.raises(qb.SpectrumError, match="no eigenvector"):
            qb.estimate_eigenvalue(a, qb.Disk(), [1, 1, 0], **QUICK)
    repeated = with_eigenvalues([0.2, 0.2, 3])
    found = qb.estimate_eigenvalue(
        repeated, qb.Disk(), [1, 1, 0], backend="emulator", seed=0, **QUICK
    )
    assert abs(found.value - 0.2) <= 1e-2


def test_bad_keywords():
    with pytest.raises(qb.InputError, match=r"'sampling'.*'tuned'"):
        qb.count_eigenvalues(A, NEAR, method="fast")
    with pytest.raises(qb.InputError, match="two of one kind"):
        qb.count_eigenvalues(A, NEAR, method=("sampling", "amplitude"))
    with pytest.raises(qb.InputError, match="precision must be positive"):
        qb.estimate_eigenvalue(A, NEAR, 0, precision=0)


def test_a_count_among_too_many_eigenvalues_is_refused():
    huge = qb.toeplitz({-1: 1, 1: 2j}, 2**40)
    with pytest.raises(qb.PrecisionError, match="a count among 1,099,511,627,776"):
        qb.count_eigenvalues(huge, qb.Disk(0, 0.2), promise=qb.Promise(0.05, 2))
