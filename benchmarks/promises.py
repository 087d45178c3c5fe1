"""What a promise costs beside the known matrix, and what finding one takes.

`python -m benchmarks.promises FOLDER` takes the costs alone, with the projectors among a folder's
JSON problems.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np
import scipy.sparse
from qiskit.quantum_info import SparsePauliOp

import qobliq as qb
from benchmarks.common import in_fresh_process, large_with_gap, table


def hatano_nelson(sites):
    return np.exp(0.3) * np.eye(sites, k=1) + np.exp(-0.3) * np.eye(sites, k=-1)


def ising(spins):
    terms = [("ZZ", [k, k + 1], -0.5) for k in range(spins - 1)]
    terms += [(p, [k], c) for k in range(spins) for p, c in (("X", -1), ("Z", 0.15j))]
    return SparsePauliOp.from_sparse_list(terms, spins)


def two_bands(rows):
    middle = (-1.0) ** np.arange(rows) + (-0.8 + 0.1j) * (np.arange(rows) == 20)
    return scipy.sparse.diags_array(
        [0.2j, middle, 0.6], offsets=[-1, 0, 1], shape=(rows, rows), dtype=complex
    )


def models():
    for sites in (8, 16, 24):
        yield f"Hatano–Nelson, {sites} sites, half-plane", hatano_nelson(sites), qb.LeftHalfPlane()
    yield "Hatano–Nelson, 8 sites, disk", hatano_nelson(8), qb.Disk(-1, 1)
    yield "Hatano–Nelson, 8 sites, rectangle", hatano_nelson(8), qb.Rectangle(-3 - 1j, 1j)
    for spins in (4, 5):
        lowest = np.sort(np.linalg.eigvals(ising(spins).to_matrix()).real)[:2]
        regions = qb.LeftHalfPlane(lowest.mean()), qb.Disk(lowest[0], (lowest[1] - lowest[0]) / 2)
        for name, region in zip(("half-plane", "disk"), regions, strict=True):
            yield f"Ising, {spins} spins, {name}", ising(spins), region
    for size in (2, 4, 8):
        blocks = np.kron(np.diag([0.5, -1.5]), np.eye(size)) + np.eye(2 * size, k=1)
        yield f"two Jordan blocks of {size}, disk", blocks, qb.Disk()
        yield f"two Jordan blocks of {size}, half-plane", blocks, qb.LeftHalfPlane()


def problems(folder):
    for path in sorted(Path(folder).glob("*.json")):
        problem = json.loads(path.read_text())
        if problem["kind"] == "projector":
            a, shape = problem["matrices"]["a"], problem["region"]
            halves = {"left_half_plane": qb.LeftHalfPlane, "right_half_plane": qb.RightHalfPlane}
            if shape["type"] in halves:
                region = halves[shape["type"]]()
            else:
                region = qb.Disk(complex(*shape["center"]), shape["radius"])
            yield path.stem, np.array(a["re"]) + 1j * np.array(a.get("im", 0)), region


def cost_row(name, a, region):
    oracle, promise = qb.encode(a), qb.analyze(a, region).promise
    known, promised = (qb.eigenprojector(oracle, region, promise=p) for p in (None, promise))
    costs = [encoding.queries * encoding.alpha for encoding in (known, promised)]
    return name, *costs, costs[1] / costs[0]


LARGE = {
    "dense, 512 rows, disk": lambda: (large_with_gap(512, 0.02), qb.Disk()),
    "tridiagonal, 100,000 rows, half-plane": lambda: (two_bands(100_000), qb.LeftHalfPlane()),
    "Ising, 14 spins, half-plane with 3 inside": lambda: (ising(14), qb.LeftHalfPlane(-13.3)),
}


def seconds_to_analyze(name):
    problem, start = LARGE[name](), time.process_time()
    qb.analyze(*problem)
    return time.process_time() - start


def costs(cases):
    table(("Projector", "Known", "Promised", "Ratio"), (cost_row(*case) for case in cases))


def main():
    costs(models())
    rows = ((name, *in_fresh_process(seconds_to_analyze, name)) for name in LARGE)
    table(("Analysis", "CPU seconds", "Peak MB"), rows)


if __name__ == "__main__":
    costs([*models(), *(case for folder in sys.argv[1:] for case in problems(folder))])
