"""Addition of constants and tests of ranges, on little-endian registers."""

from collections.abc import Iterator, Sequence

from qobliq.ir.builder import Builder
from qobliq.ir.gadget import Gadget
from qobliq.ir.ops import and_ladder


def range_patterns(
    wires: Sequence[int], start: int, stop: int
) -> Iterator[tuple[list[int], list[int]]]:
    """Disjoint (ones, zeros) patterns of `wires` that cover the values in [start, stop)."""
    while start < stop:
        free = min(len(wires), (stop - start).bit_length() - 1)
        if start:
            free = min(free, (start & -start).bit_length() - 1)
        fixed = range(free, len(wires))
        yield (
            [wires[bit] for bit in fixed if start >> bit & 1],
            [wires[bit] for bit in fixed if not start >> bit & 1],
        )
        start += 2**free


def flip_in_range(b: Builder, target: int, wires: Sequence[int], start: int, stop: int) -> None:
    """NOT on `target` when `wires` hold a value in [start, stop)."""
    for ones, zeros in range_patterns(wires, start, stop):
        b.x(target, ones, zeros)


def increment(b: Builder, wires: Sequence[int], controls: Sequence[int] = ()) -> None:
    """Add 1 modulo 2**len(wires)."""
    if not b.style.has_work:
        for bit in reversed(range(len(wires))):
            b.x(wires[bit], [*controls, *wires[:bit]])
        return
    chain = [*b.controls, *controls, *wires]
    first = len(chain) - len(wires)
    with b.work(max(0, len(chain) - 2)) as work, b.bare():
        carries = [chain[0], *work]  # carries[k] is the AND of chain[: k + 1]
        ands = and_ladder(chain, work)
        for op in ands:
            b.emit(op)
        for position in reversed(range(len(chain))):
            if position >= first:
                b.x(chain[position], carries[position - 1 : position] if position else [])
            if position >= 2:
                b.emit(ands[position - 2].inverted())


class AddConstant(Gadget):
    """|k⟩ → |k + constant mod 2**num_qubits⟩."""

    def __init__(self, num_qubits: int, constant: int) -> None:
        super().__init__("add", num_qubits)
        self._constant = constant

    def build(self, b: Builder) -> None:
        remaining = self._constant
        for bit in range(self.num_qubits):
            digit = 2 - remaining % 4 if remaining % 2 else 0  # signed digits: fewest increments
            if digit:
                with b.flipped(b.qubits[bit:] if digit < 0 else ()):
                    increment(b, b.qubits[bit:])
            remaining = (remaining - digit) // 2
