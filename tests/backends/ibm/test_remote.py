"""A hardware job's life, against the stand-in service."""

import json
import sys
import traceback

import pytest

import qobliq as qb
from qobliq.backends.ibm import job as job_module


@pytest.fixture
def path(tmp_path):
    return tmp_path / "job.json"


def refused(call, match):
    """The error, which must not lead to the stand-in's key by any route."""
    with pytest.raises(qb.JobError, match=match) as caught:
        call()
    assert "made-up-key" not in "".join(traceback.format_exception(caught.value))
    assert caught.value.__context__ is None
    return caught.value


def backdate(path):
    fields = json.loads(path.read_text()) | {"sent": "2001-01-01T00:00:00+00:00"}
    path.write_text(json.dumps(fields))


def test_the_record_comes_first_and_the_result_is_fetched_once(ibm, tiny, path):
    seen = []
    ibm.on_arrival = lambda: seen.append(json.loads(path.read_text()))
    job = qb.submit(tiny, "ibm_standin", record=path)
    assert ([seen[0]["tag"]], seen[0]["job_id"]) == (ibm.sent[0].tags, None)
    assert job.job_id == qb.load_job(path).job_id == "job0"
    result = qb.load_job(path).result()
    assert result.probabilities == pytest.approx([1 / 3, 2 / 3])
    assert (result.success_rate, result.ran_on) == (0.75, "hardware")
    ibm.online = False
    assert qb.load_job(path).result().counts == result.counts
    assert ibm.sent[0].fetches == 1
    assert ibm.secret not in path.read_text()
    assert "crn:" not in path.read_text()


def test_the_options_reach_the_service(ibm, tiny):
    qb.submit(tiny, ibm.device, shots=4001, twirling=True, dynamical_decoupling=True)
    program = ibm.requests[0]["quantum_program"]
    options = program["passthrough_data"]["post_processor"]["options"]
    assert options["dynamical_decoupling"]["enable"]
    assert (program["shots"], program["items"][0]["shape"]) == (126, [32])


def test_the_same_record_sends_nothing_new(ibm, tiny, path):
    first = qb.submit(tiny, ibm.device, record=path)
    again = qb.submit(qb.encode([[0.6, 0.2], [0.8, -0.1]]), ibm.device, record=path)
    assert (again.tag, again.job_id, len(ibm.sent)) == (first.tag, "job0", 1)


@pytest.mark.parametrize(
    "change",
    [
        {"shots": 4001},
        {"state": 1},
        {"twirling": True},
        {"backend": "aer"},
        {"encoding": qb.encode([[0.6, 0.8], [0.2, -0.1]])},
    ],
)
def test_another_jobs_record_is_kept(ibm, tiny, path, change):
    request = {"encoding": tiny, "backend": ibm.device, "record": path}
    qb.submit(**request)
    before = path.read_bytes()
    refused(lambda: qb.submit(**request | change), "different job")
    assert (path.read_bytes(), len(ibm.sent)) == (before, 1)


def test_a_lost_answer_is_found_at_once(ibm, tiny, path):
    ibm.drop, ibm.stays_down = "after", False
    assert qb.submit(tiny, ibm.device, record=path).job_id == "job0"
    assert len(ibm.sent) == 1


@pytest.mark.parametrize("by_submit", [False, True])
def test_a_job_that_arrived_is_found_by_its_tag(ibm, tiny, path, by_submit):
    ibm.drop = "after"
    refused(lambda: qb.submit(tiny, ibm.device, record=path), "may have arrived")
    backdate(path)
    refused(lambda: qb.submit(tiny, ibm.device, record=path), "look for the job")
    ibm.online = True
    job = qb.submit(tiny, ibm.device, record=path) if by_submit else qb.load_job(path)
    assert job.result().success_rate == 0.75
    assert (qb.load_job(path).job_id, len(ibm.sent)) == ("job0", 1)


def test_a_job_that_never_arrived_is_sent_after_a_grace(ibm, tiny, path):
    ibm.drop, ibm.stays_down = "before", False
    refused(lambda: qb.submit(tiny, ibm.device, record=path), "ConnectionError")
    refused(qb.load_job(path).result, "not to have arrived")
    refused(lambda: qb.submit(tiny, ibm.device, record=path), "may yet show up")
    tag = qb.load_job(path).tag
    backdate(path)
    qb.submit(tiny, ibm.device, record=path)
    assert [job.tags for job in ibm.sent] == [[tag]]


def test_default_records_resume_a_lost_job_and_allow_repeats(ibm, tiny, tmp_path):
    ibm.drop = "after"
    error = refused(lambda: qb.submit(tiny, ibm.device), "may have arrived")
    ibm.online = True
    first = qb.submit(tiny, ibm.device)
    assert str(first.record) in str(error)
    assert (first.record.parent, len(ibm.sent)) == (tmp_path / "state/qobliq/jobs", 1)
    second = qb.submit(tiny, ibm.device)
    assert [qb.load_job(job.record).job_id for job in (first, second)] == ["job0", "job1"]


def test_two_submissions_at_once_send_one_job(ibm, tiny, path):
    def meanwhile():
        with pytest.raises(qb.JobError, match="another process"):
            qb.submit(tiny, ibm.device, record=path)

    ibm.on_arrival = meanwhile
    qb.submit(tiny, ibm.device, record=path)
    assert len(ibm.sent) == 1


def test_a_replaced_record_costs_neither_job(ibm, tiny, path):
    job = qb.submit(tiny, ibm.device, record=path)
    path.unlink()
    qb.submit(tiny, "aer", record=path)
    with pytest.warns(UserWarning, match="different job"):
        assert job.result().success_rate == 0.75
    assert qb.load_job(path).ran_on == "noiseless simulator"


def test_failed_and_cancelled_jobs(ibm, tiny):
    failed, cancelled = qb.submit(tiny, ibm.device), qb.submit(tiny, ibm.device)
    ibm.sent[0].statuses, ibm.sent[1].statuses = ["ERROR"], ["QUEUED"]
    cancelled.cancel()
    assert (failed.status(), cancelled.status()) == ("failed", "cancelled")
    refused(failed.result, "job0 failed.*error code 1517")
    refused(failed.cancel, "nothing to cancel")
    refused(cancelled.result, "job1 was cancelled")


def test_a_job_survives_a_timeout_and_an_outage(ibm, tiny, monkeypatch):
    monkeypatch.setattr(job_module, "_FIRST_POLL", 0)
    job = qb.submit(tiny, ibm.device)
    ibm.sent[0].statuses = ["QUEUED", "QUEUED", "RUNNING", "DONE"]
    refused(lambda: job.result(timeout=0), "still queued")
    ibm.online = False
    refused(job.result, "ask again")
    ibm.online = True
    assert job.result().survivors == 3000


def test_counts_of_another_circuit_are_not_stored(ibm, tiny, path):
    job = qb.submit(tiny, ibm.device, record=path)
    ibm.sent[0].counts = {"000": 4000}
    refused(job.result, "do not fit")
    assert json.loads(path.read_text())["counts"] is None


def test_a_refused_job_leaves_no_trace(ibm, tiny, path):
    refused(lambda: qb.submit(tiny, ibm.device, shots=10**7 + 1, force=True, record=path), "IBM")
    refused(lambda: qb.submit(tiny, "ibm_other", record=path), "no such backend")
    assert not ibm.sent
    assert not path.exists()


def test_missing_credentials(tiny):
    refused(lambda: qb.submit(tiny, "ibm_fez"), "no IBM Quantum account is saved.*save_account")


def test_missing_extra(tiny, monkeypatch):
    monkeypatch.setitem(sys.modules, "qiskit_ibm_runtime", None)
    with pytest.raises(qb.JobError, match=r"pip install 'qobliq\[ibm\]'"):
        qb.submit(tiny, "aer")
