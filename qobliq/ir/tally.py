"""Counts a gadget's elementary ops over the call graph, with no unrolling and no phases."""

from collections import Counter
from collections.abc import Callable, Hashable
from typing import TypeVar

from qobliq.ir.catalyst import gradient_bits, within_gradient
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
    seen: dict[tuple[int, int, bool], tuple[Counter[Class], int]] = {}
    gradients: list[int] = []

    def visit(gadget: Gadget, num_controls: int, inverse: bool) -> tuple[Counter[Class], int]:
        use = (id(gadget), num_controls, inverse and style.fault_tolerant)  # erasing is free
        if use not in seen:
            ops, width = gadget.body(num_controls, style)
            gradients.append(gradient_bits(ops) if style.fault_tolerant else 0)
            counts: Counter[Class] = Counter()
            deepest = 0
            for op in (op.inverted() if use[2] else op for op in ops if op.times):
                inner, work = (
                    visit(op.data, len(op.controls), op.inverse)
                    if op.kind == "call"
                    else ({classify(op): 1}, 0)
                )
                deepest = max(deepest, work)
                for key, count in inner.items():
                    counts[relabel(gadget, key)] += op.times * count
            seen[use] = (
                counts,
                width - num_controls - gadget.num_qubits + deepest,
            )
        return seen[use]

    counts, work = visit(gadget, 0, False)
    counts.update(relabel(gadget, classify(op)) for op in within_gradient([], max(gradients)))
    return counts, gadget.num_qubits + work + max(gradients)
