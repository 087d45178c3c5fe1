"""Physical estimates are qdk's, also where its 64-bit clock would wrap round."""

import json
import os
import subprocess
import sys

import pytest

import qobliq as qb
from qobliq.backends import physical
from qobliq.backends.logical import LogicalCounts
from qobliq.backends.physical import TECHNOLOGIES, physical_resources
from qobliq.backends.resources import resources
from tests.support import gap_family

COUNTS = LogicalCounts(100, 10**4, 10**5, 10**3, 10**5, 10**5)


@pytest.fixture(autouse=True)
def _qdk(monkeypatch):
    monkeypatch.setenv("QDK_PYTHON_TELEMETRY", "none")
    pytest.importorskip("qdk")


def test_the_surface_code_by_hand():
    found = physical_resources(COUNTS, error_budget=1e-3)
    d, cycles = found.code_distance, 110_000 + 3 * 10**5 + 10**5
    assert found.layout_qubits == 2 * 100 + 29 + 1  # 2n + ⌈√(8n)⌉ + 1
    assert found.physical_qubits - found.factory_qubits == found.layout_qubits * 2 * d**2
    assert found.seconds == pytest.approx(cycles * d * 400e-9)
    assert 1e-5 < 0.03 * 0.1 ** ((d + 1) / 2) * found.layout_qubits * cycles < 1e-3


@pytest.mark.parametrize("qubit", TECHNOLOGIES)
def test_slices_need_the_machine_of_the_whole(qubit, monkeypatch):
    long = COUNTS.repeated(10**5)
    sliced = physical_resources(long, qubit=qubit)
    monkeypatch.setattr(physical, "_LONGEST_SLICE", 10**30)
    whole = physical_resources(long, qubit=qubit)
    assert sliced.code_distance == whole.code_distance
    assert sliced.physical_qubits == whole.physical_qubits
    assert sliced.seconds == pytest.approx(whole.seconds)


def test_a_run_of_more_than_2_to_the_64_nanoseconds():
    found = physical_resources(LogicalCounts(100, 10**20), qubit="gate_us_e4")
    assert found.seconds == pytest.approx(1e20 * found.code_distance * 600e-6)


def test_an_encoding_is_priced_by_its_clifford_t_circuit():
    encoding = qb.eigenprojector(gap_family(0.3), qb.Disk(), eps=0.01)
    found, counts = physical_resources(encoding), resources(encoding, target="clifford_t")
    assert found == physical_resources(counts) == physical_resources(counts.logical)
    assert json.loads(json.dumps(found.logical.as_dict()))["t_count"] == counts.t_count
    text = " ".join(str(found).split())
    assert all(words in text for words in ("estimate", "surface code", "num_qubits", "0.01"))
    assert physical_resources(qb.identity(2)).factories == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: physical_resources(COUNTS, qubit="transmon"), "gate_ns_e3"),
        (lambda: physical_resources(COUNTS, error_budget=1), "below 1"),
        (lambda: physical_resources(COUNTS, error_budget=1e-60), "raise error_budget"),
        (lambda: physical_resources(COUNTS.repeated(10**40)), "raise error_budget"),
        (lambda: physical_resources([[1]]), "pass an encoding"),
        (lambda: physical_resources(LogicalCounts(3, rotations=5)), "rotation_t_gates"),
        (lambda: LogicalCounts(3, -1), "t_gates"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(qb.QobliqError, match=message):
        call()


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "qdk", None)
    with pytest.raises(qb.InputError, match=r"qobliq\[physical\]"):
        physical_resources(COUNTS)


def test_telemetry_is_off_when_qdk_is_imported(tmp_path):
    (tmp_path / "qdk.py").write_text("import os\nestimator = os.environ['QDK_PYTHON_TELEMETRY']")
    script = "from qobliq.backends.physical import _estimator; print(_estimator())"
    paths = os.pathsep.join([str(tmp_path), *sys.path])
    env = {**os.environ, "QDK_PYTHON_TELEMETRY": "1", "PYTHONPATH": paths}
    assert subprocess.check_output([sys.executable, "-c", script], env=env).strip() == b"none"
