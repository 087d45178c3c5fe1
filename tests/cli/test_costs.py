from pathlib import Path

import numpy as np
import pytest

import qobliq as qb


def test_analyze_gives_a_promise_to_paste(shell):
    report = shell.json("analyze a.csv --disk 0.5 1")
    assert report["gap"] == pytest.approx(1)
    assert report["projector_norm"] == pytest.approx(np.hypot(1, 0.4))
    assert report["outside"]["eigenvalues"] == [[-2, 0]]
    assert "--promise 0.6666 1.078 1\n" in shell.text("analyze a.csv --disk 0.5 0.66666")


def test_what_is_infinite_is_null(shell):
    Path("jordan.csv").write_text("[0 9; 0 0]")
    report = shell.json("analyze jordan.csv --disk 0 1")
    assert report["inside"]["eigenbasis_condition"] is None and report["promise"]["gap"] is None


def test_resources_are_the_librarys(shell, files):
    encoding = qb.solve_continuous_are(*(files[name] for name in "abqr"), method="standard")
    counts = qb.resources(encoding, form="shift", synthesis_error=1e-8)
    line = "care a.csv b.csv q.csv r.csv --method standard --form shift --synthesis-error 1e-8"
    found = shell.json(f"resources {line}")["resources"]
    assert (found["cx"], found["t_count"]) == (counts.cx, counts.t_count)
    assert sum(row["cx"] for row in found["breakdown"].values()) == counts.cx
    assert f"{counts.t_count:,}" in shell.text(f"resources {line}")


def test_a_projector_is_the_default_problem(shell):
    problem = "large.pauli --disk 1 0.5 --promise 0.1"
    assert shell.json(f"resources {problem}") == shell.json(f"resources project {problem}")


def test_compare_has_a_row_for_each_method(shell, files):
    rows = shell.json("compare a.csv --disk 0.5 1")["methods"]
    assert [row["method"] for row in rows] == ["tuned", "dalzell-su", "standard"]
    encoding = qb.eigenprojector(files["a"], qb.Disk(0.5, 1), method="dalzell-su")
    assert rows[1]["cost"] == pytest.approx(encoding.queries * encoding.alpha)


def test_a_refusal_is_a_row_unless_all_refuse(shell):
    line = "compare a.csv --disk 0 0.6 --promise 0.1 1.1 --max-alpha 4"
    tuned, _, standard = shell.json(line)["methods"]
    assert tuned["refusal"] is None and tuned["alpha"] <= 4
    assert "--max-alpha" in standard["refusal"]
    assert "standard    refused: " in shell.text(line)
    assert "boundary" in shell.refusal("compare a.csv --disk 0 0.5")
