"""Permutes the values of a register, without work wires."""

from collections.abc import Sequence

import numpy as np

from qobliq.gadgets.temporary import cx, temporarily
from qobliq.ir.builder import Builder


def permute(b: Builder, wires: Sequence[int], image: np.ndarray) -> None:
    """|k⟩ → |image[k]⟩, as one exchange of two values for each that is out of place."""
    targets = image.tolist()
    for start in range(len(targets)):
        while (end := targets[start]) != start:
            _exchange(b, wires, start, end)
            targets[start], targets[end] = targets[end], end


def _exchange(b: Builder, wires: Sequence[int], lower: int, higher: int) -> None:
    *rest, pivot = [wire for bit, wire in enumerate(wires) if (lower ^ higher) >> bit & 1]
    digits = {wire: lower >> bit & 1 for bit, wire in enumerate(wires) if wire != pivot}
    with temporarily(b, [cx(pivot, wire) for wire in rest]):
        b.x(pivot, [w for w in digits if digits[w]], [w for w in digits if not digits[w]])
