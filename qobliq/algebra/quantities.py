"""Traces and expectation values, as 1×1 encodings."""

import math
from collections.abc import Sequence

import numpy as np

from qobliq.algebra import emulation
from qobliq.algebra.node import BlockEncoding, Part
from qobliq.algebra.product import product_bound
from qobliq.errors import EPS, RESOURCES
from qobliq.ir.builder import Builder
from qobliq.ir.gadget import Recipe
from qobliq.progress import track

_BATCH = 2**21  # amplitudes of the columns that are emulated together


class Scalar(BlockEncoding):
    """A 1×1 encoding whose one system qubit stays idle."""

    def build(self, b: Builder) -> None:
        self.write(b, b.qubits[1:])

    def write(self, b: Builder, ancillas: Sequence[int]) -> None:
        """Emit the circuit on `ancillas`."""
        raise NotImplementedError


class Trace(Scalar):
    """tr A = N·⟨Φ|A⊗I|Φ⟩, with Φ = Σ|i⟩|i⟩/√N: one use of A, at N times its alpha."""

    def __init__(self, child: BlockEncoding) -> None:
        self._child, self._size = child, child.shape[0]
        super().__init__(
            "trace",
            (1, 1),
            self._size * child.alpha,
            1 + child.num_qubits + child.num_system_qubits,
            [Part(child, columns=self._size)],
            bound=self._size * child.bound,
            rounding=1e-15 * child.num_system_qubits,
        )

    def write(self, b: Builder, ancillas: Sequence[int]) -> None:
        child, width = self._child, self._child.num_system_qubits
        own, copy = ancillas[:-width], ancillas[-width:]
        pair = Recipe("entangle", 2 * width, self._entangle)
        with b.conjugated(pair, [*own[:width], *copy]):
            b.call(child.gadget, own)

    def _entangle(self, b: Builder) -> None:
        width = self._child.num_system_qubits
        _spread(b, b.qubits[:width], self._size)
        for bit in range(width):
            b.x(b.qubits[width + bit], [b.qubits[bit]])

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        size, batch = self._size, max(1, _BATCH // self.widest)
        if batch < size:  # the child sees one batch at a time, and cannot judge the whole
            remedy = ("raise ", EPS, ", or price it with ", RESOURCES)
            emulation.require_time(emulation.effort(self), "the emulator's work", remedy)
        total = 0j
        for start in track(range(0, size, batch), "tracing"):
            columns = np.eye(size, min(batch, size - start), -start, dtype=complex)
            total += np.trace(emulation.apply(self._child, columns, adjoint), -start)
        return total / size * x

    def ideal(self) -> np.ndarray:
        return np.array([[np.trace(self._child.ideal())]])


def _spread(b: Builder, wires: Sequence[int], size: int) -> None:
    """|0⟩ → Σ|i⟩/√size. A bit splits evenly, unless the higher ones are the last index's."""
    last = size - 1
    for bit in reversed(range(len(wires))):
        left = last % 2 ** (bit + 1) + 1
        angle = 2 * math.acos(math.sqrt(min(left, 2**bit) / left))
        higher = range(bit + 1, len(wires))
        b.hadamards([wires[bit]])
        if left < 2 ** (bit + 1):
            ones, zeros = ([wires[k] for k in higher if last >> k & 1 == v] for v in (1, 0))
            b.rotate("ry", angle - math.pi / 2, wires[bit], ones, zeros)


class Expectation(Scalar):
    """v†·A·v for a column v, whose two uses share their ancillas and need no control."""

    def __init__(self, matrix: BlockEncoding, column: BlockEncoding) -> None:
        self._matrix, self._column = matrix, column
        super().__init__(
            "expectation",
            (1, 1),
            matrix.alpha * column.alpha**2,
            2 + column.num_qubits + matrix.num_ancillas,
            [Part(matrix), Part(column, 2)],
            bound=product_bound([column, matrix, column]),
        )

    def write(self, b: Builder, ancillas: Sequence[int]) -> None:
        matrix, column = self._matrix, self._column
        failed, *wires = ancillas
        own, spare = wires[: column.num_qubits], wires[column.num_qubits :]
        with b.conjugated(column.gadget, own):
            b.x(failed)
            b.x(failed, zeros=own[column.num_system_qubits :])
            b.call(matrix.gadget, matrix.wires(own, spare))

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        column = emulation.block_of(self._column)
        return np.asarray(np.vdot(column, emulation.apply(self._matrix, column, adjoint)) * x)

    def ideal(self) -> np.ndarray:
        column = self._column.ideal()
        return np.asarray(column.conj().T @ self._matrix.ideal() @ column)
