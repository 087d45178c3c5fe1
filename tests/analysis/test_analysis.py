import numpy as np
import pytest

import qobliq as qb
from tests.support import distance, gap_family, reference_projector, with_eigenvalues


def test_the_gap_family():
    a = gap_family(0.1)
    analysis = qb.analyze(a, qb.Disk())
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 4000))
    resolvent = max(distance(np.linalg.inv(z * np.eye(2) - a), 0) for z in circle)
    assert (analysis.gap, analysis.projector_norm) == pytest.approx((0.1, 1.25))
    assert analysis.resolvent_norm == pytest.approx(resolvent, rel=1e-4)
    assert distance(analysis.projector, reference_projector(a, qb.Disk())) < 1e-13
    promise = analysis.promise
    assert (promise.gap, promise.projector_norm, promise.spectral_constant) == pytest.approx(
        (0.1, 1.25, 1)
    )
    assert "best promise" in str(analysis)


def test_a_jordan_block_has_a_numerical_range_but_no_eigenbasis():
    analysis = qb.analyze([[-1, 1], [0, -1]], qb.LeftHalfPlane())
    assert analysis.inside.eigenbasis_condition == np.inf
    assert np.abs(analysis.inside.numerical_range + 1) == pytest.approx(0.5, rel=1e-4)
    assert not analysis.hypotheses["diagonalizable"].holds
    assert (analysis.promise.gap, analysis.promise.spectral_constant) == pytest.approx(
        (0.5, 1 + 2**0.5)
    )


def test_there_is_a_promise_where_no_hypothesis_holds():
    promise = qb.analyze([[0, 5], [0, 0]], qb.Disk()).promise
    assert promise.gap is None
    assert promise.resolvent_norm > 0


@pytest.mark.parametrize("seed", range(5))
def test_the_resolvent_bound_of_each_hypothesis(seed):
    analysis = qb.analyze(with_eigenvalues([0.5, 0.6j, -1.7, 2j], seed), qb.Disk())
    for gap, constant in (h for h in analysis.hypotheses.values() if h.holds):
        assert analysis.resolvent_norm <= 2 * constant * analysis.projector_norm / gap


def test_too_large_an_oracle():
    with pytest.raises(qb.LimitError, match="smaller instance"):
        qb.analyze(qb.toeplitz({1: 1}, 2**30), qb.Disk())
