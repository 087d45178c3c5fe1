"""`qb.simulate` beside stock `transpile` and `run`, and the emulator beside Aer. One state."""

import time
from unittest import mock

import numpy as np
from qiskit import transpile
from qiskit_aer import AerSimulator

import qobliq as qb
from benchmarks.common import gap_family, large_with_gap, skewed, table, timed
from qobliq.transforms import sequence

GAPS = (0.1, 0.03, 0.01)


def stock(enc):
    simulator, circuit = AerSimulator(method="statevector"), enc.circuit()
    circuit.save_statevector()
    flat = transpile(circuit, simulator, qubits_initially_zero=False)
    return enc.alpha * np.asarray(simulator.run(flat).result().get_statevector())[:2]


def cpu_timed(call):
    """The least CPU time of three calls, and the value."""
    times = []
    for _ in range(3):
        start = time.process_time()
        value = call()
        times.append(time.process_time() - start)
    return min(times), value


def stock_cases():
    for delta in GAPS:  # cut to 101 queries, as both times grow in step with the degree
        n = qb.eigenprojector(gap_family(delta), qb.Disk()).plan.n
        yield f"δ = {delta}", qb.eigenprojector(gap_family(delta), qb.Disk(), n=n, degree=101)
    a = gap_family(0.5)
    yield "annulus", qb.eigenprojector(skewed(1.5j, 0), qb.Annulus(0, 0.7, 3), eps=0.01)
    yield "Lyapunov", qb.solve_continuous_lyapunov(a - 2 * np.eye(2), np.eye(2), eps=0.01)
    yield "Dalzell and Su", qb.eigenprojector(a, qb.Disk(), eps=0.01, method="dalzell-su")


def stock_rows():
    for name, enc in stock_cases():
        ours, column = cpu_timed(lambda enc=enc: qb.simulate(enc, [1, 0]))
        theirs, expected = cpu_timed(lambda enc=enc: stock(enc))
        assert np.allclose(column, expected, atol=1e-5 * enc.alpha)
        yield name, enc.num_qubits, enc.queries, theirs, ours, theirs / ours


def emulator_rows():
    for delta in GAPS:
        enc = qb.eigenprojector(gap_family(delta), qb.Disk())
        aer, _ = timed(lambda enc=enc: qb.simulate(enc, [1, 0]))
        emulated, _ = timed(lambda enc=enc: qb.simulate(enc, [1, 0], engine="emulator"), 3)
        yield delta, enc.num_qubits, enc.queries, aer, emulated, aer / emulated


def chain_rows():
    """Whole blocks of half-planes, cut to 501 queries, with and without the chain's recurrence."""
    for size, n in ((32, 128), (4, 4096)):
        a = qb.models.convection_diffusion(size, velocity=5.0, reaction=30.0).ideal()
        enc = qb.eigenprojector(a, qb.RightHalfPlane(), n=n, degree=501)
        ours, block = cpu_timed(lambda enc=enc: qb.simulate(enc, engine="emulator"))
        with mock.patch.object(sequence, "LARGEST_BLOCK", 0):
            plain, expected = cpu_timed(lambda enc=enc: qb.simulate(enc, engine="emulator"))
        assert np.allclose(block, expected, atol=1e-10 * enc.alpha)
        yield size, n, plain / 0.501, ours / 0.501, plain / ours


def main():
    table(("N", "Nodes", "Plain ms a query", "Chain ms a query", "Ratio"), chain_rows())
    table(("δ", "Qubits", "Queries", "Aer s", "Emulator s", "Ratio"), emulator_rows())
    table(("Case", "Qubits", "Queries", "Stock s", "`simulate` s", "Ratio"), stock_rows())
    a = large_with_gap(256, 0.05)
    planning, enc = timed(lambda: qb.eigenprojector(a, qb.Disk()))
    seconds, _ = timed(lambda: qb.simulate(enc, np.eye(256)[0], engine="emulator"))
    header = ("256×256 at δ = 0.05: qubits", "Queries", "Planning s", "Emulator s")
    table(header, [(enc.num_qubits, enc.queries, planning, seconds)])
