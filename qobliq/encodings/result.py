"""The root of an algorithm's tree: what its circuit stands for, and how it was planned."""

from typing import Any

import numpy as np

from qobliq.encodings.base import BlockEncoding, Part
from qobliq.gadgets.ops import Builder


class Result(BlockEncoding):
    """The child's circuit, read as an approximation, within `bound`, to another matrix.

    `ideal` is that matrix where the planner knew it. It serves later planning alone.
    """

    def __init__(
        self,
        name: str,
        child: BlockEncoding,
        bound: float,
        *,
        ideal: np.ndarray | None = None,
        plan: Any = None,
    ) -> None:
        super().__init__(
            name, child.shape, child.alpha, child.num_qubits, [Part(child)], bound=bound
        )
        self._child, self._meant, self.plan = child, ideal, plan

    def _build(self, b: Builder) -> None:
        b.call(self._child._gadget, b.qubits)

    def _act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        return self._child._apply(x, adjoint)

    def _ideal(self) -> np.ndarray:
        return self.alpha * self._block if self._meant is None else self._meant

    @property
    def _is_known(self) -> bool:
        return self._meant is not None
