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
    sides = [(scales[1], layout.target), (scales[0], layout.source)]
    (t_in, span_in), (t_out, span_out) = sides[:: -1 if adjoint else 1]
    nodes = x.reshape(oracle.shape[0], layout.n, -1).copy()  # by system, node and column
    nodes[part(span_in), 0] *= t_in
    if isinstance(layout, Chain):
        nodes = _chain(oracle, layout, nodes, adjoint)
    else:
        nodes = _contour(oracle, layout, nodes, adjoint)
    nodes[part(span_out), 0] *= t_out
    return nodes.reshape(x.shape)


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


def _contour(oracle: BlockEncoding, contour: Contour, x: np.ndarray, adjoint: bool) -> np.ndarray:
    first, second = (v.conj() if adjoint else v for v in (contour.first, contour.second))
    rotations = PrepareState(contour.amplitudes, qubits_for(contour.n)).rotations
    plain, queried = _halves(oracle, _prepared(x, rotations, False), adjoint, contour.paired)
    return _prepared(first[:, None] * plain + second[:, None] * queried, rotations, True)


def _prepared(x: np.ndarray, rotations: list[np.ndarray], inverse: bool) -> np.ndarray:
    """`PrepareState`'s tree of rotations, or its inverse, on the node axis."""
    shape = x.shape
    for angles in rotations if inverse else rotations[::-1]:
        cos, sin = np.cos(angles / 2)[:, None], np.sin(angles / (-2 if inverse else 2))[:, None]
        low, high = np.moveaxis(x.reshape(shape[0], len(angles), 2, -1), 2, 0)
        x = np.stack([cos * low - sin * high, sin * low + cos * high], axis=2)
    return x.reshape(shape)
