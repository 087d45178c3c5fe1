"""Circuits in a backend's own instruction set."""

from qiskit import QuantumCircuit, transpile
from qiskit.providers import BackendV2

from qobliq.backends.flat import flat_circuit
from qobliq.encodings.base import BlockEncoding


def device_circuit(
    encoding: BlockEncoding, backend: BackendV2, form: str | None = None
) -> QuantumCircuit:
    """The encoding, placed and routed on `backend`."""
    circuit = flat_circuit(encoding, "cx", form)
    return transpile(
        circuit, backend, optimization_level=3, qubits_initially_zero=False, seed_transpiler=0
    )
