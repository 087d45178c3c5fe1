"""Uses of a quantity for a real part at 95%, beside qiskit-algorithms' iterative estimator."""

import numpy as np
from qiskit import QuantumCircuit
from qiskit.primitives import StatevectorSampler
from qiskit_algorithms import EstimationProblem, IterativeAmplitudeEstimation

import qobliq as qb
from benchmarks.common import table

PRECISIONS = (1e-1, 3e-2, 1e-2, 3e-3, 1e-3)
VALUES = (-0.9, -0.4, 0.0, 0.3, 0.7)
PEER_SHOTS = (10, 30, 100)  # of each round; the peer is shown at its best
SEEDS = 5000


def number(value):
    circuit = QuantumCircuit(1)
    circuit.ry(2 * np.arccos(value), 0)
    return qb.from_circuit(circuit, 1)[0, 0]


class Turns(QuantumCircuit):
    """A Grover step on one qubit, whose powers are one gate, so that the peer simulates quickly."""

    def power(self, power, **_):
        circuit = QuantumCircuit(1)
        circuit.ry(power * self[0].params[0], 0)
        return circuit


def iterative(value, precision, shots, seed):
    """Uses of a Hadamard test. Its chance is (1 + value)/2, so it needs half the precision."""
    angle = 2 * np.arcsin(np.sqrt((1 + value) / 2))
    test, step = QuantumCircuit(1), Turns(1)
    test.ry(angle, 0)
    step.ry(2 * angle, 0)
    sampler = StatevectorSampler(default_shots=shots, seed=np.random.default_rng(seed))
    estimator = IterativeAmplitudeEstimation(precision / 2, 0.05, sampler=sampler)
    found = estimator.estimate(EstimationProblem(test, 0, grover_operator=step))
    return sum(shots * (2 * power + 1) for power in found.powers[1:])


def uses(precision):
    ours = [
        qb.resources(number(0), precision=precision, real=real, method=method).uses
        for method, real in (("amplitude", True), ("amplitude", False), ("sampling", True))
    ]
    peer = min(
        np.median([iterative(value, precision, shots, k) for k, value in enumerate(VALUES)])
        for shots in PEER_SHOTS
    )
    return [*ours, peer]


def coverage(method, value):
    quantity = number(value)
    request = {"real": True, "method": method, "backend": "emulator"}
    runs = [qb.estimate(quantity, 0.02, seed=seed, **request) for seed in range(SEEDS)]
    return np.mean([abs(run.value - value) <= run.error for run in runs])


def main():
    counts = np.array([uses(precision) for precision in PRECISIONS])
    slopes = -np.polyfit(np.log(PRECISIONS), np.log(counts), 1)[0]
    header = ("Precision/alpha", "Amplitude", "Amplitude, complex", "Sampling", "Iterative")
    rows = [(p, *(f"{n:,.0f}" for n in row)) for p, row in zip(PRECISIONS, counts, strict=True)]
    table(header, [*rows, ("slope", *(f"{slope:.2f}" for slope in slopes))])
    values = (-1, -0.5, 0, 0.9)
    rows = [(m, *(coverage(m, value) for value in values)) for m in ("amplitude", "sampling")]
    table(("Covered, at value/alpha", *map(str, values)), rows)
