"""The fast inverse nonlinear Fourier transform (Ni, Sarkar, Ying and Lin, 2025).

The first phase of a pair (see `response`) has tan φ_0 = b_0/a_0, and removing its factor leaves
the pair of the others. So the first n phases depend on the first n coefficients only, and
halving the problem recursively finds them in O(n log² n).
"""

import math

import numpy as np
from scipy import fft
from scipy.linalg import blas

from qobliq.qsp.response import join

_LEAF = 512


def leading_phases(pair: np.ndarray) -> np.ndarray:
    """The first n phases of the pair whose first n coefficients are given; a must be outer."""
    tangents = np.empty(pair.shape[1])
    _strip(pair, tangents, False)
    return np.arctan(tangents)


def _strip(pair: np.ndarray, tangents: np.ndarray, wanted: bool) -> np.ndarray:
    """Fill `tangents` with tan φ_k. If `wanted`, the result is the pair of those phases alone."""
    count = len(tangents)
    if count <= _LEAF:
        return _strip_directly(pair, tangents)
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


def _strip_directly(pair: np.ndarray, tangents: np.ndarray) -> np.ndarray:
    """`_strip` one factor at a time, with a single BLAS call for each.

    Removing a factor rotates (a, b) and then divides b by z, which here is a growing offset.
    """
    count = len(tangents)
    start = 2 * count
    a, b = np.zeros(3 * count), np.zeros(4 * count)
    a[start:], b[start : start + count] = pair
    # The same rotations turn a unit vector, stored in front, into the pair of the phases found.
    b[count - 1] = 1
    # Memory views and positional arguments halve the cost of a step.
    tops, bottoms, rotate = b.data, a.data, blas.drot
    for k in range(count):
        tangents[k] = tangent = tops[start + k] / bottoms[start]
        cos = 1 / math.hypot(1, tangent)
        # x, y, cos, sin, length, offset and stride of x, of y, and both in place
        rotate(a, b, cos, cos * tangent, 3 * count - k, 0, 1, k, 1, True, True)
    return np.array([b[count - 1 : start - 1], a[:count][::-1]])
