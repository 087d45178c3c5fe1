"""Rewrites a query of a QSVT sequence with the fewest rotations to synthesise.

A controlled rotation takes two of them, but it is a controlled phase, which takes one, and a phase
on its controls. Such phases merge, and those that reach either end cancel between queries.
"""

import math
from collections.abc import Collection, Iterator

from qobliq.ir.angles import EIGHTH_TURN, ROUNDING
from qobliq.ir.legalize import euler_angles
from qobliq.ir.ops import Op, inverted, y_to_z

_Condition = frozenset[tuple[int, bool]]
"""Wires, each with the value at which a phase applies."""


def merge_phases(ops: list[Op], ancillas: Collection[int]) -> tuple[list[Op], list[Op], list[Op]]:
    """(before, core, after) that equal `ops`; the outer two are phases that avoid `ancillas`."""
    before: list[Op] = []
    core: list[Op] = []
    pending: dict[_Condition, float] = {}
    changed = set(ancillas)
    for op in (part for whole in ops for part in _as_phases(whole)):
        if op.kind in ("p", "gphase") and not (op.bare or op.variable):
            wires = op.controls + op.targets
            if changed.isdisjoint(wires):
                before.append(op)
            else:
                condition = frozenset((wire, True) for wire in wires)
                pending[condition] = pending.get(condition, 0.0) + op.angle
            continue
        changed.update(op.targets)
        if op.kind == "x" and not op.controls:
            pending = {
                frozenset((wire, value != (wire in op.targets)) for wire, value in key): angle
                for key, angle in pending.items()
            }
        else:
            core += _taken(pending, op.targets)
        core.append(op)
    core += _taken(pending, ancillas)
    return before, core, _taken(pending, changed)


def _as_phases(op: Op) -> Iterator[Op]:
    """`op` as phases, between Clifford gates. Bare ops stay: they must cancel as they are."""
    if op.bare or op.variable or op.kind not in ("u", "rz", "ry"):
        yield op
    elif op.kind == "u":
        theta, phi, lam, phase = euler_angles(op.data)
        for kind, angle in (("rz", lam), ("ry", theta), ("rz", phi)):
            if abs(angle) > ROUNDING:
                yield from _as_phases(Op(kind, op.targets, op.controls, angle))
        yield Op("gphase", (), op.controls, phase)
    elif op.kind == "rz":
        yield op._replace(kind="p")
        yield Op("gphase", (), op.controls, -op.angle / 2)
    elif op.controls:
        frame = y_to_z(op.targets[0])
        yield from (*frame, *_as_phases(op._replace(kind="rz")), *inverted(frame))
    else:
        yield op


def _taken(pending: dict[_Condition, float], wires: Collection[int]) -> list[Op]:
    """Remove the phases that depend on `wires`, and write them as ops."""
    ops = []
    for condition in [key for key in pending if any(wire in wires for wire, _ in key)]:
        angle = math.remainder(pending.pop(condition), math.tau)
        exact = round(angle / EIGHTH_TURN) * EIGHTH_TURN
        if angle := (exact if abs(angle - exact) <= ROUNDING else angle):
            flips = [Op("x", (wire,)) for wire, value in sorted(condition) if not value]
            controls = tuple(wire for wire, _ in sorted(condition))
            ops += [*flips, Op("gphase", (), controls, angle), *flips]
    return ops
