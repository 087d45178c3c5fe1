"""States whose rounded angles are looked up and added to a phase gradient."""

import math

import numpy as np

from qobliq.gadgets.arithmetic import add
from qobliq.gadgets.gradient import phase_gradient, rotate_by
from qobliq.gadgets.lookup import Lookup, bits_of
from qobliq.gadgets.multiplexer import DiagonalPhases, MultiplexedRotation, PrepareState
from qobliq.ir.builder import Builder
from qobliq.ir.gadget import Gadget


class LookupState(Gadget):
    """`PrepareState` with its angles rounded to `bits` and looked up (Low et al., 2018).

    `state` is what it makes of |0⟩.
    """

    def __init__(self, amplitudes: np.ndarray, num_qubits: int, bits: int, spare: float) -> None:
        super().__init__("prepare", num_qubits)
        self._bits, self._spare, self._step = bits, spare, math.tau / 2**bits
        padded = np.pad(amplitudes, (0, 2**num_qubits - len(amplitudes)))
        is_real = not padded.imag.any()
        levels = PrepareState(padded.real if is_real else np.abs(padded), num_qubits).rotations
        self._turns = [np.rint(angles / 2 / self._step).astype(np.int64) for angles in levels]
        self._phases = np.rint(np.angle(padded) * (not is_real) / self._step).astype(np.int64)
        state = np.ones(1)
        for turns in reversed(self._turns):
            halves = turns * self._step
            state = (state * [np.cos(halves), np.sin(halves)]).T.ravel()
        self.state: np.ndarray = state * np.exp(1j * self._step * self._phases)

    def build(self, b: Builder) -> None:
        levels = [(b.qubits[level:], turns) for level, turns in enumerate(self._turns)][::-1]
        if not b.style.has_work:
            for wires, turns in levels:
                b.call(MultiplexedRotation("ry", 2 * self._step * turns), wires)
            b.call(DiagonalPhases(self._step * self._phases), b.qubits)
            return
        with (
            b.bare(),
            b.conjunction(b.controls) as switch,
            phase_gradient(b, self._bits) as gradient,
        ):
            for (target, *address), turns in levels:
                with self._lookup(turns).loaded(b, address, switch) as value:
                    rotate_by(b, gradient, value, target)
            if self._phases.any():
                with self._lookup(self._phases).loaded(b, b.qubits, switch) as value:
                    add(b, gradient, value)

    def _lookup(self, values: np.ndarray) -> Lookup:
        return Lookup(bits_of(values, self._bits), self._spare)
