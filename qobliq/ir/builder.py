"""`Builder`: what a gadget writes its ops into."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Protocol

import numpy as np

from qobliq.ir.ops import Op, Style, and_ladder, inverted


class Callee(Protocol):
    """What a builder needs of a `Gadget`."""

    angle: float | None

    def build(self, b: Builder) -> None:
        """Emit the ops on `b.qubits`."""


class Builder:
    """Collects a gadget's ops. Wires run: outer controls, the gadget's qubits, work qubits.

    The outer `controls` are added later to each op that is not bare.
    """

    def __init__(self, num_qubits: int, num_controls: int, style: Style) -> None:
        self.style = style
        self.controls = tuple(range(num_controls))
        self.qubits = tuple(range(num_controls, num_controls + num_qubits))
        self.ops: list[Op] = []
        self.width = self._next_free = num_controls + num_qubits
        self._bare = False

    def emit(self, op: Op, zeros: Sequence[int] = ()) -> None:
        """Append `op`, active only when the wires in `zeros` are 0."""
        if zeros:
            with self.flipped(zeros):
                self.emit(op._replace(controls=(*op.controls, *zeros)))
        else:
            self.ops.append(op._replace(bare=True) if self._bare else op)

    def x(self, target: int, controls: Sequence[int] = (), zeros: Sequence[int] = ()) -> None:
        """NOT."""
        self.emit(Op("x", (target,), tuple(controls)), zeros)

    def hadamards(self, targets: Iterable[int]) -> None:
        """H on each target."""
        for target in targets:
            self.emit(Op("h", (target,)))

    def rotate(
        self,
        kind: str,
        angle: float,
        target: int,
        controls: Sequence[int] = (),
        zeros: Sequence[int] = (),
    ) -> None:
        """The rotation "ry", "rz" or "p", as Qiskit defines them."""
        if angle:
            self.emit(Op(kind, (target,), tuple(controls), float(angle)), zeros)

    def phase(self, angle: float, controls: Sequence[int] = ()) -> None:
        """The global phase exp(i·angle)."""
        if angle:
            self.emit(Op("gphase", (), tuple(controls), float(angle)))

    def matrix(self, unitary: np.ndarray, target: int, controls: Sequence[int] = ()) -> None:
        """Any 2×2 unitary."""
        self.emit(Op("u", (target,), tuple(controls), data=unitary))

    def call(
        self,
        gadget: Callee,
        wires: Iterable[int],
        controls: Sequence[int] = (),
        zeros: Sequence[int] = (),
        *,
        inverse: bool = False,
    ) -> None:
        """Use `gadget` as one named gate."""
        op = Op("call", tuple(wires), tuple(controls), gadget.angle or 0.0, gadget, inverse)
        self.emit(op, zeros)

    def inline(self, gadget: Callee, wires: Iterable[int]) -> None:
        """Use `gadget`, dissolved into its ops if the style is flat."""
        if not self.style.flat:
            self.call(gadget, wires)
            return
        own, self.qubits = self.qubits, tuple(wires)
        gadget.build(self)
        self.qubits = own

    @contextmanager
    def bare(self) -> Iterator[None]:
        """Ops emitted inside cancel among themselves when the rest is switched off."""
        before, self._bare = self._bare, True
        yield
        self._bare = before

    @contextmanager
    def flipped(self, wires: Sequence[int]) -> Iterator[None]:
        """Conjugate by NOT on `wires`."""
        flips = [Op("x", (wire,), bare=True) for wire in wires]
        self.ops += flips
        yield
        self.ops += flips[::-1]

    @contextmanager
    def hadamard_frame(self, wires: Sequence[int]) -> Iterator[None]:
        """Conjugate by H on `wires`."""
        layer = [Op("h", (wire,), bare=True) for wire in wires]
        self.ops += layer
        yield
        self.ops += layer

    @contextmanager
    def conjugated(
        self, gadget: Callee, wires: Sequence[int], *, inverse: bool = False
    ) -> Iterator[None]:
        """Call `gadget` on entry and undo it on exit, both bare."""
        with self.bare():
            self.call(gadget, wires, inverse=inverse)
        yield
        with self.bare():
            self.call(gadget, wires, inverse=not inverse)

    @contextmanager
    def work(self, count: int) -> Iterator[tuple[int, ...]]:
        """Borrow clean work wires, to be returned clean. The style must have any."""
        wires = tuple(range(self._next_free, self._next_free + count))
        self._next_free += count
        self.width = max(self.width, self._next_free)
        yield wires
        self._next_free -= count

    def gradient(self, bits: int) -> tuple[int, ...]:
        """The wires of `ir.catalyst`'s register, low bit first. Only for a fault-tolerant style."""
        return tuple(range(-bits, 0))

    @contextmanager
    def conjunction(self, wires: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """Controls that hold when all `wires` are 1: a single work wire, if the style has any."""
        if not self.style.has_work or len(wires) < 2:
            yield tuple(wires)
            return
        with self.work(len(wires) - 1) as work:
            ladder = and_ladder(wires, work)
            self.ops += ladder
            yield work[-1:]
            self.ops += inverted(ladder)

    @contextmanager
    def all_zero(self, wires: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """Controls that hold when all `wires` are 0. Leave `wires` alone meanwhile."""
        with self.flipped(wires), self.conjunction(wires) as controls:
            yield controls
