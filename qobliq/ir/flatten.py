"""Unrolls a gadget into elementary ops, and applies such ops to arrays."""

from collections.abc import Callable, Hashable

import numpy as np

from qobliq.ir.catalyst import gradient_bits, within_gradient
from qobliq.ir.gadget import Gadget
from qobliq.ir.ops import Op, Style, inverted
from qobliq.ir.standard import target_matrix

_TIDY_LIMIT = 400  # longer lists are repetitions of parts that are tidy already


def flatten(
    gadget: Gadget, style: Style, tidy: Callable[[list[Op]], list[Op]] | None = None
) -> list[Op]:
    """The elementary ops of `gadget`; work wires follow its qubits, and a phase gradient them.

    Each distinct use of a gadget is unrolled once, passed through `tidy`, and then repeated.
    """
    unrolled: dict[Hashable, tuple[list[Op], bool]] = {}

    def unroll(call: Op, first_free: int) -> list[Op]:
        key = (id(call.data), call.controls, call.targets, call.inverse, first_free)
        if key not in unrolled:
            ops, width = call.data.body(len(call.controls), style)
            wires = call.controls + call.targets
            own_work = range(first_free, first_free + width - len(wires))
            wires += tuple(own_work)
            flat: list[Op] = []
            for op in inverted(ops) if call.inverse else ops:
                op = op.moved(wires)
                flat += unroll(op, own_work.stop) if op.kind == "call" else [op]
            if tidy and len(flat) < _TIDY_LIMIT:
                flat = tidy(flat)
            unrolled[key] = flat, call.data.angle is not None
        flat, has_angle = unrolled[key]
        if not has_angle:
            return flat
        return [
            op._replace(angle=op.angle * call.angle, variable=False) if op.variable else op
            for op in flat
        ]

    wires = tuple(range(gadget.num_qubits))
    ops = unroll(Op("call", wires, angle=gadget.angle or 0.0, data=gadget), len(wires))
    return _with_gradient_placed(ops, len(wires)) if style.fault_tolerant else ops


def _with_gradient_placed(ops: list[Op], num_qubits: int) -> list[Op]:
    bits = gradient_bits({id(op): op for op in ops}.values())
    if not bits:
        return ops
    ops = within_gradient(ops, bits)
    distinct = {id(op): op for op in ops}
    last = max(num_qubits - 1, *(wire for op in distinct.values() for wire in op.targets))

    def placed(wires: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(wire if wire >= 0 else last - wire for wire in wires)

    for key, op in distinct.items():
        distinct[key] = op._replace(targets=placed(op.targets), controls=placed(op.controls))
    return [distinct[id(op)] for op in ops]


def evolve(ops: list[Op], states: np.ndarray) -> np.ndarray:
    """`ops` applied to each column of `states`, in Qiskit's qubit order."""
    num_qubits = len(states).bit_length() - 1
    tensor = states.astype(complex).reshape((2,) * num_qubits + (-1,))
    for op in ops:
        wires = op.controls + op.targets[::-1]
        axes = [num_qubits - 1 - wire for wire in wires]
        active = np.moveaxis(tensor, axes, range(len(axes)))[(1,) * len(op.controls)]
        rows = active.reshape(2 ** len(op.targets), -1)
        if op.kind == "diagonal":
            rows = np.exp(1j * op.angle * op.data)[:, None] * rows
        else:
            rows = target_matrix(op) @ rows
        active[...] = rows.reshape(active.shape)
    return tensor.reshape(states.shape)
