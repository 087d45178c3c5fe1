"""Real polynomials of definite parity in the Chebyshev basis, with their phases on demand."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np
import scipy.fft

from qobliq import limits
from qobliq.errors import EPS, RESOURCES
from qobliq.qsp.solve import Solution, solve, tolerance

ROUNDING_CAP = 2e-9
"""The most that rounding is charged, relative to alpha. Linear growth overstates it at the
largest degrees that can be built, and beyond those a circuit is only costed."""

STEP_ROUNDING = 1e-14
"""Rounding charged for the gates that surround one query."""

_BYTES_PER_STEP = 2000


def sequence_rounding(degree: float, per_query: float) -> float:
    """Rounding in a whole QSVT circuit and its phases, relative to alpha."""
    return min(tolerance(int(degree)) + degree * (per_query + STEP_ROUNDING), ROUNDING_CAP)


class Polynomial:
    """A polynomial bounded by 1 on [−1, 1]. Its degree is known before its coefficients."""

    degree: int

    def coefficients(self) -> np.ndarray:
        """All `degree + 1` Chebyshev coefficients."""
        raise NotImplementedError

    @property
    def phase_tolerance(self) -> float:
        """How far the phases may miss the polynomial; `sequence_rounding` covers it."""
        return min(tolerance(self.degree), ROUNDING_CAP / 2)

    @cached_property
    def solution(self) -> Solution:
        """The checked phases, and the polynomial that they realise."""
        require_buildable(self.degree)
        return solve(self.coefficients(), allowed=self.phase_tolerance)


class Series(Polynomial):
    """A polynomial given by its coefficients."""

    def __init__(self, coefficients: np.ndarray) -> None:
        self._coefficients = coefficients
        self.degree = len(coefficients) - 1

    def coefficients(self) -> np.ndarray:
        return self._coefficients


class PureChebyshev(Polynomial):
    """T_degree: plain amplitude amplification, whose phases are known."""

    def __init__(self, degree: int) -> None:
        self.degree = degree

    def coefficients(self) -> np.ndarray:
        return np.eye(1, self.degree + 1, self.degree)[0]

    @cached_property
    def solution(self) -> Solution:
        require_buildable(self.degree)
        phases = np.zeros(self.degree + 1)
        phases[[0, -1]] = math.pi / 4
        return Solution(phases, self.coefficients(), 0.0)


def require_buildable(degree: float) -> None:
    """Refuse a degree whose coefficients and phases would be too much work."""
    limits.require_at_most(
        degree,
        "MAX_DEGREE",
        "the polynomial's degree",
        ("count the circuit with ", RESOURCES, ", or raise ", EPS, " or widen the gap"),
    )


def require_room_for_circuit(degree: int) -> None:
    """Refuse a degree whose circuit could not be held."""
    require_buildable(degree)
    limits.require_memory(
        _BYTES_PER_STEP * degree,
        f"a circuit of degree {degree:,}",
        ("count it with ", RESOURCES, ", or run it on the emulator"),
    )


def interpolate(function: Callable[[np.ndarray], np.ndarray], degree: int) -> np.ndarray:
    """Chebyshev coefficients of a function whose parity is that of `degree`."""
    count = 2 * scipy.fft.next_fast_len(degree // 2 + 1, real=True)  # even, so 0 is no node
    positive = function(np.sin(np.pi * np.arange(count - 1, 0, -2) / (2 * count)))
    values = np.concatenate([positive, (-1) ** degree * positive[::-1]])
    coefficients = scipy.fft.dct(values)[: degree + 1] / count
    coefficients[0] /= 2
    coefficients[1 - degree % 2 :: 2] = 0
    return coefficients


def sample(coefficients: np.ndarray, oversampling: int) -> tuple[np.ndarray, np.ndarray]:
    """(x, P(x)) at the extrema of a Chebyshev polynomial of a higher degree."""
    count = scipy.fft.next_fast_len(oversampling * len(coefficients), real=True)
    values = (scipy.fft.dct(coefficients, type=1, n=count + 1) + coefficients[0]) / 2
    return np.cos(np.pi * np.arange(count + 1) / count), values


def evaluate(coefficients: np.ndarray, x: np.ndarray) -> np.ndarray:
    """P(x) on [−1, 1], with O(√degree) exponentials a point and accurate near 0."""
    side = math.isqrt(len(coefficients)) + 1
    powers_of_i = np.array([1, 1j, -1, -1j])[np.arange(len(coefficients)) % 4]
    table = np.pad(coefficients * powers_of_i, (0, side**2 - len(coefficients)))
    turns = -1j * np.outer(np.arcsin(np.clip(x, -1, 1)), np.arange(side))
    inner = np.exp(turns) @ table.reshape(side, side).T
    return np.sum(inner * np.exp(side * turns), axis=1).real
