"""Classical references for transformations."""

import numpy as np
from numpy.polynomial.chebyshev import chebval


def singular_function(matrix, coefficients):
    u, s, vh = np.linalg.svd(matrix)
    if len(coefficients) % 2 == 0:
        return (u[:, : len(s)] * chebval(s, coefficients)) @ vh[: len(s)]
    return (vh.conj().T * chebval(np.pad(s, (0, len(vh) - len(s))), coefficients)) @ vh
