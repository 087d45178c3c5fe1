"""One `submit` leaves one live job, whichever answers are lost."""

import itertools
import json
import warnings

import pytest
from qiskit_ibm_runtime import Batch, IBMBackend
from qiskit_ibm_runtime.api.session import STATUS_FORCELIST
from requests.adapters import HTTPAdapter

import qobliq as qb
from qobliq.backends.ibm import copies
from qobliq.errors import QobliqWarning
from tests.backends.ibm.rest_api import DEVICE, FIRST, HANG_UP, backdate, refused

pytestmark = pytest.mark.filterwarnings("error::qobliq.errors.QobliqWarning")


@pytest.fixture
def submit(ibm, tiny, path):
    return lambda **options: qb.submit(tiny, ibm.device, record=path, **options)


def unlisted(job):
    job.listed = False


def list_all(ibm):
    for job in ibm.jobs:
        job.listed = True


def interrupt(*args, **kwargs):
    raise KeyboardInterrupt


@pytest.mark.parametrize("status", [*STATUS_FORCELIST, HANG_UP, 408, 200])
def test_a_lost_answer_makes_no_second_job(ibm, submit, path, status):
    ibm.faults["create"] = [(status, True)] * 9
    assert submit().job_id == qb.load_job(path).job_id == "job0"
    assert len(ibm.jobs) == 1


@pytest.mark.parametrize("arrives", [*itertools.product([False, True], repeat=3)], ids=str)
def test_lost_answers_and_late_lists_end_with_one_live_job(ibm, submit, path, arrives):
    ibm.faults["create"] = list(zip((502, 503, 524), arrives, strict=True))
    ibm.on_arrival = unlisted
    with pytest.warns(QobliqWarning, match="sent 4 times"):
        submit()
    list_all(ibm)
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always", QobliqWarning)
        assert qb.load_job(path).status() == "queued"
    assert ibm.live == [qb.load_job(path).job_id] == ["job0"]
    assert "".join(str(w.message) for w in told).count("was cancelled") == sum(arrives)


def test_the_client_may_choose_another_instance_than_the_backends(ibm, submit):
    ibm.device._instance = FIRST
    ibm.faults["create"] = [(502, True)] * 9
    assert [submit().job_id] == ibm.live == ["job0"]


def test_an_instance_that_is_closed_does_not_hold_up_the_job(ibm, submit):
    ibm.faults["create"], ibm.down[FIRST] = [(503, False)], 403
    with pytest.warns(QobliqWarning, match="sent 2 times"):
        assert [submit().job_id] == ibm.live


def test_copies_that_show_up_while_sending_are_cancelled_at_once(ibm, submit):
    ibm.faults["create"] = [(504, True)] * 2
    ibm.on_arrival = lambda job: list_all(ibm) if job.id == "job2" else unlisted(job)
    with pytest.warns(QobliqWarning, match="job0 is kept.*job1 was cancelled.*job2 was cancelled"):
        job = submit()
    assert (ibm.live, job.job_id, job.status()) == (["job0"], "job0", "queued")


def test_a_client_that_repeats_by_itself_is_cleaned_up_after(ibm, submit, monkeypatch):
    monkeypatch.delattr(type(ibm.device.service), "_get_api_clients")
    ibm.faults["create"] = [(502, True)] * 9
    with pytest.warns(QobliqWarning, match="job5 was cancelled"):
        assert [submit().job_id] == ibm.live


@pytest.mark.parametrize(
    ("recorded", "copy", "kept", "told"),
    [
        ("Queued", "Running", "job1", "job0 was cancelled"),
        ("Running", "Running", "job0", "job1 was cancelled"),
        ("Running", "Completed", "job1", "job0 was cancelled"),
        ("Completed", "Queued", "job0", "job1 was cancelled"),
        ("Completed", "Completed", "job0", "job1 had already ended.*may charge"),
        ("Failed", "Queued", "job1", "job0 had already ended"),
        ("Cancelled", "Queued", "job1", "job0 was cancelled"),
    ],
)
def test_the_copy_that_has_come_furthest_is_kept(ibm, submit, path, recorded, copy, kept, told):
    submit()
    ibm.jobs[0].status = recorded
    ibm.add(ibm.jobs[0].request, status=copy)
    with pytest.warns(QobliqWarning, match=f"{kept} is kept.*{told}"):
        job = submit()
    assert job.job_id == qb.load_job(path).job_id == kept
    assert job.status() in ("queued", "running", "done")  # and nothing is told twice
    assert set(ibm.live) <= {kept}


@pytest.mark.parametrize(
    ("action", "told"),
    [("list", "not checked"), ("read", "not checked"), ("cancel", "job1 is still queued")],
)
def test_a_failed_clean_up_is_told_and_tried_again(ibm, submit, path, action, told):
    ibm.on_arrival = lambda job: ibm.add(job.request)
    ibm.down[action] = 500
    with pytest.warns(QobliqWarning, match=told):
        job = submit()
    assert (qb.load_job(path).job_id, ibm.live) == ("job0", ["job0", "job1"])
    ibm.down.clear()
    with pytest.warns(QobliqWarning, match="job1 was cancelled"):
        job.cancel()
    assert not ibm.live


@pytest.mark.parametrize("first", ["Queued", "Failed"])
def test_a_cancelled_job_does_not_turn_into_its_dead_copy(ibm, submit, first):
    job = submit()
    ibm.jobs[0].status = first
    ibm.add(ibm.jobs[0].request, status="Running")
    with pytest.warns(QobliqWarning, match="job1 is kept"):
        job.cancel()
    assert (job.status(), job.job_id, ibm.live) == ("cancelled", "job1", [])


def test_a_copy_that_ends_before_it_can_be_cancelled(ibm, submit, monkeypatch):
    def too_late(job, cancel=ibm._cancel):
        job.status = "Completed"
        return cancel(job)

    ibm.on_arrival = lambda job: ibm.add(job.request)
    monkeypatch.setattr(ibm, "_cancel", too_late)
    with pytest.warns(QobliqWarning, match="job0 is kept.*job1 had already ended .done"):
        assert [submit().job_id] == ibm.live


def test_a_job_that_the_record_names_by_mistake_is_not_cancelled(ibm, submit, path):
    submit()
    other = ibm.add(ibm.jobs[0].request | {"tags": ["other"]})
    path.write_text(json.dumps(json.loads(path.read_text()) | {"job_id": other.id}))
    assert qb.load_job(path).status() == "queued"
    assert ibm.live == ["job0", "job1"]


@pytest.mark.parametrize("by_submit", [False, True])
def test_nothing_is_sent_again_without_looking(ibm, submit, path, by_submit):
    ibm.faults["create"], ibm.down["list"] = [(502, True)], 500
    refused(submit, "HTTP 502.*may have arrived")
    backdate(path)
    refused(submit, "look for the job")
    ibm.down.clear()
    ibm.jobs[0].status = "Completed"
    assert (submit() if by_submit else qb.load_job(path)).result().success_rate == 0.75
    assert (qb.load_job(path).job_id, len(ibm.jobs)) == ("job0", 1)


@pytest.mark.parametrize("answers", [[HANG_UP], [503] * 6, [502, 403]], ids=str)
def test_a_job_that_never_arrived_is_sent_after_a_grace(ibm, submit, path, answers):
    ibm.faults["create"] = [(status, False) for status in answers]
    refused(submit, "may have arrived")
    refused(qb.load_job(path).result, "not to have arrived")
    refused(submit, "may yet show up")
    backdate(path)
    before = json.loads(path.read_text())
    ibm.faults["create"] = [(403, False)]
    refused(submit, "IBM refused")
    assert json.loads(path.read_text()) == before
    submit()
    assert [job.request["tags"] for job in ibm.jobs] == [[before["tag"]]]


@pytest.mark.parametrize(
    ("action", "status", "cause"),
    [
        ("create", 403, "IBM refused it .HTTP 403, IBM's error code 1234.; check that the account"),
        ("create", 401, "does not accept the saved account"),
        *(("create", status, f"refused it .HTTP {status}") for status in (400, 404, 429)),
        ("usage", 403, "before sending it .HTTP 403"),
        ("usage", HANG_UP, "before sending it"),
    ],
)
def test_a_certain_failure_gives_its_cause_and_allows_a_retry(ibm, submit, action, status, cause):
    ibm.down[action] = status
    assert "arrived" not in str(refused(submit, f"no job was created.*{cause}"))
    ibm.down.clear()
    assert [submit(shots=1000).job_id] == ibm.live


def test_a_connection_that_is_never_made_allows_a_retry(ibm, submit, path, monkeypatch):
    def no_route(*args, **kwargs):
        raise ConnectionRefusedError

    def cut_off(backend, status=IBMBackend.status):  # the client's last request before the job's
        answer = status(backend)
        patch.setattr("urllib3.util.connection.create_connection", no_route)
        return answer

    with monkeypatch.context() as patch:
        patch.setattr(IBMBackend, "status", cut_off)
        refused(submit, "no job was created.*check the network")
    assert not path.exists()
    assert [submit().job_id] == ibm.live


def test_a_batch_takes_its_own_backend_and_not_a_name(ibm, tiny, submit, path):
    with Batch(ibm.device) as batch:
        refused(
            lambda: qb.submit(tiny, DEVICE, record=path), "no job was created.*Batch.*not a name"
        )
        submit()
        batch.close()
        refused(lambda: qb.submit(tiny, ibm.device), "is closed")
    assert [job.request["session_id"] for job in ibm.jobs] == ["batch0"]


def test_the_client_keeps_its_own_repeats_afterwards(ibm, submit):
    session = ibm.device._api_client._session
    before = dict(session.adapters)
    submit()
    assert session.adapters == before
    assert session.get_adapter(ibm.url).max_retries.is_retry("POST", 502)


def test_ctrl_c_before_sending_leaves_no_record(ibm, submit, path, monkeypatch):
    monkeypatch.setattr(IBMBackend, "status", interrupt)
    with pytest.raises(KeyboardInterrupt):
        submit()
    assert (ibm.jobs, list(path.parent.iterdir())) == ([], [])


@pytest.mark.parametrize("moment", ["waiting for the answer", "looking for copies"])
def test_after_ctrl_c_the_same_call_finds_the_job(ibm, tiny, monkeypatch, moment):
    def send(self, request, real=HTTPAdapter.send, **options):
        response = real(self, request, **options)
        return interrupt() if request.method == "POST" else response

    with monkeypatch.context() as patch:
        if moment == "looking for copies":
            patch.setattr(copies, "find", interrupt)
        else:
            patch.setattr(HTTPAdapter, "send", send)
        with pytest.raises(KeyboardInterrupt) as caught:
            qb.submit(tiny, ibm.device)
    job = qb.submit(tiny, ibm.device)
    assert str(job.record) in caught.value.__notes__[0]
    assert ibm.live == [job.job_id]
