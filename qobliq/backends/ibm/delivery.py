"""Getting a recorded job to IBM exactly once, whatever its circuits are."""

from __future__ import annotations

import time
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING

from qobliq.backends.ibm import record as records
from qobliq.backends.ibm.courier import Courier
from qobliq.backends.ibm.record import Record
from qobliq.backends.ibm.service import HARDWARE, SUBMIT, cause_of
from qobliq.backends.ibm.tracker import GRACE, Tracker
from qobliq.errors import JobError, Keyword, QobliqWarning, Text

if TYPE_CHECKING:
    from qiskit_ibm_runtime import RuntimeJobV2

_PAUSES = (1, 2, 4, 4, 8, 8)  # seconds from each lost answer to the search for its job
_REFUSALS = {
    401: "save a valid key with QiskitRuntimeService.save_account",
    403: "check that the account's instance may use this backend and has time left",
    429: "wait a minute, or until fewer of the account's jobs are queued",
}
# Phrases of the client's errors, whose own text is never passed on.
_MISTAKES: dict[str, Text] = {
    "different from the session backend": (
        "the open Batch or Session runs jobs only on the backend object that it was opened with; "
        "give that object as ",
        Keyword("backend"),
        ", and not a name or another object",
    ),
    "session is closed": "the Batch or Session is closed; submit outside it, or open another",
}


def is_under_way(job: Tracker) -> bool:
    """False only if running the recorded job now cannot make it a second one."""
    if job.state.counts is not None:
        return True
    if job.ran_on != HARDWARE:
        return False
    if job.job_id:
        job.settle()
        return True
    if job.recover():
        return True
    if (wait := GRACE - job.state.age) > 0:
        raise JobError(
            f"IBM lists no job tagged {job.tag}, but the last attempt may yet show up; call ",
            SUBMIT,
            f" again in {wait:.0f} s with the record {job.record}",
        )
    return False


def deliver(job: Tracker, send: Callable[[], RuntimeJobV2], earlier: Record | None) -> None:
    """Call `send` until IBM has the job. If surely nothing arrived, `earlier` is recorded again."""
    assert job.record is not None
    courier = Courier(job.connected(), job.tag)
    try:
        _send(job, courier, send)
    except BaseException as error:
        if not courier.arrivals and job.remote is None:
            records.take_back(job.record, job.tag, earlier)
        elif job.job_id is None:
            job.update(sent=records.now())  # a long upload must not use up the grace
            if isinstance(error, KeyboardInterrupt):
                error.add_note(str(JobError(_may_have_arrived(job))))
        raise
    if courier.arrivals > max(1, len(job.seen)):
        warning = QobliqWarning(
            f"job {job.job_id} was sent {courier.arrivals} times, because IBM answered with errors "
            "and did not list it; a copy that shows up is stopped when you ask for the job's "
            f"status or result, until it is done, and has the tag {job.tag} on IBM's dashboard"
        )
        warnings.warn(warning, stacklevel=4)


def _send(job: Tracker, courier: Courier, send: Callable[[], RuntimeJobV2]) -> None:
    for pause in _PAUSES:
        try:
            with courier.mounted():
                job.remote = send()
        except Exception as error:
            cause, refusal = cause_of(error), _refusal(error, courier.status)
        else:
            job.update(sent=records.now())
            job.settle()
            return
        if not courier.arrivals:
            raise JobError(f"no job was created on {job.backend}: ", refusal)
        job.update(sent=records.now())
        time.sleep(pause)
        try:
            if job.recover():
                return
        except JobError:  # never send again without having looked
            break
        if courier.status < 500:
            break
    raise JobError(f"could not send the job to {job.backend} ({cause}); ", _may_have_arrived(job))


def _refusal(error: Exception, status: int) -> Text:
    """The cause and remedy of a failure that created no job."""
    if status:
        remedy = _REFUSALS.get(status, "look the code up in IBM's documentation")
        return f"IBM refused it ({cause_of(error)}); {remedy}, and submit it again"
    for phrase, text in _MISTAKES.items():
        if phrase in str(error):
            return text
    return (
        f"the client failed before sending it ({cause_of(error)}); check the network and the "
        "account, and submit it again"
    )


def _may_have_arrived(job: Tracker) -> Text:
    return (
        "the job may have arrived, so call ",
        SUBMIT,
        f" again with the record {job.record}, which checks first",
    )
