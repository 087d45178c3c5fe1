"""The linear systems that are inverted, as plain numbers shared by the planner and the circuit.

U is the oracle's matrix over its alpha. Every system is scaled to a normalisation of 1.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

Span = tuple[int, int]

_CIRCLE = np.exp(1j * np.linspace(0, math.tau, 64, endpoint=False))
_ZOOM = np.exp(1j * np.linspace(-0.1, 0.1, 65))


@dataclass(frozen=True)
class Pencil:
    """L = D − C⊗N = Σ c[i][j]·Cʲ⊗Uⁱ, in one query.

    One qubit is prepared in `right`, controls C, is mixed by the contraction
    W[i][j] = c[i][j]/(left[i]·right[j]), controls U, and is selected on `left`. If `c` is None, the
    pencil is *paired*: that qubit is the top column index of an oracle U = [D/right₀, −N/right₁].
    """

    c: tuple[tuple[complex, complex], tuple[complex, complex]] | None
    left: tuple[float, float]
    right: tuple[float, float]

    @classmethod
    def linear(cls, coefficients: np.ndarray) -> tuple[Pencil, float]:
        """The pencil of `coefficients` over the least normalisation, and that normalisation.

        It is the largest |Σ c[i][j]·zʲwⁱ| over |z| = |w| = 1, which no encoding can beat.
        """
        c = np.asarray(coefficients, dtype=complex)
        points = _CIRCLE
        for _ in range(2):
            rows = c[:, :1] + c[:, 1:] * points
            best = np.abs(rows).sum(axis=0).argmax()
            points = points[best] * _ZOOM
        row = rows[:, best]
        right = np.abs(np.exp(-1j * np.angle(row)) @ c)
        left = np.abs(row)
        products = c[0] * c[1].conj()
        if products.all() and abs(np.angle(-products[0] / products[1])) < 1e-14:
            right = np.abs(products)  # these weights make W exactly unitary
            left = np.abs(c) ** 2 @ (1 / right)
        left, right = (np.sqrt(v / v.sum() + 1e-18) for v in (left, right))
        scale = float(np.linalg.svd(c / np.outer(left, right), compute_uv=False)[0])
        (a, b), (d, e) = (c / scale).tolist()
        return cls(((a, b), (d, e)), tuple(left.tolist()), tuple(right.tolist())), scale

    @classmethod
    def paired(cls, weights: tuple[float, float]) -> Pencil:
        """The pencil of an oracle [D/weights₀, −N/weights₁]; the weights are a unit vector."""
        return cls(None, (1.0, 0.0), weights)

    def matrices(self, unit: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """(D, N) for the oracle's matrix over its alpha."""
        size = len(unit)
        if self.c is None:
            return self.right[0] * unit[:, :size], -self.right[1] * unit[:, -size:]
        (d0, n0), (d1, n1) = self.c
        return d0 * np.eye(size) + d1 * unit, -n0 * np.eye(size) - n1 * unit


@dataclass(frozen=True)
class Chain:
    """n nodes; row k ≥ 1 is D·x_k − N·x_{k−1}. Row 0, which T₁ scales, depends on `closure`.

    "ring": D·x₀ − N·x_{n−1}, like the others. "jump": gain·(x₀ − x_{n−1}). "graph": gain times the
    `source` part of x₀, the other rows being zero. T₂ scales the `target` part of x₀.
    """

    n: int
    pencil: Pencil
    closure: str
    source: Span | None = None
    target: Span | None = None
    form: str = "shift"

    @property
    def gain(self) -> float:
        """The result is gain·t₁·t₂ times the corner of the inverse. A ring needs D ∝ I."""
        if self.closure == "ring" and self.pencil.c is not None:
            return self.pencil.c[0][0].real
        first, second = self.pencil.right
        return first * second if self.closure == "jump" else first

    @property
    def sensitivity(self) -> float:
        """A bound on the change in L when U changes by 1."""
        c = self.pencil.c
        return 1.0 if c is None else min(1.0, abs(c[1][0]) + abs(c[1][1]))

    @property
    def rank(self) -> str:
        """Whether the system is "square" or, with rows left out, of "full" row rank."""
        return "full" if self.closure == "graph" else "square"

    def first_row(self, d: np.ndarray, n: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The blocks of row 0 that multiply x₀ and x_{n−1}, without its zero rows."""
        if self.closure == "ring":
            return d, -n
        kept = self.gain * np.eye(len(d))[part(self.source)]
        return kept, -kept if self.closure == "jump" else 0 * kept


@dataclass(frozen=True, eq=False)
class Contour:
    """M = ⊕ (first[j]·I + second[j]·U), between preparations of `amplitudes` on the nodes.

    If `paired`, I and U stand for the left and right halves of the oracle. T₁ scales the `source`
    part of node 0 and T₂ the `target` part. The result is gain·t₁·t₂ times the inverse's corner.
    """

    nodes: np.ndarray
    first: np.ndarray
    second: np.ndarray
    amplitudes: np.ndarray
    gain: float
    paired: bool = False
    source: Span | None = None
    target: Span | None = None
    rank = "square"

    @property
    def n(self) -> int:
        """The size of the node register."""
        return len(self.amplitudes)

    @property
    def sensitivity(self) -> float:
        """A bound on the change in M when U changes by 1."""
        return 1.0 if self.paired else float(np.abs(self.second).max())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Contour) and all(
            np.array_equal(value, vars(other)[name]) for name, value in vars(self).items()
        )

    def __hash__(self) -> int:
        return hash((self.n, self.gain))

    def halves(self, unit: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The matrices that `first` and `second` multiply."""
        size = len(unit)
        return (unit[:, :size], unit[:, -size:]) if self.paired else (np.eye(size), unit)


def part(span: Span | None) -> slice:
    """The slice of a span; None is everything."""
    return slice(*span) if span else slice(None)
