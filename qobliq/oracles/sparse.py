"""Reads a sparse matrix by its diagonals."""

from typing import NamedTuple

import numpy as np
import scipy.sparse

from qobliq import checks, limits
from qobliq.algebra.node import BlockEncoding
from qobliq.oracles.banded import Banded, banded, circulant_of
from qobliq.oracles.dense import Dense

_REMEDY = "give its diagonals to qobliq.toeplitz or qobliq.circulant, or use a Pauli sum"


def stored_entries(matrix: scipy.sparse.coo_array) -> scipy.sparse.coo_array:
    """A fresh complex copy, with each nonzero entry stored once and finite."""
    size = max(matrix.nnz, *matrix.shape)
    limits.require_at_most(size, "MAX_SPARSE_ENTRIES", "the matrix", _REMEDY)
    entries = matrix.astype(np.complex128)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if entries.nnz:
        checks.finite_array(entries.data, "the sparse matrix's stored data")
    return entries


class _Survey(NamedTuple):
    """The diagonals' offsets, one value of each, and whether it is the only; each entry's one."""

    offsets: np.ndarray
    values: np.ndarray
    is_constant: np.ndarray
    which: np.ndarray


def _survey(entries: scipy.sparse.coo_array) -> _Survey:
    rows, cols = entries.shape
    offsets, first, which, counts = np.unique(
        entries.col.astype(np.int64) - entries.row,
        return_index=True,
        return_inverse=True,
        return_counts=True,
    )
    values = entries.data[first]
    is_constant = counts == np.minimum(cols, rows + offsets) - np.maximum(0, offsets)
    is_constant[which[entries.data != values[which]]] = False
    return _Survey(offsets, values, is_constant, which)


def sparse_oracle(entries: scipy.sparse.coo_array) -> BlockEncoding:
    """The default for `stored_entries`: shifts if it is narrow or must be, and else dense."""
    survey, size = _survey(entries), max(entries.shape)
    narrow = len(survey.offsets) <= 2 * size.bit_length() + 1
    by_shifts = narrow and (survey.is_constant.all() or size > limits.MAX_SYNTHESIS_DIMENSION)
    if size <= limits.MAX_DIMENSION and not by_shifts:
        return Dense(checks.dense_matrix(entries))
    return _by_diagonals(entries, survey)


def constant_diagonals(entries: scipy.sparse.coo_array) -> Banded | None:
    """The matrix as a sum of shifts, if it is Toeplitz."""
    survey = _survey(entries)
    shifts = _by_diagonals(entries, survey) if survey.is_constant.all() else None
    return shifts if isinstance(shifts, Banded) else None


def _by_diagonals(entries: scipy.sparse.coo_array, survey: _Survey) -> BlockEncoding:
    (rows, cols), (offsets, values, is_constant, which) = entries.shape, survey
    varying = float(np.sum(~is_constant)) * cols
    limits.require_at_most(varying, "MAX_SPARSE_ENTRIES", "the matrix by diagonals", _REMEDY)
    diagonals: dict[int, complex | np.ndarray] = {}
    for k, offset in enumerate(offsets.tolist()):
        if is_constant[k]:
            diagonals[offset] = values[k]
        else:
            diagonals[offset] = line = np.zeros(cols, dtype=complex)
            line[entries.col[which == k]] = entries.data[which == k]
    if rows == cols and is_constant.all():
        partner = {k: diagonals.get(k - rows if k > 0 else k + rows) for k in diagonals if k}
        if all(diagonals[k] == value for k, value in partner.items()):
            return circulant_of({k: complex(v) for k, v in diagonals.items() if k >= 0}, rows)
    return banded(diagonals, (rows, cols))
