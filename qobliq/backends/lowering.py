"""`lower`: from the tree to a flat circuit for a target."""

from qiskit import QuantumCircuit
from qiskit.providers import BackendV2

from qobliq import checks
from qobliq.algebra.node import BlockEncoding, require_encoding
from qobliq.backends.device import device_circuit
from qobliq.backends.flat import flat_circuit


def lower(
    encoding: BlockEncoding, target: str | BackendV2, *, form: str | None = None
) -> QuantumCircuit:
    """A flat circuit with the same block, global phase included.

    "aer" gives the instructions that Aer runs natively, to be run without `transpile`. "cx" gives
    CX and one-qubit gates, and may add clean work qubits at the end. A backend gives a circuit in
    its instruction set, whose `layout` says where the qubits went. `form` overrides the choice
    among "fourier", "node" and "shift".
    """
    require_encoding(encoding)
    if isinstance(target, BackendV2):
        return device_circuit(encoding, target, form)
    return flat_circuit(
        encoding, checks.one_of(target, "target, if no backend,", ("aer", "cx")), form
    )
