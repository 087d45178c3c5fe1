"""The largest magnitude on [−1, 1] of a Chebyshev series of definite parity."""

import functools
import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.polynomial import polynomial
from scipy import fft

_REACH = 22  # neighbours on each side that fix the series near a sample, to rounding
_TERMS = 16
_OVERSAMPLING = 4
# Between samples, a series of degree d can fall from its peak no faster than cos(dθ) does.
_SAMPLED_SHARE = math.cos(math.pi / (2 * _OVERSAMPLING))


def peak_bound(coefficients: np.ndarray) -> float:
    """An upper bound on the peak, at most 9% above it."""
    sampled = float(np.abs(_samples(coefficients)).max()) / _SAMPLED_SHARE
    return min(sampled, float(np.abs(coefficients).sum()))


def peak(coefficients: np.ndarray) -> float:
    """The peak, to rounding."""
    half = _samples(coefficients)
    sign = 1 if len(coefficients) % 2 else -1
    values = np.pad(np.concatenate([half, sign * half[::-1]]), _REACH, mode="symmetric")
    windows = sliding_window_view(values, 2 * _REACH + 1)[: len(half)]
    before, here, after = np.abs(windows[:, _REACH - 1 : _REACH + 2]).T
    best = float(here.max())
    crests = np.flatnonzero((here >= before) & (here >= after) & (here > _SAMPLED_SHARE * best))
    for start in range(0, len(crests), 2**14):
        taylor = _taylor_weights() @ windows[crests[start : start + 2**14]].T
        slope, bend = polynomial.polyder(taylor), polynomial.polyder(taylor, 2)
        offset = np.zeros(taylor.shape[1])
        for _ in range(5):
            rise, curve = (polynomial.polyval(offset, c, tensor=False) for c in (slope, bend))
            offset = np.clip(offset - rise / np.where(curve == 0, 1, curve), -1, 1)
        best = max(best, np.abs(polynomial.polyval(offset, taylor, tensor=False)).max())
    return float(best)


def _samples(coefficients: np.ndarray) -> np.ndarray:
    """Values at x = cos θ, on the midpoints of equal steps of θ from 0 to π/2."""
    size = fft.next_fast_len(_OVERSAMPLING * len(coefficients) // 2, real=True)
    if len(coefficients) % 2:
        return (fft.dct(coefficients[0::2], 3, size) + coefficients[0]) / 2
    return fft.dct(coefficients[1::2], 4, size) / 2


@functools.cache
def _taylor_weights() -> np.ndarray:
    """The matrix from a window of samples to its interpolant's Taylor series about the centre."""
    nodes = range(-_REACH, _REACH + 1)
    columns = []
    for node in nodes:
        series, scale = [1] + [0] * (_TERMS - 1), 1  # integers, so that nothing cancels
        for other in nodes:
            if other != node:
                series = [low - other * c for low, c in zip([0, *series], series, strict=False)]
                scale *= node - other
        columns.append([c / scale for c in series])
    return np.array(columns).T
