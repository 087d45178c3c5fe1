"""Sub-blocks: a range of rows and columns, or those whose low qubits are zero."""

from collections.abc import Sequence

import numpy as np

from qobliq.algebra import emulation
from qobliq.algebra.node import BlockEncoding, Part, qubits_for
from qobliq.gadgets.arithmetic import AddConstant, flip_in_range
from qobliq.ir.builder import Builder
from qobliq.spectral.layouts import Span


class _Slice(BlockEncoding):
    """Some rows and columns of a child."""

    def __init__(
        self, name: str, child: BlockEncoding, rows: range, cols: range, num_qubits: int
    ) -> None:
        shape = (_count(rows), _count(cols))
        super().__init__(name, shape, child.alpha, num_qubits, [Part(child)], bound=child.bound)
        self._child = child
        self.rows, self.cols = (slice(r.start, r.stop, r.step) for r in (rows, cols))

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        into, out_of = (self.rows, self.cols) if adjoint else (self.cols, self.rows)
        wide = np.zeros((self._child.shape[not adjoint], x.shape[1]), dtype=complex)
        wide[into] = x
        return emulation.apply(self._child, wide, adjoint)[out_of]

    def ideal(self) -> np.ndarray:
        return self._child.ideal()[self.rows, self.cols]


class SubBlock(_Slice):
    """A[rows[0]:rows[1], cols[0]:cols[1]]."""

    def __init__(self, child: BlockEncoding, rows: Span, cols: Span) -> None:
        room = 2 ** qubits_for(max(rows[1] - rows[0], cols[1] - cols[0]))
        # A flag shuts out the child's other entries, where they would land in our padding.
        self._flagged = [
            stop - start < room and (stop < size or start + room > 2**child.num_system_qubits)
            for (start, stop), size in zip((rows, cols), child.shape, strict=True)
        ]
        num_qubits = child.num_qubits + sum(self._flagged)
        super().__init__("sub_block", child, range(*rows), range(*cols), num_qubits)

    def build(self, b: Builder) -> None:
        child, flags = self._child, list(b.qubits[self._child.num_qubits :])
        register, own = b.qubits[: child.num_system_qubits], b.qubits[: self.num_system_qubits]
        if self._flagged[1]:
            flip_in_range(b, flags.pop(), own, self.shape[1], 2 ** len(own))
        _add(b, register, self.cols.start)
        b.call(child.gadget, b.qubits[: child.num_qubits])
        _add(b, register, -self.rows.start)
        if self._flagged[0]:
            flip_in_range(b, flags.pop(), own, self.shape[0], 2 ** len(own))


def _count(indices: range) -> int:
    return -((indices.start - indices.stop) // indices.step)  # len() stops at 2**63


def _add(b: Builder, register: Sequence[int], constant: int) -> None:
    if constant:
        b.call(AddConstant(len(register), constant), register)


class Corner(_Slice):
    """A[::2**k, ::2**k]: the `k` low qubits of the child become ancillas."""

    def __init__(self, child: BlockEncoding, k: int) -> None:
        rows, cols = (range(0, size, 2**k) for size in child.shape)
        self._k = k
        self._spare = child.num_system_qubits == k  # one entry is left, yet it takes a qubit
        super().__init__("corner", child, rows, cols, child.num_qubits + self._spare)

    def build(self, b: Builder) -> None:
        width = self.num_system_qubits
        system, low = b.qubits[:width], b.qubits[width : width + self._k]
        rest = b.qubits[width + self._k :]
        b.call(self._child.gadget, [*low, *system[self._spare :], *rest])
