"""`estimate`: a quantity's value from shots, with an error bar."""

import math
import os
from concurrent.futures import Executor
from dataclasses import dataclass, field
from pathlib import Path

from qiskit import QuantumCircuit
from qiskit.providers import BackendV2

from qobliq.algebra.node import BlockEncoding
from qobliq.algebra.probe import Probe
from qobliq.backends.ibm import service
from qobliq.readout.running import EMULATION, Runner
from qobliq.readout.schedule import Schedule, measured


@dataclass(frozen=True)
class Estimate:
    """A value that lies within `error` of the exact one, with the chance `confidence`.

    Attributes:
        value: Complex; a float for a real part, and an int for a count.
        error: The bar, with the encoding's own error. It leaves out a device's noise.
        method: "amplitude" or "sampling".
        queries: Uses of the input encodings, over all shots.
        uses: Uses of the quantity's circuit, over all shots.
        shots: Over all circuits.
        backend: The backend's name.
        ran_on: "hardware", "noise model", "noiseless simulator" or "emulation".
        probes: The circuits as encodings, for `lower`, `to_qasm3` and `preflight`. The outcome of
            one is its system register.
        counts: For each circuit, how often each outcome came up.
        record: The path of the estimate's record, if it has one.
    """

    value: complex
    error: float
    confidence: float
    method: str
    queries: int
    uses: int
    shots: int
    backend: str
    ran_on: str
    probes: tuple[Probe, ...] = field(repr=False, compare=False)
    counts: tuple[dict[int, int], ...] = field(repr=False)
    record: Path | None = field(repr=False)

    @property
    def covers_noise(self) -> bool:
        """False where there is noise, whose bias the bar leaves out."""
        return self.ran_on not in (service.HARDWARE, service.NOISE_MODEL)

    def circuits(self) -> list[QuantumCircuit]:
        """The circuits as nested gates, with their measurements."""
        return [measured(probe) for probe in self.probes]

    def __str__(self) -> str:
        digits = max(0, 1 - math.floor(math.log10(self.error))) if self.error else 0
        shown = f"{self.value:.{digits}f} ± {self.error:.2g}"
        lines = [
            f"{self.value if isinstance(self.value, int) else shown} at "
            f"{100 * self.confidence:.10g}% confidence",
            f"By the {self.method} method. Shots: {self.shots:,}; queries: {self.queries:,}.",
            "Emulation: outcomes were drawn from the circuits' distribution, and no circuit ran."
            if self.ran_on == EMULATION
            else f"Ran on {service.describe(self.ran_on, self.backend)}.",
        ]
        caveat = "The bar covers sampling only, with the encoding's error, and not the noise."
        return "\n".join(lines + [caveat] * (not self.covers_noise))


def estimate(
    quantity: BlockEncoding,
    precision: float = 1e-2,
    *,
    confidence: float = 0.95,
    real: bool = False,
    method: str = "amplitude",
    backend: BackendV2 | str = "aer",
    seed: int | None = None,
    executor: Executor | None = None,
    record: str | os.PathLike[str] | None = None,
    force: bool = False,
    dynamical_decoupling: bool = False,
    twirling: bool = False,
    timeout: float | None = None,
) -> Estimate:
    """Measure a 1×1 encoding, so that |value − exact| ≤ error ≤ precision with this confidence.

    Args:
        quantity: Such as `ket(u).adjoint() @ encoding @ ket(v)` or `trace(encoding)`.
        precision: The absolute error allowed, of which the quantity's own `error` is part.
        confidence: The least chance that the bar covers the exact value.
        real: Estimate the real part alone, with one circuit in place of two.
        method: "amplitude" runs one deep circuit once, at a cost that grows as alpha/precision.
            "sampling" repeats the shallow Hadamard test, at a cost of (alpha/precision)².
        backend: "aer", "emulator", which runs no circuit, or any backend that `submit` takes.
        seed: Makes a local run repeatable.
        executor: Any `concurrent.futures` executor, over which local circuits are spread.
        record: The file for the estimate's record. The same request with the same record resumes,
            and sends no job twice. On hardware there is one by default, as for `submit`.
        force: As for `submit`, like `dynamical_decoupling` and `twirling`.
        timeout: Seconds to wait for each hardware job, which goes on if they pass.
    """
    schedule = Schedule.checked(quantity, precision, confidence, real, method)
    runner = Runner(backend, seed, executor, record, force, dynamical_decoupling, twirling, timeout)
    return carried_out(schedule, runner)


def carried_out(schedule: Schedule, runner: Runner) -> Estimate:
    """Run the schedule, and read its counts."""
    quantity, run = schedule.quantity, runner.run(schedule)
    amplitude = complex(*(p.reading(c) for p, c in zip(run.probes, run.counts, strict=True)))
    # The truth is in the unit disk, so moving a reading into it only brings it closer.
    value = quantity.alpha * amplitude / max(1, abs(amplitude))
    shots = sum(sum(counts.values()) for counts in run.counts)
    uses = shots * (schedule.length - 1)
    return Estimate(
        value=value.real if schedule.real else value,
        error=schedule.error,
        confidence=schedule.confidence,
        method=schedule.method,
        queries=uses * quantity.queries,
        uses=uses,
        shots=shots,
        backend=run.backend,
        ran_on=run.ran_on,
        probes=tuple(run.probes),
        counts=tuple(run.counts),
        record=run.record,
    )
