"""Gates a query, and the price of counting a circuit that could never be built."""

from qiskit import transpile
from qiskit.quantum_info import SparsePauliOp

import qobliq as qb
from benchmarks.common import gap_family, in_fresh_process, table, timed


def form_rows():
    enc = qb.eigenprojector(gap_family(0.1), qb.Disk())
    for form in ("node", "shift", "fourier"):
        counts = qb.resources(enc, form=form)
        yield form, counts.qubits, counts.cx / enc.queries, counts.t_count / enc.queries
    stock = transpile(enc.circuit("fourier"), basis_gates=["u", "cx"], qubits_initially_zero=False)
    yield "fourier, by `transpile`", stock.num_qubits, stock.count_ops()["cx"] / enc.queries, "–"


def cost_spin_chain():
    bonds = (("XX", 1), ("YY", 1), ("ZZ", 0.5), ("XY", 0.3j), ("YX", -0.3j))
    terms = [(pauli, [k, k + 1], weight) for k in range(49) for pauli, weight in bonds]
    chain, promise = SparsePauliOp.from_sparse_list(terms, 50), qb.Promise(1e-4, 2, 1)
    project, count, region = qb.eigenprojector, qb.resources, qb.LeftHalfPlane()
    seconds, counts = timed(lambda: count(project(chain, region, eps=1e-6, promise=promise)))
    return counts.qubits, counts.queries, counts.t_count, seconds


def main():
    table(("Form", "Qubits", "CX a query", "T a query"), form_rows())
    row, megabytes = in_fresh_process(cost_spin_chain)
    table(("Qubits", "Queries", "T gates", "Seconds", "Peak MB"), [(*row, megabytes)])
