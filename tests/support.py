"""The generic verifier, and matrices and references that the tests share."""

from collections import Counter

import numpy as np
import scipy.linalg
from qiskit import QuantumCircuit, transpile
from qiskit.quantum_info import Statevector
from qiskit_aer import AerSimulator

import qobliq as qb
from qobliq.ir.gadget import Gadget, GadgetVariant


def distance(a, b):
    return np.linalg.norm(np.asarray(a) - np.asarray(b), 2)


def random_matrix(seed, rows, cols=None):
    rng = np.random.default_rng(seed)
    return rng.normal(size=(rows, cols or rows, 2)) @ [1, 1j]


def with_eigenvalues(eigenvalues, seed=0, skew=0.3):
    """A complex non-normal matrix."""
    size = len(eigenvalues)
    basis = np.eye(size) + skew / np.sqrt(size) * random_matrix(seed, size)
    return basis @ np.diag(eigenvalues) @ np.linalg.inv(basis)


def skewed(first, second):
    """Eigenvalues `first` and `second`, with ‖Π‖ = 1.25."""
    basis = np.array([[1, 0.6], [0, 0.8]])
    return basis @ np.diag([first, second]) @ np.linalg.inv(basis)


def gap_family(delta):
    return skewed((1 - delta) * np.exp(0.7j), (1 + delta) * np.exp(2.1j))


def reference_projector(a, inside):
    """From SciPy's sorted Schur form. `inside` is a region or a predicate."""
    test = getattr(inside, "contains", inside)
    t, z, k = scipy.linalg.schur(np.asarray(a, complex), "complex", sort=lambda x: bool(test(x)))
    top = np.eye(k, len(t), dtype=complex)
    if 0 < k < len(t):
        top[:, k:] = scipy.linalg.solve_sylvester(t[:k, :k], -t[k:, k:], t[:k, k:])
    return z[:, :k] @ top @ z.conj().T


def dilation(a, alpha, phase=0.0, name="my_oracle"):
    """An oracle for `a` whose unitary is not Hermitian and whose circuit has a global phase."""
    u, s, vh = np.linalg.svd(np.asarray(a) / alpha)
    c = np.sqrt(1 - s**2)
    unitary = np.block([[u * s @ vh, 1j * u * c], [c[:, None] * vh, -1j * np.diag(s)]])
    width = len(s).bit_length() - 1
    circuit = QuantumCircuit(width + 1, name=name, global_phase=phase)
    circuit.unitary(np.exp(-1j * phase) * unitary, circuit.qubits)
    return qb.from_circuit(circuit, num_system_qubits=width, alpha=alpha)


def run_stock(circuit, state):
    """The final state, through stock Qiskit and Aer alone. Missing amplitudes are zero."""
    start = np.pad(np.asarray(state, complex), (0, 2**circuit.num_qubits - len(state)))
    if circuit.num_qubits <= 5:
        return Statevector(start).evolve(circuit).data
    job = QuantumCircuit(circuit.num_qubits)
    job.set_statevector(start)
    simulator = AerSimulator(method="statevector")
    flat = transpile(circuit, simulator, optimization_level=0, qubits_initially_zero=False)
    job.compose(flat, inplace=True)
    job.global_phase = 0  # Aer would apply it before the state is set
    job.save_statevector()
    final = np.asarray(simulator.run(job).result().get_statevector())
    return final * np.exp(1j * float(flat.global_phase))


def run_measured(circuit, state, seed=0):
    """The final state of one shot on Aer, for a circuit that measures along the way."""
    job = QuantumCircuit(circuit.qubits, circuit.clbits)
    job.set_statevector(np.pad(np.asarray(state, complex), (0, 2**job.num_qubits - len(state))))
    job.compose(circuit, inplace=True)
    job.global_phase = 0  # Aer would apply it before the state is set
    job.save_statevector()
    simulator = AerSimulator(method="statevector", max_parallel_threads=1)
    final = simulator.run(job, shots=1, seed_simulator=seed).result().get_statevector()
    return np.asarray(final) * np.exp(1j * float(circuit.global_phase))


def stock_block(circuit, encoding):
    """alpha times the block of `circuit`, column by column."""
    rows, cols = encoding.shape
    return encoding.alpha * np.array([run_stock(circuit, e)[:rows] for e in np.eye(cols)]).T


def count_gates(circuit, is_wanted):
    """Uses of the gates whose name is wanted, at any depth of nesting."""
    seen = {}

    def count(gate):
        if is_wanted(gate.name):
            return 1
        if not isinstance(gate, Gadget | GadgetVariant):
            return 0
        if id(gate) not in seen:
            seen[id(gate)] = gate, count_all(gate.definition)
        return seen[id(gate)][1]

    def count_all(definition):
        return sum(count(step.operation) for step in definition.data)

    return count_all(circuit)


def nodes_of(encoding):
    yield encoding
    for child in encoding.children:
        yield from nodes_of(child)


def verify(encoding, exact, *, stock=False, controls=True):
    """Check every promise of an encoding against its real circuit, and name the faulty node.

    The block on Aer must be within `error` of `exact` and equal to the emulator's; so must the
    adjoint's and the controlled gate's; and the circuit must hold `queries` inputs. With `stock`,
    the nested circuit and the CX circuit also go through stock Qiskit.
    """
    try:
        block = _verify_circuit(encoding, stock, controls)
    except AssertionError:
        for child in encoding.children:
            verify(child, None, stock=stock, controls=controls)
        raise
    if exact is not None:
        assert encoding.shape == np.shape(exact)
        assert distance(block, exact) <= encoding.error + 1e-15 * encoding.alpha, encoding
    return block


def _verify_circuit(encoding, stock, controls):
    tolerance, label = 1e-10 * encoding.alpha, repr(encoding)
    rows, cols = encoding.shape
    block = qb.simulate(encoding)
    assert distance(block, qb.simulate(encoding, engine="emulator")) <= tolerance, label

    names = {n.name for n in nodes_of(encoding) if n.uses["input"] and not n.children}
    circuit = encoding.circuit()
    assert circuit.num_qubits == encoding.num_qubits
    if encoding.children:
        found = count_gates(circuit, lambda name: _stem(name) in names)
        assert found == encoding.queries, label

    v = random_matrix(1, cols, 1)[:, 0]
    v /= np.linalg.norm(v)
    if controls:
        w = random_matrix(2, rows, 1)[:, 0]
        for engine in ("aer", "emulator"):
            back = qb.simulate(encoding.adjoint(), w, engine=engine)
            assert distance(back, block.conj().T @ w) <= tolerance * np.linalg.norm(w), label
        # A sum runs each term under a control, on and off.
        other = qb.encode(random_matrix(3, rows, cols))
        both = qb.simulate(encoding + encoding.alpha * other, v)
        assert distance(both, (block + encoding.alpha * other.ideal()) @ v) <= 20 * tolerance, label
    if stock:
        expected = run_stock(circuit, v)
        assert distance(encoding.alpha * expected[:rows], block @ v) <= 100 * tolerance, label
        lowered = qb.lower(encoding, "cx")
        counts = qb.resources(encoding)
        assert (counts.qubits, counts.cx) == (
            lowered.num_qubits,
            Counter(lowered.count_ops())["cx"],
        )
        if lowered.num_qubits <= 17:
            whole = run_stock(lowered, v)
            assert distance(whole[: len(expected)], expected) <= 1e-8, label
    return block


def _stem(name):
    head, _, rest = name.partition("_")
    is_control = head == "c" or (head[:1] == "c" and head[1:].isdigit())
    return (rest if is_control else name).removesuffix("_dg")
