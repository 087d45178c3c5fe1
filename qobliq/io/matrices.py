"""What every matrix format shares: limits on shape, the choice of variable, the final form."""

import math
from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np
import scipy.sparse

from qobliq import limits
from qobliq.errors import InputError, Keyword
from qobliq.io.source import Line, shown

Matrix: TypeAlias = np.ndarray | scipy.sparse.coo_array | scipy.sparse.csr_array

Contents = TypeVar("Contents")

VARIABLE = Keyword("variable", ...)
MIRRORS = {"symmetric": np.positive, "skew-symmetric": np.negative, "hermitian": np.conjugate}


class Variable(NamedTuple, Generic[Contents]):
    """A named item in a file. `read` is None unless it holds numbers."""

    name: str
    description: str
    read: Callable[[], Contents] | None


def describe(shape: Sequence[int]) -> str:
    """A shape as people write it."""
    return "×".join(map(str, shape[:8])) or "scalar"


def require_shape(shape: Sequence[int], stored: int | None = None) -> tuple[int, int]:
    """The rows and columns of a declared shape. Call this before allocating for it.

    `stored` counts the entries of a sparse matrix.
    """
    if len(shape) > 2:
        raise InputError(f"the array is {describe(shape)}; save one two-dimensional slice of it")
    rows, columns = (*map(int, shape), 1, 1)[:2]
    if min(rows, columns) < 1:
        raise InputError(f"the matrix is {rows}×{columns}, so it is empty; save one with entries")
    oracle = "give the operator as a Pauli sum or a circuit"
    size = min(max(rows, columns), 10**30)  # a message must be able to print it as a float
    limits.require_at_most(size, "MAX_SPARSE_ENTRIES", "the dimension", oracle)
    remedy = f"store it in a sparse format, or {oracle}" if stored is None else oracle
    entries = rows * columns if stored is None else min(stored, 10**30)
    limits.require_at_most(entries, "MAX_SPARSE_ENTRIES", "the number of entries", remedy)
    limits.require_memory(48 * entries, "the matrix", remedy)
    return rows, columns


def choose(variables: list[Variable[Contents]], name: str | None) -> Contents:
    """The variable called `name`, or else the only one that holds numbers."""
    listing = ", ".join(f"{shown(item.name, 64)} ({item.description})" for item in variables[:30])
    listing += ", …" if len(variables) > 30 else ""
    wanted = [item for item in variables if (item.read if name is None else item.name == name)]
    if name is None and len({item.name for item in wanted}) > 1:
        raise InputError(f"there are several matrices: {listing}; choose one with ", VARIABLE)
    if not wanted and name is not None:
        raise InputError(f"there is no variable {name!r}; choose among {listing or 'none'}")
    if not wanted or wanted[-1].read is None:
        raise InputError(
            f"{'no variable is' if name is None else f'{name!r} is not'} an array of numbers "
            f"(the file holds {listing or 'nothing'}); save the matrix as a variable of its own"
        )
    return wanted[-1].read()  # of those appended under one name, the last is current


def from_entries(
    shape: tuple[int, int], positions: np.ndarray, values: np.ndarray, lines: Sequence[int]
) -> scipy.sparse.coo_array:
    """A sparse matrix from rows and columns counted from 1, as they stand on `lines`."""
    bad = ((positions < 1) | (positions > shape) | (positions % 1 != 0)).any(axis=1)
    if bad.any():
        first = int(bad.argmax())
        row, column = positions[first]
        raise InputError(
            f"line {lines[first]}: ({row:g}, {column:g}) is no position in a {describe(shape)} "
            "matrix; count rows and columns from 1"
        )
    return scipy.sparse.coo_array((values, tuple(positions.T.astype(np.int64) - 1)), shape=shape)


def require_pointers(pointers: np.ndarray, indices: np.ndarray, bound: float = math.inf) -> None:
    """Check compressed rows or columns, which SciPy's native code follows without looking."""
    if pointers[0] or pointers[-1] > len(indices) or (pointers[1:] < pointers[:-1]).any():
        raise ValueError("index pointers out of order")
    used = indices[: pointers[-1]]
    if used.size and not 0 <= used.min() <= used.max() < bound:
        raise ValueError("an index out of range")


def from_columns(
    shape: tuple[int, int], pointers: np.ndarray, indices: np.ndarray, values: np.ndarray
) -> scipy.sparse.coo_array:
    """A sparse matrix from compressed columns, counted from 0, with its entries in their order."""
    pointers, indices = pointers.astype(np.int64), indices.astype(np.int64)
    require_pointers(pointers, indices, shape[0])
    count = pointers[-1]
    return scipy.sparse.csc_array((values[:count], indices[:count], pointers), shape=shape).tocoo()


def require_mirrorable(shape: tuple[int, int], symmetry: str, line: int) -> None:
    """Refuse a symmetry that `line` declares for a matrix that is not square."""
    if symmetry in MIRRORS and shape[0] != shape[1]:
        raise InputError(
            f"line {line}: a {symmetry} matrix cannot be {describe(shape)}; "
            "correct the size, or declare the matrix general"
        )


def mirror(half: scipy.sparse.coo_array, symmetry: str, lines: list[Line]) -> Matrix:
    """The whole matrix from one triangle, whose entries stand on `lines`."""
    row, column, values = half.row, half.col, half.data
    image = MIRRORS[symmetry](values)
    off = row != column
    if (wrong := ~off & (image != values)).any():
        raise InputError(
            f"line {lines[wrong.argmax()].number}: a {symmetry} matrix cannot have this entry on "
            "its diagonal; correct it, or declare the matrix general"
        )
    size, wide_row, wide_column = half.shape[0], row.astype(np.int64), column.astype(np.int64)
    if (row < column).any():
        twice = off & np.isin(wide_row * size + wide_column, wide_column * size + wide_row)
        if twice.any():
            raise InputError(
                f"line {lines[twice.argmax()].number}: this entry is also given across the "
                f"diagonal; keep one triangle of a {symmetry} matrix, or declare it general"
            )
    require_shape(half.shape, len(values) + int(off.sum()))
    positions = np.r_[row, column[off]], np.r_[column, row[off]]
    return scipy.sparse.coo_array((np.r_[values, image[off]], positions), shape=half.shape)


def finish(matrix: Matrix, sparse: bool) -> Matrix:
    """`matrix` with finite entries, in the type and the storage that `load_matrix` promises."""
    with np.errstate(all="ignore"):  # an overflow is reported below
        matrix = matrix.astype(complex if matrix.dtype.kind == "c" else float)
    if isinstance(matrix, np.ndarray):
        if not sparse and min(matrix.shape) > 1:
            remedy = "load it with ", Keyword("sparse", True)
            limits.require_at_most(max(matrix.shape), "MAX_DIMENSION", "the dimension", remedy)
        values = matrix
    else:
        matrix = scipy.sparse.csr_array(matrix)
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        values = matrix.data
    if not np.isfinite(values).all():
        entries = scipy.sparse.coo_array(matrix)
        first = int(np.isfinite(entries.data).argmin())
        raise InputError(
            f"row {entries.row[first] + 1}, column {entries.col[first] + 1} is "
            f"{entries.data[first]}; replace it with a finite number"
        )
    if values.dtype.kind == "c" and not values.imag.any():
        matrix = matrix.real.copy()
    if isinstance(matrix, np.ndarray):
        return scipy.sparse.csr_array(matrix) if sparse else np.ascontiguousarray(matrix)
    return matrix if sparse or max(matrix.shape) > limits.MAX_DIMENSION else matrix.toarray()
