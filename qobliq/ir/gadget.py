"""`Gadget`: a Qiskit gate that can also write itself for Aer, for CX counts and for OpenQASM."""

from __future__ import annotations

import copy
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from qiskit.circuit import CircuitInstruction, Gate, QuantumCircuit

from qobliq.ir.builder import Builder
from qobliq.ir.legalize import legalize
from qobliq.ir.names import gate_name
from qobliq.ir.ops import Op, Style, inverted
from qobliq.ir.standard import DiagonalGate, standard_gate

NESTED = Style()
_WHOLE_DIAGONALS = range(2, 15)  # qubits, with the controls


class Body(NamedTuple):
    """Legal ops on `width` wires: controls, qubits, then the gadget's own work wires."""

    ops: list[Op]
    width: int


class Gadget(Gate):  # type: ignore[misc]  # Qiskit ships no types
    """An immutable, lazily defined gate. A subclass describes itself once, in `build`."""

    angle: float | None = None
    """The value of the gadget's variable ops, if it has any."""

    def __init__(self, name: str, num_qubits: int) -> None:
        super().__init__(name, num_qubits, [] if self.angle is None else [self.angle])
        self._bodies: dict[tuple[int, Style], Body] = {}
        self._variants: dict[tuple[int, bool, Style], Gate] = {}
        self._diagonals: dict[tuple[int, bool, Style], Gate] = {}

    def build(self, b: Builder) -> None:
        """Emit this gate's ops on `b.qubits`."""
        raise NotImplementedError

    def diagonal(self) -> np.ndarray | None:
        """The phases of this gate, if it is diagonal and Aer should apply it in one pass."""
        return None

    def body(self, num_controls: int, style: Style) -> Body:
        """The ops of this gate under `num_controls` controls, built once."""
        key = (num_controls, style)
        if key not in self._bodies:
            b = Builder(self.num_qubits, num_controls, style)
            self.build(b)
            ops: list[Op] = []
            for op in b.ops:
                if b.controls and not op.bare:
                    op = op._replace(controls=b.controls + op.controls)
                ops += legalize(op, style, b.width)
            width = max(b.width, 1 + max((w for op in ops for w in op.targets), default=0))
            self._bodies[key] = Body(ops, width)
        return self._bodies[key]

    def variant(
        self,
        num_controls: int = 0,
        inverse: bool = False,
        style: Style = NESTED,
        angle: float | None = None,
    ) -> Gate:
        """This gate with controls (first), inverted, in another form or at another angle."""
        if self.angle is not None:
            angle = self.angle if angle is None else angle
            return GadgetVariant(self, num_controls, inverse, style, angle)
        key = (num_controls, inverse, style)
        if key == (0, False, NESTED) and gate_name(self.name) == self.name:
            return self
        if key not in self._variants:
            self._variants[key] = GadgetVariant(self, *key, None)
        return self._variants[key]

    def step(self, op: Op, style: Style) -> Gate:
        """The gate for the call `op`, within another gate's definition."""
        key = (len(op.controls), op.inverse, style)
        if key in self._diagonals:
            return self._diagonals[key]
        gate = self.variant(*key, op.angle)
        if gate.num_qubits not in _WHOLE_DIAGONALS or (phases := self.diagonal()) is None:
            return gate
        active = np.arange(2 ** len(op.controls)) == 2 ** len(op.controls) - 1
        phases = np.kron(-phases if op.inverse else phases, active)
        return self._diagonals.setdefault(key, DiagonalGate(phases, gate))

    def controlled(self, num_controls: int = 1) -> Gate:
        """Like `control`, but only the gates that need the controls get them."""
        return self.variant(num_controls)

    def inverse(self, annotated: bool = False) -> Gate:
        """The adjoint gate."""
        return self.variant(inverse=True)

    def _define(self) -> None:
        self.definition = render(self, 0, False, NESTED, self.angle)

    def __deepcopy__(self, memo: object = None) -> Gadget:
        return copy.copy(self)  # Qiskit copies gates freely; a deep copy would unroll the tree


class Recipe(Gadget):
    """A gadget whose ops come from a function."""

    def __init__(self, name: str, num_qubits: int, write: Callable[[Builder], None]) -> None:
        super().__init__(name, num_qubits)
        self._write = write

    def build(self, b: Builder) -> None:
        self._write(b)


class OpList(Gadget):
    """A gadget made of given ops."""

    def __init__(self, name: str, num_qubits: int, ops: list[Op]) -> None:
        super().__init__(name, num_qubits)
        self._ops = ops

    def build(self, b: Builder) -> None:
        for op in self._ops:
            b.emit(op.moved(b.qubits))


class GadgetVariant(Gate):  # type: ignore[misc]  # Qiskit ships no types
    """A gadget under controls, inverted, or in a chosen form."""

    def __init__(
        self, gadget: Gadget, num_controls: int, inverse: bool, style: Style, angle: float | None
    ) -> None:
        super().__init__(
            gate_name(gadget.name, num_controls, inverse),
            num_controls + gadget.num_qubits,
            [] if angle is None else [angle],
        )
        self._recipe = (gadget, num_controls, inverse, style, angle)

    def inverse(self, annotated: bool = False) -> Gate:
        """The adjoint gate."""
        gadget, num_controls, inverse, style, angle = self._recipe
        return gadget.variant(num_controls, not inverse, style, angle)

    def _define(self) -> None:
        self.definition = render(*self._recipe)

    def __deepcopy__(self, memo: object = None) -> GadgetVariant:
        return copy.copy(self)


def render(
    gadget: Gadget, num_controls: int, inverse: bool, style: Style, angle: float | None
) -> QuantumCircuit:
    """One level of the gadget as a Qiskit circuit, whose gates are gadgets in turn."""
    ops, width = gadget.body(num_controls, style)
    circuit = QuantumCircuit(width, name=gadget.name)
    qubits = circuit.qubits
    for op in inverted(ops) if inverse else ops:
        if op.variable:
            op = op._replace(angle=op.angle * (angle or 0.0))
        if op.kind == "gphase":
            circuit.global_phase += op.angle
            continue
        gate = op.data.step(op, style) if op.kind == "call" else standard_gate(op)
        circuit._append(CircuitInstruction(gate, [qubits[w] for w in op.controls + op.targets]))
    return circuit
