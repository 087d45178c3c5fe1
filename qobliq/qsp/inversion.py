"""The odd polynomial of least absolute error from 1/x on [1/κ, 1].

With a = 1/κ, q = (1 − a)/(1 + a), y = (1 + a² − 2x²)/(1 − a²) and L = T_m(y) − q·T_{m−1}(y), it is
(1 − L(x)/L(0))/x. Its degree is 2m − 1 and its error is κ(1 + a)qᵐ.
"""

import math
from functools import cached_property

import numpy as np

from qobliq import checks
from qobliq.errors import InputError
from qobliq.qsp.chebyshev import Polynomial, interpolate, sequence_rounding

_SMALLEST_KAPPA = 1.001  # the formulas divide by 1 − a²
_PEAK_GRID = np.concatenate([np.geomspace(1e-4, 0.1, 120), np.linspace(0.1, 4, 391)[1:]])


def _decay(kappa: float) -> float:
    """−ln q."""
    return 2 * math.atanh(1 / max(kappa, _SMALLEST_KAPPA))


def fractional_degree(kappa: float, accuracy: float) -> float:
    """The degree, not rounded, at which the error is `accuracy`·κ."""
    return max(1.0, 2 * math.log((1 + 1 / kappa) / accuracy) / _decay(kappa) - 1)


def headroom(degree: float) -> float:
    """The polynomial's scaled maximum. Phases take longer as it nears 1."""
    return 0.998 if degree <= 200_000 else 0.99


class InversionPolynomial(Polynomial):
    """P with |P| < 1 on [−1, 1] and |scale·P(x) − 1/x| ≤ error on [1/kappa, 1]."""

    def __init__(self, kappa: float, degree: int) -> None:
        self.kappa = max(checks.positive_number(kappa, "kappa"), _SMALLEST_KAPPA)
        self.degree = checks.whole_number(degree, "degree")
        if degree % 2 == 0:
            raise InputError(f"the inversion polynomial is odd; use degree {degree + 1}")
        self.error = (self.kappa + 1) * math.exp(-(degree + 1) / 2 * _decay(self.kappa))

    @classmethod
    def within(cls, kappa: float, error: float) -> "InversionPolynomial":
        """The one of least degree whose error is at most `error`."""
        kappa = max(checks.positive_number(kappa, "kappa"), _SMALLEST_KAPPA)
        accuracy = checks.positive_number(error, "error") / kappa
        return cls(kappa, 2 * math.ceil((fractional_degree(kappa, accuracy) + 1) / 2) - 1)

    @cached_property
    def scale(self) -> float:
        """The true maximum of the approximation to 1/x, with a margin."""
        x = np.minimum(_PEAK_GRID / self.kappa, 1.0)
        beyond_grid = self.kappa / _PEAK_GRID[-1] + self.error if x[-1] < 1 else 0.0
        return max(float(np.abs(self._approximation(x)).max()), beyond_grid) / headroom(self.degree)

    def __call__(self, x: np.ndarray) -> np.ndarray:
        """P(x), from the closed form."""
        x = np.asarray(x, dtype=float)
        return np.sign(x) * self._approximation(np.where(x == 0, 1, np.abs(x))) / self.scale

    def coefficients(self) -> np.ndarray:
        return interpolate(self, self.degree)

    def _approximation(self, x: np.ndarray) -> np.ndarray:
        a, decay, m = 1 / self.kappa, _decay(self.kappa), (self.degree + 1) // 2
        across, up = np.sqrt(np.abs((x - a) * (x + a))), np.sqrt((1 - x) * (1 + x))
        below = x < a
        rate = 2j * np.arctan2(across, up)  # y = cosh(rate)
        rate[below] = 2 * np.arctanh(across[below] / up[below])
        residual = sum(np.exp(m * (s - decay)) * np.expm1(-s - decay) for s in (rate, -rate))
        return (1 - np.real(residual) / math.expm1(-2 * decay)) / x


def least_polynomial(kappa: float, allowed: float, per_query: float) -> InversionPolynomial | None:
    """The polynomial of least degree whose error and circuit rounding stay within `allowed`.

    `per_query` is the rounding in one use of the oracle. None if rounding alone is too much.
    """
    reserve = 0.0
    while reserve < allowed:
        polynomial = InversionPolynomial.within(kappa, (allowed - reserve) * (1 - 1e-12))
        rounding = polynomial.scale * (sequence_rounding(polynomial.degree, per_query) + 1e-14)
        if polynomial.error + rounding <= allowed * (1 - 1e-13):
            return polynomial
        reserve = 1.1 * max(rounding, reserve)
    return None


def perturbation(floor: float, error: float, rank: str) -> float:
    """A bound on ‖Ã⁺ − A⁺‖ when ‖Ã − A‖ ≤ error and A's nonzero singular values are ≥ floor.

    The constants are Wedin's. For "any" rank, Ã is first cut to the rank of A, which moves it by
    `error` again.
    """
    if error >= floor:
        return math.inf
    constant = {"square": 1.0, "full": math.sqrt(2), "any": 1 + math.sqrt(5)}[rank]
    return constant * error / (floor * (floor - error))
