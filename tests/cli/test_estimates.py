import pytest

import qobliq as qb

PROBLEM = "a.csv --disk 0.5 1"


def test_a_matrix_element_on_aer(shell, projector):
    found = shell.json(f"element {PROBLEM} --bra 2j,0 --ket 1 --precision 0.05 --seed 1")[
        "estimate"
    ]
    assert abs(complex(*found["value"]) + 2j * projector[0, 1]) <= found["error"] <= 0.05
    assert (found["method"], found["ran_on"]) == ("sampling", "noiseless simulator")


def test_a_trace_of_an_equation_is_labelled_as_emulation(shell):
    line = "element sylvester q.csv q.csv a.csv --trace --real --backend emulator --seed 1"
    assert shell.json(line)["estimate"]["value"] == pytest.approx(-0.75, abs=0.01)
    assert "Emulation" in shell.text(line)


def test_a_dry_run_is_the_librarys_price(shell, files):
    line = f"element {PROBLEM} --eps 1e-6 --precision 1e-5 --method amplitude --method standard"
    whole = qb.eigenprojector(files["a"], qb.Disk(0.5, 1), eps=1e-6, method="standard")
    price = qb.resources(whole[0, 0], precision=1e-5)
    found = shell.json(f"{line} --dry-run")["price"]
    assert (found["queries"], found["deepest"]["cx"]) == (price.queries, price.deepest.cx)


def test_a_count_resumes_from_its_record(shell):
    line = "count a.csv --disk 0.5 1 --record count.json --seed 1"
    first = shell.json(line)
    assert first["estimate"]["value"] == 1
    assert shell.json(line) == first


def test_an_eigenvalue_under_a_promise(shell):
    line = f"eigenvalue {PROBLEM} --state 0 --promise 0.9 1.1 --min-overlap 0.9 --backend emulator"
    assert shell.json(f"{line} --seed 1")["estimate"]["value"] == pytest.approx([0.5, 0], abs=0.01)
    assert shell.text(line).startswith("Eigenvalue  (if the promise holds): 0.")


@pytest.mark.parametrize(
    ("flags", "cause", "status"),
    [
        ("--trace --bra 1", "takes no states", 2),
        ("--ket 2", "--ket 2 is no basis index", 1),
        ("--eps 0.1", "--precision = 0.01 is not above", 1),
        ("--confidence 95", "--confidence must be", 1),
        ("--precision 1e-7", "--method amplitude or --backend emulator", 1),
    ],
)
def test_refusals(shell, flags, cause, status):
    assert cause in shell.refusal(f"element {PROBLEM} {flags}", status)
