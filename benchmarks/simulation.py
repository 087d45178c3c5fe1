"""`qb.simulate` beside stock `transpile` and `run`, and the emulator beside Aer. One state."""

import numpy as np
from qiskit import transpile
from qiskit_aer import AerSimulator

import qobliq as qb
from benchmarks.common import gap_family, large_with_gap, table, timed


def stock(enc):
    simulator, circuit = AerSimulator(method="statevector"), enc.circuit()
    circuit.save_statevector()
    flat = transpile(circuit, simulator, qubits_initially_zero=False)
    return enc.alpha * np.asarray(simulator.run(flat).result().get_statevector())[:2]


def rows():
    for delta in (0.1, 0.03, 0.01):
        enc = qb.eigenprojector(gap_family(delta), qb.Disk())
        ours, column = timed(lambda enc=enc: qb.simulate(enc, [1, 0]), 2)
        emulated, _ = timed(lambda enc=enc: qb.simulate(enc, [1, 0], engine="emulator"), 3)
        theirs, expected = timed(lambda enc=enc: stock(enc))
        assert np.allclose(column, expected, atol=1e-4)
        yield (
            delta,
            enc.num_qubits,
            enc.queries,
            theirs,
            ours,
            emulated,
            theirs / ours,
            ours / emulated,
        )


def main():
    table(
        ("δ", "Qubits", "Queries", "Stock s", "Aer s", "Emulator s", "Stock/Aer", "Aer/emulator"),
        rows(),
    )
    a = large_with_gap(256, 0.05)
    planning, enc = timed(lambda: qb.eigenprojector(a, qb.Disk()))
    seconds, _ = timed(lambda: qb.simulate(enc, np.eye(256)[0], engine="emulator"))
    header = ("256×256 at δ = 0.05: qubits", "Queries", "Planning s", "Emulator s")
    table(header, [(enc.num_qubits, enc.queries, planning, seconds)])
