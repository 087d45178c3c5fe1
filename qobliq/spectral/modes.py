"""How far a chain of n nodes falls short of its limit.

A chain solves D·x_k = N·x_{k−1}. `modes` holds the two decaying solutions: U_in·Fᵏ runs forward
and U_out·Hᵏ backward.
"""

import numpy as np
from numpy.linalg import matrix_power

from qobliq.spectral.layouts import Span
from qobliq.spectral.schur import Splitting, norm


def fourier_mode(modes: Splitting, m: int, n: int) -> np.ndarray:
    """Dalzell and Su's Sₘ: Fᵐ(I − Fⁿ)⁻¹ on the inside subspace, −Hⁿ⁻ᵐ(I − Hⁿ)⁻¹ on the outside."""
    return _wrapped(modes, m, n - m, n)


def ring_error(modes: Splitting, period: int) -> float:
    """‖S₀ − Π‖ for a ring that closes after `period` steps."""
    with np.errstate(all="ignore"):
        try:
            return norm(_wrapped(modes, period, period, period))
        except np.linalg.LinAlgError:
            return np.inf


def _wrapped(modes: Splitting, forward: int, backward: int, period: int) -> np.ndarray:
    def series(step: np.ndarray, power: int, coordinates: np.ndarray) -> np.ndarray:
        lap = matrix_power(step, period)
        lead = lap if power == period else matrix_power(step, power)
        return lead @ np.linalg.solve(np.eye(len(step)) - lap, coordinates)

    into, out_of = modes.coordinates
    return modes.inside @ series(modes.on_inside, forward, into) - modes.outside @ series(
        modes.on_outside, backward, out_of
    )


class GraphError:
    """The error of the least-norm solution of an open chain, as a function of t₂.

    The chain starts from a given `source` part of x₀, and the `target` part of x₀ is read off,
    having been weighted by 1/t₂ in the norm. n must be a power of two.
    """

    def __init__(self, modes: Splitting, n: int, source: Span, target: Span) -> None:
        forward, backward = modes.on_inside, modes.on_outside
        u_in, u_out = modes.inside, modes.outside
        pairs = ((u_in, u_in), (u_in, u_out), (u_out, u_out))
        early, cross, late = (left.conj().T @ right for left, right in pairs)
        reach = u_out @ matrix_power(backward, n - 1)
        for _ in range(n.bit_length() - 1):  # each pass doubles the terms in the Gram sums
            early = early + forward.conj().T @ early @ forward
            cross = cross @ backward + forward.conj().T @ cross
            late = late + backward.conj().T @ late @ backward
            forward, backward = forward @ forward, backward @ backward
        gram = np.block([[early, cross], [cross.conj().T, late]])
        start = np.linalg.inv(u_in[slice(*source)])
        decaying = np.vstack([start, np.zeros((len(late), len(start)))])
        free = np.vstack([-start @ reach[slice(*source)], np.eye(len(late))])
        read = np.hstack([u_in, reach])[slice(*target)]
        self._solution, self._leak = read @ decaying, read @ free
        self._gram, self._overlap = free.conj().T @ gram @ free, free.conj().T @ gram @ decaying

    def __call__(self, t2: float) -> float:
        extra = (t2**-2 - 1) * self._leak.conj().T
        try:
            excess = np.linalg.solve(
                self._gram + extra @ self._leak, self._overlap + extra @ self._solution
            )
        except np.linalg.LinAlgError:
            return np.inf
        return norm(self._leak @ excess)
