"""Rotations, phases and states chosen by the value of a register."""

import math

import numpy as np

from qobliq.ir.angles import stand_in, t_gate_class as t_gate_class
from qobliq.ir.builder import Builder
from qobliq.ir.gadget import Gadget
from qobliq.ir.ops import Op

_LONGEST_COUNTED = 16  # a longer walk is counted by stand-ins
_Y_BASIS = np.array([[1, 1], [1j, -1j]]) / math.sqrt(2)


class MultiplexedRotation(Gadget):
    """RY or RZ by `angles[j]` on the first qubit when the others hold `j`."""

    def __init__(self, axis: str, angles: np.ndarray) -> None:
        super().__init__(f"mux_{axis}", len(angles).bit_length())
        self._axis, self._angles = axis, np.asarray(angles, dtype=float)

    def build(self, b: Builder) -> None:
        target, *select = b.qubits
        angles = self._angles
        if np.all(angles == angles[0]):
            b.rotate(self._axis, angles[0], target)
        elif self._axis == "ry" and b.style.name in ("aer", "nested"):
            change = Op("u", (target,), data=_Y_BASIS, bare=True)
            b.ops.append(change.inverted())
            b.inline(MultiplexedRotation("rz", angles), b.qubits)
            b.ops.append(change)
        elif b.style.name == "aer":
            b.emit(Op("diagonal", b.qubits, angle=1, data=self.diagonal()))
        elif len(b.controls) == 1:
            with b.bare():
                self._gray_walk(b, np.append(0 * angles, angles), target, [*select, *b.controls])
        else:
            self._gray_walk(b, angles, target, select)

    def diagonal(self) -> np.ndarray | None:
        return np.outer(self._angles, [-0.5, 0.5]).ravel() if self._axis == "rz" else None

    def _gray_walk(self, b: Builder, angles: np.ndarray, target: int, select: list[int]) -> None:
        """Möttönen et al.: the Walsh coefficients in Gray-code order, between CXs."""
        size = len(angles)
        walsh = angles.reshape((2,) * len(select))
        for axis in range(len(select)):
            low, high = walsh.take(0, axis), walsh.take(1, axis)
            walsh = np.stack([low + high, low - high], axis) / 2
        steps = np.arange(size)
        turns = walsh.ravel()[steps ^ (steps >> 1)]
        if b.style.counting and size > _LONGEST_COUNTED:
            b.ops += [Op("x", (target,), (wire,), bare=True) for wire in select]
            likes, uses = np.unique(stand_in(turns[turns != 0]), return_counts=True)
            for like, times in zip(likes.tolist(), uses.tolist(), strict=True):
                b.emit(Op(self._axis, (target,), angle=like, times=times))
            b.emit(Op("x", (target,), (select[0],), bare=True, times=size - len(select)))
            return
        for step, turn in enumerate(turns, start=1):
            b.rotate(self._axis, turn, target)
            changed = min((step & -step).bit_length(), len(select)) - 1
            b.emit(Op("x", (target,), (select[changed],), bare=True))


class DiagonalPhases(Gadget):
    """diag(exp(i·phases))."""

    def __init__(self, phases: np.ndarray) -> None:
        super().__init__("phases", len(phases).bit_length() - 1)
        self._phases = np.asarray(phases, dtype=float)

    def diagonal(self) -> np.ndarray:
        return self._phases

    def build(self, b: Builder) -> None:
        if b.style.name == "aer":
            b.emit(Op("diagonal", b.qubits, angle=1, data=self._phases))
            return
        phases = self._phases
        for level in range(self.num_qubits):
            even, odd = phases[0::2], phases[1::2]
            b.call(MultiplexedRotation("rz", odd - even), b.qubits[level:])
            phases = (even + odd) / 2
        b.phase(phases[0])


class PrepareState(Gadget):
    """Takes |0⟩ to the normalised `amplitudes`, padded with zeros to `num_qubits`."""

    def __init__(self, amplitudes: np.ndarray, num_qubits: int) -> None:
        super().__init__("prepare", num_qubits)
        padded = np.pad(amplitudes, (0, 2**num_qubits - len(amplitudes)))
        self._phases = np.angle(padded) if np.any(padded.imag) else None
        weights = padded.real if self._phases is None else np.abs(padded)
        self.rotations = []
        """For each qubit, its RY angles by the value of the qubits above it."""
        for _ in range(num_qubits):
            even, odd = weights[0::2], weights[1::2]
            self.rotations.append(2 * np.arctan2(odd, even))
            weights = np.hypot(even, odd)

    def build(self, b: Builder) -> None:
        for level in reversed(range(self.num_qubits)):
            b.call(MultiplexedRotation("ry", self.rotations[level]), b.qubits[level:])
        if self._phases is not None:
            b.call(DiagonalPhases(self._phases), b.qubits)
