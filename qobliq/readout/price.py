"""`resources`: the cost of one circuit, or the whole price of an estimate."""

from dataclasses import dataclass, field
from functools import partial
from typing import overload

import numpy as np
from qiskit import QuantumCircuit

from qobliq import checks
from qobliq.algebra.node import BlockEncoding
from qobliq.algebra.probe import Probe
from qobliq.backends import resources as one_circuit
from qobliq.backends.resources import Resources
from qobliq.errors import InputError, Keyword
from qobliq.readout.schedule import PRECISION, RESERVE, Schedule, measured


@dataclass(frozen=True)
class Price:
    """What `estimate` takes for the same arguments. Gates and queries are totals over all shots.

    Attributes:
        error: The bar that the estimate will have.
        uses: Uses of the quantity's circuit.
        queries: Uses of the input encodings.
        shots: The repetitions, over all circuits, which share them equally.
        deepest: The `Resources` of one shot of the deepest circuit.
        probes: The circuits as encodings, for `lower`, `to_qasm3` and `preflight`: the real part's,
            then the imaginary part's. For the amplitude method each call draws new ones.
    """

    method: str
    error: float
    confidence: float
    uses: int
    queries: int
    shots: int
    qubits: int
    cx: int
    toffoli: int
    rotations: int
    t_count: int
    deepest: Resources = field(repr=False)
    probes: tuple[Probe, ...] = field(repr=False, compare=False)

    def circuits(self) -> list[QuantumCircuit]:
        """The circuits as nested gates, with their measurements."""
        return [measured(probe) for probe in self.probes]

    def __str__(self) -> str:
        names = {"queries": "queries", "cx": "CX", "toffoli": "Toffoli", "t_count": "T"}
        table = [("", "deepest circuit", "all shots")]
        table += [
            (label, f"{getattr(self.deepest, name):,}", f"{getattr(self, name):,}")
            for name, label in names.items()
        ]
        deep, total = (max(len(row[k]) for row in table) for k in (1, 2))
        head = (
            f"±{self.error:.3g} at {100 * self.confidence:.10g}% confidence, by the {self.method} "
            f"method: {self.qubits:,} qubits, {self.shots:,} shots, {self.uses:,} uses"
        )
        return "\n".join([head, *(f"{a:<7}  {b:>{deep}}  {c:>{total}}" for a, b, c in table)])


@overload
def resources(
    encoding: BlockEncoding,
    *,
    target: str = "cx",
    form: str | None = None,
    synthesis_error: float | None = None,
) -> Resources: ...


@overload
def resources(
    encoding: BlockEncoding,
    *,
    precision: float,
    confidence: float = 0.95,
    real: bool = False,
    method: str = "amplitude",
    target: str = "cx",
    form: str | None = None,
    synthesis_error: float | None = None,
) -> Price: ...


def resources(
    encoding: BlockEncoding,
    *,
    precision: float | None = None,
    confidence: float = 0.95,
    real: bool = False,
    method: str = "amplitude",
    target: str = "cx",
    form: str | None = None,
    synthesis_error: float | None = None,
) -> Resources | Price:
    """Count a circuit without building it or finding its phases, at any size.

    With `precision`, the encoding must be 1×1, and the result is the `Price` of `estimate` for this
    `precision`, `confidence`, `real` and `method`. Otherwise it is the `Resources` of one run.

    `form` is as for `lower`; "shift" has the fewest T gates. `synthesis_error` is what rounding to
    Clifford+T may add to the encoding's error. For one run it is by default the encoding's own
    `error`, or 1e-10·alpha if that is larger. For an estimate it comes out of `precision`, and the
    default is too small to change the number of uses.
    """
    count = partial(one_circuit.resources, target=target, form=form)
    if precision is None:
        if (confidence, real, method) != (0.95, False, "amplitude"):
            raise InputError(
                [(Keyword(name), ", ") for name in ("confidence", "real", "method")],
                "belong to an estimate; give its ",
                PRECISION,
            )
        return count(encoding, synthesis_error=synthesis_error)
    allowed = 0.0
    if synthesis_error is not None:
        allowed = checks.positive_number(synthesis_error, "synthesis_error")
    schedule = Schedule.checked(encoding, precision, confidence, real, method, allowed)
    probes = schedule.probes(np.random.default_rng().random(2).tolist())
    budget = _synthesis_budget(schedule, allowed)
    each = [count(probe, synthesis_error=budget) for probe in probes]
    totals = {
        name: schedule.shots * sum(getattr(counts, name) for counts in each)
        for name in ("queries", "cx", "toffoli", "rotations", "t_count")
    }
    shots = schedule.shots * len(probes)
    return Price(
        method=method,
        error=schedule.error,
        confidence=schedule.confidence,
        uses=shots * (schedule.length - 1),
        shots=shots,
        qubits=max(counts.qubits for counts in each),
        deepest=max(each, key=lambda counts: counts.t_count),
        probes=tuple(probes),
        **totals,
    )


def _synthesis_budget(schedule: Schedule, allowed: float) -> float:
    """How far the unitary of one circuit may move. A chance moves by up to twice as much."""
    if schedule.method == "amplitude":
        return RESERVE * (1 - schedule.confidence) / (2 * schedule.parts)
    return (RESERVE * schedule.radius + allowed / schedule.quantity.alpha) / (2 * schedule.parts)
