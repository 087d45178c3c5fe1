"""What a circuit costs, from its tree alone."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from qobliq import checks
from qobliq.algebra.node import BlockEncoding, require_encoding
from qobliq.backends.flat import style_for
from qobliq.gadgets.multiplexer import t_gate_class
from qobliq.ir.gadget import Gadget
from qobliq.ir.ops import Op
from qobliq.ir.tally import tally

# These serve many masters, so their gates are put down to the gadget that calls them.
_HELPERS = {"mux_ry", "mux_rz", "phases", "basis_change", "add", "fourier", "node_phases"}


class GateCounts(NamedTuple):
    """The gates of one gadget, over all its uses."""

    cx: int
    toffoli: int
    rotations: int
    t_count: int


@dataclass(frozen=True)
class Resources:
    """The counts of `lower(encoding, "cx")`.

    Attributes:
        qubits: With work qubits.
        queries: Uses of the input encodings.
        cx: All CX gates, those inside Toffolis too.
        toffoli: Toffolis, each 3 CX and 4 T if it has a relative phase, else 6 and 7.
        rotations: One-qubit rotations by angles that are no multiple of π/4, and all QSP phases.
        t_count: T gates, with `t_per_rotation` for each rotation.
        t_per_rotation: ⌈3·log₂(1/ε)⌉, Ross and Selinger's leading term, for an equal share ε of
            `synthesis_error`/alpha.
        synthesis_error: What rounding the rotations to Clifford+T may add to the encoding's error.
        breakdown: The counts by gadget.
    """

    qubits: int
    queries: int
    cx: int
    toffoli: int
    rotations: int
    t_count: int
    t_per_rotation: int
    synthesis_error: float
    breakdown: dict[str, GateCounts]

    def __str__(self) -> str:
        total = GateCounts(self.cx, self.toffoli, self.rotations, self.t_count)
        table: list[tuple[str, ...]] = [("gadget", "CX", "Toffoli", "rotations", "T")]
        table += [
            (name, *(f"{c:,}" for c in row))
            for name, row in (*self.breakdown.items(), ("total", total))
        ]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = [
            "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
            for row in table
        ]
        return "\n".join([f"{self.qubits:,} qubits, {self.queries:,} queries", *lines])


def resources(
    encoding: BlockEncoding,
    *,
    target: str = "cx",
    form: str | None = None,
    synthesis_error: float | None = None,
) -> Resources:
    """Count the circuit without building it or finding its phases.

    `form` is as for `lower`; "shift" has the fewest T gates. `synthesis_error` is by default the
    encoding's own `error`, or 1e-10·alpha if that is larger.
    """
    require_encoding(encoding)
    checks.one_of(target, "target", ("cx", "clifford_t"))
    budget = max(encoding.error, 1e-10 * encoding.alpha)
    if synthesis_error is not None:
        budget = checks.positive_number(synthesis_error, "synthesis_error")
    inputs = {id(node.gadget) for node in encoding.nodes() if node.is_input}

    def relabel(gadget: Gadget, key: tuple[str | None, str]) -> tuple[str | None, str]:
        is_owner = id(gadget) in inputs or (key[0] is None and gadget.name not in _HELPERS)
        return (gadget.name, key[1]) if is_owner else key

    def classify(op: Op) -> tuple[str | None, str]:
        return None, _kind(op)

    counts, qubits = tally(encoding.gadget, style_for(target, form), classify, relabel)
    by_gadget: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for (name, kind), count in counts.items():
        by_gadget[name or encoding.name][kind] += count
    rotations = sum(kinds["rotation"] for kinds in by_gadget.values())
    per_rotation = math.ceil(3 * math.log2(max(2, rotations * encoding.alpha / budget)))
    rows = {
        name: GateCounts(
            k["cx"] + 3 * k["rccx"] + 6 * k["ccx"],
            k["rccx"] + k["ccx"],
            k["rotation"],
            k["t"] + 4 * k["rccx"] + 7 * k["ccx"] + per_rotation * k["rotation"],
        )
        for name, k in by_gadget.items()
    }
    breakdown = {
        name: row for name, row in sorted(rows.items(), key=lambda item: -item[1].cx) if any(row)
    }
    cx, toffoli, _, t_count = (sum(row[k] for row in rows.values()) for k in range(4))
    return Resources(
        qubits, encoding.queries, cx, toffoli, rotations, t_count, per_rotation, budget, breakdown
    )


def _kind(op: Op) -> str:
    if op.controls:
        if op.kind == "erase":
            return "clifford"
        return "rccx" if op.kind in ("rccx", "and") else "c" * len(op.controls) + "x"
    if op.kind not in ("ry", "rz", "p"):
        return "clifford"
    return "rotation" if op.variable else ("clifford", "t", "rotation")[int(t_gate_class(op.angle))]
