"""Additions, comparisons and tests of ranges, on little-endian registers."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from qobliq.gadgets.temporary import cx, temporarily
from qobliq.ir.builder import Builder
from qobliq.ir.gadget import Gadget
from qobliq.ir.ops import Op, and_ladder, inverted, temporary_and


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
    if not b.style.fault_tolerant or start >= stop:
        for ones, zeros in range_patterns(wires, start, stop):
            b.x(target, ones, zeros)
        return
    for bound in (start, stop):
        if not bound:
            b.x(target)
        elif bound < 2 ** len(wires):
            with at_least(b, wires, bound) as holds:
                b.x(target, [holds])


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


def _carry_step(carried: Sequence[int], x: int, y: int, target: int) -> list[Op]:
    """The majority of x, y and a carry if there is one. The carry is left added to x and y."""
    return [
        *(cx(wire, summand) for wire in carried for summand in (x, y)),
        temporary_and(x, y, target),
        *(cx(wire, target) for wire in carried),
    ]


@contextmanager
def carry(b: Builder, x: Sequence[int], y: Sequence[int]) -> Iterator[int]:
    """A work wire that is 1 when x + y ≥ 2**len(x): a comparison, at one AND a bit.

    Leave `x` and `y` alone meanwhile.
    """
    with b.work(len(x)) as carries:
        steps = (_carry_step(carries[:k][-1:], x[k], y[k], carries[k]) for k in range(len(x)))
        with temporarily(b, [op for step in steps for op in step]):
            yield carries[-1]


def add(b: Builder, target: Sequence[int], summand: Sequence[int]) -> None:
    """Add modulo 2**len(target), at one AND a bit (Gidney, 2018). No outer control reaches it."""
    with b.work(len(target) - 1) as carries:
        for k, wire in enumerate(carries):
            b.ops += _carry_step(carries[:k][-1:], summand[k], target[k], wire)
        for k in reversed(range(len(target))):
            carried = carries[:k][-1:]
            if k < len(carries):
                b.ops += inverted(_carry_step(carried, summand[k], target[k], carries[k]))
            b.ops += [cx(wire, target[k]) for wire in (*carried, summand[k])]


@contextmanager
def at_least(b: Builder, wires: Sequence[int], bound: int) -> Iterator[int]:
    """A wire that is 1 when `wires` hold at least `bound`, which lies in (0, 2**len(wires))."""
    lowest = (bound & -bound).bit_length() - 1
    with b.work(len(wires) - 1 - lowest) as work:
        ops, holds = [], wires[lowest]
        for bit, target in enumerate(work, start=lowest + 1):
            ops.append(temporary_and(holds, wires[bit], target))
            if not bound >> bit & 1:  # the OR of the two
                ops += [cx(holds, target), cx(wires[bit], target)]
            holds = target
        with temporarily(b, ops):
            yield holds
