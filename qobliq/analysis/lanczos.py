"""The norm of a positive semidefinite matrix that is known by its action."""

from collections.abc import Callable

import numpy as np
import scipy.linalg

from qobliq.progress import track

Action = Callable[[np.ndarray], np.ndarray]


def random_vector(size: int) -> np.ndarray:
    """A complex unit vector, the same one each time."""
    vector = np.random.default_rng(size).normal(size=2 * size).view(complex)
    return vector / np.linalg.norm(vector)


def top_eigenpair(
    action: Action,
    start: np.ndarray,
    steps: int,
    rtol: float,
    least_steps: int = 3,
    label: str = "",
) -> tuple[float, np.ndarray]:
    """The largest eigenvalue, from below, and its vector. A `label` asks for a progress bar.

    It stops once the vector's residual is within `rtol`, or after `least_steps` a step's gain is.
    """
    basis = np.empty((steps + 1, len(start)), dtype=complex)
    basis[0] = start / np.linalg.norm(start)
    diagonal: list[float] = []
    beside: list[float] = []
    value = 0.0
    for k in track(range(steps), label) if label else range(steps):
        image, known = action(basis[k]), basis[: k + 1]
        overlaps = (known @ image.conj()).conj()
        diagonal.append(overlaps[k].real)
        image = image - overlaps @ known
        values, vectors = scipy.linalg.eigh_tridiagonal(diagonal, beside)
        gain, value = values[-1] - value, float(values[-1])
        beside.append(float(np.linalg.norm(image)))
        is_settled = k >= 3 and beside[-1] * abs(vectors[-1, -1]) <= rtol * value
        has_stalled = k + 1 >= least_steps and gain <= rtol * value
        if beside[-1] <= 1e-7 * value or is_settled or has_stalled:
            break
        basis[k + 1] = image / beside[-1]
    return value, vectors[:, -1] @ known
