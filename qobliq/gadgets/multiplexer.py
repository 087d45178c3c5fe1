"""Rotations, phases and states chosen by the value of a register."""

import math
from collections.abc import Sequence

import numpy as np

from qobliq.gadgets.arithmetic import add
from qobliq.gadgets.gradient import turning
from qobliq.gadgets.lookup import Lookup, bits_of
from qobliq.ir.angles import stand_in, t_gate_class
from qobliq.ir.builder import Builder
from qobliq.ir.gadget import Gadget
from qobliq.ir.ops import Op, y_to_z

ROTATIONS_PER_LOOKUP = 4
"""The fewest synthesised rotations that a lookup replaces."""

_LONGEST_TABLE = 2**16  # a longer one takes minutes to factorise
_LONGEST_COUNTED = 16  # a longer walk is counted by stand-ins
_Y_BASIS = np.array([[1, 1], [1j, -1j]]) / math.sqrt(2)


def _walsh(values: np.ndarray) -> np.ndarray:
    walsh = values.reshape((2,) * (len(values).bit_length() - 1))
    for axis in range(walsh.ndim):
        low, high = walsh.take(0, axis), walsh.take(1, axis)
        walsh = np.stack([low + high, low - high], axis) / 2
    return walsh.ravel()


def _is_worth_a_lookup(b: Builder, angles: np.ndarray) -> bool:
    """Whether the style allows one, and it replaces enough rotations to pay for its rounding."""
    if not b.style.angle_bits or len(angles) > _LONGEST_TABLE:
        return False
    return bool(np.count_nonzero(t_gate_class(_walsh(angles)) == 2) >= ROTATIONS_PER_LOOKUP)


def _add_phases(b: Builder, address: Sequence[int], phases: np.ndarray) -> None:
    """exp(i·phases[address]), to within π/2**angle_bits, by an addition to the phase gradient."""
    bits = b.style.angle_bits
    table = Lookup(bits_of(np.rint(phases / math.tau * 2**bits).astype(np.int64), bits))
    with b.bare(), table.loaded(b, address, b.controls) as value:
        add(b, b.gradient(bits), value)


class MultiplexedRotation(Gadget):
    """RY or RZ by `angles[j]` on the first qubit when the others hold `j`.

    If `tabled`, a style with `angle_bits` looks the angles up.
    """

    def __init__(self, axis: str, angles: np.ndarray, *, tabled: bool = False) -> None:
        super().__init__(f"mux_{axis}", len(angles).bit_length())
        self._axis, self._angles = axis, np.asarray(angles, dtype=float)
        self._tabled = tabled

    def build(self, b: Builder) -> None:
        target, *select = b.qubits
        angles = self._angles
        if np.all(angles == angles[0]):
            b.rotate(self._axis, angles[0], target)
        elif self._tabled and _is_worth_a_lookup(b, angles):
            basis = y_to_z(target) if self._axis == "ry" else []
            with turning(b, b.gradient(b.style.angle_bits), target, basis):
                _add_phases(b, select, -angles / 2)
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
        steps = np.arange(size)
        turns = _walsh(angles)[steps ^ (steps >> 1)]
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
            flip = Op("x", (target,), (select[changed],), bare=True)
            if b.style.lean and self._axis == "ry":  # a last CZ does nothing to a target in 0
                flip = flip._replace(kind="p", angle=math.pi)
            b.emit(flip)


class DiagonalPhases(Gadget):
    """diag(exp(i·phases)). `tabled` is as for `MultiplexedRotation`."""

    def __init__(self, phases: np.ndarray, *, tabled: bool = False) -> None:
        super().__init__("phases", len(phases).bit_length() - 1)
        self._phases, self._tabled = np.asarray(phases, dtype=float), tabled

    def diagonal(self) -> np.ndarray:
        return self._phases

    def build(self, b: Builder) -> None:
        if b.style.name == "aer":
            b.emit(Op("diagonal", b.qubits, angle=1, data=self._phases))
            return
        phases = self._phases
        if self._tabled and _is_worth_a_lookup(b, 2 * (phases - phases.mean())):
            _add_phases(b, b.qubits, phases)
            return
        for level in range(self.num_qubits):
            even, odd = phases[0::2], phases[1::2]
            b.call(MultiplexedRotation("rz", odd - even), b.qubits[level:])
            phases = (even + odd) / 2
        b.phase(phases[0])


class PrepareState(Gadget):
    """Takes |0⟩ to the normalised `amplitudes`, padded with zeros to `num_qubits`."""

    def __init__(self, amplitudes: np.ndarray, num_qubits: int, *, tabled: bool = False) -> None:
        super().__init__("prepare", num_qubits)
        self._tabled = tabled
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
            turn = MultiplexedRotation("ry", self.rotations[level], tabled=self._tabled)
            b.call(turn, b.qubits[level:])
        if self._phases is not None:
            b.call(DiagonalPhases(self._phases, tabled=self._tabled), b.qubits)
