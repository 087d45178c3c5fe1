"""Rebuild the gallery: `python circuits/regenerate.py [folder]`."""

import argparse
import io
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import scipy.io
import scipy.sparse
from qiskit.quantum_info import SparsePauliOp

import qobliq as qb
from qobliq.atomic import write_atomically


class Example(NamedTuple):
    """`call` is both what is run and what the README shows, so the two cannot drift apart."""

    about: str
    call: str
    inputs: dict[str, Any]


def skewed(first: complex, second: complex) -> np.ndarray:
    """The 2×2 matrix with these eigenvalues and the eigenvectors (1, 0) and (0.6, 0.8)."""
    return np.array([[first, 0.75 * (second - first)], [0, second]])


def lindbladian(drive: float, decay: float) -> np.ndarray:
    """Of a driven, damped qubit, acting on its density matrix row by row."""
    h, jump, one = drive / 2 * np.array([[0, 1], [1, 0]]), np.array([[0, 1], [0, 0]]), np.eye(2)
    number = jump.T @ jump
    damping = np.kron(jump, jump) - (np.kron(number, one) + np.kron(one, number)) / 2
    return -1j * (np.kron(h, one) - np.kron(one, h)) + decay * damping


EXAMPLES = {
    "disk": Example(
        "Eigenvalues 0.3+0.4i and −0.9+1.2i, with eigenvectors (1, 0) and (0.6, 0.8).",
        "qb.eigenprojector(a, qb.Disk(0, 1), eps=0.01)",
        {"a": skewed(0.3 + 0.4j, -0.9 + 1.2j)},
    ),
    "disk_paper": Example(
        "The same matrix by Dalzell and Su's construction, with its Fourier transforms.",
        'qb.eigenprojector(a, qb.Disk(0, 1), eps=0.01, method="dalzell-su")',
        {"a": skewed(0.3 + 0.4j, -0.9 + 1.2j)},
    ),
    "half_plane": Example(
        "A Jordan block at −1, coupled to the eigenvalue 1+0.5i. It has no eigenbasis.",
        "qb.eigenprojector(a, qb.LeftHalfPlane(), eps=0.01)",
        {"a": np.array([[-1, 1, 0], [0, -1, 1], [0, 0, 1 + 0.5j]])},
    ),
    "rectangle": Example(
        "A real matrix with eigenvalues ±i. Its projector on +i is complex.",
        "qb.eigenprojector(a, qb.Rectangle(-1, 1 + 2j), eps=0.01)",
        {"a": np.array([[0, 1.25], [-0.8, 0]])},
    ),
    "annulus": Example(
        "Eigenvalues 1.5i and 0, with the eigenvectors of `disk`. The contour is two circles.",
        "qb.eigenprojector(a, qb.Annulus(0, 0.7, 3), eps=0.01)",
        {"a": skewed(1.5j, 0)},
    ),
    "lemniscate": Example(
        "Eigenvalues 1 and 0.8i, with the eigenvectors of `disk`. A separating map gives the "
        "region |z² − 1| < 1.",
        "qb.eigenprojector(a, qb.RationalMap([-1, 0, 1]), eps=0.01)",
        {"a": skewed(1, 0.8j)},
    ),
    "steady_state": Example(
        "The Lindbladian of a qubit with H = X/2 that decays at rate 2, started from |0⟩⟨0|.",
        "qb.prepare_eigenstate(a, qb.Disk(0, 0.5), state, eps=0.01)",
        {"a": lindbladian(drive=1, decay=2), "state": np.array([[1], [0], [0], [0]])},
    ),
    "riccati": Example(
        "The double integrator with unit weights. X is [[√3, 1], [1, √3]].",
        "qb.solve_continuous_are(a, b, q, r, eps=0.01)",
        {"a": np.eye(2, k=1), "b": np.array([[0], [1]]), "q": np.eye(2), "r": np.eye(1)},
    ),
    "sylvester": Example(
        "AX + XB = Q for a 3×2 complex X, with a Jordan block A and a triangular B.",
        "qb.solve_sylvester(a, b, q, eps=0.01)",
        {
            "a": 2 * np.eye(3) + 1j * np.eye(3, k=1),
            "b": np.array([[1, 0.5], [0, 1 + 1j]]),
            "q": np.ones((3, 2)),
        },
    ),
    "toeplitz": Example(
        "A Hatano–Nelson chain of four sites, with hoppings 1 and 0.5, encoded by shifts.",
        "qb.eigenprojector(a, qb.RightHalfPlane(), eps=0.01)",
        {"a": scipy.sparse.diags_array([0.5, 1.0], offsets=[-1, 1], shape=(4, 4))},
    ),
    "pauli_promise": Example(
        "ZI + 0.4i·XX + 0.2·IZ, as a Pauli sum. The plan comes from the promise, not the entries.",
        "qb.eigenprojector(a, qb.LeftHalfPlane(), eps=0.01, promise=qb.Promise(0.69, 1.16))",
        {"a": SparsePauliOp(["ZI", "XX", "IZ"], [1, 0.4j, 0.2])},
    ),
}

INTRODUCTION = """\
# Circuit gallery

Each folder holds a problem's input files and `circuit.qasm`, the OpenQASM 3 compiled from them.
`python circuits/regenerate.py` rebuilds the folders and this page.

## Costs

| Example | Call | Qubits | Queries | Alpha | Error | CX | T |
| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |
"""

EXPLANATION = """
A name in a call stands for the file of that name, read by `qb.load_matrix` or `qb.load_pauli_sum`.
Alpha times the circuit's block is within Error of the exact result in the spectral norm, global
phase included. The file's header has both in full. CX and T are the counts of `qb.resources`, for
a lowering that adds work qubits to those listed. T includes an estimate for each rotation.

## Using a circuit

```python
from qiskit import qasm3  # needs pip install 'qobliq[qasm]'

circuit = qasm3.load("circuits/disk/circuit.qasm")
```

The `system` register comes first and is little-endian. The `ancilla` register starts in, and is
selected on, |0⟩. `tests/test_gallery.py` runs each stored file, gate by gate, against SciPy.
[Export](../docs/export.md) says which other tools read these files.

## Inputs

"""


def store(folder: Path, name: str, value: Any) -> Any:
    """Write one input, and return it as it reads back."""
    stream = io.BytesIO()
    if isinstance(value, SparsePauliOp):
        path = folder / f"{name}.pauli"
        write_atomically(path, "".join(f"{_text(c)} {label}\n" for label, c in value.to_list()))
        return qb.load_pauli_sum(path)
    if scipy.sparse.issparse(value):
        path = folder / f"{name}.mtx"
        scipy.io.mmwrite(stream, value)
        write_atomically(path, stream.getvalue())
    else:
        path = folder / f"{name}.txt"
        write_atomically(path, "".join(" ".join(map(_text, row)) + "\n" for row in value))
    return qb.load_matrix(path)


def _text(entry: complex) -> str:
    z = complex(entry) + 0  # no negative zeros
    return f"{z.real:.12g}" + f"{z.imag:+.12g}j" * bool(z.imag)


def build(root: Path, name: str) -> str:
    """Write one example's folder, and return its row of the table."""
    example, folder = EXAMPLES[name], root / name
    folder.mkdir(parents=True, exist_ok=True)
    inputs = {key: store(folder, key, value) for key, value in example.inputs.items()}
    encoding = eval(example.call, {"qb": qb}, inputs)
    write_atomically(folder / "circuit.qasm", qb.to_qasm3(encoding))
    counts = qb.resources(encoding)
    return (
        f"| [{name}]({name}/circuit.qasm) | `{example.call}` | {encoding.num_qubits} "
        f"| {encoding.queries:,} | {encoding.alpha:.4g} | {encoding.error:.2g} "
        f"| {counts.cx:,} | {counts.t_count:,} |\n"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).parent)
    root = parser.parse_args().folder
    rows = "".join(build(root, name) for name in EXAMPLES)
    notes = "".join(f"- **{name}**: {example.about}\n" for name, example in EXAMPLES.items())
    write_atomically(root / "README.md", INTRODUCTION + rows + EXPLANATION + notes)


if __name__ == "__main__":
    main()
