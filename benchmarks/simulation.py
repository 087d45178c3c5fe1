"""`qb.simulate` beside stock `transpile` and `run`, and the emulator beside Aer. One state."""

import numpy as np
from qiskit import transpile
from qiskit_aer import AerSimulator

import qobliq as qb
from benchmarks.common import gap_family, large_with_gap, table, timed

GAPS = (0.1, 0.03, 0.01)


def stock(enc):
    simulator, circuit = AerSimulator(method="statevector"), enc.circuit()
    circuit.save_statevector()
    flat = transpile(circuit, simulator, qubits_initially_zero=False)
    return enc.alpha * np.asarray(simulator.run(flat).result().get_statevector())[:2]


def stock_rows():
    """Stock Qiskit would take most of an hour at δ = 0.01, so both run a cut of the same plan."""
    for delta in GAPS:
        n = qb.eigenprojector(gap_family(delta), qb.Disk()).plan.n
        enc = qb.eigenprojector(gap_family(delta), qb.Disk(), n=n, degree=101)
        ours, column = timed(lambda enc=enc: qb.simulate(enc, [1, 0]))
        theirs, expected = timed(lambda enc=enc: stock(enc))
        assert np.allclose(column, expected, atol=1e-5 * enc.alpha)
        yield delta, enc.num_qubits, enc.queries, theirs, ours, theirs / ours


def emulator_rows():
    for delta in GAPS:
        enc = qb.eigenprojector(gap_family(delta), qb.Disk())
        aer, _ = timed(lambda enc=enc: qb.simulate(enc, [1, 0]))
        emulated, _ = timed(lambda enc=enc: qb.simulate(enc, [1, 0], engine="emulator"), 3)
        yield delta, enc.num_qubits, enc.queries, aer, emulated, aer / emulated


def main():
    table(("δ", "Qubits", "Queries", "Aer s", "Emulator s", "Ratio"), emulator_rows())
    table(("δ", "Qubits", "Queries", "Stock s", "`simulate` s", "Ratio"), stock_rows())
    a = large_with_gap(256, 0.05)
    planning, enc = timed(lambda: qb.eigenprojector(a, qb.Disk()))
    seconds, _ = timed(lambda: qb.simulate(enc, np.eye(256)[0], engine="emulator"))
    header = ("256×256 at δ = 0.05: qubits", "Queries", "Planning s", "Emulator s")
    table(header, [(enc.num_qubits, enc.queries, planning, seconds)])
