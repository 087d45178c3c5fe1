"""A circuit as a few short rows of boxes, each of which opens a box of the row above."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qobliq.algebra.node import BlockEncoding
from qobliq.ir.gadget import NESTED
from qobliq.ir.ops import Op
from qobliq.plotting.tree import SYSTEMS
from qobliq.transforms.sequence import Transform

_MOST_BOXES, _MOST_LEVELS = 15, 6
_OPENED = ("pencil", "select", "qft_conjugation")  # these would hide the query to the oracle


class Box(NamedTuple):
    """A gate, or a run of them. `kind` is "child", "gadget" or "gates"."""

    label: str
    kind: str
    targets: frozenset[int]
    controls: frozenset[int] = frozenset()


class Level(NamedTuple):
    """One node's circuit. `repeat` is (first box, last box, times); `roles` names each wire."""

    title: str
    roles: list[str]
    boxes: list[Box]
    repeat: tuple[int, int, int] | None = None


def levels(encoding: BlockEncoding) -> list[Level]:
    """From the root down through the costliest children, without the nodes that add no gate."""
    found: list[Level] = []
    node = _unwrapped(encoding)
    while True:
        if node.is_input or not node.children:
            box = Box(node.name, "gadget", frozenset(range(node.num_qubits)))
            return found or [Level(node.name, _roles(node), [box])]
        costliest = max(node.parts, key=lambda part: part.uses * part.encoding.queries).encoding
        found.append(_sequence(node) if isinstance(node, Transform) else _listed(node, costliest))
        if isinstance(node, SYSTEMS) or len(found) == _MOST_LEVELS:
            return found
        node = _unwrapped(costliest)


def _unwrapped(node: BlockEncoding) -> BlockEncoding:
    while len(node.children) == 1 and not (node.is_input or isinstance(node, Transform)):
        ops = node.gadget.body(0, NESTED).ops
        if len(ops) != 1 or ops[0].data is not node.children[0].gadget:
            break
        if ops[0].inverse or ops[0].controls:
            break
        node = node.children[0]
    return node


def _name(node: BlockEncoding) -> str:
    inner = _unwrapped(node)
    return "K" if isinstance(inner, SYSTEMS) else inner.name


def _roles(node: BlockEncoding) -> list[str]:
    if isinstance(node, Transform):
        return [*_roles(node.children[0]), "sign"]
    nodes = node.num_node_qubits if isinstance(node, SYSTEMS) else 0
    system = ["system"] * (node.num_system_qubits - nodes)
    return ["nodes"] * nodes + system + ["ancilla"] * node.num_ancillas


def _sequence(node: Transform) -> Level:
    """QSVT with its loop rolled up, which needs no phases."""
    child, degree, last = node.children[0], node.polynomial.degree, node.num_qubits - 1
    names = [_name(child), _name(child) + "†"][:: -1 if node.of_adjoint else 1]
    first, second = (Box(name, "child", frozenset(range(last))) for name in names)
    phase = Box("phase", "gadget", frozenset(range(child.num_system_qubits, last + 1)))
    mix, turn = (Box(name, "gates", frozenset([last])) for name in ("H", "RZ"))
    laps = max(degree - 1, 0) // 2
    boxes = [mix, turn, *[first][:degree], *[phase, second, phase, first] * (laps > 0)]
    boxes += [phase, second] * (degree > 0 and degree % 2 == 0)
    title = f"{node.name}: QSVT of degree {degree:,}"
    return Level(title, _roles(node), [*boxes, mix], (3, 6, laps) if laps > 1 else None)


def _listed(node: BlockEncoding, opened: BlockEncoding) -> Level:
    names = {id(child.gadget): _name(child) for child in node.children}
    boxes = []
    ops = (op for op in _opened(node.gadget.body(0, NESTED).ops) if op.kind != "gphase")
    for is_named, group in itertools.groupby(ops, lambda op: op.kind in ("call", "qft")):
        run = list(group)
        if not is_named:
            boxes.append(_elementary(run))
            continue
        for op in run:
            name = "QFT" if op.kind == "qft" else names.get(id(op.data), op.data.name)
            label = name + "†" * (op.angle < 0 if op.kind == "qft" else op.inverse)
            kind = "child" if op.data is opened.gadget else "gadget"
            boxes.append(Box(label, kind, frozenset(op.targets), frozenset(op.controls)))
    if len(boxes) > _MOST_BOXES:
        hidden = boxes[_MOST_BOXES - 5 : -4]
        wires = frozenset().union(*(box.targets | box.controls for box in hidden))
        boxes[_MOST_BOXES - 5 : -4] = [Box(f"{len(hidden):,} more", "gates", wires)]
    title = "K: the preconditioned linear system" if isinstance(node, SYSTEMS) else node.name
    return Level(title, _roles(node), boxes)


def _opened(ops: Sequence[Op]) -> Iterator[Op]:
    for op in ops:
        if op.kind == "call" and op.data.name in _OPENED and not (op.controls or op.inverse):
            yield from _opened([inner.moved(op.targets) for inner in op.data.body(0, NESTED).ops])
        else:
            yield op


def _elementary(run: list[Op]) -> Box:
    if len(run) == 1:
        op = run[0]
        return Box(op.kind.upper(), "gates", frozenset(op.targets), frozenset(op.controls))
    wires = frozenset(wire for op in run for wire in op.targets + op.controls)
    return Box(f"{len(run):,} gates", "gates", wires)
