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
from qobliq.spectral.layouts import Chain, Contour, Span, part


class _System(BlockEncoding):
    """What chains and contours share: the scalings of node 0, and a vector's (size, n) layout."""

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
        self._oracle, self._size, self._n = oracle, oracle.shape[0], layout.n
        self._t1, self._t2 = scales
        self._source, self._target = layout.source, layout.target
        self.num_node_qubits, self._width = qubits_for(layout.n), qubits_for(self._size)
        super().__init__(
            name,
            (layout.n * self._size,) * 2,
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

    def _query(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """A paired oracle on its two halves."""
        both = np.zeros((self._oracle.shape[1], first[0].size), dtype=complex)
        both[: self._size], both[-self._size :] = (
            v.reshape(self._size, -1) for v in (first, second)
        )
        return emulation.apply(self._oracle, both, False).reshape(first.shape)

    def _halves(self, x: np.ndarray, adjoint: bool, paired: bool) -> tuple[np.ndarray, np.ndarray]:
        """(x, U·x), or what the two halves of a paired oracle, or their adjoints, make of x."""
        if paired and not adjoint:
            return self._query(x, 0 * x), self._query(0 * x, x)
        y = emulation.apply(self._oracle, x.reshape(self._size, -1), adjoint)
        if paired:
            return y[: self._size].reshape(x.shape), y[-self._size :].reshape(x.shape)
        return x, y.reshape(x.shape)

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        sides = [(self._t2, self._target), (self._t1, self._source)]
        (t_in, span_in), (t_out, span_out) = sides[:: -1 if adjoint else 1]
        nodes = x.reshape(self._size, self._n, -1).copy()
        nodes[part(span_in), 0] *= t_in
        nodes = self._unscaled(nodes, adjoint)
        nodes[part(span_out), 0] *= t_out
        return nodes.reshape(x.shape)

    def _unscaled(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        """L or L† on an array indexed by (system, node, column)."""
        raise NotImplementedError


class ChainSystem(_System):
    """The system of a `Chain`."""

    def __init__(self, oracle: BlockEncoding, chain: Chain, t1: float, t2: float) -> None:
        self._chain, pencil = chain, chain.pencil
        if chain.closure == "ring":
            own = needs_damper(pencil) + (t1 < 1)
        else:
            own = needs_damper(pencil, t1, chain.source)
        own += pencil.c is not None
        super().__init__("system", oracle, chain, (t1, t2), own)

    def build(self, b: Builder) -> None:
        chain, m = self._chain, self.num_node_qubits
        form = (b.style.form or chain.form) if m > 1 else "shift"
        shift = NodeBasisShift(m) if form == "node" else ControlledShift(m, form)
        oracle, (first, second) = self._oracle.gadget, chain.pencil.right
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

    def _unscaled(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        chain = self._chain
        first, second = chain.pencil.right
        (d0, n0), (d1, n1) = chain.pencil.c or ((first, 0), (0, second))
        own_row, kept = chain.closure != "ring", part(chain.source)
        jump = chain.gain * (chain.closure == "jump")
        if adjoint:
            boundary = x[kept, 0].copy()
            x[:, 0] *= not own_row
            d0, n0, d1, n1 = (c.conjugate() for c in (d0, n0, d1, n1))
        plain, queried = self._halves(x, adjoint, chain.pencil.c is None)
        y, shifted = d0 * plain + d1 * queried, n0 * plain + n1 * queried
        step = -1 if adjoint else 1
        y[:, step:] += shifted[:, :-step]
        y[:, :step] += shifted[:, -step:]
        if own_row and adjoint:
            y[kept, 0] += chain.gain * boundary
            y[kept, -1] -= jump * boundary
        elif own_row:
            y[:, 0] = 0
            y[kept, 0] = chain.gain * x[kept, 0] - jump * x[kept, -1]
        return y


class ContourSystem(_System):
    """The system of a `Contour`."""

    def __init__(self, oracle: BlockEncoding, contour: Contour, t1: float, t2: float) -> None:
        self._contour = contour
        super().__init__("system", oracle, contour, (t1, t2), (not contour.paired) + (t1 < 1))

    def build(self, b: Builder) -> None:
        contour, nodes = self._contour, b.qubits[: self.num_node_qubits]
        prepare = PrepareState(contour.amplitudes, len(nodes))
        blocks = ContourBlocks(self._oracle.gadget, contour, self._width)
        self._scale(b, self._t2, contour.target, b.qubits[-1])
        with b.bare():
            b.call(prepare, nodes)
        b.call(blocks, b.qubits[: blocks.num_qubits])
        with b.bare():
            b.call(prepare, nodes, inverse=True)
        if self._t1 < 1:
            self._scale(b, self._t1, contour.source, b.qubits[blocks.num_qubits])

    def _unscaled(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        contour = self._contour
        first, second = (v.conj() if adjoint else v for v in (contour.first, contour.second))
        rotations = PrepareState(contour.amplitudes, self.num_node_qubits).rotations
        plain, queried = self._halves(_prepared(x, rotations, False), adjoint, contour.paired)
        return _prepared(first[:, None] * plain + second[:, None] * queried, rotations, True)


def _prepared(x: np.ndarray, rotations: list[np.ndarray], inverse: bool) -> np.ndarray:
    """`PrepareState`'s tree of rotations, or its inverse, on the node axis."""
    shape = x.shape
    for angles in rotations if inverse else rotations[::-1]:
        cos, sin = np.cos(angles / 2)[:, None], np.sin(angles / (-2 if inverse else 2))[:, None]
        low, high = np.moveaxis(x.reshape(shape[0], len(angles), 2, -1), 2, 0)
        x = np.stack([cos * low - sin * high, sin * low + cos * high], axis=2)
    return x.reshape(shape)
