"""The price of one number from a driven, damped Ising chain of 20 spins."""

import warnings

import numpy as np
import scipy.linalg
from qiskit.quantum_info import SparsePauliOp

import qobliq as qb
from benchmarks.common import table

SPINS, ANALYSED, DISK = 20, (1, 2, 3, 4), qb.Disk(0, 0.25)


def chain(n):
    """(h, c_ops, the mean of Z) for H = ΣX + ΣZZ/2, with every spin decaying at rate 1."""
    pauli, sites = SparsePauliOp.from_sparse_list, range(n)
    h = pauli([("X", [k], 1) for k in sites] + [("ZZ", [k - 1, k], 0.5) for k in sites[1:]], n)
    jumps = [pauli([("X", [k], 0.5), ("Y", [k], -0.5j)], n) for k in sites]
    return h, jumps, pauli([("Z", [k], 1 / n) for k in sites], n)


def instance(n):
    return qb.models.liouvillian(*chain(n)[:2]), DISK


def extrapolated(spins):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the growth of .* is exponential")
        return qb.extrapolate(instance, ANALYSED, spins).promise


def price(spins, promise, objective, disk=DISK):
    quantity = qb.models.steady_state_expectation(
        *chain(spins), eps=1e-3, region=disk, promise=promise, objective=objective
    )
    return qb.resources(quantity, precision=1e-2, real=True, target="clifford_t")


def least_singular_value(n):
    """Of the Liouvillian on its decaying subspace, the matrices of trace 0."""
    traceless = scipy.linalg.null_space(np.eye(2**n).reshape(1, -1))
    return scipy.linalg.svdvals(instance(n)[0].to_matrix() @ traceless)[-1]


def comparison(last_sets, singular_values):
    resolvent = extrapolated(SPINS)
    # The best spectral set that holds at every size is |z| ≥ σ, with the disk halfway to it.
    before, last = singular_values[-2:]
    gap = last * (last / before) ** (SPINS - len(singular_values)) / 2
    best = qb.Promise(gap, resolvent.projector_norm)
    cases = [(f"norm, extrapolated to a gap of {gap:.3f}", best, "cost", qb.Disk(0, gap))]
    for name, (gap, constant) in last_sets.items():
        frozen = qb.Promise(gap, resolvent.projector_norm, constant)
        cases.append((f"{name}, as at {ANALYSED[-1]} spins", frozen, "cost", DISK))
    cases += [("resolvent", resolvent, objective, DISK) for objective in ("cost", "t")]
    prices = [price(SPINS, *case[1:]) for case in cases]
    for (name, _, objective, _), each in zip(cases, prices, strict=True):
        machine, ratio = qb.physical_resources(each), each.t_count / prices[-1].t_count
        years = machine.seconds / (365.25 * 86400)
        counts = (f"{count:.2g}" for count in (each.queries, each.t_count))
        yield name, objective, *counts, ratio, machine.physical_qubits, years


def main():
    sets = {n: qb.analyze(*instance(n)).hypotheses for n in ANALYSED}
    table(
        ("Spins", *(f"{name}: gap, constant" for name in sets[1])),
        ([n, *(f"{gap:.3f}, {c:.3g}" for gap, c in each.values())] for n, each in sets.items()),
    )
    singular_values = [least_singular_value(n) for n in range(1, 6)]
    table(("Spins", "σ"), enumerate(singular_values, 1))
    header = "Promise", "Objective", "Queries", "T gates", "Ratio", "Physical qubits", "Years"
    table(header, comparison(sets[ANALYSED[-1]], singular_values))
    promises = {spins: extrapolated(spins) for spins in (5, 10, 15, 20)}
    table(
        ("Spins", "Promised ‖Π‖", "Promised resolvent", "T gates"),
        (
            (spins, p.projector_norm, p.resolvent_norm, f"{price(spins, p, 't').t_count:.2g}")
            for spins, p in promises.items()
        ),
    )
