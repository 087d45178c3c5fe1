"""The smallest oblique projectors under the noise models of Heron processors.

Run `python -m benchmarks.hardware`. Nothing here runs on hardware. Each matrix has |1⟩ as its
eigenvector inside the unit disk, and the input is |0⟩: an orthogonal projector would give zero,
and relaxation pulls away from the answer.
"""

import qobliq as qb

SHOTS, EPS = 20_000, 0.3
SMALLEST, STEEPER, SINGULAR = [[-2, 0], [1, 0.1]], [[-2, 0], [1.6, 0.1]], [[-2, 0], [1, 0]]
HERONS = ("fake_torino", "fake_fez", "fake_marrakesh", "fake_kingston", "fake_boston")
CASES = [
    (SMALLEST, "gates", ("aer", *HERONS)),
    (SMALLEST, "cost", ("fake_marrakesh",)),
    (STEEPER, "gates", ("fake_torino", "fake_marrakesh")),
    (SINGULAR, "gates", ("aer", "fake_marrakesh")),
]
COLUMNS = (
    "matrix",
    "objective",
    "backend",
    "qubits",
    "queries",
    "two-qubit gates",
    "expected fidelity",
    "success rate",
    "on the projected state (95%)",
)


def _row(encoding: qb.BlockEncoding, backend: str) -> list[object]:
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


def main() -> None:
    """Print the table."""
    print(f"Simulated, not hardware: eps = {EPS}, {SHOTS:,} shots. aer has no noise or routing.\n")
    print("| " + " | ".join(COLUMNS) + " |\n" + "| --- " * len(COLUMNS) + "|")
    for matrix, objective, backends in CASES:
        encoding = qb.eigenprojector(matrix, qb.Disk(0, 1), eps=EPS, objective=objective)
        for backend in backends:
            cells = [f"`{matrix}`", objective, *_row(encoding, backend)]
            print("| " + " | ".join(map(str, cells)) + " |", flush=True)


if __name__ == "__main__":
    main()
