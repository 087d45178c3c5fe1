"""Block matrices."""

import itertools
from collections.abc import Sequence

import numpy as np

from qobliq.algebra import emulation
from qobliq.algebra.combination import combination_rounding, index_qubits
from qobliq.algebra.node import BlockEncoding, Part, qubits_for
from qobliq.gadgets.arithmetic import AddConstant, flip_in_range
from qobliq.gadgets.multiplexer import PrepareState
from qobliq.gadgets.selection import select
from qobliq.ir.builder import Builder
from qobliq.ir.gadget import Recipe
from qobliq.spectral.perron import perron_weights
from qobliq.spectral.schur import norm

Cells = dict[tuple[int, int], BlockEncoding]


class BlockMatrix(BlockEncoding):
    """The blocks `cells[i, j]`, zero elsewhere. alpha is the norm of the table of their alphas.

    Given the block column j, a register is prepared for the block row i; the cell is applied; then
    j is unprepared given i. Weights from the table's Perron vectors keep both within norm 1.
    """

    def __init__(self, cells: Cells, heights: Sequence[int], widths: Sequence[int]) -> None:
        self._cells = cells
        self._starts = [[0, *itertools.accumulate(sizes)] for sizes in (heights, widths)]
        alphas, bounds = np.zeros((2, len(heights), len(widths)))
        for place, cell in cells.items():
            alphas[place], bounds[place] = cell.alpha, cell.bound
        alpha, self._down, self._across = perron_weights(alphas)
        # One more value in each index register takes up the weight that is left over.
        self._labels = [
            index_qubits(len(weights) + bool(np.any(weights.sum(axis=0) < 1 - 1e-15)))
            for weights in (self._down, self._across.T)
        ]
        shape = (sum(heights), sum(widths))
        spare = max(cell.num_ancillas for cell in cells.values())
        super().__init__(
            "blocks",
            shape,
            alpha,
            qubits_for(max(shape)) + spare + sum(self._labels),
            [Part(cell) for cell in cells.values()],
            bound=norm(bounds),
            rounding=2 * combination_rounding(alphas.size),
        )

    def build(self, b: Builder) -> None:
        register, rest = b.qubits[: self.num_system_qubits], b.qubits[self.num_system_qubits :]
        num_row, num_col = self._labels
        row, col, spare = (
            rest[:num_row],
            rest[num_row : num_row + num_col],
            rest[num_row + num_col :],
        )

        def apply_row(i: int, outer: Sequence[int]) -> None:
            for (k, j), cell in self._cells.items():
                if k == i:
                    ones, zeros = _bits(col, j)
                    b.call(cell.gadget, cell.wires(register, spare), [*outer, *ones], zeros)

        b.call(_unpack(self._starts[1], len(register), num_col), [*register, *col])
        _prepare_given(b, row, col, self._down, inverse=False)
        select(b, row, len(self._down), apply_row)
        _prepare_given(b, col, row, self._across.T, inverse=True)
        b.call(_unpack(self._starts[0], len(register), num_row), [*register, *row], inverse=True)

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        y = np.zeros((self.shape[adjoint], x.shape[1]), dtype=complex)
        for place, cell in self._cells.items():
            out_of, into = self._slices(place)[:: -1 if adjoint else 1]
            y[out_of] += emulation.apply(cell, x[into], adjoint) * (cell.alpha / self.alpha)
        return y

    def ideal(self) -> np.ndarray:
        matrix = np.zeros(self.shape, dtype=complex)
        for place, cell in self._cells.items():
            matrix[self._slices(place)] = cell.ideal()
        return matrix

    def _slices(self, place: tuple[int, int]) -> tuple[slice, ...]:
        return tuple(slice(*s[k : k + 2]) for s, k in zip(self._starts, place, strict=True))


def _bits(wires: Sequence[int], value: int) -> tuple[list[int], list[int]]:
    ones = [wire for bit, wire in enumerate(wires) if value >> bit & 1]
    return ones, [wire for wire in wires if wire not in ones]


def _prepare_given(
    b: Builder, target: Sequence[int], given: Sequence[int], weights: np.ndarray, inverse: bool
) -> None:
    """Prepare Σ √weights[i, j]·|i⟩ on `target` when `given` holds j."""
    for j, column in enumerate(weights.T if target else ()):
        left_over = [max(0.0, 1 - column.sum())] if column.sum() < 1 - 1e-15 else []
        prepare = PrepareState(np.sqrt([*column, *left_over]), len(target))
        b.call(prepare, target, *_bits(given, j), inverse=inverse)


def _unpack(starts: list[int], width: int, num_labels: int) -> Recipe:
    """An index becomes its place within its block, and the block's number in the labels."""

    def write(b: Builder) -> None:
        register, labels = b.qubits[:width], b.qubits[width:]
        stops = [*starts[2:-1], 2**width]
        later = list(enumerate(zip(starts[1:-1], stops, strict=False), start=1))
        for block, (start, stop) in later:
            for label in _bits(labels, block)[0]:
                flip_in_range(b, label, register, start, stop)
        for block, (start, _) in later:
            b.call(AddConstant(width, -start), register, *_bits(labels, block))

    return Recipe("unpack", width + num_labels, write)
