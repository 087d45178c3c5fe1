"""The phase-gradient register, which a Clifford+T circuit makes once and all its gadgets share.

Within gadgets its wires are −1, −2, …, from the top bit down. Adding k to the top `bits` of them
does nothing but give the phase exp(2πi·k/2**bits) (Gidney, 2018).
"""

import math
from collections.abc import Iterable

from qobliq.ir.ops import Op, inverted


def gradient_bits(ops: Iterable[Op]) -> int:
    """How many of the register's wires `ops` reach."""
    return max(0, -min((wire for op in ops for wire in op.controls + op.targets), default=0))


def within_gradient(ops: list[Op], bits: int) -> list[Op]:
    """`ops` between the making and the unmaking of the register."""
    making = [
        op
        for level in range(bits)
        for op in (Op("h", (-1 - level,)), Op("p", (-1 - level,), angle=-math.pi / 2**level))
    ]
    return [*making, *ops, *inverted(making)]
