"""Runs a gadget's Clifford+T ops on many basis states at once, at any width."""

import numpy as np

from qobliq.ir.builder import Builder
from qobliq.ir.gadget import Recipe
from qobliq.ir.ops import Style, inverted


def to_bits(values, width):
    return np.array([[int(v) >> bit & 1 for v in values] for bit in range(width)], dtype=bool)


def to_numbers(bits):
    return [sum(int(bit) << k for k, bit in enumerate(column)) for column in np.transpose(bits)]


def run(gadget, bits, num_controls=0, inverse=False):
    """The bits and the phase that each column of `bits` ends with, leaving out the Hadamards.

    Every AND must find its wire clean, every erasure its AND, and every work wire must end clean.
    """
    if callable(gadget):
        gadget = Recipe("test", len(bits) - num_controls, gadget)
    b = Builder(gadget.num_qubits, num_controls, Style("clifford_t"))
    gadget.build(b)
    wires = np.zeros((b.width, bits.shape[1]), dtype=bool)
    wires[: len(bits)] = bits
    angles = np.zeros(bits.shape[1])
    for op in inverted(b.ops) if inverse else b.ops:
        controls = list(op.controls if op.bare else op.controls + b.controls)
        active = wires[controls[0]] if len(controls) == 1 else wires[controls].all(axis=0)
        if op.kind in ("p", "gphase"):
            angles += op.angle * (active & wires[list(op.targets)].all(axis=0))
        elif op.kind != "h":
            assert op.kind in ("x", "and", "erase"), op
            (target,) = op.targets
            if op.kind != "x":
                assert np.array_equal(wires[target], active & (op.kind == "erase")), op
            wires[target] ^= active
    assert not wires[len(bits) :].any()
    return wires[: len(bits)], np.exp(1j * angles)


def block(encoding):
    """alpha times the padded block of an oracle that is classical between its Hadamards."""
    width, total = encoding.num_system_qubits, encoding.num_qubits
    b = Builder(total, 0, Style("clifford_t"))
    encoding.gadget.build(b)
    mixed = sorted({op.targets[0] for op in b.ops if op.kind == "h"})
    free, flags = [*range(width), *mixed], sorted(set(range(width, total)) - set(mixed))
    index = np.arange(2 ** len(free))
    bits = np.zeros((total, len(index)), dtype=bool)
    bits[free] = index >> np.arange(len(free))[:, None] & 1
    ends, phases = run(encoding.gadget, bits)
    matrix = np.zeros((2**width, 2**width), dtype=complex)
    places = 2 ** np.arange(width) @ ends[:width], index % 2**width
    np.add.at(matrix, places, phases * ~ends[flags].any(axis=0))
    return matrix * encoding.alpha / 2 ** len(mixed)
