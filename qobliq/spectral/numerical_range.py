"""The numerical range W(A) = {⟨ψ|A|ψ⟩}, through its support lines."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

CROUZEIX_PALENCIA = 1 + math.sqrt(2)
"""W(A) is a complete spectral set for A with this constant."""


def support(matrix: np.ndarray, directions: np.ndarray) -> np.ndarray:
    """max Re(z/direction) over W(A), for each unit direction."""
    turned = (matrix / direction for direction in directions)
    return np.array([np.linalg.eigvalsh(m + m.conj().T)[-1] / 2 for m in turned])


def directions_for(size: int) -> np.ndarray:
    """Evenly spaced unit directions, fewer for a larger matrix."""
    count = 720 if size <= 32 else 120 if size <= 256 else 24
    return np.exp(1j * np.linspace(0, math.tau, count, endpoint=False))


def enclosing_polygon(matrix: np.ndarray) -> np.ndarray:
    """The corners of a convex polygon that contains W(A) and touches it on every side."""
    if not matrix.size:
        return np.zeros(0, dtype=complex)
    directions = directions_for(len(matrix))
    heights, step = support(matrix, directions), directions[1]
    return directions * (heights + 1j * (np.roll(heights, -1) - heights * step.real) / step.imag)


@dataclass(frozen=True)
class FaberEllipse:
    """The ellipse center + scale·(w + squash/w), |w| = 1, and a polynomial basis that suits it.

    F₀ = 1, F₁ = x and F_{k+1} = x·F_k − squash·F_{k−1}, with x = (z − center)/scale: powers for a
    circle, Chebyshev polynomials of the second kind for a segment.
    """

    center: complex
    scale: complex
    squash: float

    @classmethod
    def around(cls, matrix: np.ndarray) -> "FaberEllipse":
        """A small ellipse that contains W(A)."""
        corners = enclosing_polygon(matrix)
        axis = cmath.rect(1, cmath.phase(np.sum((corners - corners.mean()) ** 2)) / 2)
        local = corners / axis
        middle = complex(*((v.max() + v.min()) / 2 for v in (local.real, local.imag)))
        local = local - middle
        major = max(np.abs(local.real).max(), np.abs(local.imag).max(), 1e-3 * abs(middle)) or 1.0
        minor = max(np.abs(local.imag).max(), 1e-3 * major)
        growth = max(1.0, np.hypot(local.real / major, local.imag / minor).max())
        squash = float((major - minor) / (major + minor))
        return cls(middle * axis, growth * (major + minor) / 2 * axis, squash)

    def boundary(self, count: int) -> np.ndarray:
        """`count` points round the ellipse."""
        w = np.exp(2j * np.pi * np.arange(count) / count)
        return self.center + self.scale * (w + self.squash / w)

    def expand(self, values: np.ndarray) -> np.ndarray:
        """The coefficients in F of an analytic function, from its values on `boundary`."""
        w = np.exp(2j * np.pi * np.arange(len(values)) / len(values))
        return np.fft.fft(values * (w - self.squash / w))[1 : len(values) // 2] / len(values)

    def evaluate(self, coefficients: np.ndarray, z: np.ndarray) -> np.ndarray:
        """Σ coefficients[k]·F_k(z), by Clenshaw's recurrence."""
        x = (z - self.center) / self.scale
        current = later = 0 * x
        for coefficient in coefficients[::-1]:
            current, later = coefficient + x * current - self.squash * later, current
        return current
