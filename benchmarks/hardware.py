"""Small oblique projectors under the noise models of Heron processors.

Run `python -m benchmarks.hardware`. Nothing here runs on hardware. The input is orthogonal to the
projected state: an orthogonal projector would give zero.
"""

import numpy as np
from qiskit_ibm_runtime.fake_provider import FakeMarrakesh

import qobliq as qb
from benchmarks.common import random_complex, table

SHOTS, EPS, SAMPLES = 20_000, 0.3, 21
HERONS = ("fake_torino", "fake_fez", "fake_marrakesh", "fake_kingston", "fake_boston")


def typical(seed):
    """A complex 2×2 with eigenvalues of size below 0.3 and from 2 to 3; |1⟩ has the first."""
    rng = np.random.default_rng(seed)
    values = rng.uniform([0, 2], [0.3, 3]) * np.exp(2j * np.pi * rng.random(2))
    vectors = np.eye(2) + 0.5 * random_complex(seed, 2, 2)
    frame = np.linalg.qr(vectors)[0].conj().T[::-1] @ vectors
    return frame @ np.diag(values) @ np.linalg.inv(frame)


def projector(seed):
    return qb.eigenprojector(typical(seed), qb.Disk(0, 1), eps=EPS, objective="gates")


def noisy_row(encoding, backend):
    report = qb.preflight(encoding, backend, shots=SHOTS)
    result = qb.submit(encoding, backend, shots=SHOTS, seed=0).result()
    low, high = result.intervals()[1]
    return [
        backend,
        report.qubits,
        encoding.queries,
        result.two_qubit_gates,
        f"{report.fidelity:.2f}",
        f"{result.success_rate:.3f}",
        f"{result.probabilities[1]:.3f} ({low:.3f} to {high:.3f})",
    ]


def main():
    print(f"Simulated, not hardware: eps = {EPS}, {SHOTS:,} shots. aer has no noise or routing.\n")
    backend, encodings = FakeMarrakesh(), [projector(seed) for seed in range(SAMPLES)]
    gates = [qb.lower(encoding, backend).num_nonlocal_gates() for encoding in encodings]
    table(
        ("Least", "Lower quartile", "Median", "Upper quartile", "Most"),
        [np.percentile(gates, [0, 25, 50, 75, 100])],
    )
    median = encodings[np.argsort(gates, kind="stable")[SAMPLES // 2]]
    columns = ("Backend", "Qubits", "Queries", "Two-qubit gates", "Expected fidelity")
    table(
        (*columns, "Success rate", "On the projected state (95%)"),
        (noisy_row(median, backend) for backend in ("aer", *HERONS)),
    )


if __name__ == "__main__":
    main()
