"""Smooth stand-ins for the norms of diagonally scaled matrices, with their slopes."""

import math
from typing import NamedTuple

import numpy as np


class LogNorm(NamedTuple):
    """The log of a norm, and the shares that each row, column and sample has in it."""

    value: float
    rows: np.ndarray
    columns: np.ndarray
    samples: np.ndarray


class Stack:
    """Matrices of one shape, measured together by a Schatten norm; Frobenius's, if large."""

    def __init__(self, matrices: np.ndarray) -> None:
        size = matrices.shape[1]
        self._squarings = 2 if size <= 40 else 1 if size <= 100 else 0
        self._matrices = matrices if self._squarings else np.abs(matrices) ** 2

    def log_norm(
        self, rows: np.ndarray, columns: np.ndarray, weights: np.ndarray | None = None
    ) -> LogNorm:
        """Of each matrix times its weight, with its rows and columns scaled by exp of those."""
        weights = np.ones(len(self._matrices)) if weights is None else weights
        if self._squarings:
            scaled = self._matrices * weights[:, None, None] * np.exp(rows[:, None] + columns)
            top = np.abs(scaled).max()
            scaled /= top
            by_row, by_column = self._powers(scaled), self._powers(scaled.conj().swapaxes(1, 2))
        else:
            left, right, top = np.exp(2 * rows), np.exp(2 * columns), 1.0
            by_row = weights[:, None] ** 2 * left * (self._matrices @ right)
            by_column = weights[:, None] ** 2 * right * (left @ self._matrices)
        total = by_row.sum()
        value = math.log(top) + math.log(total) / 2 ** (self._squarings + 1)
        return LogNorm(
            value, by_row.sum(0) / total, by_column.sum(0) / total, by_row.sum(1) / total
        )

    def _powers(self, matrices: np.ndarray) -> np.ndarray:
        """The diagonal of each (M·M†)ᵖ, for p = 2**squarings."""
        for _ in range(self._squarings):
            matrices = matrices @ matrices.conj().swapaxes(1, 2)
        return (matrices.real**2 + matrices.imag**2).sum(axis=2)


def soft_max(logs: np.ndarray) -> tuple[float, np.ndarray]:
    """A smooth maximum, and its slopes."""
    weights = np.exp(16 * (logs - logs.max()))
    return logs.max() + math.log(weights.sum()) / 16, weights / weights.sum()
