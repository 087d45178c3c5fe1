"""Turns what a user has into a block encoding."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike
from qiskit import QuantumCircuit
from qiskit.quantum_info import Pauli, SparsePauliOp

from qobliq import checks, limits
from qobliq.algebra.constants import Identity, Zero
from qobliq.algebra.node import BlockEncoding
from qobliq.errors import InputError
from qobliq.oracles.banded import Banded, Diagonals
from qobliq.oracles.dense import Dense
from qobliq.oracles.pauli import PauliSum

MatrixLike: TypeAlias = ArrayLike | checks.Sparse | SparsePauliOp | Pauli | BlockEncoding
"""What `encode` takes."""

StateLike: TypeAlias = ArrayLike | checks.Sparse | QuantumCircuit
"""A vector, a basis index, or a circuit that prepares a state."""


def encode(a: MatrixLike) -> BlockEncoding:
    """Block encode an array, nested lists, a SciPy sparse matrix or a `SparsePauliOp`.

    A dense matrix of any shape gets alpha = ‖A‖, and a Pauli sum Σ|coefficients|. A sparse matrix
    that is banded Toeplitz or circulant, or too large to be dense, is built from shifts, and gets
    the sum over its diagonals of their largest entries.
    """
    if isinstance(a, BlockEncoding):
        return a
    if isinstance(a, SparsePauliOp | Pauli):
        return _pauli_sum(SparsePauliOp(a))
    if isinstance(a, QuantumCircuit):
        raise InputError("a circuit needs its layout: use qobliq.from_circuit(circuit, s, alpha)")
    if isinstance(a, checks.Sparse) and (entries := checks.as_coordinates(a)).ndim == 2:
        return _sparse(entries)
    return Dense(checks.dense_matrix(a))


def identity(size: int) -> BlockEncoding:
    """The identity matrix, which takes no gates and no queries."""
    return Identity(checks.whole_number(size, "size"))


def toeplitz(diagonals: Mapping[int, complex], size: int) -> BlockEncoding:
    """A[i, i + k] = diagonals[k], as `scipy.sparse.diags` numbers them, for a size of any scale."""
    size = checks.whole_number(size, "size")
    return _banded(_checked_diagonals(diagonals, size), (size, size))


def circulant(diagonals: Mapping[int, complex], size: int) -> BlockEncoding:
    """A[i, (i + k) mod size] = diagonals[k], for a size of any scale."""
    size = checks.whole_number(size, "size")
    wrapped: dict[int, complex] = {}
    for offset, value in _checked_diagonals(diagonals, size).items():
        wrapped[offset % size] = wrapped.get(offset % size, 0) + value
    if size > 1 and size & (size - 1) == 0:
        return _banded(wrapped, (size, size), cyclic=True)
    corners = {offset - size: value for offset, value in wrapped.items() if offset}
    return _banded(wrapped | corners, (size, size))


def _checked_diagonals(diagonals: Mapping[int, complex], size: int) -> dict[int, complex]:
    if not isinstance(diagonals, Mapping):
        raise InputError("diagonals must map each offset to its value, such as {-1: 0.5, 1: 1.5}")
    checked = {}
    for offset, value in diagonals.items():
        if checks.whole_number(offset, "an offset", 1 - size) >= size:
            raise InputError(f"the offset {offset} lies outside a matrix of size {size}; remove it")
        checked[int(offset)] = checks.finite_number(value, f"diagonal {offset}")
    return checked


def _banded(diagonals: Diagonals, shape: tuple[int, int], cyclic: bool = False) -> BlockEncoding:
    present = {offset: entries for offset, entries in diagonals.items() if np.any(entries)}
    return Banded(present, shape, cyclic=cyclic) if present else Zero(shape)


def _pauli_sum(operator: SparsePauliOp) -> BlockEncoding:
    if operator.coeffs.dtype == object and operator.parameters:
        raise InputError("the Pauli sum has unbound parameters; assign them first")
    if not operator.num_qubits:
        raise InputError("the Pauli sum acts on no qubits; give it at least one")
    coefficients = checks.finite_array(operator.coeffs, "the Pauli sum")
    merged = SparsePauliOp(operator.paulis, coefficients).simplify(atol=0, rtol=0)
    return PauliSum(merged) if merged.coeffs.any() else Zero((2**merged.num_qubits,) * 2)


def _sparse(matrix: scipy.sparse.coo_array) -> BlockEncoding:
    remedy = "give its diagonals to qobliq.toeplitz or qobliq.circulant, or use a Pauli sum"
    rows, cols = matrix.shape
    limits.require_at_most(max(matrix.nnz, rows, cols), "MAX_SPARSE_ENTRIES", "the matrix", remedy)
    entries = matrix.astype(np.complex128)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if not entries.nnz:
        return Dense(checks.dense_matrix(entries)) if 0 in matrix.shape else Zero(matrix.shape)
    values = checks.finite_array(entries.data, "the sparse matrix's stored data")
    offsets, first, which, counts = np.unique(
        entries.col.astype(np.int64) - entries.row,
        return_index=True,
        return_inverse=True,
        return_counts=True,
    )
    lengths = np.minimum(cols, rows + offsets) - np.maximum(0, offsets)
    constant = counts == lengths
    constant[which[values != values[first][which]]] = False
    narrow = len(offsets) <= 2 * max(rows, cols).bit_length() + 1
    by_shifts = narrow and (constant.all() or max(rows, cols) > limits.MAX_SYNTHESIS_DIMENSION)
    if max(rows, cols) <= limits.MAX_DIMENSION and not by_shifts:
        return Dense(checks.dense_matrix(entries))
    varying = float(np.sum(~constant)) * cols
    limits.require_at_most(varying, "MAX_SPARSE_ENTRIES", "the matrix by diagonals", remedy)
    diagonals: dict[int, complex | np.ndarray] = {}
    for k, offset in enumerate(offsets.tolist()):
        if constant[k]:
            diagonals[offset] = values[first[k]]
        else:
            diagonals[offset] = line = np.zeros(cols, dtype=complex)
            line[entries.col[which == k]] = values[which == k]
    if rows == cols and constant.all():
        partner = {k: diagonals.get(k - rows if k > 0 else k + rows) for k in diagonals if k}
        if all(diagonals[k] == value for k, value in partner.items()):
            return circulant({k: complex(value) for k, value in diagonals.items() if k >= 0}, rows)
    return _banded(diagonals, (rows, cols))
