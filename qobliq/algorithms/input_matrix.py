"""The matrix that an algorithm queries: a plain one that qobliq encodes, or the user's encoding."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy.sparse
from qiskit import QuantumCircuit
from qiskit.quantum_info import Pauli, SparsePauliOp

from qobliq import checks
from qobliq.algebra.constants import Identity, Zero
from qobliq.algebra.node import BlockEncoding, qubits_for
from qobliq.errors import Function, InputError, Keyword
from qobliq.operations import block
from qobliq.oracles.dense import Dense, dense_rounding
from qobliq.oracles.inputs import MatrixLike, encode
from qobliq.planning.plan import OracleFacts, OracleForm
from qobliq.spectral.schur import norm

Matrix = Any
"""An ndarray, or a BlockEncoding, or None for a zero block."""

Table = Sequence[Sequence[Matrix]]


def as_matrix(value: MatrixLike, name: str) -> Matrix:
    """An ndarray if `value` is a plain matrix, and its encoding if it has structure to use."""
    if scipy.sparse.issparse(value):
        encoding = encode(value)
        return encoding.ideal() if isinstance(encoding, Dense) else encoding
    if isinstance(value, BlockEncoding | SparsePauliOp | Pauli | QuantumCircuit):
        return encode(value)
    return checks.dense_matrix(value, name)


def dagger(matrix: Matrix) -> Matrix:
    """The conjugate transpose."""
    return matrix.conj().T if isinstance(matrix, np.ndarray) else matrix.adjoint()


def one_like(*matrices: Matrix) -> Matrix:
    """An identity of the first matrix's size: plain if they all are, and free of queries if not."""
    size = matrices[0].shape[0]
    return Identity(size) if any(isinstance(m, BlockEncoding) for m in matrices) else np.eye(size)


def written_out(matrix: Matrix) -> np.ndarray | None:
    """The entries, if they are within reach."""
    if isinstance(matrix, np.ndarray):
        return matrix
    return matrix.ideal() if matrix.is_known else None


def require_entries(matrix: Matrix, equation: bool = False) -> np.ndarray:
    """The entries, or an error that says what to promise in their place."""
    entries = written_out(matrix)
    if entries is None:
        extra = ", solution_norm=..." if equation else ""
        raise InputError(
            f"the {matrix.shape[0]:,}×{matrix.shape[1]:,} oracle is too large to analyse; pass ",
            Keyword(
                "promise",
                python=f"promise=qobliq.Promise(gap, projector_norm, spectral_constant{extra})",
            ),
            ". ",
            Function("analyze"),
            " on a small instance shows what to promise",
        )
    return entries


@dataclass(frozen=True, eq=False)
class InputMatrix:
    """A square matrix given as a table of blocks, or a pair of them, D and N, queried as one.

    A balance s multiplies the lower left block by s and divides the upper right one by it.
    """

    tables: tuple[Table, ...]
    sizes: tuple[int, ...]
    """The sizes of the diagonal blocks."""
    blind: bool = False
    """Whether the planner is kept from the entries."""
    pair_floor: float = 1.0

    @classmethod
    def of(cls, *matrices: Matrix, blind: bool = False, pair_floor: float = 1.0) -> InputMatrix:
        """One whole matrix, or D and N."""
        return cls(tuple([[m]] for m in matrices), (matrices[0].shape[0],), blind, pair_floor)

    @property
    def _cells(self) -> list[Matrix]:
        return [cell for table in self.tables for row in table for cell in row if cell is not None]

    @cached_property
    def _is_plain(self) -> bool:
        return all(isinstance(cell, np.ndarray) for cell in self._cells)

    @cached_property
    def matrices(self) -> list[np.ndarray]:
        """The entries of each table, unbalanced."""

        def entries(cell: Matrix, i: int, j: int) -> np.ndarray:
            if cell is None:
                return np.zeros((self.sizes[i], self.sizes[j]))
            return require_entries(cell, equation=len(self.sizes) > 1)

        return [
            np.block([[entries(c, i, j) for j, c in enumerate(row)] for i, row in enumerate(table)])
            for table in self.tables
        ]

    def balanced(self, balance: float) -> list[np.ndarray]:
        """The entries of each table."""
        scales = np.repeat([1.0, balance][: len(self.sizes)], self.sizes)
        return [scales[:, None] * matrix / scales for matrix in self.matrices]

    def facts(self, balance: float) -> OracleFacts:
        """What the planner is told."""
        if self._is_plain and not self.blind:
            matrix, weights = self._plain(balance)
            return OracleFacts(matrix, None, 0.0, dense_rounding(max(matrix.shape)), weights)
        encoding, weights = self._encoded(balance)
        matrix_or_none = None if self.blind else _joined(self.balanced(balance), weights)
        return OracleFacts(
            matrix_or_none,
            encoding.alpha,
            encoding.bound,
            encoding.rounding,
            weights,
            self.pair_floor,
        )

    def whole(self) -> Matrix:
        """The one table as one matrix, plain if it can stay so."""
        return self.matrices[0] if self._is_plain and not self.blind else self._encoded(1.0)[0]

    def encoding(self, formed: OracleForm) -> BlockEncoding:
        """The input encoding that the plan was made for."""
        facts = self.facts(formed.balance)
        if facts.alpha is not None or facts.matrix is None:
            return self._encoded(formed.balance)[0]
        return Dense(facts.matrix - formed.shift * np.eye(*facts.matrix.shape), formed.alpha)

    def _plain(self, balance: float) -> tuple[np.ndarray, tuple[float, float] | None]:
        parts = self.balanced(balance)
        weights = _pair_weights([norm(part) for part in parts]) if len(parts) > 1 else None
        return _joined(parts, weights), weights

    @cached_property
    def _encoded_tables(self) -> list[list[list[BlockEncoding]]]:
        def encoded(cell: Matrix, i: int, j: int) -> BlockEncoding:
            is_zero = cell is None or (isinstance(cell, np.ndarray) and not cell.any())
            return Zero((self.sizes[i], self.sizes[j])) if is_zero else encode(cell)

        return [
            [[encoded(cell, i, j) for j, cell in enumerate(row)] for i, row in enumerate(table)]
            for table in self.tables
        ]

    def _encoded(self, balance: float) -> tuple[BlockEncoding, tuple[float, float] | None]:
        if self._is_plain:
            matrix, weights = self._plain(balance)
            return Dense(matrix), weights
        wholes = [
            block(
                [[balance ** (i - j) * c for j, c in enumerate(row)] for i, row in enumerate(table)]
            )
            if len(table) > 1
            else table[0][0]
            for table in self._encoded_tables
        ]
        if len(wholes) == 1:
            return wholes[0], None
        weights = _pair_weights([whole.alpha for whole in wholes])
        size = sum(self.sizes)
        gap = [Zero((size, _padding(size)))] if _padding(size) else []
        return block([[wholes[0] / weights[0], *gap, -wholes[1] / weights[1]]]), weights


def _padding(size: int) -> int:
    return 2 ** qubits_for(size) - size


def _pair_weights(norms: list[float]) -> tuple[float, float]:
    """The unit vector w that makes ‖[D/w₀, N/w₁]‖ at most ‖D‖ + ‖N‖."""
    first, second = (max(value, 1e-6 * sum(norms)) for value in norms)
    return math.sqrt(first / (first + second)), math.sqrt(second / (first + second))


def _joined(parts: list[np.ndarray], weights: tuple[float, float] | None) -> np.ndarray:
    """The one matrix, or [D/w₀, −N/w₁] with N starting at a power of two."""
    if weights is None:
        return parts[0]
    gap = np.zeros((len(parts[0]), _padding(len(parts[0]))))
    return np.hstack([parts[0] / weights[0], gap, -parts[1] / weights[1]])
