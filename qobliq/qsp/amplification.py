"""Polynomials that amplify: to a fixed point, or uniformly."""

import math

import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import erf, erfcinv

from qobliq.errors import EPS, PrecisionError
from qobliq.qsp.chebyshev import Series, evaluate, interpolate, require_buildable, sample

_FINEST = 1e-12
_OVERSAMPLING, _BETWEEN_SAMPLES = 16, 1.02  # a ripple peaks 0.5% above such samples at most


def _require_reachable(tolerance: float) -> None:
    if tolerance < _FINEST:
        raise PrecisionError(
            f"amplification to a relative error of {tolerance:.1e} is beyond double precision; "
            "raise ",
            EPS,
        )


def fixed_point(floor: float, tolerance: float) -> tuple[Series, float, float]:
    """(P, level, error) with |P(x)/level − 1| ≤ error ≤ tolerance on [floor, 1].

    P is the integral of the Dolph–Chebyshev window, so it is odd and rises steadily to `floor`.
    """
    _require_reachable(tolerance)
    floor, tolerance = min(floor, 0.9), min(tolerance, 0.25)
    logarithm = math.log(1 / tolerance)
    half_degree = max(1, int((logarithm - math.log(1 + logarithm) / 2) / 2 / math.atanh(floor)) - 1)
    while True:
        require_buildable(2 * half_degree + 1)
        coefficients = chebyshev.chebint(_window(floor, half_degree))
        coefficients[0::2] = 0
        x, values = sample(coefficients, _OVERSAMPLING)
        plateau = np.append(
            values[x >= floor], evaluate(coefficients, _first_extrema(floor, half_degree))
        )
        middle = (plateau.max() + plateau.min()) / 2
        error = _BETWEEN_SAMPLES * (plateau.max() / middle - 1) + 1e-15
        if error <= tolerance:
            level = 1 / (1 + error + tolerance / 4)
            return Series(coefficients * level / middle), level, error
        half_degree += 1 + half_degree // 50


def _first_extrema(floor: float, half_degree: int) -> np.ndarray:
    """`floor` and the window's first zeros, which crowd too close to it for even samples."""
    angles = np.pi * (np.arange(min(half_degree, 256)) + 0.5) / (2 * half_degree)
    return np.append(floor, np.hypot(floor * np.cos(angles), np.sin(angles)))


def _window(floor: float, half_degree: int) -> np.ndarray:
    def window(x: np.ndarray) -> np.ndarray:
        ratio = (floor - x) * (floor + x) / (1 - floor**2)
        return np.cosh(2 * half_degree * np.arcsinh(np.sqrt(ratio.astype(complex)))).real

    return interpolate(window, 2 * half_degree)


def uniform(top: float, gain: float, tolerance: float) -> tuple[Series, float]:
    """(P, error) with |P(x) − gain·x| ≤ error ≤ tolerance on [−top, top], for gain·top < 1.

    P is gain·x under a window of error functions that closes where gain·x reaches 1.
    """
    _require_reachable(tolerance)
    tolerance = min(tolerance, 1e-2, (1 - gain * top) / 10)
    edge = 1 / gain
    steepness = erfcinv(tolerance / 2) / (edge - top)

    def windowed(x: np.ndarray) -> np.ndarray:
        return gain * x * (erf(steepness * (edge + x)) + erf(steepness * (edge - x))) / 2

    resolved = 2 * int(7 * steepness) + 41  # coefficients fall as exp(−(k/2·steepness)²)
    require_buildable(resolved)
    coefficients = interpolate(windowed, resolved)
    tails = np.cumsum(np.abs(coefficients[::-1]))[::-1]
    degree = min(max(1, int(np.count_nonzero(tails > tolerance / 2)) - 1) | 1, resolved - 2)
    error = tolerance / 2 + tails[degree + 1]
    return Series(coefficients[: degree + 1]), float(error)
