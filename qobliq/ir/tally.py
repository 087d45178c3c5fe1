"""Counts a gadget's elementary ops over the call graph, with no unrolling and no phases."""

from collections import Counter
from collections.abc import Callable, Hashable
from typing import TypeVar

from qobliq.ir.gadget import Gadget
from qobliq.ir.ops import Op, Style

Class = TypeVar("Class", bound=Hashable)


def tally(
    gadget: Gadget,
    style: Style,
    classify: Callable[[Op], Class],
    relabel: Callable[[Gadget, Class], Class] = lambda gadget, key: key,
) -> tuple[Counter[Class], int]:
    """How many ops fall in each class, and the width with all work wires.

    `relabel` may change a class as it passes up through each gadget.
    """
    style = style._replace(counting=True)
    seen: dict[tuple[int, int], tuple[Counter[Class], int]] = {}

    def visit(gadget: Gadget, num_controls: int) -> tuple[Counter[Class], int]:
        if (id(gadget), num_controls) not in seen:
            ops, width = gadget.body(num_controls, style)
            counts: Counter[Class] = Counter()
            deepest = 0
            for op in (op for op in ops if op.times):
                inner, work = (
                    visit(op.data, len(op.controls))
                    if op.kind == "call"
                    else ({classify(op): 1}, 0)
                )
                deepest = max(deepest, work)
                for key, count in inner.items():
                    counts[relabel(gadget, key)] += op.times * count
            seen[id(gadget), num_controls] = (
                counts,
                width - num_controls - gadget.num_qubits + deepest,
            )
        return seen[id(gadget), num_controls]

    counts, work = visit(gadget, 0)
    return counts, gadget.num_qubits + work
