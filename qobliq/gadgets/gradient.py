"""Rotations by addition into a phase-gradient register (Gidney, 2018)."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from qobliq.gadgets.arithmetic import add
from qobliq.gadgets.temporary import cx, temporarily
from qobliq.ir.builder import Builder
from qobliq.ir.ops import Op


@contextmanager
def phase_gradient(b: Builder, bits: int) -> Iterator[tuple[int, ...]]:
    """Wires in a state to which adding k does nothing but give the phase exp(2πi·k/2**bits).

    It takes `bits` − 3 synthesised rotations to make, as many to unmake, and serves any number.
    A Clifford+T circuit makes one for all its gadgets, as synthesis would leave work wires dirty.
    """
    if b.style.fault_tolerant:
        yield b.gradient(bits)
        return
    with b.work(bits) as wires:
        ops = [Op("h", (wire,), bare=True) for wire in wires]
        ops += [
            Op("p", (wire,), angle=-math.pi / 2**level, bare=True)
            for level, wire in enumerate(reversed(wires))
        ]
        with temporarily(b, ops):
            yield wires


@contextmanager
def turning(b: Builder, gradient: Sequence[int], target: int, basis: list[Op]) -> Iterator[None]:
    """Inside, an addition to `gradient` rotates `target` about the axis that `basis` takes to Z.

    Where the target is 1 the gradient is complemented, so the addition gives the opposite phase.
    """
    frame = [op._replace(bare=True) for op in basis]
    with temporarily(b, frame + [cx(target, wire) for wire in gradient]):
        yield


def rotate_by(b: Builder, gradient: Sequence[int], value: Sequence[int], target: int) -> None:
    """RY(4π·k/2**bits) on `target`, for k on the wires `value`: one adder."""
    basis = [Op("p", (target,), angle=math.pi / 2), Op("h", (target,))]
    with turning(b, gradient, target, basis):
        add(b, gradient, value)
