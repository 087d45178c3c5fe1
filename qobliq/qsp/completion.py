"""Weiss's completion: the outer polynomial a with |a|² + |b|² = 1 on the unit circle.

log a is the analytic half of log(1 − |b|²). Half of the symmetric phases need only the first half
of a, and so only as many Fourier coefficients of that logarithm. The fine grid that they need
when |b| nears 1 is therefore visited as shifted copies of a coarse one, in O(d) memory.
"""

import math
from collections.abc import Iterator

import numpy as np
from scipy import fft

from qobliq.progress import track

_BATCH_POINTS = 2**16
_COSTLY_COPIES = 128  # from here on, trying a value costs less than doubling the grid


def completions(b: np.ndarray, accuracy: float, max_points: float) -> Iterator[np.ndarray]:
    """Ever better values of the first ⌈len(b)/2⌉ coefficients of a; |b| must stay below 1.

    The grid doubles up to `max_points`. The caller must check each value: one is given whenever
    the quadrature error seems to be below `accuracy`, and on every fine grid, since rounding can
    swamp that estimate while the phases are sound.
    """
    degree = len(b) - 1
    count = degree // 2 + 1
    size = fft.next_fast_len(2 * degree + 2, real=True)
    remainder = -fft.irfft(np.abs(fft.rfft(b, size)) ** 2, size)[: degree + 1]
    remainder[0] += 1
    logarithm = _log_coefficients(remainder, np.zeros(1), size, count)
    copies, previous = 1, 0.0
    while True:
        copies *= 2
        # The function is even, so the shifts s and 1 − s give the same sum.
        shifts = np.arange(1, copies // 2 + 1, 2) / copies
        step = (_log_coefficients(remainder, shifts, size, count) - logarithm) / 2
        logarithm += step
        # The step is the error of the grid before, and errors fall geometrically in the points.
        change = float(np.abs(step).sum())
        error = change * min(1.0, change / previous) ** 2 if previous else change
        previous = change
        last = 2 * copies * size > max_points
        if last or error <= accuracy or copies >= _COSTLY_COPIES:
            yield _exponential(logarithm)
        if last:
            return


def _log_coefficients(
    remainder: np.ndarray, shifts: np.ndarray, size: int, count: int
) -> np.ndarray:
    """Coefficients of log a by the trapezoidal rule, averaged over shifted grids of `size`."""
    total = np.zeros(count)
    rows = max(1, _BATCH_POINTS // size)
    for start in track(range(0, len(shifts), rows), "Completing the polynomial"):
        turns = _powers(2 * np.pi / size * shifts[start : start + rows], len(remainder))
        values = fft.irfft(turns * remainder, size, norm="forward")
        np.log(np.maximum(values, 1e-16, out=values), out=values)
        spectrum = fft.rfft(values, norm="forward")[:, :count]
        total += (spectrum * turns[:, :count].conj()).real.sum(axis=0)
    total[0] /= 2
    return total / len(shifts)


def _powers(angles: np.ndarray, count: int) -> np.ndarray:
    """exp(ik·angle) for k below `count`, from two short tables: exp is as slow as an FFT."""
    width = math.isqrt(count) + 1
    steps = 1j * np.outer(angles, np.arange(width))
    table = np.exp(width * steps)[:, :, None] * np.exp(steps)[:, None, :]
    return table.reshape(len(angles), -1)[:, :count]


def _exponential(series: np.ndarray) -> np.ndarray:
    """exp of a power series, to as many terms."""
    count = len(series)
    # On a smaller circle the terms that would alias are damped below rounding.
    size = fft.next_fast_len(16 * count, real=True)
    damping = np.exp(-32 / size * np.arange(count))
    values = fft.rfft(series * damping, size)
    return fft.irfft(np.exp(values, out=values), size)[:count] / damping
