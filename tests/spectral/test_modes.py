import numpy as np
import pytest

import qobliq as qb
from qobliq.spectral.modes import fourier_mode, ring_error
from qobliq.spectral.schur import split, split_pencil
from tests.support import distance, reference_projector, with_eigenvalues

A = with_eigenvalues([0.8j, -0.5, 1.3, -1.1 + 0.6j])
N = 16


def summed_mode(m):
    roots = np.exp(2j * np.pi * np.arange(N) / N)
    return sum(w**m * np.linalg.inv(np.eye(4) - A / w) for w in roots) / N


@pytest.mark.parametrize("m", [0, 1, 7, 15])
def test_the_closed_form_of_the_modes(m):
    assert distance(fourier_mode(split_pencil(np.eye(4), A), m, N), summed_mode(m)) < 1e-12


def test_ring_error_is_the_trapezoidal_rules():
    error = distance(summed_mode(0), reference_projector(A, qb.Disk()))
    assert ring_error(split_pencil(np.eye(4), A), N) == pytest.approx(error)


def test_the_riesz_projector_and_its_complement_have_one_norm():
    projector = split(A, qb.Disk()).projector
    assert distance(projector, reference_projector(A, qb.Disk())) < 1e-13
    assert (
        distance(projector @ projector, projector) + distance(A @ projector, projector @ A) < 1e-13
    )
    assert distance(projector, 0) == pytest.approx(distance(projector, np.eye(4)))
