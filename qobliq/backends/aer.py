"""Runs a block encoding gate by gate on Aer's statevector method."""

import cmath

import numpy as np
from qiskit.circuit import QuantumCircuit, Qubit
from qiskit_aer import AerSimulator
from qiskit_aer.library import SetStatevector

from qobliq import limits
from qobliq.algebra.node import BlockEncoding
from qobliq.backends.flat import flat_circuit, style_for
from qobliq.backends.fusion import passes
from qobliq.errors import RESOURCES, Function, InputError, Keyword, LimitError
from qobliq.ir.ops import Op
from qobliq.ir.tally import tally
from qobliq.progress import track

_BATCH_QUBITS = 18  # columns share a run, on extra qubits, while the state still fits in cache
_SLICE_WORK = 3e9  # Aer cannot be interrupted, so a long circuit runs in slices of a few seconds
_NANOSECONDS_A_PASS = 3  # for each amplitude, with what fusion saves
_THREADED_QUBITS = 20  # on smaller states threads gain little, and stall if the cores are shared
_REMEDY = (
    "pass one ",
    Keyword("state", ...),
    ", use ",
    Keyword("engine", "emulator"),
    ", or count the circuit with ",
    RESOURCES,
)


def work(encoding: BlockEncoding, columns: int) -> float:
    """About how many nanoseconds of one core Aer needs for this many columns."""
    counts, _ = tally(encoding.gadget, style_for("aer", None), _unfused_passes)
    total = sum(each * count for each, count in counts.items())
    return total * _NANOSECONDS_A_PASS * (columns * 2.0 ** min(encoding.num_qubits, 500) + 5e3)


def _unfused_passes(op: Op) -> float:
    return 0.0 if op.kind == "x" and not op.controls else passes(op)


def require_runnable(encoding: BlockEncoding, columns: int, simulator: AerSimulator | None) -> None:
    """Refuse, before anything is built, what Aer cannot finish here or would not run exactly."""
    if simulator is None:
        task = f"simulating {encoding.num_qubits} qubits on Aer"
        limits.require_memory(64 * 2.0 ** min(encoding.num_qubits, 500), task, _REMEDY)
        limits.require_at_most(
            work(encoding, columns), "MAX_SIMULATION_WORK", "the work on Aer", _REMEDY
        )
        return
    if not isinstance(simulator, AerSimulator):
        raise InputError(
            Keyword("simulator"), f" must be an AerSimulator, not {type(simulator).__name__}"
        )
    options = simulator.options
    if options.method not in ("automatic", "statevector") or options.noise_model is not None:
        raise InputError(
            "amplitudes need a noiseless simulator with the statevector method; sample a noisy "
            "one with ",
            Function("submit"),
        )


def run(encoding: BlockEncoding, states: np.ndarray, simulator: AerSimulator | None) -> np.ndarray:
    """The circuit's block over alpha, applied to the columns of `states`."""
    circuit = flat_circuit(encoding, "aer")
    batch = 2 ** max(0, _BATCH_QUBITS - encoding.num_qubits)
    chunks = [states[:, k : k + batch] for k in range(0, states.shape[1], batch)]
    slices = 1 + (0 if simulator else int(work(encoding, chunks[0].shape[1]) / _SLICE_WORK))
    simulator = simulator or AerSimulator(
        fusion_enable=False, statevector_parallel_threshold=_THREADED_QUBITS
    )
    runs = track(chunks, "simulating") if slices == 1 else chunks
    return np.hstack([_run_batch(circuit, encoding.shape[0], c, simulator, slices) for c in runs])


def _run_batch(
    circuit: QuantumCircuit, rows: int, states: np.ndarray, simulator: AerSimulator, slices: int
) -> np.ndarray:
    columns, size = states.shape[1], 2**circuit.num_qubits
    labels = (columns - 1).bit_length()
    lengths = np.linalg.norm(states, axis=0)
    if not lengths.any():
        return np.zeros((rows, columns), dtype=complex)
    vector = np.zeros((2**labels, size), dtype=complex)
    vector[:columns, : len(states)] = states.T / np.linalg.norm(lengths)
    vector = vector.ravel()
    cuts = np.linspace(0, len(circuit), slices + 1).astype(int).tolist()
    for k in track(range(slices), "simulating"):
        drift = np.linalg.norm(vector)  # Aer insists on a unit vector, which rounding spoils
        job = circuit.copy_empty_like()
        job.global_phase = 0
        job.add_bits([Qubit() for _ in range(labels)])
        job.append(SetStatevector(vector / drift), job.qubits)
        job._data.extend(circuit._data[cuts[k] : cuts[k + 1]])
        job.save_statevector()
        result = simulator.run(job, method="statevector", shots=1).result()
        if not result.success:
            raise LimitError(f"Aer could not run the circuit ({result.status}); ", _REMEDY)
        vector = drift * np.asarray(result.data()["statevector"])
    block = vector.reshape(-1, size)[:columns, :rows].T
    return block * cmath.rect(np.linalg.norm(lengths), float(circuit.global_phase))
