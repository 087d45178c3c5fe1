from pathlib import Path

import pytest

import qobliq as qb


@pytest.mark.parametrize(
    "problem",
    [
        "project a.csv --disk 0 1",
        "care a.csv b.csv q.csv r.csv",
        "dare a.csv b.csv q.csv r.csv",
        "lyapunov stable.csv q.csv",
        "lyapunov stable.csv q.csv --discrete",
    ],
)
def test_a_mass_matrix_reaches_the_solver_and_the_reference(shell, problem):
    Path("e.csv").write_text("[1.2 0.3j; 0.1 0.9]")
    found = shell.json(f"{problem} --e e.csv --eps 1e-3 --engine emulator")["simulation"]
    assert found["measured_error"] <= 1e-3
    assert (found["residual"] or 0) < 0.02


def test_a_mass_matrix_reaches_a_count_and_the_analysis(shell):
    Path("e.csv").write_text("[1 0; 0 5]")
    problem = "a.csv --disk 0 1 --e e.csv"
    assert shell.json(f"count {problem} --backend emulator --seed 0")["estimate"]["value"] == 2
    assert len(shell.json(f"analyze {problem} --plot a.png")["inside"]["eigenvalues"]) == 2
    assert Path("a.png").stat().st_size


def test_fault_tolerant_counts_are_the_librarys(shell, files):
    whole = qb.eigenprojector(files["a"], qb.Disk(0.5, 1), eps=0.1, objective="t")
    counts = qb.resources(whole, target="clifford_t", synthesis="mixed_fallback")
    line = "resources a.csv --disk 0.5 1 --eps 0.1 --objective t --synthesis mixed_fallback"
    assert shell.json(line)["logical"] == counts.logical.as_dict()


def test_physical_figures_for_an_estimate(shell):
    found = shell.json("element a.csv --disk 0.5 1 --method amplitude --dry-run --qubit gate_ns_e4")
    assert found["physical"]["logical"]["toffolis"] == found["price"]["toffoli"]
    assert found["physical"]["physical_qubits"] > found["price"]["qubits"]


def test_an_export_in_clifford_and_t(shell):
    line = "project a.csv --disk 0.5 1 --n 2 --degree 3 --target clifford_t --synthesis-error 0.1"
    assert "add --qasm" in shell.refusal(line, 2)
    shell.text(f"{line} --qasm out.qasm")
    text = Path("out.qasm").read_text()
    assert "\nt " in text and "rz(" not in text
