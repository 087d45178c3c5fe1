"""Drops the CX gates that a block does not need, as its ancillas start and end in 0."""

import cmath
from collections.abc import Iterable

import numpy as np

from qobliq.ir.flatten import evolve
from qobliq.ir.legalize import HADAMARD
from qobliq.ir.ops import Op, inverted

_ROUNDING = 4e-15


def trimmed(ops: list[Op], ancillas: Iterable[int]) -> list[Op]:
    """Elementary ops with the same block as `ops`, but another unitary."""
    for ancilla in ancillas:
        ops = inverted(_trimmed_start(inverted(_trimmed_start(ops, ancilla)), ancilla))
    return ops


def _trimmed_start(ops: list[Op], ancilla: int) -> list[Op]:
    """While its first partner only chooses the ancilla's state, one CX will do, or none."""
    pair, taken, best = [ancilla], [], ops
    for place, op in enumerate(ops):
        wires = {*op.controls, *op.targets}
        if wires.isdisjoint(pair):
            continue
        if len(pair) == 1 and len(wires) == 2:
            pair, start = [ancilla, *wires - {ancilla}], place
        if not wires <= set(pair):
            break
        taken.append(place)
        if not op.controls:
            continue
        local = [ops[k].moved({wire: bit for bit, wire in enumerate(pair)}) for k in taken]
        images = evolve(local, np.eye(4)[:, ::2])
        if np.abs([images[2:, 0], images[:2, 1]]).max() <= _ROUNDING:
            steps = [step.moved(pair) for step in _chosen_state(images[:2, 0], images[2:, 1])]
            others = [[] if k in taken else [other] for k, other in enumerate(ops)]
            others[start] = steps
            best = [step for group in others for step in group]
    return best


def _chosen_state(first: np.ndarray, second: np.ndarray) -> list[Op]:
    """Takes wire 0 from |0⟩ to `first`, or to `second` if wire 1 is set."""
    phase = cmath.phase(np.vdot(first, second))
    second = second * cmath.exp(-1j * phase)
    steps = [Op("u", (0,), data=_with_column(first)), Op("p", (1,), angle=phase)]
    if np.abs(first - second).max() <= _ROUNDING:
        return steps
    mirror = Op("u", (0,), data=_with_column(first + second) @ HADAMARD)
    return [*steps, mirror.inverted(), Op("x", (0,), (1,)), mirror]


def _with_column(vector: np.ndarray) -> np.ndarray:
    """A unitary that takes |0⟩ to the direction of `vector`."""
    upper, lower = vector / np.linalg.norm(vector)
    return np.array([[upper, -lower.conjugate()], [lower, upper.conjugate()]])
