"""`resources`: the cost of one circuit, or the whole price of an estimate."""

from dataclasses import dataclass, field
from functools import partial
from typing import overload

import numpy as np
from qiskit import QuantumCircuit

from qobliq.algebra.node import BlockEncoding
from qobliq.algebra.probe import Probe
from qobliq.backends import resources as one_circuit
from qobliq.backends.resources import GateCounts, Resources
from qobliq.errors import InputError, Keyword
from qobliq.readout.schedule import PRECISION, Schedule, measured

_SUMMED = ("queries", "cx", "toffoli", "rotations", "t_count", "measurements", "t_depth")


@dataclass(frozen=True, kw_only=True)
class Price(Resources):
    """The `Resources` of all shots of an estimate, one after another on the same qubits.

    Attributes:
        error: The bar that the estimate will have.
        uses: Uses of the quantity's circuit.
        shots: The repetitions, over all circuits, which share them equally.
        deepest: The `Resources` of one shot.
        probes: The circuits as encodings, for `lower`, `to_qasm3` and `preflight`: the real part's,
            then the imaginary part's. For the amplitude method each call draws new ones.
    """

    method: str
    error: float
    confidence: float
    uses: int
    shots: int
    deepest: Resources = field(repr=False)
    probes: tuple[Probe, ...] = field(repr=False, compare=False)

    def circuits(self) -> list[QuantumCircuit]:
        """The circuits as nested gates, with their measurements."""
        return [measured(probe) for probe in self.probes]

    def __str__(self) -> str:
        one = self.deepest
        return (
            f"±{self.error:.3g} at {100 * self.confidence:.10g}% confidence, by the {self.method} "
            f"method: {self.uses:,} uses of the quantity\n"
            f"{self.shots:,} × a circuit of {one.queries:,} queries, {one.cx:,} CX and "
            f"{one.t_count:,} T. In all:\n{super().__str__()}"
        )


@overload
def resources(
    encoding: BlockEncoding,
    *,
    target: str = "cx",
    form: str | None = None,
    synthesis_error: float | None = None,
    synthesis: str = "unitary",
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
    synthesis: str = "unitary",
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
    synthesis: str = "unitary",
) -> Resources:
    """Count the circuit of `lower` for "cx" or "clifford_t", without building it or its phases.

    `form` and `synthesis_error` are as for `lower`. For "clifford_t", `synthesis` may be
    "mixed_fallback": a model of cheaper rotations that are right on average over runs.

    With `precision`, the result is the whole `Price` of `estimate` on a 1×1 encoding, for this
    `precision`, `confidence`, `real` and `method`. `synthesis_error` then bounds the change in each
    circuit's unitary, and by default is so small that the bar and the confidence still hold.
    """
    count = partial(one_circuit.resources, target=target, form=form, synthesis=synthesis)
    if precision is None:
        if (confidence, real, method) != (0.95, False, "amplitude"):
            raise InputError(
                (Keyword("confidence"), ", ", Keyword("real"), " and ", Keyword("method")),
                " belong to an estimate; give its ",
                PRECISION,
            )
        return count(encoding, synthesis_error=synthesis_error)
    schedule = Schedule.checked(encoding, precision, confidence, real, method)
    probes = schedule.probes(np.random.default_rng().random(2).tolist())
    budget = schedule.synthesis_budget if synthesis_error is None else synthesis_error
    # The imaginary part's circuit differs by Clifford gates on one qubit alone.
    one, shots = count(probes[0], synthesis_error=budget), schedule.shots * len(probes)
    totals = {name: getattr(one, name) and shots * getattr(one, name) for name in _SUMMED}
    totals["breakdown"] = {
        name: GateCounts(*(shots * count for count in row)) for name, row in one.breakdown.items()
    }
    return Price(
        **vars(one) | totals,
        method=method,
        error=schedule.error,
        confidence=schedule.confidence,
        uses=shots * (schedule.length - 1),
        shots=shots,
        deepest=one,
        probes=tuple(probes),
    )
