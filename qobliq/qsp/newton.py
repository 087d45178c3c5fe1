"""Damped Newton steps on symmetric phases, for polynomials too near 1 for the completion."""

import numpy as np
from scipy import fft
from scipy.linalg import blas, lapack

from qobliq import limits
from qobliq.progress import track
from qobliq.qsp.response import response

MAX_DEGREE = 10_000
"""Each step factors a dense matrix of half this size."""

_STEPS = 60


def mirror(half: np.ndarray, degree: int) -> np.ndarray:
    """The degree + 1 symmetric phases that begin with the degree // 2 + 1 of `half`."""
    return np.concatenate([half, half[: (degree + 1) // 2][::-1]])


def refine(coefficients: np.ndarray, half: np.ndarray, accuracy: float) -> np.ndarray:
    """The best leading phases met on the way from `half`, stopping at `accuracy` on the nodes."""
    degree, count = len(coefficients) - 1, len(half)
    limits.require_memory(
        40 * count**2, f"Newton's method at degree {degree:,}", "scale the polynomial down"
    )
    best, least, stalled = half, np.inf, 0
    least_damping = 1e-17  # raised if it drowns in the rounding of the normal equations
    for _ in track(range(_STEPS), "Refining the phases"):
        residual = _on_nodes(response(mirror(half, degree)) - coefficients)
        error = np.abs(residual).max()
        stalled = 0 if error < 0.8 * least else stalled + 1
        if error < least:
            best, least = half, error
        if error <= accuracy or stalled > 5 or not np.isfinite(error):
            break
        jacobian = _jacobian(half, degree).T
        normal = blas.dsyrk(1.0, jacobian, trans=True)
        # Undamped steps overshoot where the polynomial is flat at 1 and the Jacobian singular.
        normal[np.diag_indices(count)] += count * max(1e-3 * error, least_damping)
        _, step, failed = lapack.dposv(normal, residual @ jacobian, overwrite_a=True)
        if failed:
            least_damping *= 10
        else:
            half = half - step
    return best


def _on_nodes(coefficients: np.ndarray) -> np.ndarray:
    """Values at θ = π(2j + 1)/4n for j below n, the number of free phases."""
    if len(coefficients) % 2:
        return (fft.dct(coefficients[0::2], 3) + coefficients[0]) / 2
    return fft.dct(coefficients[1::2], 4) / 2


def _jacobian(half: np.ndarray, degree: int) -> np.ndarray:
    """Derivatives of the values on the nodes, a row for each free phase.

    The middle of a symmetric sequence is a symmetric matrix [[p + iq, ir], [ir, p − iq]]. One more
    phase on each side turns (p, q) by 2φ, and one more W on each side turns (p, r) by 2θ.
    """
    count = len(half)
    theta = np.pi * (2 * np.arange(count) + 1) / (4 * count)
    cos_w, sin_w = np.cos(2 * theta), np.sin(2 * theta)
    turns = 2 * half
    if degree % 2:
        p, r = np.cos(theta), np.sin(theta)
    else:
        p, r = np.ones(count), np.zeros(count)
        turns[-1] /= 2
    cos, sin = np.cos(turns), np.sin(turns)
    q = np.zeros(count)
    for k in reversed(range(count)):
        p, q = cos[k] * p - sin[k] * q, sin[k] * p + cos[k] * q
        if k:
            p, r = cos_w * p - sin_w * r, sin_w * p + cos_w * r
    # Rotations are undone as cheaply as stored. (u, v, w) is the output direction, pulled back.
    state = np.array([[p, 0 * p], [q, 0 * p + 1], [r, 0 * p]])
    x, y, z = state
    rows = np.empty((count, count))
    for k in range(count):
        rows[k] = 2 * (x[0] * y[1] - y[0] * x[1])
        x, y = cos[k] * x + sin[k] * y, cos[k] * y - sin[k] * x
        x, z = cos_w * x + sin_w * z, cos_w * z - sin_w * x
    if degree % 2 == 0:
        rows[-1] /= 2
    return rows
