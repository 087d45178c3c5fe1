"""The paper's claims, as fitted exponents of cost against 1/δ."""

import numpy as np

import qobliq as qb
from benchmarks.common import gap_family, table

GAPS = (0.04, 0.02, 0.01, 0.005, 0.0025)


def eigenstate(delta, method):
    return qb.prepare_eigenstate(gap_family(delta), qb.Disk(), [1, 0], eps=1e-2, method=method)


def riccati(delta, method):
    """A lightly damped oscillator. Q and R shrink with the gap, so ‖X‖ and ‖Π‖ stay put."""
    weight = delta * np.eye(2) / np.sqrt(2)
    p = np.array([[0, 1], [-1, 0]]) - weight
    return qb.solve_riccati(p, weight, weight, eps=1e-2, method=method)


def sylvester(delta, method):
    a = np.array([[delta, 1], [-1, delta]])
    q = delta * np.array([[1, 0.5], [0, 1]])
    return qb.solve_sylvester(a, a.T, q, eps=1e-2, method=method, region=qb.RightHalfPlane())


def exponent(problem, method):
    costs = [(enc := problem(delta, method)).queries * enc.alpha for delta in GAPS]
    return -np.polyfit(np.log(GAPS), np.log(costs), 1)[0]


def main():
    methods = ("standard", "dalzell-su", "tuned")
    claims = {eigenstate: "2 → 1", riccati: "3 → 1", sylvester: "2 → 1"}
    rows = ((p.__name__, claim, *(exponent(p, m) for m in methods)) for p, claim in claims.items())
    table(("Problem", "The paper", *methods), rows)
