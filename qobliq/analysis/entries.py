"""A user's matrix written out for analysis: densely if it is small, and otherwise sparsely."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np
import scipy.sparse
from qiskit.quantum_info import Pauli, SparsePauliOp

from qobliq import checks, limits
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.arguments import as_matrix, written_out
from qobliq.analysis.solvers import SMALLER
from qobliq.errors import InputError, Keyword, LimitError
from qobliq.oracles.inputs import MatrixLike, encode

Entries = TypeVar("Entries", np.ndarray, scipy.sparse.csr_array)


def is_large(value: MatrixLike) -> bool:
    """Whether it is a sparse matrix or a Pauli sum with too many rows for dense methods."""
    if isinstance(value, SparsePauliOp | Pauli):
        return bool(2**value.num_qubits > limits.MAX_DIMENSION)
    shape = checks.as_coordinates(value).shape if isinstance(value, checks.Sparse) else (0,)
    return max(shape) > limits.MAX_DIMENSION


def pencil_of(
    entries: Callable[[MatrixLike, str], Entries], a: MatrixLike, e: MatrixLike | None
) -> tuple[Entries, Entries | None]:
    """A square matrix, and E of the same shape or None."""
    matrix, mass = entries(a, "the matrix"), None if e is None else entries(e, "e")
    checks.require_square(matrix.shape)
    if mass is not None and mass.shape != matrix.shape:
        raise InputError(Keyword("e"), f" has shape {mass.shape}; give it that of the matrix")
    return matrix, mass


def dense_entries(value: MatrixLike, name: str) -> np.ndarray:
    """All the entries."""
    matrix = written_out(as_matrix(value, name))
    if matrix is None:
        hint = "; its sparse matrix or Pauli sum would give estimates" * isinstance(
            value, BlockEncoding
        )
        raise LimitError(f"{name} is too large to write out{hint}; take a smaller instance of it")
    return matrix


def sparse_entries(value: MatrixLike, name: str) -> scipy.sparse.csr_array:
    """The entries that are not zero."""
    if isinstance(value, SparsePauliOp | Pauli):
        encode(value)  # refuses unbound and infinite coefficients
        operator = SparsePauliOp(value)
        _require_few(len(np.unique(operator.paulis.x, axis=0)) * 2**operator.num_qubits, name)
        value = SparsePauliOp(operator.paulis, operator.coeffs.astype(complex)).to_matrix(True)
    if not isinstance(value, checks.Sparse):
        return scipy.sparse.csr_array(dense_entries(value, name))
    entries = checks.as_coordinates(value)
    if entries.ndim != 2:
        raise InputError(f"{name} has shape {entries.shape}; give a square matrix")
    _require_few(max(entries.nnz, *entries.shape), name)
    if entries.nnz:
        checks.finite_array(entries.data, name)
    return scipy.sparse.csr_array(entries.astype(np.complex128))


def _require_few(entries: int, name: str) -> None:
    task = f"the number of entries of {name}"
    limits.require_at_most(min(entries, 10**300), "MAX_SPARSE_ENTRIES", task, SMALLER)
