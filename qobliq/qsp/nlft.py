"""The fast inverse nonlinear Fourier transform (Ni, Sarkar, Ying and Lin, 2025).

The first phase of a pair (see `response`) has tan φ_0 = b_0/a_0, and removing its factor leaves
the pair of the others. So the first n phases depend on the first n coefficients only, and
halving the problem recursively finds them in O(n log² n).
"""

import numpy as np
from scipy import fft
from scipy.linalg import blas, lapack

from qobliq.qsp.response import join

_LEAF = 96


def leading_phases(pair: np.ndarray) -> np.ndarray:
    """The first n phases of the pair whose first n coefficients are given; a must be outer.

    Raises `numpy.linalg.LinAlgError` when a is too near zero for double precision.
    """
    tangents = np.empty(pair.shape[1])
    _strip(pair, tangents, False)
    return np.arctan(tangents)


def _strip(pair: np.ndarray, tangents: np.ndarray, wanted: bool) -> np.ndarray:
    """Fill `tangents` with tan φ_k. If `wanted`, the result is the pair of those phases alone."""
    count = len(tangents)
    if count <= _LEAF:
        return _strip_leaf(pair, tangents)
    half = (count + 1) // 2
    size = fft.next_fast_len(count, real=True)
    left = fft.rfft(_strip(pair[:, :half], tangents[:half], True), size)
    a, b = fft.rfft(pair, size)
    # What wraps round in these cyclic products lands outside the slices that are kept.
    rest = np.empty_like(left)
    rest[0] = left[0].conj() * a + left[1].conj() * b
    rest[1] = left[0] * b - left[1] * a
    rest = fft.irfft(rest, size)
    rest[1, : count - half] = rest[1, half:count]
    right = _strip(rest[:, : count - half], tangents[half:], wanted)
    return join(left, right, half, size)[:, :count] if wanted else right


def _strip_leaf(pair: np.ndarray, tangents: np.ndarray) -> np.ndarray:
    """`_strip` with no Python loop over the phases.

    Removing factors one by one is Schur's algorithm for the Cholesky factor L of AAᵀ + BBᵀ, where
    A and B are the lower triangular Toeplitz matrices of a and b. LAPACK finds L faster.
    """
    count = len(tangents)
    # Rows one entry longer turn the diagonals, along which the products are summed, into columns.
    skewed = np.zeros((count, count + 1))
    gram = skewed.ravel()[: count * count].reshape(count, count)
    gram[:] = blas.dgemm(1.0, pair, pair, trans_a=True).T
    np.add.accumulate(skewed, axis=0, out=skewed)
    lower, failed = lapack.dpotrf(gram.T, lower=True, clean=False, overwrite_a=True)
    if failed:
        raise np.linalg.LinAlgError("the completion is numerically singular")
    tangents[:] = blas.dtrsv(lower, pair[1], lower=True) * lower.diagonal() / pair[0, 0]
    last = np.zeros(count)
    last[-1] = 1
    weights = blas.dtrsv(lower, last, lower=True, trans=True)[::-1]
    return np.array([np.convolve(weights, row)[:count] for row in pair])
