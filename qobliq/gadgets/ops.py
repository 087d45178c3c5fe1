"""The small instruction set in which gadgets describe themselves, and its builder."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from qobliq.gadgets.base import Gadget

FORMS = ("fourier", "node", "shift")


class Style(NamedTuple):
    """Whom a gadget is written for. Every style gives the same unitary.

    `name` is "nested" (Qiskit's own gates), "qasm" (the gates of stdgates.inc), "aer" (what Aer
    runs natively) or "cx" (CX and one-qubit gates, with clean work qubits). `form` overrides the
    circuit form of the shift. When `counting`, a gadget may stand one op in for many like it.
    """

    name: str = "nested"
    form: str | None = None
    counting: bool = False

    @property
    def flat(self) -> bool:
        """Whether the borders between gadgets will vanish, so that gates may cancel across them."""
        return self.name in ("aer", "cx")


class Op(NamedTuple):
    """One instruction, active when all `controls` are 1.

    `kind` is "x", "h", "ry", "rz", "p", "gphase", "rccx" (a relative-phase Toffoli), "u" or
    "unitary" (`data` is the matrix), "diagonal" (phases `angle * data`), "qft" (`angle` is the
    sign of its exponent) or "call" (`data` is the gadget).
    """

    kind: str
    targets: tuple[int, ...]
    controls: tuple[int, ...] = ()
    angle: float = 0.0
    data: Any = None
    inverse: bool = False
    bare: bool = False
    """Part of a compute and uncompute pair, which a control on the whole gadget can skip."""
    variable: bool = False
    """`angle` is a factor on the angle with which the gadget is called."""
    times: int = 1

    def inverted(self) -> Op:
        """The op that undoes this one."""
        if self.kind == "call":
            return self._replace(inverse=not self.inverse)
        if self.kind in ("u", "unitary"):
            return self._replace(data=self.data.conj().T)
        return self._replace(angle=-self.angle) if self.angle else self

    def moved(self, wires: Sequence[int] | Mapping[int, int]) -> Op:
        """This op with each wire `w` replaced by `wires[w]`."""
        return self._replace(
            targets=tuple(wires[w] for w in self.targets),
            controls=tuple(wires[w] for w in self.controls),
        )


def inverted(ops: Sequence[Op]) -> list[Op]:
    """The sequence that undoes `ops`."""
    return [op.inverted() for op in reversed(ops)]


def and_ladder(inputs: Sequence[int], work: Sequence[int]) -> list[Op]:
    """Leaves the AND of `inputs` in the last of `len(inputs) - 1` clean `work` wires."""
    partial = [inputs[0], *work]
    return [
        Op("rccx", (target,), (partial[k], inputs[k + 1]), bare=True)
        for k, target in enumerate(work)
    ]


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

    def matrix(self, unitary: Any, target: int, controls: Sequence[int] = ()) -> None:
        """Any 2×2 unitary."""
        self.emit(Op("u", (target,), tuple(controls), data=unitary))

    def call(
        self,
        gadget: Gadget,
        wires: Iterable[int],
        controls: Sequence[int] = (),
        zeros: Sequence[int] = (),
        *,
        inverse: bool = False,
    ) -> None:
        """Use `gadget` as one named gate."""
        op = Op("call", tuple(wires), tuple(controls), gadget.angle or 0.0, gadget, inverse)
        self.emit(op, zeros)

    def inline(self, gadget: Gadget, wires: Iterable[int]) -> None:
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
    def work(self, count: int) -> Iterator[tuple[int, ...]]:
        """Borrow clean work wires, to be returned clean. Only the "cx" style may."""
        wires = tuple(range(self._next_free, self._next_free + count))
        self._next_free += count
        self.width = max(self.width, self._next_free)
        yield wires
        self._next_free -= count

    @contextmanager
    def conjunction(self, wires: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """Controls that hold when all `wires` are 1: a single work wire, if the style has any."""
        if self.style.name != "cx" or len(wires) < 2:
            yield tuple(wires)
            return
        with self.work(len(wires) - 1) as work:
            ladder = and_ladder(wires, work)
            self.ops += ladder
            yield work[-1:]
            self.ops += ladder[::-1]

    @contextmanager
    def all_zero(self, wires: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """Controls that hold when all `wires` are 0. Leave `wires` alone meanwhile."""
        with self.flipped(wires), self.conjunction(wires) as controls:
            yield controls
