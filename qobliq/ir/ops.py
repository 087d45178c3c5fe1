"""The small instruction set in which gadgets describe themselves."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from qobliq import checks

FORMS = ("fourier", "node", "shift")
ROTATIONS = ("ry", "rz", "p")


class Style(NamedTuple):
    """Whom a gadget is written for. Every style gives the same unitary, on clean work wires.

    `name` is "nested" (Qiskit's own gates), "qasm" (a few gates of stdgates.inc), "aer" (what Aer
    runs natively), "cx" (CX and one-qubit gates) or "clifford_t" (those and temporary ANDs).
    `form` overrides the circuit form of the shift. When `counting`, a gadget may stand one op in
    for many like it.
    """

    name: str = "nested"
    form: str | None = None
    counting: bool = False
    angle_bits: int = 0
    """If not 0, a table of angles may be rounded to this many bits and looked up."""
    lean: bool = False
    """For "cx" on a noisy device: rotations are free, and a QSVT sequence keeps only its block."""

    @classmethod
    def checked(cls, name: str, form: str | None) -> Style:
        """The style for a user's `form`."""
        return cls(name, None if form is None else checks.one_of(form, "form", FORMS))

    @property
    def flat(self) -> bool:
        """Whether the borders between gadgets will vanish, so that gates may cancel across them."""
        return self.name == "aer" or self.has_work

    @property
    def has_work(self) -> bool:
        """Whether a gadget may borrow clean work wires."""
        return self.name in ("cx", "clifford_t")

    @property
    def fault_tolerant(self) -> bool:
        """Whether T gates are the cost: an AND takes 4, a rotation 100, a Clifford gate none."""
        return self.name == "clifford_t"


class Op(NamedTuple):
    """One instruction, active when all `controls` are 1.

    `kind` is "x", "h", "ry", "rz", "p", "gphase", "rccx" (a relative-phase Toffoli), "u" or
    "unitary" (`data` is the matrix), "diagonal" (phases `angle * data`), "qft" (`angle` is the
    sign of its exponent), "call" (`data` is the gadget), or "and" and "erase". These two are
    Toffolis with a promise: the target of "and" is 0 before, and that of "erase" is 0 after.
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
        if self.kind in ("and", "erase"):
            return self._replace(kind="erase" if self.kind == "and" else "and")
        if self.kind in ("u", "unitary"):
            return self._replace(data=self.data.conj().T)
        return self._replace(angle=-self.angle) if self.angle else self

    def moved(self, wires: Sequence[int] | Mapping[int, int]) -> Op:
        """This op with each wire `w` replaced by `wires[w]`; those below 0 belong to no gadget."""
        return self._replace(
            targets=tuple([wires[w] if w >= 0 else w for w in self.targets]),
            controls=tuple([wires[w] if w >= 0 else w for w in self.controls]),
        )


def inverted(ops: Sequence[Op]) -> list[Op]:
    """The sequence that undoes `ops`."""
    return [op.inverted() for op in reversed(ops)]


def y_to_z(wire: int) -> list[Op]:
    """H·S·H, after which an RY is an RZ."""
    return [Op("h", (wire,)), Op("p", (wire,), angle=math.pi / 2), Op("h", (wire,))]


def temporary_and(first: int, second: int, target: int) -> Op:
    """Writes `first` AND `second` on a `target` that is 0. Its inverse is the erasure."""
    return Op("and", (target,), (first, second), bare=True)


def and_ladder(inputs: Sequence[int], work: Sequence[int]) -> list[Op]:
    """Leaves the AND of `inputs` in the last of `len(inputs) - 1` clean `work` wires."""
    partial = [inputs[0], *work]
    return [temporary_and(partial[k], inputs[k + 1], target) for k, target in enumerate(work)]
