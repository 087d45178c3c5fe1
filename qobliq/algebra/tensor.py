"""The Kronecker product."""

from collections.abc import Sequence

import numpy as np

from qobliq.algebra import emulation
from qobliq.algebra.node import BlockEncoding, Part
from qobliq.algebra.product import product_bound
from qobliq.gadgets.arithmetic import AddConstant, flip_in_range
from qobliq.ir.builder import Builder
from qobliq.ir.gadget import Recipe


class Tensor(BlockEncoding):
    """A⊗B in NumPy's order: B is on the low qubits."""

    def __init__(self, high: BlockEncoding, low: BlockEncoding) -> None:
        self._high, self._low = high, low
        self._has_gaps = min(low.shape) < 2**low.num_system_qubits
        super().__init__(
            "kron",
            (high.shape[0] * low.shape[0], high.shape[1] * low.shape[1]),
            high.alpha * low.alpha,
            high.num_qubits + low.num_qubits + self._has_gaps,
            [Part(high), Part(low)],
            bound=product_bound([high, low]),
        )

    def build(self, b: Builder) -> None:
        high, low = self._high, self._low
        width = low.num_system_qubits + high.num_system_qubits
        register, spare = b.qubits[:width], b.qubits[width:]
        self._close_gaps(b, register, low.shape[1], inverse=True)
        b.call(low.gadget, low.wires(register, spare))
        b.call(
            high.gadget, high.wires(register[low.num_system_qubits :], spare[low.num_ancillas :])
        )
        self._close_gaps(b, register, low.shape[0], inverse=False)

    def _close_gaps(self, b: Builder, register: Sequence[int], size: int, inverse: bool) -> None:
        """Index (i, j) becomes i·size + j, one bit of i at a time, with one flag qubit."""
        low_width = self._low.num_system_qubits

        def write(inner: Builder) -> None:
            *wires, flag = inner.qubits
            for top in range(low_width, len(wires)):
                filled = size << (top - low_width)
                inner.x(flag, [wires[top]])
                inner.call(AddConstant(top + 1, filled - 2**top), wires[: top + 1], [flag])
                flip_in_range(inner, flag, wires[: top + 1], filled, 2 ** (top + 1))

        if size < 2**low_width:
            pack = Recipe("pack", len(register) + 1, write)
            b.call(pack, [*register, b.qubits[-1]], inverse=inverse)

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        side, columns = 0 if adjoint else 1, x.shape[1]
        low_size = self._low.shape[side]
        y = emulation.apply(self._high, x.reshape(self._high.shape[side], -1), adjoint)
        y = y.reshape(-1, low_size, columns).swapaxes(0, 1).reshape(low_size, -1)
        y = emulation.apply(self._low, y, adjoint)
        return y.reshape(len(y), -1, columns).swapaxes(0, 1).reshape(-1, columns)

    def ideal(self) -> np.ndarray:
        return np.kron(self._high.ideal(), self._low.ideal())
