from dataclasses import replace

import numpy as np
import pytest

import qobliq as qb
from tests.analysis.test_sparse import FIGURES
from tests.support import with_eigenvalues

A = with_eigenvalues([-0.1, -0.5 + 1j, 2, 1.5 - 1j], 0)
PENCIL = (np.diag([-1.0, 3.0, 1.0]), qb.LeftHalfPlane(), np.diag([1.0, 1.0, 0.0]))


@pytest.mark.parametrize("region", [qb.LeftHalfPlane(), qb.Rectangle(-1 - 2j, 1 + 2j)])
def test_each_figure_that_is_too_low_is_named(region):
    promise = qb.analyze(A, region).promise
    qb.check_promise(promise, A, region)
    for name in FIGURES:
        with pytest.raises(qb.InputError, match=f"false: {name} is"):
            qb.check_promise(replace(promise, **{name: 0.99 * getattr(promise, name)}), A, region)


@pytest.mark.parametrize(
    ("promise", "problem", "field"),
    [
        (qb.Promise(0.11, 9, 9), (A, qb.LeftHalfPlane()), "gap"),
        (qb.Promise(0.9), ([[0, 5], [0, 0]], qb.Disk()), "spectral_constant"),
        (qb.Promise(resolvent_norm=1e9, offset=-0.2), (A, qb.LeftHalfPlane()), "offset"),
        (qb.Promise(resolvent_norm=1e9, offset=1.6), (A, qb.LeftHalfPlane()), "offset"),
        (qb.Promise(resolvent_norm=1e9, offset=0.1), (A, qb.Strip(-1, 1)), "offset"),
        (qb.Promise(resolvent_norm=9, spectral_radius=2), PENCIL, "spectral_radius"),
        (qb.Promise(resolvent_norm=9), PENCIL, "spectral_radius"),
    ],
)
def test_the_other_fields(promise, problem, field):
    with pytest.raises(qb.InputError, match=field):
        qb.check_promise(promise, *problem)


def test_spectral_sets_that_cannot_be_confirmed_warn():
    with pytest.warns(qb.QobliqWarning, match="not refuted"):
        qb.check_promise(qb.Promise(0.5, 1, 10), [[0, 5], [0, 0]], qb.Disk())
