"""The preconditioned systems K = T₁·L·T₂, at alpha = 1, with the nodes on the low qubits."""

from contextlib import nullcontext

import numpy as np

from qobliq.algebra import emulation
from qobliq.algebra.node import BlockEncoding, Part, qubits_for
from qobliq.gadgets.multiplexer import PrepareState
from qobliq.gadgets.pencil import ContourBlocks, PencilRows, needs_damper
from qobliq.gadgets.scaling import DiagonalScaling
from qobliq.gadgets.shift import (
    ControlledShift,
    FourierConjugation,
    NodeBasisShift,
    NodePhases,
    node_basis,
)
from qobliq.ir.builder import Builder
from qobliq.spectral.layouts import Chain, Contour, Span
from qobliq.transforms.system_actions import apply_system


class _System(BlockEncoding):
    """What chains and contours share: the scalings of node 0."""

    hoistable = True
    passes = 3.0

    def __init__(
        self,
        name: str,
        oracle: BlockEncoding,
        layout: Chain | Contour,
        scales: tuple[float, float],
        own_ancillas: int,
    ) -> None:
        self.oracle, self._layout, size = oracle, layout, oracle.shape[0]
        self.scales = self._t1, self._t2 = scales
        self.num_node_qubits, self._width = qubits_for(layout.n), qubits_for(size)
        super().__init__(
            name,
            (layout.n * size,) * 2,
            1.0,
            self.num_node_qubits + oracle.num_qubits + own_ancillas + (self._t2 < 1),
            [Part(oracle, columns=layout.n)],
            bound=layout.sensitivity * oracle.bound / oracle.alpha,
        )

    def _scale(self, b: Builder, t: float, span: Span | None, ancilla: int) -> None:
        width = self._width if span else 0
        if t < 1:
            gate = DiagonalScaling(self.num_node_qubits, t, num_system_qubits=width, span=span)
            b.inline(gate, [*b.qubits[: self.num_node_qubits + width], ancilla])

    def ideal(self) -> np.ndarray:
        return emulation.block_of(self)

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        return apply_system(self.oracle, self._layout, self.scales, x, adjoint)


class ChainSystem(_System):
    """The system of a `Chain`."""

    def __init__(self, oracle: BlockEncoding, chain: Chain, t1: float, t2: float) -> None:
        self.chain, pencil = chain, chain.pencil
        if chain.closure == "ring":
            own = needs_damper(pencil) + (t1 < 1)
        else:
            own = needs_damper(pencil, t1, chain.source)
        own += pencil.c is not None
        super().__init__("system", oracle, chain, (t1, t2), own)

    def build(self, b: Builder) -> None:
        chain, m = self.chain, self.num_node_qubits
        form = (b.style.form or chain.form) if m > 1 else "shift"
        shift = NodeBasisShift(m) if form == "node" else ControlledShift(m, form)
        oracle, (first, second) = self.oracle.gadget, chain.pencil.right
        with node_basis(b, b.qubits[:m]) if form == "node" else nullcontext():
            self._scale(b, self._t2, chain.target, b.qubits[-1])
            if chain.closure != "ring":
                row = (second, -first) if chain.closure == "jump" else (1.0, 0.0)
                rows = PencilRows(
                    oracle, shift, chain.pencil, self._width, row, self._t1, chain.source
                )
                b.inline(rows, b.qubits[: rows.num_qubits])
                return
            if form == "fourier":
                select = PencilRows(oracle, NodePhases(m), chain.pencil, self._width, name="select")
                b.call(FourierConjugation(select, m), b.qubits[: select.num_qubits])
                used = select.num_qubits
            else:
                rows = PencilRows(oracle, shift, chain.pencil, self._width)
                b.inline(rows, b.qubits[: rows.num_qubits])
                used = rows.num_qubits
            if self._t1 < 1:
                self._scale(b, self._t1, None, b.qubits[used])


class ContourSystem(_System):
    """The system of a `Contour`."""

    def __init__(self, oracle: BlockEncoding, contour: Contour, t1: float, t2: float) -> None:
        self.contour = contour
        super().__init__("system", oracle, contour, (t1, t2), (not contour.paired) + (t1 < 1))
        self.tabled = contour.n >= 32 or self.num_qubits >= 20
        """Whether Clifford+T looks the angles up. That would put a small circuit beyond Aer."""

    def build(self, b: Builder) -> None:
        contour, nodes = self.contour, b.qubits[: self.num_node_qubits]
        prepare = PrepareState(contour.amplitudes, len(nodes), tabled=self.tabled)
        blocks = ContourBlocks(self.oracle.gadget, contour, self._width, self.tabled)
        self._scale(b, self._t2, contour.target, b.qubits[-1])
        with b.conjugated(prepare, nodes):
            b.call(blocks, b.qubits[: blocks.num_qubits])
        if self._t1 < 1:
            self._scale(b, self._t1, contour.source, b.qubits[blocks.num_qubits])
