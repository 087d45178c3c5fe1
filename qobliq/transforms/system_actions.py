"""What the circuits of chains and contours do to vectors, for the emulator."""

import numpy as np

from qobliq.algebra import emulation
from qobliq.algebra.node import BlockEncoding, qubits_for
from qobliq.gadgets.multiplexer import PrepareState
from qobliq.spectral.layouts import Chain, Contour, part


def apply_system(
    oracle: BlockEncoding,
    layout: Chain | Contour,
    scales: tuple[float, float],
    x: np.ndarray,
    adjoint: bool,
) -> np.ndarray:
    """T₁·L·T₂, or its adjoint, on the columns of `x`. `scales` are t₁ and t₂."""
    if isinstance(layout, Contour):
        action = ContourAction(oracle, layout, scales)
        return action.turned(action.apply(action.turned(x + 0j, False), adjoint), True)
    (t_in, rows_in), (t_out, rows_out) = _sides(layout, scales, adjoint)
    nodes = x.reshape(oracle.shape[0], layout.n, -1).copy()  # by system, node and column
    nodes[rows_in, 0] *= t_in
    nodes = _chain(oracle, layout, nodes, adjoint)
    nodes[rows_out, 0] *= t_out
    return nodes.reshape(x.shape)


def _sides(
    layout: Chain | Contour, scales: tuple[float, float], adjoint: bool
) -> list[tuple[float, slice]]:
    """The scaling of node 0 that comes first, then the other, each with the rows it acts on."""
    sides = [(scales[1], part(layout.target)), (scales[0], part(layout.source))]
    return sides[::-1] if adjoint else sides


def _query(oracle: BlockEncoding, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """A paired oracle on its two halves."""
    size = oracle.shape[0]
    both = np.zeros((oracle.shape[1], first[0].size), dtype=complex)
    both[:size], both[-size:] = (v.reshape(size, -1) for v in (first, second))
    return emulation.apply(oracle, both, False).reshape(first.shape)


def _halves(
    oracle: BlockEncoding, x: np.ndarray, adjoint: bool, paired: bool
) -> tuple[np.ndarray, np.ndarray]:
    """(x, U·x), or what the two halves of a paired oracle, or their adjoints, make of x."""
    if paired and not adjoint:
        return _query(oracle, x, 0 * x), _query(oracle, 0 * x, x)
    size = oracle.shape[0]
    y = emulation.apply(oracle, x.reshape(size, -1), adjoint)
    if paired:
        return y[:size].reshape(x.shape), y[-size:].reshape(x.shape)
    return x, y.reshape(x.shape)


def _chain(oracle: BlockEncoding, chain: Chain, x: np.ndarray, adjoint: bool) -> np.ndarray:
    first, second = chain.pencil.right
    (d0, n0), (d1, n1) = chain.pencil.c or ((first, 0), (0, second))
    own_row, kept = chain.closure != "ring", part(chain.source)
    jump = chain.gain * (chain.closure == "jump")
    if adjoint:
        boundary = x[kept, 0].copy()
        x[:, 0] *= not own_row
        d0, n0, d1, n1 = (c.conjugate() for c in (d0, n0, d1, n1))
    plain, queried = _halves(oracle, x, adjoint, chain.pencil.c is None)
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


class ContourAction:
    """A contour's system in the basis of its nodes, V·K·V† for the preparation V.

    There the nodes are independent, and a scaling of node 0 acts along the prepared state alone.
    """

    def __init__(
        self, oracle: BlockEncoding, contour: Contour, scales: tuple[float, float]
    ) -> None:
        self._oracle, self._contour, self._scales = oracle, contour, scales
        self._rotations = PrepareState(contour.amplitudes, qubits_for(contour.n)).rotations
        self._start = _prepared(np.eye(contour.n, 1)[None], self._rotations, False)[0] + 0j

    def turned(self, x: np.ndarray, back: bool) -> np.ndarray:
        """V·x, or V†·x."""
        return _prepared(self._by_node(x), self._rotations, back).reshape(x.shape)

    def apply(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        """The system, or its adjoint, on columns that are `turned`."""
        contour, nodes = self._contour, self._by_node(x).copy()
        into, out_of = _sides(contour, self._scales, adjoint)
        first, second = (v.conj() if adjoint else v for v in (contour.first, contour.second))
        self._scale(nodes, *into)
        plain, queried = _halves(self._oracle, nodes, adjoint, contour.paired)
        nodes = first[:, None] * plain + second[:, None] * queried
        self._scale(nodes, *out_of)
        return nodes.reshape(x.shape)

    def _by_node(self, x: np.ndarray) -> np.ndarray:
        return x.reshape(self._oracle.shape[0], self._contour.n, -1)

    def _scale(self, nodes: np.ndarray, t: float, rows: slice) -> None:
        nodes[rows] += self._start * ((t - 1) * (self._start.T @ nodes[rows]))


def _prepared(x: np.ndarray, rotations: list[np.ndarray], inverse: bool) -> np.ndarray:
    """`PrepareState`'s tree of rotations, or its inverse, on the node axis."""
    shape = x.shape
    for angles in rotations if inverse else rotations[::-1]:
        cos, sin = np.cos(angles / 2)[:, None], np.sin(angles / (-2 if inverse else 2))[:, None]
        low, high = np.moveaxis(x.reshape(shape[0], len(angles), 2, -1), 2, 0)
        x = np.stack([cos * low - sin * high, sin * low + cos * high], axis=2)
    return x.reshape(shape)
