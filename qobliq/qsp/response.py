"""From phases to their polynomial: the forward nonlinear Fourier transform.

With x = cos θ, z = exp(2iθ) and f*(z) = f(1/z), a change of basis turns the Wx sequence into

    Π_k [[cos φ_k, z^k sin φ_k], [−z^−k sin φ_k, cos φ_k]] = [[a*, b], [−b*, a]],

where a and b are real polynomials of degree d, and Im⟨0|U|0⟩ = Σ_k b_k T_|2k−d|(x).
A *pair* is an array whose first axis holds the coefficients of a, then those of b.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from qobliq import checks, limits
from qobliq.errors import InputError

_DIRECT = 16  # runs this short are multiplied out faster than they are transformed


def response(phases: ArrayLike) -> np.ndarray:
    """Chebyshev coefficients of Im⟨0|U|0⟩ for any real phases, in O(d log² d).

    U = exp(iφ_0 Z) Π_{k=1..d} W exp(iφ_k Z), with W = exp(i arccos(x) X).
    """
    angles = real_sequence(phases, "phases")
    degree = len(angles) - 1
    if degree and np.array_equal(angles, angles[::-1]):
        # Reversing a run keeps a and reverses b, so half of the product gives all of it.
        half = angles[: degree // 2 + 1].copy()
        if degree % 2 == 0:
            half[-1] /= 2
        pair = _transform(half)
        size = fft.next_fast_len(degree + 1, real=True)
        mirrored = np.stack([pair[0], pair[1, ::-1]])
        b = join(fft.rfft(pair, size), mirrored, (degree + 1) // 2, size)[1, : degree + 1]
    else:
        b = _transform(angles)[1]
    coefficients = np.zeros(degree + 1)
    coefficients[degree % 2 :: 2] = (b + b[::-1])[(degree + 1) // 2 :]
    coefficients[0] /= 2
    return coefficients


def rounding(degree: int) -> float:
    """An allowance for the rounding in `response`, as a distance on [−1, 1]."""
    return 1e-14 + 2e-16 * degree


def real_sequence(values: ArrayLike, name: str) -> np.ndarray:
    """`values` as a fresh real vector of d + 1 entries, for a degree d within the limits."""
    remedy = "lower the degree"
    length = values.size if isinstance(values, np.ndarray) else 0
    if isinstance(values, list | tuple | range):
        length = len(values)
    limits.require_at_most(length - 1, "MAX_DEGREE", "the degree", remedy)
    limits.require_memory(480 * length, f"a phase sequence of degree {length - 1:,}", remedy)
    array = checks.finite_array(values, name)
    if array.ndim != 1:
        raise InputError(f"{name} must be a flat sequence, but has shape {array.shape}")
    if array.imag.any():
        raise InputError(f"{name} must be real; treat the real and imaginary parts separately")
    return array.real.copy()


def join(left_spectrum: np.ndarray, right: np.ndarray, shift: int, size: int) -> np.ndarray:
    """The pair of two runs, the second starting at index `shift`, padded to `size`.

    The first run comes as its real FFT of that size, which the inverse transform has at hand.
    """
    length = right.shape[-1]
    padded = np.zeros((*right.shape[:-1], size))
    padded[0, ..., :length] = right[0]
    padded[1, ..., shift : shift + length] = right[1]
    a, b = fft.rfft(padded)
    product = left_spectrum * a
    crossed = left_spectrum.conj()
    crossed *= b
    product[0] -= crossed[1]
    product[1] += crossed[0]
    return fft.irfft(product, size)


def _transform(angles: np.ndarray) -> np.ndarray:
    """The pair of `angles`, by a product tree with one batch of FFTs for each level."""
    count = len(angles)
    levels = max(0, (count - 1) // _DIRECT).bit_length()
    length = fft.next_fast_len(-(-count // 2**levels), real=True)
    runs = np.zeros((2**levels, length))  # a zero phase is the identity
    runs.ravel()[:count] = angles
    pairs = _multiply_out(runs)
    for _ in range(levels):
        pairs = join(fft.rfft(pairs[:, 0::2], 2 * length), pairs[:, 1::2], length, 2 * length)
        length *= 2
    return pairs[:, 0, :count]


def _multiply_out(runs: np.ndarray) -> np.ndarray:
    """The pair of each row of `runs`, one factor at a time."""
    angles = np.ascontiguousarray(runs.T)
    cos, sin = np.cos(angles), np.sin(angles)
    pairs = np.zeros((2, *angles.shape))
    pairs[:, 0] = cos[0], sin[0]
    for k in range(1, len(angles)):
        crossed = sin[k] * pairs[:, k - 1 :: -1]
        pairs[:, :k] *= cos[k]
        pairs[0, 1 : k + 1] -= crossed[1]
        pairs[1, 1 : k + 1] += crossed[0]
    return pairs.transpose(0, 2, 1)
