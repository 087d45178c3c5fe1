"""Planning a 256×256 matrix, beside one complex Schur decomposition."""

import scipy.linalg

import qobliq as qb
from benchmarks.common import in_fresh_process, large_with_gap, table, timed


def plan(delta):
    a, project = large_with_gap(256, delta), qb.eigenprojector
    schur, _ = timed(lambda: scipy.linalg.schur(a, output="complex"), 3)
    seconds, enc = timed(lambda: project(a, qb.Disk()))
    return delta, enc.plan.n, seconds, schur, seconds / schur


def main():
    runs = (in_fresh_process(plan, delta) for delta in (0.1, 0.01, 0.001, 0.0001))
    table(
        ("δ", "n", "Planning s", "Schur s", "Ratio", "Peak MB"),
        ((*row, peak) for row, peak in runs),
    )
