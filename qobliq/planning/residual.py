"""The error that an inversion polynomial makes on one small chain, from its singular values.

The usual bound holds for any spectrum in [1/κ, 1] and any block of the inverse, and is often twice
as large. Only a number comes of this: no singular vector goes into a gate.
"""

from collections.abc import Callable

import numpy as np

from qobliq.qsp.inversion import InversionPolynomial
from qobliq.spectral.layouts import Chain, part

_ROUNDING = 1e-12  # of the decomposition, over κ²


def corner_error(
    chain: Chain, unit: np.ndarray, t1: float, t2: float
) -> Callable[[InversionPolynomial], float]:
    """A polynomial's error in the corner of K⁺. `unit` is the oracle's matrix over its alpha."""
    d, n = chain.pencil.matrices(unit)
    size, links = len(d), chain.n - 1
    on_first, on_last = chain.first_row(d, n)
    first_row = np.hstack([on_first, np.zeros((len(on_first), (links - 1) * size)), on_last])
    rows = np.kron(np.eye(links, chain.n, 1), d) - np.kron(np.eye(links, chain.n), n)
    system, target = np.vstack([t1 * first_row, rows]), np.arange(size)[part(chain.target)]
    system[:, target] *= t2
    left, values, right = np.linalg.svd(system, full_matrices=False)

    def error(polynomial: InversionPolynomial) -> float:
        residuals = polynomial.scale * polynomial(np.minimum(values, 1)) - 1 / values
        corner = (left[: len(on_first)] * residuals) @ right[:, target]
        return float(np.linalg.norm(corner, 2)) + _ROUNDING * polynomial.kappa**2

    return error
