import io
import json
import re

import numpy as np
import openqasm3
import pytest
import scipy.linalg
from qiskit import QuantumCircuit, qasm3, qpy
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator

import qobliq as qb
from tests.support import (
    distance,
    gap_family,
    random_matrix,
    reference_projector,
    run_stock,
    skewed,
    stock_block,
    with_eigenvalues,
)

A = skewed(0.1j, 3)
EXPORTS = {
    "projector": lambda: qb.eigenprojector(A, qb.Disk(), eps=0.1),
    "paper": lambda: qb.eigenprojector(A, qb.Disk(), n=4, degree=5, method="dalzell-su"),
    "eigenstate": lambda: qb.prepare_eigenstate(A, qb.Disk(), [1, -1j], eps=0.2),
    "riccati": lambda: qb.solve_continuous_are([[0.3j]], 1, 1, 1, eps=0.1),
    "algebra": lambda: 1j * qb.encode(random_matrix(0, 3)).adjoint() + qb.toeplitz({1: -1}, 3),
}
PROJECTORS = [
    ([[0.2j]], qb.Disk()),
    (with_eigenvalues([1 + 1j, 0, -0.3j]), qb.Disk(1 + 1j, 0.5)),
    (with_eigenvalues([0.1, 0, 3, 3.2, 3 + 0.3j]), qb.Disk()),
    ([[0, 0.5], [0, 0]], qb.Disk()),
    (skewed(3, 2.5j), qb.Disk()),
]


def header(text):
    return {key: json.loads(value) for key, value in re.findall(r"^// (\w+): (.*)$", text, re.M)}


@pytest.mark.filterwarnings("error::DeprecationWarning")
@pytest.mark.parametrize("case", EXPORTS)
def test_exports_come_back_as_the_same_operator(case):
    encoding = EXPORTS[case]()
    state = random_matrix(0, 2**encoding.num_qubits, 1)[:, 0]
    state /= np.linalg.norm(state)
    expected = run_stock(encoding.circuit(), state)
    text = qb.to_qasm3(encoding)
    assert openqasm3.parse(text).version == "3.0"
    assert distance(run_stock(qasm3.loads(text), state), expected) < 1e-9
    fields = header(text)
    assert (fields["alpha"], fields["error"], fields["format"]) == (
        encoding.alpha,
        encoding.error,
        1,
    )
    stream = io.BytesIO()
    qpy.dump(encoding.circuit(), stream)
    assert distance(run_stock(qpy.load(io.BytesIO(stream.getvalue()))[0], state), expected) < 1e-9


@pytest.mark.parametrize(("a", "disk"), PROJECTORS)
def test_the_guarantee_holds_after_import(a, disk):
    encoding = qb.eigenprojector(a, disk, eps=0.05)
    block = stock_block(qasm3.loads(qb.to_qasm3(encoding)), encoding)
    assert distance(block, reference_projector(a, disk)) <= encoding.error


@pytest.mark.parametrize("target", ["aer", "cx"])
def test_lowered_circuits_round_trip_through_qpy(target):
    encoding, stream = qb.eigenprojector(A, qb.LeftHalfPlane(1), n=4, degree=5), io.BytesIO()
    qpy.dump(qb.lower(encoding, target), stream)
    block = stock_block(qpy.load(io.BytesIO(stream.getvalue()))[0], encoding)
    assert distance(block, qb.simulate(encoding)) < 1e-9


def test_size_grows_with_the_degree_alone():
    short, long = (
        qb.eigenprojector(gap_family(0.1), qb.Disk(), n=128, t=0.3, degree=d) for d in (101, 1101)
    )
    assert qb.to_qasm3(long).count("\n") - qb.to_qasm3(short).count("\n") == 2000


def test_flat_variants_keep_the_phase():
    a = random_matrix(0, 2)
    encoding = qb.encode(a)
    block = Operator(qasm3.loads(qb.to_qasm3(encoding, target="cx"))).data[:2, :2]
    assert distance(encoding.alpha * block, a) < 1e-12
    backend = GenericBackendV2(2, seed=1)
    text = qb.to_qasm3(encoding, target=backend)
    circuit, fields = qasm3.loads(text), header(text)
    assert set(circuit.count_ops()) <= set(backend.operation_names)
    rows, cols = ([0, 2 ** fields[key][0]] for key in ("ends_on", "starts_on"))
    assert distance(encoding.alpha * Operator(circuit).data[np.ix_(rows, cols)], a) < 1e-7


@pytest.mark.parametrize("target", [None, "cx"])
def test_measurements(target):
    circuit = qasm3.loads(qb.to_qasm3(qb.encode(np.ones((3, 3))), measure=True, target=target))
    assert [(r.name, r.size) for r in circuit.cregs] == [("system_bits", 2), ("ancilla_bits", 1)]
    assert circuit.count_ops()["measure"] == 3


@pytest.mark.parametrize("name", ["a\nx system[0];", "*/ gate", "2 β", "if", "system", "h", "é"])
def test_names_stay_text(name):
    circuit = QuantumCircuit(1, name=name)
    circuit.sx(0)
    text = qb.to_qasm3(qb.from_circuit(circuit, 1))
    assert distance(Operator(qasm3.loads(text)).data, scipy.linalg.sqrtm([[0j, 1], [1, 0]])) < 1e-12
    assert name in header(text)["name"]
