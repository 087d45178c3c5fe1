"""Certifies the least singular value of a chain by cyclic reduction, in O(N³ log n).

K·K† − s²I is block tridiagonal and Toeplitz apart from row 0. Eliminating its nodes by Cholesky
factorisation succeeds exactly when it is positive definite, and equal stretches of the chain give
equal Schur complements, so each elimination doubles the length that is covered.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np
from scipy.linalg import blas, lapack

from qobliq.spectral.layouts import Chain, part

Link = TypeVar("Link")


class _Stretch(NamedTuple):
    """The quadratic form of a stretch of chain on its two end nodes, the inner ones eliminated."""

    first: np.ndarray
    coupling: np.ndarray
    last: np.ndarray


def _gram(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """left†·right, in SciPy's BLAS: NumPy's has threads of its own that would fight it."""
    return blas.zgemm(1, left, right, trans_a=2)


class ChainCertificate:
    """Exact norms of one chain with matrices D and N."""

    def __init__(self, chain: Chain, d: np.ndarray, n: np.ndarray, links: int) -> None:
        self._size, self._links = len(d), links
        d_dagger, n_dagger = d.conj().T, n.conj().T
        self._link = _Stretch(
            _gram(d_dagger, d_dagger), -_gram(d_dagger, n_dagger), _gram(n_dagger, n_dagger)
        )
        own, wrapped = (block.conj().T for block in chain.first_row(d, n))
        # The unknowns are rows 1 and n − 1, which coincide if n = 2, and then row 0 times t₁.
        gap = np.zeros((len(d), len(d) if links else 0))
        first_column, last_column = (
            np.hstack([-n_dagger, gap, own]),
            np.hstack([gap, d_dagger, wrapped]),
        )
        scaled = first_column[part(chain.target)]
        self._scaled = _gram(scaled, scaled)
        self._fixed = _gram(last_column, last_column)
        if chain.target:
            rest = np.delete(first_column, part(chain.target), axis=0)
            self._fixed += _gram(rest, rest)
        self._num_ends = len(d) * (2 if links else 1)
        self._margin = 4e-15 * math.sqrt(len(d))  # covers rounding in the factorisations
        self._row_margin = self._margin * float(np.abs(own).max() + np.abs(wrapped).max()) ** 2
        self._last: tuple[float, np.ndarray | None] = (math.nan, None)

    def least_t1(self, floor: float, t2: float) -> float:
        """The least t₁ at which K·K† ⪰ floor², with a margin for rounding; inf if there is none."""
        if self._last[0] != floor:
            self._last = floor, self._form(floor**2 + self._margin)
        if self._last[1] is None:
            return math.inf
        form, ends = self._last[1] + t2**2 * self._scaled, self._num_ends
        factor, failed = lapack.zpotrf(form[:ends, :ends], lower=1)
        if failed:
            return math.inf
        eliminated = blas.ztrsm(1, factor, form[:ends, ends:], lower=1)
        complement = form[ends:, ends:] - _gram(eliminated, eliminated)
        least = lapack.zheev(complement, compute_v=0)[0][0] - self._row_margin
        return floor / math.sqrt(least) if least > 0 else math.inf

    def _form(self, shift: float) -> np.ndarray | None:
        """K·K† − shift on the end rows, but for the column that T₂ scales."""
        size, ends = self._size, self._num_ends
        form = self._fixed.copy()
        form[range(ends), range(ends)] -= shift
        if self._links:
            stretch = repeated(self._link, self._links, partial(_join, shift=shift * np.eye(size)))
            if stretch is None:
                return None
            form[:size, :size] += stretch.first
            form[size:ends, size:ends] += stretch.last
            form[size:ends, :size] += stretch.coupling.conj().T
        return form


def repeated(link: Link, count: int, join: Callable[[Link, Link], Link | None]) -> Link | None:
    """`count` links joined end to end, by doubling; None if any join fails."""
    whole: Link | None = None
    while True:
        if count & 1 and (whole := link if whole is None else join(whole, link)) is None:
            return None
        count >>= 1
        if not count:
            return whole
        doubled = join(link, link)
        if doubled is None or (doubled is link and whole is None):
            return doubled
        link = doubled


def _join(left: _Stretch, right: _Stretch, shift: np.ndarray) -> _Stretch | None:
    factor, failed = lapack.zpotrf(left.last + right.first - shift, lower=1)
    if failed:
        return None
    if left is right and not left.coupling.any():
        return left  # its ends no longer feel each other, so every longer stretch is the same
    back = blas.ztrsm(1, factor, left.coupling.conj().T, lower=1)
    ahead = blas.ztrsm(1, factor, right.coupling, lower=1)
    coupling = blas.zgemm(-1, back, ahead, trans_a=2)
    coupling[np.abs(coupling) < 1e-100] = 0  # subnormal numbers are slow
    return _Stretch(left.first - _gram(back, back), coupling, right.last - _gram(ahead, ahead))
