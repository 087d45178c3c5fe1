"""Shots of a probe on Aer. A qubit joins the state vector only when a gate first touches it."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np
from qiskit.circuit import CircuitInstruction, ClassicalRegister, QuantumCircuit, Qubit

from qobliq import limits
from qobliq.algebra import emulation
from qobliq.algebra.probe import Probe
from qobliq.backends import aer
from qobliq.backends.flat import flat_circuit, style_for
from qobliq.errors import Text
from qobliq.progress import track

_SHOTS_AT_ONCE = 10**6
_NANOSECONDS_A_SHOT = 3e3
_NANOSECONDS_A_GATE, _NANOSECONDS_AN_AMPLITUDE = 1.5e4, 2


def require_runnable(probes: list[Probe], shots: int, remedy: Text) -> None:
    """Refuse, before anything is built, what Aer cannot finish here."""
    width = probes[0].num_qubits
    limits.require_memory(64 * 2.0 ** min(width, 500), f"simulating {width} qubits on Aer", remedy)
    work = _gate_work(probes[0]) + shots * _NANOSECONDS_A_SHOT
    emulation.require_time(len(probes) * work, "the work on Aer", remedy)


def _gate_work(probe: Probe) -> float:
    style = style_for("aer", None)._replace(counting=True)
    touched, total = set(range(probe.num_system_qubits, probe.num_qubits)), 0.0
    for op in probe.gadget.body(0, style).ops:
        touched |= {*op.targets, *op.controls}
        if op.kind == "call":
            total += aer.gadget_work(op.data, len(op.controls), 2.0 ** len(touched))
    return total


def sample(probe: Probe, shots: int, seed: int) -> dict[int, int]:
    """How often the probe's register gave each value."""
    circuit, simulator = flat_circuit(probe, "aer"), aer.default_simulator()
    register = circuit.qubits[: probe.num_system_qubits]
    qubits, vector = circuit.qubits[len(register) :], np.ones(1, dtype=complex)
    pieces = math.ceil(_gate_work(probe) / aer.SLICE_WORK)
    for steps in track(_slices(circuit, qubits), "simulating", pieces):
        vector = np.pad(vector, (0, 2 ** len(qubits) - len(vector)))
        vector = aer.advance(vector, qubits, steps, simulator)
    job = aer.starting_from(vector, qubits)
    job.add_register(bits := ClassicalRegister(len(register)))
    job.measure(register, bits)
    counts: Counter[int] = Counter()
    seeds = np.random.default_rng(seed)
    for done in track(range(0, shots, _SHOTS_AT_ONCE), "sampling"):
        batch, draw = min(_SHOTS_AT_ONCE, shots - done), int(seeds.integers(2**62))
        result = simulator.run(job, method="statevector", shots=batch, seed_simulator=draw).result()
        counts.update(result.get_counts().int_outcomes())
    return dict(counts)


def _slices(circuit: QuantumCircuit, qubits: list[Qubit]) -> Iterator[list[CircuitInstruction]]:
    """Runs of a few seconds. Before each, `qubits` is extended by those that it brings in."""
    touched, steps, room = set(qubits), list[CircuitInstruction](), 0
    for step in circuit._data:
        if len(steps) >= room or not touched.issuperset(step.qubits):
            if steps:
                yield steps
            qubits += [qubit for qubit in step.qubits if qubit not in touched]
            touched, steps = set(qubits), []
            each = _NANOSECONDS_A_GATE + _NANOSECONDS_AN_AMPLITUDE * 2 ** len(qubits)
            room = math.ceil(aer.SLICE_WORK / each)
        steps.append(step)
    yield steps
