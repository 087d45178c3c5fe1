import json
from pathlib import Path

import pytest

import qobliq as qb
from qobliq.cli import jobs

SUBMIT = "submit a.csv --disk -2 1 --method standard"


def test_a_local_job_and_its_record(shell):
    line = f"{SUBMIT} --backend aer --state 1 --shots 2e4 --seed 1 --record job.json"
    report = shell.json(f"{line} --plot counts.png")
    found = report["result"]
    assert found["shots"] == 20000 and report["job"]["ran_on"] == "noiseless simulator"
    assert found["probabilities"] == pytest.approx([0.16 / 1.16, 1 / 1.16], abs=0.02)
    assert found["success_rate"] == pytest.approx(1.16 / report["alpha"] ** 2, abs=0.02)
    assert Path("counts.png").read_bytes().startswith(b"\x89PNG")
    assert shell.json("result job.json")["result"] == found
    assert "not hardware" in shell.text("result job.json")
    assert shell.json(line)["job"]["tag"] == report["job"]["tag"]
    assert "a different job" in shell.refusal(f"{line} --shots 5")


def test_no_survivor_is_said(shell):
    line = f"{SUBMIT} --backend aer --state 0 --shots 20 --seed 1"
    assert shell.json(line)["result"]["probabilities"] is None
    status, out, err = shell.run(f"{line} --plot counts.png")
    assert status == 1 and "0 of 20 shots" in out and "nothing to draw" in err
    assert not Path("counts.png").exists()


def test_a_dry_run_sends_nothing(shell):
    report = shell.json(f"{SUBMIT} --backend aer --state 1 --dry-run --record job.json")
    assert report["preflight"]["ok"] and not Path("job.json").exists()
    rate = report["preflight"]["ideal_success_rate"]
    assert rate == pytest.approx(1.16 / report["alpha"] ** 2, rel=0.01)


def test_noise_is_refused_without_force(shell):
    line = "submit a.csv --disk 0 0.6 --method standard --backend fake_guadalupe --promise 0.1"
    assert "--force" in shell.refusal(line)
    status, out, _ = shell.run(f"{line} --dry-run --json")
    assert status == 1 and "raise --eps" in json.loads(out)["preflight"]["warnings"][0]


def test_a_hardware_job_is_not_waited_for(shell, monkeypatch):
    class Queued:
        job_id, tag, backend, ran_on = "d1", "qobliq-1", "device", "hardware"
        record = Path("my job.json")

    sent = []
    monkeypatch.setattr(jobs.service, "resolve", lambda name: name)
    monkeypatch.setattr(jobs.service, "place_of", lambda backend: "hardware")
    monkeypatch.setattr(qb, "submit", lambda *_, **options: sent.append(options) or Queued())
    assert "'qobliq result'" in shell.refusal(f"{SUBMIT} --backend device --plot c.png")
    text = shell.text(f"{SUBMIT} --backend device --twirling --force")
    assert "qobliq result 'my job.json'" in text
    (options,) = sent
    assert options["twirling"] and options["force"] and not options["dynamical_decoupling"]


def test_refusals(shell):
    assert "no backend of that name" in shell.refusal(f"{SUBMIT} --backend nonsense")
    assert "also an input" in shell.refusal(f"{SUBMIT} --backend aer --record a.csv")
    assert "no job record" in shell.refusal("result a.csv")
