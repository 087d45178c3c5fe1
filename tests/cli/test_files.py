import os
from pathlib import Path

import numpy as np
import pytest
from qiskit import QuantumCircuit, qpy

import qobliq as qb
from qobliq.cli import compilation

QUICK = "--disk 0.5 1 --method standard"


def eigenvalues(shell, source):
    inside = shell.json(f"analyze {source} --disk 0 100")["inside"]["eigenvalues"]
    return sorted(real for real, _ in inside)


def test_variables(shell):
    assert "FILE:VARIABLE (or --variable" in shell.refusal(f"project plant.mat {QUICK}")
    assert eigenvalues(shell, "plant.mat:A") == [-2, 0.5]
    assert eigenvalues(shell, "plant.mat --variable Q") == [1, 1]
    assert "already names" in shell.refusal(f"project plant.mat:A --variable Q {QUICK}")
    Path("plant.mat:A").write_text("7")
    assert eigenvalues(shell, "plant.mat:A") == [7]


@pytest.mark.parametrize(
    ("text", "flag", "expected"),
    [
        ("0,1,2\n4,0,0\n0,5,0\n0,0,6\n", "--header 1", [4, 5, 6]),
        ("0,1,2\n0,5,0\n0,0,6\n", "--header 0", [0, 5, 6]),
        ("0,4,0,0\n1,0,5,0\n2,0,0,6\n", "--index yes", [4, 5, 6]),
        ("1,234;0\n0;5\n", "--decimal comma", [1.234, 5]),
    ],
)
def test_an_ambiguous_table_names_the_flag_that_settles_it(shell, text, flag, expected):
    Path("t.csv").write_text(text)
    assert flag in shell.refusal("analyze t.csv --disk 0 100")
    assert eigenvalues(shell, f"t.csv {flag}") == pytest.approx(expected)


def test_pauli_sums_and_oracles(shell):
    Path("h.pauli").write_text("2 X\n")
    circuit = QuantumCircuit(1)
    circuit.x(0)
    with open("x.qpy", "wb") as stream:
        qpy.dump(circuit, stream)
    for source in ("h.pauli", "x.qpy --system-qubits 1 --alpha 2"):
        found = shell.matrix(f"project {source} --disk 2 1 --promise 0.9")
        assert found == pytest.approx(np.full((2, 2), 0.5), abs=1e-3)
    assert "--system-qubits" in shell.refusal("project x.qpy --disk 2 1")
    assert "no input is one" in shell.refusal("project h.pauli --disk 2 1 --alpha 2")
    line = "lyapunov x.qpy x.qpy --system-qubits 1 --alpha 1 --alpha 2 --alpha 3"
    assert "once for each circuit" in shell.refusal(line)


@pytest.mark.parametrize("name", ["p.csv", "p.MTX"])
def test_saved_matrices_read_back_exactly(shell, name):
    line = "project a.csv --disk 0.5+0.1j 1 --method standard"
    shell.text(f"{line} --engine emulator --save {name}")
    assert np.array_equal(qb.load_matrix(name), shell.matrix(line))


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        ("--save a.csv", "also an input"),
        ("--qasm ./soft", "also an input"),
        ("--qasm hard", "also an input"),
        ("--state b.csv --save b.csv", "also an input"),
        ("--state plant.mat:B --qasm plant.mat", "also an input"),
        ("--qasm x.csv --save x.csv", "also the file of --qasm"),
        ("--qasm missing/x.qasm", "there is no folder"),
        ("--qasm .", "is a folder"),
        ("--qasm -", "standard output"),
        ("--save x.xlsx", ".npy, .csv, .mtx"),
        ("--plot x.txt", ".png, .svg, .pdf"),
    ],
)
def test_outputs_are_checked_before_any_work(shell, monkeypatch, flags, advice):
    os.symlink("a.csv", "soft")
    os.link("a.csv", "hard")
    monkeypatch.delattr(compilation, "stated")
    assert advice in shell.refusal(f"project a.csv {QUICK} {flags}")


def test_an_interrupted_write_keeps_the_old_file(shell, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    Path("p.qasm").write_text("old")
    before = sorted(os.listdir())
    monkeypatch.setattr(os, "fsync", interrupt)
    assert shell.run(f"project a.csv {QUICK} --qasm p.qasm") == (130, "", "qobliq: interrupted\n")
    assert Path("p.qasm").read_text() == "old" and sorted(os.listdir()) == before


def test_plots(shell):
    assert shell.json(f"project a.csv {QUICK} --plot p.png")["files"] == {"plot": "p.png"}
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")
    shell.text("analyze a.csv --left-half-plane --plot s.svg")
    assert 'id="inside"' in Path("s.svg").read_text(encoding="utf-8")
