"""Rewrites ops with any controls into those that a style allows, exactly."""

import cmath
import math
from collections.abc import Iterator

import numpy as np
import scipy.linalg

from qobliq.ir.ops import Op, Style, and_ladder, inverted

HADAMARD: np.ndarray = np.array([[1, 1], [1, -1]], dtype=complex) / math.sqrt(2)
_NEGLIGIBLE_ANGLE = 1e-15
_PORTABLE_CONTROLS = 3  # with more, pyqasm loses a phase and its gate count grows exponentially


def euler_angles(unitary: np.ndarray) -> tuple[float, float, float, float]:
    """(θ, φ, λ, γ) with `unitary` = exp(iγ)·RZ(φ)·RY(θ)·RZ(λ)."""
    phase = cmath.phase(unitary[0, 0] * unitary[1, 1] - unitary[0, 1] * unitary[1, 0]) / 2
    lower, upper = unitary[1] * cmath.exp(-1j * phase)
    theta = 2 * math.atan2(abs(lower), abs(upper))
    total, difference = cmath.phase(upper), cmath.phase(lower)
    if abs(lower) < _NEGLIGIBLE_ANGLE:
        difference = total
    elif abs(upper) < _NEGLIGIBLE_ANGLE:
        total = difference
    elif abs(math.sin(difference)) < _NEGLIGIBLE_ANGLE < abs(difference):
        theta, difference = -theta, 0.0  # a real rotation stays one gate
    return theta, total + difference, total - difference, phase


def legalize(op: Op, style: Style, first_free: int) -> Iterator[Op]:
    """Ops of `style` that equal `op`. Wires from `first_free` on are clean work."""
    replacement = _rewrite(op, style.name, first_free)
    if replacement is None:
        yield op
        return
    first_free = max([first_free, *(wire + 1 for part in replacement for wire in part.targets)])
    for part in replacement:
        yield from legalize(part._replace(times=op.times), style, first_free)


def _rewrite(op: Op, style: str, first_free: int) -> list[Op] | None:
    """One step of the rewriting; None for an op that is already legal."""
    if op.kind in ("and", "erase") and style == "clifford_t":
        return None
    if op.kind in ("and", "erase"):
        # The relative phase of "rccx" falls on a state that the promise rules out.
        return [op._replace(kind="rccx" if style == "cx" else "x")]
    if op.kind == "gphase" and op.controls:
        return [op._replace(kind="p", targets=op.controls[-1:], controls=op.controls[:-1])]
    if op.kind == "h" and op.controls:
        return [op._replace(kind="u", data=HADAMARD)]
    if op.kind == "diagonal" and op.controls:
        idle = np.zeros(len(op.data) * (2 ** len(op.controls) - 1))
        data = np.concatenate([idle, op.data])
        return [op._replace(targets=op.targets + op.controls, controls=(), data=data)]
    if op.kind == "u" and style != "aer":
        return _controlled_matrix(op) if op.controls else _euler_rotations(op)
    if style == "qasm":
        return _portable(op, first_free)
    if style == "clifford_t":
        return _fault_tolerant(op, first_free)
    if style != "cx" or op.kind == "rccx":
        return None
    if op.kind in ("ry", "rz") and len(op.controls) in (1, 2):
        return _controlled_rotation(op, [(control,) for control in op.controls])
    if len(op.controls) > (2 if op.kind == "x" else 1):
        return _with_fewer_controls(op, first_free, keep=int(op.kind == "x"))
    if op.kind == "p" and op.controls:
        return _controlled_phase(op)
    return None


def _fault_tolerant(op: Op, first_free: int) -> list[Op] | None:
    """Towards CX, one-qubit gates and ANDs, with the fewest rotations."""
    if len(op.controls) > 1:
        return _with_fewer_controls(op, first_free)
    if not op.controls or op.kind in ("x", "call"):
        return None
    if op.kind != "p":
        return _controlled_rotation(op, [op.controls])
    if not op.variable and abs(op.angle) in (math.pi, math.pi / 2):
        return _controlled_phase(op)
    both = and_ladder(op.controls + op.targets, [first_free])
    return [*both, op._replace(targets=(first_free,), controls=()), *inverted(both)]


def _euler_rotations(op: Op) -> list[Op]:
    theta, phi, lam, phase = euler_angles(op.data)
    steps = [("rz", lam), ("ry", theta), ("rz", phi), ("gphase", phase)]
    return [
        Op(kind, () if kind == "gphase" else op.targets, angle=angle)
        for kind, angle in steps
        if abs(angle) > _NEGLIGIBLE_ANGLE
    ]


def _controlled_matrix(op: Op) -> list[Op]:
    """Only the eigenvalues need the controls."""
    triangle, basis = scipy.linalg.schur(op.data, output="complex")
    first, second = np.angle(np.diag(triangle))
    split = second - first
    if abs(abs(split) - math.pi) < 1e-14:
        core, phase = Op("p", op.targets, op.controls, math.pi), first
    else:
        core, phase = Op("rz", op.targets, op.controls, split), first + split / 2
    middle = [core, Op("gphase", (), op.controls, math.remainder(phase, math.tau))]
    return [
        Op("u", op.targets, data=basis.conj().T),
        *(part for part in middle if abs(part.angle) > _NEGLIGIBLE_ANGLE),
        Op("u", op.targets, data=basis),
    ]


def _portable(op: Op, width: int) -> list[Op] | None:
    """Towards H, RY, RZ and NOTs with few controls, on which readers of OpenQASM agree."""
    controls, half = op.controls, (len(op.controls) + 1) // 2
    is_narrow = len(controls) <= _PORTABLE_CONTROLS
    spare = next((wire for wire in range(width) if wire not in controls + op.targets), None)
    if op.kind in ("ry", "rz") and controls:
        groups = [controls] if is_narrow else [controls[:half], controls[half:]]
        return _controlled_rotation(op, groups)
    if op.kind == "p":
        if controls and abs(op.angle) == math.pi and (is_narrow or spare is not None):
            return _controlled_phase(op)
        return [op._replace(kind="rz"), Op("gphase", (), controls, op.angle / 2)]
    if op.kind != "x" or is_narrow:
        return None
    if spare is None:
        return [Op("h", op.targets), op._replace(kind="p", angle=math.pi), Op("h", op.targets)]
    # Barenco et al. (1995), lemma 7.3: the spare wire may hold anything, and gets it back.
    return [Op("x", (spare,), controls[:half]), op._replace(controls=(*controls[half:], spare))] * 2


def _controlled_rotation(op: Op, groups: list[tuple[int, ...]]) -> list[Op]:
    """A Gray-code walk over the controls, in one or two groups."""
    walk = groups * 2
    share = op.angle / len(walk)
    parts = []
    for step, group in enumerate(walk):
        parts.append(op._replace(controls=(), angle=share * (-1) ** step))
        parts.append(Op("x", op.targets, group))
    return parts


def _controlled_phase(op: Op) -> list[Op]:
    flip = Op("x", op.targets, op.controls)
    if abs(op.angle) == math.pi:
        return [Op("h", op.targets), flip, Op("h", op.targets)]
    half = op._replace(controls=(), angle=op.angle / 2)
    return [half._replace(targets=op.controls), half, flip, half.inverted(), flip]


def _with_fewer_controls(op: Op, first_free: int, keep: int = 0) -> list[Op]:
    kept, joined = op.controls[:keep], op.controls[keep:]
    work = range(first_free, first_free + len(joined) - 1)
    ladder = and_ladder(joined, work)
    return [*ladder, op._replace(controls=(*kept, work[-1])), *inverted(ladder)]
