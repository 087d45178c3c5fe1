"""Physical qubits, code distance and run time, estimated by Microsoft's `qdk`."""

import os
import textwrap
from dataclasses import dataclass
from types import ModuleType

from qobliq import checks
from qobliq.algebra.node import BlockEncoding
from qobliq.backends.logical import LogicalCounts
from qobliq.backends.resources import Resources, resources
from qobliq.errors import InputError, Keyword, PrecisionError

TECHNOLOGIES = {
    "gate_ns_e3": "50 ns gates and 100 ns measurements that fail at a rate of 1e-3",
    "gate_ns_e4": "50 ns gates and 100 ns measurements that fail at a rate of 1e-4",
    "gate_us_e3": "100 µs gates and measurements that fail at a rate of 1e-3 (T gates 1e-6)",
    "gate_us_e4": "100 µs gates and measurements that fail at a rate of 1e-4 (T gates 1e-6)",
    "maj_ns_e4": "100 ns Majorana measurements that fail at a rate of 1e-4 (T gates 0.05)",
    "maj_ns_e6": "100 ns Majorana measurements that fail at a rate of 1e-6 (T gates 0.01)",
}
"""The qubit models of Beverland et al. (2022), by qdk's names without "qubit_"."""

_LONGEST_SLICE = 10**9  # operations; qdk counts nanoseconds in 64 bits, and wraps round silently
_UNITS = {"years": 365.25 * 86400, "days": 86400, "hours": 3600, "minutes": 60}


@dataclass(frozen=True)
class PhysicalResources:
    """An estimate for an error-corrected machine. Print it for its assumptions.

    Attributes:
        physical_qubits: All of them, `factory_qubits` included.
        code_distance: Of each logical qubit.
        seconds: The run time.
        layout_qubits: The logical qubits, with those that routing takes.
        factories: T-state factories that run side by side.
        factory_qubits: The physical qubits of all factories.
        qubit: The technology.
        code: The error-correcting code.
        error_budget: The allowed chance that the run has a logical fault.
        logical: The counts that were priced.
    """

    physical_qubits: int
    code_distance: int
    seconds: float
    layout_qubits: int
    factories: int
    factory_qubits: int
    qubit: str
    code: str
    error_budget: float
    logical: LogicalCounts

    def __str__(self) -> str:
        unit = next((name for name, size in _UNITS.items() if self.seconds >= size), "seconds")
        rows = {
            "physical qubits": f"{self.physical_qubits:,}",
            "code distance": f"{self.code_distance}",
            "run time": f"{self.seconds / _UNITS.get(unit, 1):.3g} {unit}",
            "logical qubits": f"{self.logical.qubits:,}",
            "T gates": f"{self.logical.t_count:,}",
        }
        each = (self.physical_qubits - self.factory_qubits) // self.layout_qubits
        notes = (
            "For an encoding this is one run of its circuit; qobliq.resources(quantity, "
            "precision=…) counts all the runs for a number. "
            f"An estimate by Microsoft's qdk. It assumes {self.qubit} qubits, with "
            f"{TECHNOLOGIES[self.qubit]}; the {self.code.replace('_', ' ')}; T gates and Toffolis "
            f"one after another; and a chance of {self.error_budget:g} that the run has a fault. "
            "The logical qubits exceed the encoding's num_qubits by any work qubits. Routing "
            f"makes them {self.layout_qubits:,}, of {each:,} physical qubits each, and "
            f"{self.factories:,} T factories take {self.factory_qubits:,} more."
        )
        return "\n".join([*(f"{k:<16} {v}" for k, v in rows.items()), textwrap.fill(notes, 88)])


def physical_resources(
    counts: LogicalCounts | Resources | BlockEncoding,
    *,
    qubit: str = "gate_ns_e3",
    error_budget: float = 0.01,
) -> PhysicalResources:
    """Price `counts`, or one run of an encoding's Clifford+T circuit, on the technology `qubit`.

    `error_budget` is the allowed chance of a logical fault anywhere in the run. Rotations enter
    as the T gates that were counted for them, so their error is not part of it.
    """
    checks.one_of(qubit, "qubit", tuple(TECHNOLOGIES))
    error_budget = checks.positive_number(error_budget, "error_budget")
    if error_budget >= 1:
        raise InputError(
            Keyword("error_budget"), f" is a chance; give one below 1, not {error_budget:g}"
        )
    logical, estimator = _logical(counts), _estimator()
    operations = {
        "tCount": logical.t_gates + logical.rotation_t_gates,
        "ccixCount": logical.toffolis,
        "measurementCount": max(logical.measurements, 1),  # qdk refuses an empty run
    }
    # An equal slice of the run and of the budget needs the same machine as the whole.
    slices = 1 + sum(operations.values()) // _LONGEST_SLICE
    one_slice = {name: -(-count // slices) for name, count in operations.items()}
    code = "floquet_code" if qubit.startswith("maj") else "surface_code"
    machine = {"qubitParams": {"name": f"qubit_{qubit}"}, "qecScheme": {"name": code}}
    try:
        found = estimator.LogicalCounts({"numQubits": logical.qubits, **one_slice}).estimate(
            {**machine, "errorBudget": error_budget / slices}
        )
    except estimator.EstimatorError as error:
        raise PrecisionError(
            f"qdk finds no machine of {qubit} qubits for so long a run "
            f"({str(error).splitlines()[-1]}); raise ",
            Keyword("error_budget"),
            ", or choose a better ",
            Keyword("qubit"),
        ) from error
    totals = found["physicalCounts"]
    parts = totals["breakdown"]
    return PhysicalResources(
        totals["physicalQubits"],
        found["logicalQubit"]["codeDistance"],
        slices * totals["runtime"] / 1e9,
        parts["algorithmicLogicalQubits"],
        parts["numTfactories"],
        parts["physicalQubitsForTfactories"],
        qubit,
        code,
        error_budget,
        logical,
    )


def _logical(counts: LogicalCounts | Resources | BlockEncoding) -> LogicalCounts:
    if isinstance(counts, BlockEncoding):
        counts = resources(counts, target="clifford_t")
    logical = counts.logical if isinstance(counts, Resources) else counts
    if not isinstance(logical, LogicalCounts):
        raise InputError(
            f"{type(counts).__name__} has no logical counts; pass an encoding, its resources or "
            "a LogicalCounts"
        )
    if logical.rotations and not logical.rotation_t_gates:
        raise InputError(
            "the rotations have no price; give their ", Keyword("rotation_t_gates", ...)
        )
    return logical


def _estimator() -> ModuleType:
    os.environ["QDK_PYTHON_TELEMETRY"] = "none"  # read once, on import
    try:
        from qdk import estimator
    except ImportError as error:
        raise InputError(
            "physical estimates need Microsoft's qdk; run pip install 'qobliq[physical]'"
        ) from error
    module: ModuleType = estimator
    return module
