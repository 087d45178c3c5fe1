"""Time and memory at ten times the usual degree and size."""

import tracemalloc

import numpy as np

import qobliq as qb
from benchmarks.common import gap_family, large_with_gap, table, timed

STEPS = {
    "build (`lower`)": lambda enc: qb.lower(enc, "cx"),
    "export": qb.to_qasm3,
    "Aer": lambda enc: qb.simulate(enc, np.eye(enc.shape[1])[0]),
    "emulator": lambda enc: qb.simulate(enc, np.eye(enc.shape[1])[0], engine="emulator"),
}


def measure(step, make):
    """Seconds, then the peak of Python's and NumPy's memory, each on a fresh encoding."""
    first, second = make(), make()
    seconds, _ = timed(lambda: step(first))
    tracemalloc.start()
    step(second)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([seconds, peak])


def projector(a, degree):
    return lambda: qb.eigenprojector(a, qb.Disk(), n=64, t=0.3, degree=degree)


def rows():
    pairs = {
        "degree 301 → 3,001": (projector(gap_family(0.1), 301), projector(gap_family(0.1), 3001)),
        "size 6 → 60": (
            projector(large_with_gap(6, 0.2), 101),
            projector(large_with_gap(60, 0.2), 101),
        ),
    }
    for label, (usual, larger) in pairs.items():
        gates = qb.resources(larger()).cx / qb.resources(usual()).cx
        for name, step in STEPS.items():
            step(usual())
            yield label, gates, name, *(measure(step, larger) / measure(step, usual))


def main():
    table(("Change", "CX grow by", "Step", "Time grows by", "Memory grows by"), rows())
