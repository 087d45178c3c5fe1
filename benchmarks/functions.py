"""Functions of a matrix as its eigenvalues near the cut, beside the unpreconditioned integral."""

from functools import partial

import numpy as np
import scipy.linalg

import qobliq as qb
from benchmarks.common import skewed, table

GAPS = (0.1, 0.01, 0.001)


def astride(delta):
    """An eigenvalue on each side of the cut."""
    return skewed(-1 + 1j * delta, -0.5 - 1j * delta)


def near_zero(delta):
    """An eigenvalue near the branch point."""
    return skewed(delta, 1)


def power(t):
    return tuple(partial(module.fractional_matrix_power, t=t) for module in (qb, scipy.linalg))


CASES = (
    ("sign", lambda delta: 1j * astride(delta), qb.signm, scipy.linalg.signm),
    ("√A", astride, qb.sqrtm, scipy.linalg.sqrtm),
    ("log A", astride, qb.logm, scipy.linalg.logm),
    ("A^0.3", astride, *power(0.3)),
    ("√A, near 0", near_zero, qb.sqrtm, scipy.linalg.sqrtm),
    ("1/√A, near 0", near_zero, *power(-0.5)),
    ("log A, near 0", near_zero, qb.logm, scipy.linalg.logm),
)


def rows():
    for name, family, ours, theirs in CASES:
        for method in ("tuned", "standard"):
            ratios, costs = [], []
            for a in map(family, GAPS):
                encoding = ours(a, rtol=1e-3, method=method)
                ratios.append(encoding.alpha / np.linalg.norm(theirs(a), 2))
                costs.append(encoding.queries * ratios[-1])
            slope = -np.polyfit(np.log(GAPS), np.log(costs), 1)[0]
            kind = type(encoding.plan.system).__name__.lower()
            yield name, method, kind, *ratios, *costs, f"{slope:.2f}"


def main():
    figures = [f"{name}, δ = {delta}" for name in ("alpha/norm", "cost") for delta in GAPS]
    table(["Function", "Method", "System", *figures, "Exponent"], rows())
