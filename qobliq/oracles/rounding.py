"""Rounds complex coefficients to whole numbers of one unit, at phases that need no rotation."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from qobliq.algebra.node import BlockEncoding

_HALF = math.sqrt(0.5)
ROOTS = np.outer([1, 1j, -1, -1j], [1, complex(_HALF, _HALF)]).ravel()
"""exp(iπk/4) for each octant k."""

ROUNDING = 1e-15
"""What floating point adds to a rounded oracle's error, over alpha."""

MOST_BITS = 60
_LARGEST_DENOMINATOR = 100
_PADDING_BITS = 5  # more bits of a uniform register waste less of it


class Budget(NamedTuple):
    """An `error` of `eps`, or without one a `bound` of `rtol` times alpha; and a cap on qubits."""

    eps: float | None
    rtol: float = 1e-10
    max_qubits: int | None = None

    def error(self, alpha: float) -> float:
        """The budget at this alpha."""
        return self.rtol * alpha if self.eps is None else self.eps

    def allowance(self, alpha: float) -> float:
        """What the coefficients may take of it."""
        return self.error(alpha) - 2 * ROUNDING * alpha

    def admits(self, node: BlockEncoding) -> bool:
        """Whether `node` is within the budget."""
        return (node.bound if self.eps is None else node.error) <= self.error(node.alpha)


class Parts(NamedTuple):
    """Coefficient `owner[k]` has the summand `size[k] * ROOTS[octant[k]]`."""

    owner: np.ndarray
    octant: np.ndarray
    size: np.ndarray


def octant_parts(values: np.ndarray, negligible: float) -> Parts:
    """Each value as a sum along the two eighth roots of unity beside it, which adds 8% at most.

    Parts up to `negligible`, and those that floating point alone makes, are left out.
    """
    below = np.floor(np.angle(values) / (math.pi / 4)).astype(int) % 8
    turned = values * ROOTS[below].conj()
    size = np.column_stack([turned.real - turned.imag, turned.imag / _HALF])
    keep = size > np.maximum(negligible, 4e-16 * np.abs(values))[:, None]
    keep.flat[size.argmax()] = True
    owner, side = np.nonzero(keep)
    return Parts(owner, (below[owner] + side) % 8, size[keep])


def summed(owner: np.ndarray, values: np.ndarray, count: int) -> np.ndarray:
    """For each of `count` owners, the sum of its complex values."""
    return np.bincount(owner, values.real, count) + 1j * np.bincount(owner, values.imag, count)


class Shares(NamedTuple):
    """Part k gets `counts[k]` of 2**bits values, each worth `unit`. The others go to waste."""

    parts: Parts
    counts: np.ndarray
    bits: int
    unit: float

    @property
    def alpha(self) -> float:
        """What all the values are worth."""
        return self.unit * 2**self.bits

    @property
    def waste(self) -> int:
        """The values that no part gets."""
        return 2**self.bits - int(self.counts.sum())

    def rounded(self, count: int) -> np.ndarray:
        """The `count` coefficients that the shares stand for."""
        return summed(self.parts.owner, self.counts * self.unit * ROOTS[self.parts.octant], count)


def roundings(values: np.ndarray, budget: Budget) -> Iterator[Shares]:
    """Ways to round `values` whose errors add up to no more than the budget.

    The first wastes nothing. Values with a common measure also have ways with far fewer bits.
    """
    allowed = budget.allowance(float(np.abs(values).sum()))
    parts = octant_parts(values, allowed / (8 * len(values)))
    total = float(parts.size.sum())

    def is_close(shares: Shares) -> bool:
        return bool(np.abs(shares.rounded(len(values)) - values).sum() <= allowed)

    for bits in range(MOST_BITS + 1):
        counts = np.rint(parts.size / total * 2**bits).astype(np.int64)
        counts[counts.argmax()] += 2**bits - counts.sum()
        if counts.min() >= 0 and is_close(shares := Shares(parts, counts, bits, total / 2**bits)):
            yield shares
            break
    for denominator in range(1, _LARGEST_DENOMINATOR + 1):
        unit = float(parts.size.min()) / denominator
        if total > unit * 2.0 ** (bits - 1):
            return
        counts = np.rint(parts.size / unit).astype(np.int64)
        if is_close(Shares(parts, counts, 0, unit)):
            yield from _padded(parts, counts, unit)
            return


def uniform_shares(count: int) -> Iterator[Shares]:
    """Ways to give exactly 1 to each of `count` outcomes."""
    return _padded(octant_parts(np.ones(count), 0.0), np.ones(count, dtype=np.int64), 1.0)


def _padded(parts: Parts, counts: np.ndarray, unit: float) -> Iterator[Shares]:
    """Multiples of `counts` in ever more bits, where they waste less."""
    needed, least_alpha = int(counts.sum()), math.inf
    fewest = (needed - 1).bit_length()
    for bits in range(fewest, min(fewest + _PADDING_BITS, MOST_BITS + 1)):
        multiple = 2**bits // needed
        shares = Shares(parts, counts * multiple, bits, unit / multiple)
        if shares.alpha < least_alpha:
            least_alpha = shares.alpha
            yield shares
