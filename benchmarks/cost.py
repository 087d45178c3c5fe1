"""Queries × alpha/‖result‖, which is what amplitude amplification pays, at eps = 1e-3."""

import numpy as np
import scipy.linalg

import qobliq as qb
from benchmarks.common import gap_family, skewed, table

METHODS = ("tuned", "dalzell-su", "standard")


def disk_rows():
    for delta in (0.1, 0.01, 0.003):
        a = gap_family(delta)
        hermitian = np.linalg.norm(a, 2) / delta * np.log(1e3)
        runs = [("tuned", a, {}), ("tuned, A given as an oracle", qb.encode(a), {})]
        runs += [(method, a, {"method": method}) for method in METHODS[1:]]
        for label, matrix, options in runs:
            enc = qb.eigenprojector(matrix, qb.Disk(), **options)
            cost = enc.queries * enc.alpha / 1.25
            yield delta, label, enc.queries, enc.alpha / 1.25, cost, cost / hermitian


def method_rows():
    double_integrator = ([[0, 1], [0, 0]], [[0], [1]], np.diag([1, 2]), [[1]])
    solution = np.linalg.norm(scipy.linalg.solve_continuous_are(*double_integrator), 2)
    line = skewed(0.1 + 0.5j, -0.1 - 0.3j)
    problems = {
        "disk, δ = 0.01": (qb.eigenprojector, (gap_family(0.01), qb.Disk()), 1.25),
        "half-plane, δ = 0.1": (qb.eigenprojector, (line, qb.RightHalfPlane()), 1.25),
        "Riccati, double integrator": (qb.solve_continuous_are, double_integrator, solution),
    }
    for label, (solver, arguments, size) in problems.items():
        costs = [(e := solver(*arguments, method=m)).queries * e.alpha / size for m in METHODS]
        yield label, *costs, costs[1] / costs[0]


def alpha_rows():
    families = {
        "half-plane": (qb.RightHalfPlane(), lambda d: skewed(d + 0.5j, -d - 0.3j)),
        "square": (
            qb.Rectangle(-1 - 1j, 1 + 1j),
            lambda d: skewed(1 - d + 0.3j, (1 + d) * 1j - 0.2),
        ),
    }
    for label, (region, family) in families.items():
        for method in ("tuned", "standard"):
            encodings = (
                qb.eigenprojector(family(d), region, method=method) for d in (0.3, 0.03, 0.003)
            )
            yield label, method, *(enc.alpha / 1.25 for enc in encodings)


def promise_rows():
    oracle = qb.rescale(gap_family(0.01), 1.7)
    for method in METHODS:
        enc = qb.eigenprojector(oracle, qb.Disk(), method=method, promise=qb.Promise(0.01, 1.25, 1))
        yield method, enc.queries, enc.alpha, enc.queries * enc.alpha


def main():
    table(("δ", "Method", "Queries", "alpha/‖Π‖", "Cost", "Over (‖A‖/δ)·ln(1/eps)"), disk_rows())
    table(("Problem", *METHODS, "dalzell-su over tuned"), method_rows())
    table(("Region", "Method", "alpha/‖Π‖ at δ = 0.3", "0.03", "0.003"), alpha_rows())
    table(("Method, under a promise", "Queries", "alpha", "Queries × alpha"), promise_rows())
