"""The projector-controlled phase, and the alternating sequence that it makes with an oracle."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from qobliq import checks
from qobliq.ir.builder import Builder
from qobliq.ir.flatten import flatten
from qobliq.ir.gadget import Gadget, OpList
from qobliq.ir.merging import merge_phases
from qobliq.ir.ops import Op, inverted
from qobliq.ir.trimming import trimmed

_LARGEST_DIAGONAL = 6  # ancillas; beyond it Aer is quicker with multi-controlled gates


class ProjectorPhase(Gadget):
    """exp(i·angle·(2Π − I)⊗Z), with Π = |0⟩⟨0| on the ancillas and Z on one more, last, qubit."""

    def __init__(self, num_ancillas: int, angle: float) -> None:
        self.angle = checks.real_number(angle, "angle")
        num_ancillas = checks.whole_number(num_ancillas, "num_ancillas", 0)
        super().__init__("projector_phase", num_ancillas + 1)

    def build(self, b: Builder) -> None:
        *ancillas, sign = b.qubits
        if b.style.name == "aer" and len(ancillas) <= _LARGEST_DIAGONAL:
            reflection = np.where(np.arange(2 ** len(ancillas)), -1.0, 1.0)
            weights = np.concatenate([reflection, -reflection])
            b.emit(Op("diagonal", b.qubits, angle=1, data=weights, variable=True))
            return
        if b.style.name == "qasm":  # one wide rotation takes fewer narrow NOTs than two wide NOTs
            turn = Op("rz", (sign,), angle=2, variable=True)
            b.emit(turn)
            b.emit(turn._replace(angle=-4), zeros=ancillas)
            return
        if b.style.lean and len(ancillas) > 1 and not b.controls:
            _walked_phase(b, ancillas, sign)
            return
        joined = ancillas if b.style.fault_tolerant else ancillas[:-1]
        with b.flipped(ancillas), b.conjunction(joined) as others:
            controls = (*others, *ancillas[len(joined) :])
            # A relative phase cancels around the diagonal gate in the middle.
            kind = "rccx" if b.style.name == "cx" and len(controls) == 2 else "x"
            mark = Op(kind, (sign,), controls, bare=True)
            b.ops += [mark, Op("rz", (sign,), angle=2, variable=True), mark]


def _walked_phase(b: Builder, ancillas: Sequence[int], sign: int) -> None:
    """`ProjectorPhase` by a Gray-code walk, which takes 2 or 4 CX fewer than Toffolis."""
    joined = ancillas[:-2] or ancillas[:1]
    with b.flipped(ancillas), b.conjunction(joined) as others:
        select = (*others, *ancillas[len(joined) :])
        size = 2 ** len(select)
        for step in range(size):
            share = 4 * (-1) ** step / size - 2 * (step == 0)
            changed = min(((step + 1) & ~step).bit_length(), len(select)) - 1
            b.emit(Op("rz", (sign,), angle=-share, variable=True))
            b.emit(Op("x", (sign,), (select[changed],), bare=True))


def alternate(
    b: Builder,
    oracle: Gadget,
    num_system_qubits: int,
    degree: int,
    phases: Callable[[], np.ndarray],
    *,
    adjoint: bool,
    hoist: bool,
) -> None:
    """QSVT: `degree` uses of `oracle` on all of `b.qubits` but the last, which takes Im.

    `phases` gives the Wx-convention phases and is not called for a count. With `hoist`, the
    oracle's outermost gates that avoid its ancillas are written once, as they would cancel
    across each phase step. An outer control reaches one use of the oracle at most.
    """
    *wires, sign = b.qubits
    head, core, tail, width = _split(b, oracle, num_system_qubits, hoist)
    if b.style.lean and not b.controls:
        ops = trimmed(flatten(core, b.style), range(num_system_qubits, len(wires)))
        width = max([width, *(1 + wire for op in ops for wire in op.targets)])
        core = OpList(core.name, width, ops)
    step = ProjectorPhase(len(wires) - num_system_qubits, 0.0)
    reflect = Op("call", b.qubits[num_system_qubits:], data=step)
    with b.work(width - len(wires)) as work:
        wires += work
        head, tail = [op.moved(wires) for op in head], [op.moved(wires) for op in tail]
        if adjoint:
            head, tail = inverted(tail), inverted(head)
        forward = Op("call", tuple(wires), data=core, inverse=adjoint, bare=True)
        queries = (forward, forward.inverted())
        if degree % 2:
            opening, closing = [*head, forward._replace(bare=False)], tail
        else:
            head = [op._replace(bare=True) for op in head]
            opening, closing = ([*head, forward], inverted(head)) if degree else ([], [])

        steps: Sequence[Op]
        if b.style.counting:
            ends, rest = 1.0, max(degree - 1, 0)
            two_steps = [reflect, queries[1], reflect, queries[0]]
            own = {wire: k for k, wire in enumerate([*wires, sign])}
            pair = OpList("steps", len(own), [op.moved(own) for op in two_steps])
            repeated = Op("call", tuple(own), data=pair, times=rest // 2)
            steps = [repeated, *two_steps[: 2 * (rest % 2)]]
        else:
            # W(x) = i·exp(−iπZ/4)·R(x)·exp(−iπZ/4), and the outer two phases act as numbers.
            angles = phases().tolist()
            ends = angles[0] + (angles[-1] if degree else 0) + ((degree - 2) % 4) * math.pi / 2
            ends += 0 if degree else math.pi / 2
            steps = [
                op
                for k in range(1, degree)
                for op in (reflect._replace(angle=angles[-1 - k] - math.pi / 2), queries[k % 2])
            ]
        mix = Op("h", (sign,), bare=True)
        b.ops += [mix, Op("rz", (sign,), angle=-2 * ends), *opening, *steps, *closing, mix]


def _split(
    b: Builder, oracle: Gadget, num_system_qubits: int, hoist: bool
) -> tuple[list[Op], Gadget, list[Op], int]:
    """(head, core, tail, width), where only the core touches the oracle's ancillas."""
    if not (hoist and b.style.flat):
        return [], oracle, [], oracle.num_qubits
    inner = Builder(oracle.num_qubits, 0, b.style)
    oracle.build(inner)
    ancillas = set(range(num_system_qubits, oracle.num_qubits))
    touching = [k for k, op in enumerate(inner.ops) if ancillas & {*op.targets, *op.controls}]
    start, stop = touching[0], touching[-1] + 1
    head, core, tail = inner.ops[:start], inner.ops[start:stop], inner.ops[stop:]
    if b.style.fault_tolerant:
        before, core, after = merge_phases(core, ancillas)
        head, tail = head + before, after + tail
    return head, OpList(oracle.name, inner.width, core), tail, inner.width
