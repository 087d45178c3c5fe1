from pathlib import Path

import numpy as np
import pytest
from qiskit import QuantumCircuit, qpy

import qobliq as qb
from qobliq.cli import simulation

PROJECT = "project a.csv --disk 0.5 1"
QUICK = f"{PROJECT} --method standard"


def test_the_report_is_the_librarys_and_the_error_is_measured(shell, files, projector):
    encoding = qb.eigenprojector(files["a"], qb.Disk(0.5, 1))
    report = shell.json(f"{PROJECT} --simulate --save p.npy --qasm p.qasm")
    assert report["format_version"] == 1
    for name in ("queries", "alpha", "error", "num_qubits"):
        assert report[name] == pytest.approx(getattr(encoding, name))
    assert report["plan"]["degree"] == encoding.plan.degree
    assert report["norm"] == pytest.approx(np.hypot(1, 0.4))
    distance = np.linalg.norm(np.load("p.npy") - projector, 2)
    assert report["simulation"]["measured_error"] == pytest.approx(distance)
    assert 0 < distance <= report["error"] <= 1e-3
    assert (report["simulation"]["engine"], report["simulation"]["scope"]) == ("aer", "whole")
    assert Path("p.qasm").read_text() == qb.to_qasm3(encoding)


def test_the_text_names_emulation(shell):
    text = shell.text(f"{QUICK} --engine emulator")
    assert "the projector's norm is 1.077" in text
    assert "Emulated" in text and "Aer" not in text and "Simulated" not in text


def test_a_slow_block_becomes_one_seeded_state_unless_it_is_saved(shell, monkeypatch):
    monkeypatch.setattr(simulation.aer, "work", lambda encoding, columns: 1.5e10 * columns)
    first, second = (shell.json(f"{QUICK} --simulate")["simulation"] for _ in range(2))
    assert first == second and (first["engine"], first["scope"]) == ("aer", "random state")
    assert 0 < first["measured_error"] < 1e-3
    assert "one seeded random state" in shell.text(f"{QUICK} --simulate")
    assert shell.json(f"{QUICK} --save p.npy")["simulation"]["scope"] == "whole"


def test_states(shell, projector):
    Path("v.csv").write_text("3\n4j\n")
    circuit = QuantumCircuit(1, global_phase=np.pi / 2)
    circuit.x(0)
    with open("v.qpy", "wb") as stream:
        qpy.dump(circuit, stream)
    states = {"1": [0, 1], "-3,4i": [-0.6, 0.8j], "v.csv": [0.6, 0.8j], "v.qpy": [0, 1j]}
    for text, vector in states.items():
        found = shell.matrix(f"{QUICK} --state {text}")
        assert found == pytest.approx(projector @ vector, abs=1e-3)


@pytest.mark.parametrize(
    ("region", "is_inside"),
    [
        ("--right-half-plane", True),
        ("--rectangle -3-1j -1+1j", False),
        ("--disk 0.5 1 --complement", False),
        ("--map -0.5,1", True),
        ("--map 1,-1 1,1", True),
        ("--map 0,1 --complement", False),
    ],
)
def test_regions_pick_their_eigenvalue(shell, projector, region, is_inside):
    found = shell.matrix(f"project a.csv {region} --method standard")
    assert np.linalg.norm(found - (projector if is_inside else np.eye(2) - projector), 2) < 1e-3


def test_accuracy_and_the_experts_numbers(shell):
    plan = shell.json(f"{PROJECT} --n 8 --t 0.5 --degree 41")["plan"]
    assert (plan["n"], plan["t"], plan["degree"]) == (8, 0.5, 41)
    assert shell.json(f"{PROJECT} --max-alpha 1.4 --objective queries")["alpha"] <= 1.4
    assert 0.01 < shell.json(f"{QUICK} --rtol 0.1")["error"] <= 0.1 * np.hypot(1, 0.4)
    assert shell.json(f"{QUICK} --eps 1e-6")["error"] <= 1e-6


def test_a_promise_needs_no_entries(shell):
    report = shell.json("project large.pauli --left-half-plane --promise 0.5 1.5")
    assert report["shape"] == [2**40] * 2 and report["norm"] is None
    assert (report["promise"]["gap"], report["promise"]["projector_norm"]) == (0.5, 1.5)


def test_a_false_promise_fails_after_the_report(shell):
    status, out, err = shell.run("project a.csv --disk 0 0.52 --promise 0.3 --engine emulator")
    assert status == 1 and "error against SciPy" in out and "promise does not hold" in err


@pytest.mark.parametrize("extra", ["--state 1,1", "--state 1 --promise 1 1.1 --min-overlap 0.3"])
def test_eigenstate(shell, extra):
    line = f"eigenstate a.csv --disk -2 1 --method standard {extra}"
    report = shell.json(f"{line} --engine emulator --save v.npy")
    found = np.load("v.npy")
    assert found[:, 0] == pytest.approx(np.array([-0.4, 1]) / np.hypot(1, 0.4), abs=1e-3)
    assert report["queries"] == report["preparation_queries"] * report["plan"]["degree"]
    success = report["simulation"]["success_probability"]
    assert success == pytest.approx((np.linalg.norm(found) / report["alpha"]) ** 2)
    assert 0.99 < report["min_success_probability"] <= success <= 1


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("project a.csv --disk 0 0.5", "lies on the region's boundary"),
        ("project b.csv --disk 0 1", "must be square"),
        (f"{QUICK} --n 3", "--n must be a power of two"),
        (f"{QUICK} --max-alpha 0.5", "raise --max-alpha"),
        (f"{QUICK} --promise 1 --rtol 0.1", "give --eps"),
        (f"{QUICK} --state 2", "give 0 to 1"),
        (f"{QUICK} --state 1,2,3", "--state must be a vector of length 2"),
        ("project large.pauli --disk 0 1", "--promise GAP NORM CONSTANT"),
        ("project large.pauli --disk 0 2 --promise 0.5 --simulate", "'qobliq resources'"),
        ("eigenstate a.csv --disk -2 1 --state 0", "no overlap"),
        ("eigenstate a.csv --disk -2 1 --state 1 --promise 1", "--min-overlap"),
    ],
)
def test_refusals_name_flags(shell, line, advice):
    assert advice in shell.refusal(line)
