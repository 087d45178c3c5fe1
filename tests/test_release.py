"""What worked with release 4d10fc1 still works. Its data was written by release/surface.py."""

import json
import re
import shutil

import numpy as np
import pytest

import qobliq as qb
from tests.release import surface


def released(name):
    return (surface.HERE / name).read_text(encoding="utf-8")


def header(program):
    return {k: json.loads(v) for k, v in re.findall(r"^// (\w+): (.*)$", program, re.MULTILINE)}


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("part", ["names", "attributes", "flags", "keys"])
def test_nothing_is_removed(part):
    today = getattr(surface, part)()
    lost = [
        (subject, item)
        for subject, items in json.loads(released(f"{part}.json")).items()
        for item in items.split()
        if item not in today.get(subject, ())
    ]
    assert not lost


def test_a_job_record_opens_whole():
    shutil.copy(surface.HERE / "job.json", "job.json")
    then = json.loads(released("result.json"))
    now = json.loads(surface.printed("result job.json --json"))
    assert now["format_version"] == then["format_version"]
    assert then["job"].items() <= now["job"].items()
    assert now["result"]["counts"] == then["result"].pop("counts")
    for key, value in then["result"].items():
        assert np.allclose(now["result"][key], value), key
    assert qb.load_job("job.json").result().shots == 200


def test_an_openqasm_file_opens_and_is_its_projector():
    fields = header(released("projector.qasm"))
    circuit = qb.load_circuit(surface.HERE / "projector.qasm")
    encoding = qb.from_circuit(circuit, fields["system_qubits"], fields["alpha"])
    assert np.linalg.norm(qb.simulate(encoding) - np.diag([1, 0]), 2) <= fields["error"] <= 0.05
    assert fields.keys() <= header(qb.to_qasm3(qb.identity(2))).keys()
