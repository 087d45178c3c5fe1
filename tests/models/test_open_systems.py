"""Liouvillians and steady states, against QuTiP."""

import numpy as np
import openfermion
import pytest
import qutip
from qiskit import QuantumCircuit
from qiskit.quantum_info import DensityMatrix, Operator, SparsePauliOp, Statevector

import qobliq as qb
from qobliq.models import liouvillian, steady_state_expectation
from tests.support import distance, random_matrix, verify

H = SparsePauliOp(["IX", "YI", "ZY", "IZ"], [0.7, 0.4, 0.5, 0.3])
JUMPS = [SparsePauliOp(["IX", "IY"], [0.5, 0.5j]), SparsePauliOp(["XI", "YZ"], [0.4, 0.3j])]
SEEN = SparsePauliOp(["IY", "ZX"], [1, 0.5j])


def qobj(operator):
    return qutip.Qobj(operator.to_matrix())


def value(quantity):
    return qb.simulate(quantity, engine="emulator")[0, 0]


def test_every_kind_of_operator_gives_qutips_liouvillian():
    expected = qutip.liouvillian(qobj(H), [qobj(c) for c in JUMPS]).full()
    assert isinstance(liouvillian(H, JUMPS), SparsePauliOp)
    for kind in (SparsePauliOp, qobj, lambda m: qobj(m).to("csr"), Operator, np.asarray):
        assert distance(liouvillian(kind(H), [kind(c) for c in JUMPS]), expected) < 1e-14
        assert distance(liouvillian(H, [JUMPS[0], kind(JUMPS[1])]), expected) < 1e-14


def test_one_jump_operator_is_not_split_into_its_terms_or_rows():
    expected = qutip.liouvillian(None, [qobj(JUMPS[0])]).full()
    for jump in (JUMPS[0], qobj(JUMPS[0]), JUMPS[0].to_matrix(), JUMPS[0].to_matrix()[None]):
        assert distance(liouvillian(None, jump), expected) < 1e-14


def test_openfermion_operators_are_widened_to_the_system():
    q = openfermion.QubitOperator
    h = q("X0", 0.7) + q("Y1", 0.4) + q("Y0 Z1", 0.5) + q("Z0", 0.3)
    found = liouvillian(h, [q("X0", 0.5) + q("Y0", 0.5j)])
    assert found.equiv(liouvillian(H, JUMPS[:1]))


def test_large_models_stay_pauli_sums_or_sparse():
    h = SparsePauliOp.from_sparse_list([("ZZ", [k, k + 1], 1) for k in range(99)], 100)
    jump = SparsePauliOp.from_sparse_list([("X", [3], 0.5), ("Y", [3], 0.5j)], 100)
    assert liouvillian(h, [jump]).num_qubits == 200
    a = qutip.destroy(60)
    expected = qutip.liouvillian(a + a.dag(), [a]).to("csr").data.as_scipy()
    assert abs(liouvillian(a + a.dag(), [a]) - expected).max() < 1e-13


@pytest.mark.parametrize("kind", [SparsePauliOp, qobj])
@pytest.mark.parametrize("objective", ["cost", "t"])
def test_expectation_is_qutips(kind, objective):
    exact = (qobj(SEEN) * qutip.steadystate(qobj(H), [qobj(c) for c in JUMPS])).tr()
    model = kind(H), [kind(c) for c in JUMPS], kind(SEEN)
    quantity = steady_state_expectation(*model, eps=1e-4, objective=objective)
    assert abs(value(quantity) - exact) <= quantity.error <= 1e-4


def test_the_circuit_keeps_its_promises():
    h, jump = 0.4 * qutip.sigmay() + 0.2 * qutip.sigmaz(), qutip.sigmam()
    exact = qutip.expect(qutip.sigmay(), qutip.steadystate(h, [jump]))
    quantity = steady_state_expectation(h, [jump], SparsePauliOp("Y"), eps=0.05)
    verify(quantity, [[exact]], controls=False)


def test_three_levels():
    h, jump, seen = (qutip.Qobj(random_matrix(seed, 3)) for seed in range(3))
    exact = (seen * qutip.steadystate(h + h.dag(), [jump])).tr()
    assert abs(value(steady_state_expectation(h + h.dag(), [jump], seen)) - exact) <= 1e-3


def test_several_steady_states_need_a_start():
    model = SparsePauliOp("Y"), [SparsePauliOp("Y")], SparsePauliOp(["Y", "X"])
    with pytest.raises(qb.SpectrumError, match=r"2 independent steady states.*state"):
        steady_state_expectation(*model)
    circuit = QuantumCircuit(1, global_phase=0.3)
    circuit.u(0.9, 0.8, 0.2, 0)
    psi = Statevector(circuit)
    exact = psi.expectation_value(SparsePauliOp("Y"))
    for state in (circuit, psi, 2 * psi.data, DensityMatrix(psi), qutip.Qobj(psi.data).proj()):
        assert abs(value(steady_state_expectation(*model, state=state)) - exact) <= 1e-3
    z = SparsePauliOp("Z")
    assert abs(value(steady_state_expectation(z, [z], z, state=1)) + 1) <= 1e-3
    assert abs(value(steady_state_expectation(0 * z, [], z, state=1)) + 1) <= 1e-3


def test_a_promise_with_its_region_or_with_a_gap():
    exact = (qobj(SEEN) * qutip.steadystate(qobj(H), [qobj(c) for c in JUMPS])).tr()
    disk = qb.Disk(0, 0.15)
    promise = qb.analyze(liouvillian(H, JUMPS), disk).promise
    for region in (disk, None):
        quantity = steady_state_expectation(H, JUMPS, SEEN, region=region, promise=promise)
        assert abs(value(quantity) - exact) <= quantity.error <= 1e-3


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"h": SparsePauliOp("IX", 1j)}, "Hermitian"),
        ({"h": np.triu(np.ones((4, 4)))}, "Hermitian"),
        ({"h": qb.encode(H)}, "entries or a Pauli sum"),
        ({"h": qutip.liouvillian(qutip.sigmax())}, "operator on states"),
        ({"h": None, "c_ops": []}, "no operator"),
        ({"c_ops": [np.eye(2)]}, r"c_ops\[0\] has dimension 2"),
        ({"observable": SparsePauliOp("Z")}, "observable has dimension 2"),
        ({"state": np.eye(4)}, "no density matrix"),
        ({"region": qb.Disk(1, 0.1)}, "round 0"),
        ({"region": qb.Disk(0, 50)}, "not steady"),
        ({"promise": qb.Promise(resolvent_norm=9)}, "give its region"),
        (dict.fromkeys(("h", "c_ops", "observable"), SparsePauliOp("Z" * 20)), "promise"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(qb.QobliqError, match=message):
        steady_state_expectation(**{"h": H, "c_ops": JUMPS, "observable": SEEN} | changes)
