"""One 4×4 inverse as a CX-level circuit, against pyqsp, PennyLane, Qrisp and unitaria.

Run `python -m benchmarks.inversion`. Every library is asked for the error `EPS`, and the peers are
also told the condition number. Their circuits all go through the same Qiskit optimisation; ours is
shown with and without it. Each route is timed in a fresh process, after importing its packages.
"""

import contextlib
import importlib
import importlib.metadata
import importlib.util
import io
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Operator

import qobliq as qb
from benchmarks.common import in_fresh_process, random_complex, table, timed

KAPPA = 5
EPS = 1e-3


class Compiled(NamedTuple):
    """The system is qubits 0 and 1; the others start in, and are selected on, |0⟩."""

    circuit: QuantumCircuit
    degree: int
    alpha: float


Route = Callable[[np.ndarray], Compiled]


def matrix() -> np.ndarray:
    """Dense, complex and non-normal, with singular values from 1 down to 1/KAPPA."""
    left, _, right = np.linalg.svd(random_complex(0, 4, 4))
    return left * np.geomspace(1, 1 / KAPPA, 4) @ right


def _error(a: np.ndarray, compiled: Compiled) -> float:
    """In the spectral norm, up to a global phase, which conversions between libraries lose."""
    block, inverse = compiled.alpha * Operator(compiled.circuit).data[:4, :4], np.linalg.inv(a)
    phase = np.exp(1j * np.angle(np.vdot(block, inverse)))
    return float(np.linalg.norm(phase * block - inverse, 2))


def _dilation(a: np.ndarray) -> np.ndarray:
    left, values, right = np.linalg.svd(a)
    rest = left * np.sqrt(np.maximum(1 - values**2, 0)) @ right
    return np.block([[a, -rest], [rest, a]])


def _to_cx(circuit: QuantumCircuit) -> QuantumCircuit:
    return transpile(
        circuit,
        basis_gates=["cx", "u"],
        optimization_level=2,
        qubits_initially_zero=False,
        seed_transpiler=0,
    )


def _factored_dilation(a: np.ndarray) -> QuantumCircuit:
    """V†, a multiplexed rotation and U, so that U and V cancel between queries."""
    left, values, right = np.linalg.svd(a)
    signs = np.array([[1, 1, 1, 1], [1, -1, 1, -1], [1, -1, -1, 1], [1, 1, -1, -1]])
    circuit = QuantumCircuit(3)
    circuit.unitary(right, [0, 1])
    for step, angle in enumerate(signs @ np.arccos(np.minimum(values, 1)) / 2):
        circuit.ry(angle, 2)
        circuit.cx(step % 2, 2)
    circuit.unitary(left, [0, 1])
    return _to_cx(circuit)


def _qobliq(a: np.ndarray) -> Compiled:
    encoding = qb.inverse(a, eps=EPS)
    return Compiled(qb.lower(encoding, "cx"), encoding.queries, encoding.alpha)


def _pyqsp_phases(cut: bool) -> tuple[np.ndarray, float]:
    """Angles φ of the reflections exp(iφZ) between queries, and alpha."""
    from pyqsp.angle_sequence import QuantumSignalProcessingPhases
    from pyqsp.poly import PolyOneOverX

    series, scale = PolyOneOverX().generate(KAPPA, EPS, return_scale=True)
    scale = float(np.squeeze(scale))
    if cut:
        series = _shortest(series, scale)
    phases, _, _ = QuantumSignalProcessingPhases(series, method="sym_qsp", chebyshev_basis=True)
    # From the imaginary part with X rotations as signal to the real part with reflections.
    angles = np.array(phases) - np.pi / 2
    angles[[0, -1]] += np.pi / 4
    angles[0] += (len(angles) - 2) * np.pi / 2
    return angles, 1 / scale


def _shortest(series: np.ndarray, scale: float) -> np.ndarray:
    """The shortest truncation within EPS of scale/x on [1/KAPPA, 1], if there is one."""
    x = np.linspace(1 / KAPPA, 1, 1000)
    sums = np.cumsum(np.polynomial.chebyshev.chebvander(x, len(series) - 1) * series, axis=1)
    close = np.flatnonzero(np.abs(sums / scale - 1 / x[:, None]).max(axis=0) <= EPS)
    return series[: close[0] + 1] if len(close) else series


def _qiskit_qsvt(query: QuantumCircuit, angles: np.ndarray, alpha: float) -> Compiled:
    queries = query.inverse(), query
    circuit = QuantumCircuit(4)
    circuit.h(3)  # averages the angles with their negatives, which takes the real part
    for step, angle in enumerate(angles):
        if step:
            circuit.compose(queries[(step - 1) % 2], range(3), inplace=True)
        circuit.rzz(-2 * angle, 2, 3)
    circuit.h(3)
    return Compiled(_to_cx(circuit), len(angles) - 1, alpha)


def _pyqsp(a: np.ndarray) -> Compiled:
    query = QuantumCircuit(3)
    query.unitary(_dilation(a), range(3))
    return _qiskit_qsvt(_to_cx(query), *_pyqsp_phases(cut=False))


def _pyqsp_tuned(a: np.ndarray) -> Compiled:
    return _qiskit_qsvt(_factored_dilation(a), *_pyqsp_phases(cut=True))


def _pennylane(a: np.ndarray) -> Compiled:
    import pennylane as qml

    angles, alpha = _pyqsp_phases(cut=True)
    left, values, right = np.linalg.svd(a.conj().T)
    query = qml.prod(
        qml.QubitUnitary(left, wires=[1, 0]),
        qml.SelectPauliRot(2 * np.arccos(np.minimum(values, 1)), [1, 0], 2, rot_axis="Y"),
        qml.QubitUnitary(right, wires=[1, 0]),
    )
    reflections = [qml.IsingZZ(-2 * angle, wires=[2, 3]) for angle in angles]
    tape = qml.tape.QuantumScript([qml.H(3), qml.QSVT(query, reflections), qml.H(3)])
    names = {"CNOT": "cx", "Hadamard": "h", "RX": "rx", "RY": "ry", "RZ": "rz"}
    (tape,), _ = qml.transforms.decompose(tape, gate_set={*names, "GlobalPhase"})
    circuit = QuantumCircuit(4)
    for gate in tape.operations:
        if gate.name != "GlobalPhase":
            getattr(circuit, names[gate.name])(*map(float, gate.data), *gate.wires)
    return Compiled(_to_cx(circuit), len(angles) - 1, alpha)


def _qrisp(a: np.ndarray) -> Compiled:
    import qrisp
    from qrisp.algorithms.cks import cks_params
    from qrisp.block_encodings import BlockEncoding

    query = qrisp.QuantumCircuit.from_qiskit(_factored_dilation(a)).to_gate()

    def unitary(ancilla, operand):
        operand.qs.append(query, [*operand, *ancilla])

    inverse = BlockEncoding(1.0, [qrisp.QuantumBool()], unitary).inv(EPS, KAPPA)
    operand = qrisp.QuantumVariable(2)
    inverse.apply(operand)
    circuit = operand.qs.compile().to_qiskit()
    degree = 2 * int(cks_params(EPS, KAPPA)[0]) + 1
    return Compiled(_to_cx(circuit), degree, float(inverse.alpha))


def _unitaria(a: np.ndarray) -> Compiled:
    import unitaria as ut

    inverse = ut.Pseudoinverse(ut.ConstantUnitary(_dilation(a))[:4, :4], KAPPA, EPS)
    source = inverse.circuit()
    circuit, gates = QuantumCircuit(source.n_qubits), get_standard_gate_name_mapping()
    for gate in source._tq_circuit.gates:
        name = gate.name.lower()
        if name == "globalphase" and not gate.control:
            continue
        kind = gates["p" if name == "phase" else name].base_class
        operation = kind(float(gate.parameter)) if gate.is_parameterized() else kind()
        if gate.control:
            operation = operation.control(len(gate.control), annotated=False)
        for target in gate.target:
            circuit.append(operation, [*gate.control, target])
    degree = inverse.definition().coefficients.degree()
    return Compiled(_to_cx(circuit), degree, inverse.normalization)


# Each route, and the packages that it needs.
ROUTES: dict[str, tuple[Route, tuple[str, ...]]] = {
    "qobliq": (_qobliq, ()),
    "pyqsp + Qiskit, plain": (_pyqsp, ("pyqsp",)),
    "pyqsp + Qiskit, tuned": (_pyqsp_tuned, ("pyqsp",)),
    "PennyLane `QSVT`": (_pennylane, ("pennylane", "pyqsp")),
    "Qrisp `inv`": (_qrisp, ("qrisp",)),
    "unitaria `Pseudoinverse`": (_unitaria, ("unitaria",)),
}

_NOTES = """\
- pyqsp, plain: `PolyOneOverX` as returned, and a dilation synthesised by Qiskit. Tuned: the series
  truncated as far as the error allows, and the dilation factored by the SVD.
- PennyLane: the tuned phases and dilation, as it has no polynomial for 1/x. In 0.45, `qsvt` takes
  monomial coefficients, which fail at this degree; `BlockEncode` has no decomposition; and `FABLE`
  refuses complex input.
- Qrisp: the factored dilation, as in 0.9 `from_array` encodes only the Hermitian part. Its first
  call includes JAX's compilation.
- unitaria: a slice of `ConstantUnitary`, as in 0.3 `ConstantMatrix` fails on complex input.\
"""


def _load(packages: tuple[str, ...]) -> None:
    """Do the imports that qobliq, Qiskit and the peers put off until their first use."""
    lazy = {"pyqsp": ("angle_sequence", "poly"), "qrisp": ("block_encodings", "algorithms.gqsp")}
    _ = qb.inverse, qb.lower
    _to_cx(QuantumCircuit(1))
    for package in packages:
        importlib.import_module(package)
        for module in lazy.get(package, ()):
            importlib.import_module(f"{package}.{module}")


def _measure(name: str) -> list[str | float]:
    route, packages = ROUTES[name]
    a = matrix()
    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        _load(packages)
        first, compiled = timed(lambda: route(a))
        again, _ = timed(lambda: route(a), repeats=3 if first < 2 else 1)
    cx = compiled.circuit.count_ops()["cx"]
    return [name, compiled.degree, compiled.alpha, cx, first, again, f"{_error(a, compiled):.1e}"]


def main() -> None:
    """Print the table, in Markdown."""
    needed = sorted({"qiskit"}.union(*(packages for _, packages in ROUTES.values())))
    present = [package for package in needed if importlib.util.find_spec(package)]
    names = [name for name, (_, packages) in ROUTES.items() if set(packages) <= set(present)]
    print(f"A complex non-normal 4×4 matrix of norm 1 and condition number {KAPPA}, to {EPS:g}.")
    print("The error is the simulated circuit's, in the spectral norm, up to a global phase.\n")
    table(
        ["Route", "Degree", "alpha", "CX", "First compile, s", "Repeated, s", "Error"],
        (in_fresh_process(_measure, name)[0] for name in names),
    )
    print(_NOTES)
    for name, (_, packages) in ROUTES.items():
        if missing := [package for package in packages if package not in present]:
            print(f"- {name}: skipped, {' and '.join(missing)} not installed.")
    print(f"- Versions: {', '.join(f'{p} {importlib.metadata.version(p)}' for p in present)}.")


if __name__ == "__main__":
    main()
