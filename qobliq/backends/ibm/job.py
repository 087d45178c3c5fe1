"""A job that has been sent, and the way back to it from its record."""

from __future__ import annotations

import os
import time
import warnings
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qobliq import checks
from qobliq.backends.device import BITS
from qobliq.backends.ibm import copies, record as records
from qobliq.backends.ibm.record import Record
from qobliq.backends.ibm.result import JobResult
from qobliq.backends.ibm.service import HARDWARE, SUBMIT, connect, error_code, guarded
from qobliq.errors import JobError, QobliqError, QobliqWarning

if TYPE_CHECKING:
    from qiskit_ibm_runtime import QiskitRuntimeService, RuntimeJobV2

_FIRST_POLL, _LAST_POLL = 0.5, 15.0  # seconds between two questions to the service
_RAN_TOO_LONG = 1305  # IBM's reason code
GRACE = 120  # seconds in which a job that did reach IBM may still be missing from its lists


class Job:
    """Made by `submit` or `load_job`.

    Attributes:
        record: The path of its record; None for a local job that was given none.
        tag: The unique tag that it carries at IBM.
        backend: The backend's name.
        ran_on: "hardware", "noise model" or "noiseless simulator".
    """

    def __init__(
        self,
        state: Record,
        path: Path | None,
        service: QiskitRuntimeService | None = None,
        instance: str | None = None,
    ) -> None:
        self.record, self.tag = path, state.tag
        self.backend, self.ran_on = state.backend, state.ran_on
        self._state, self._service, self._instance = state, service, instance
        self._remote: RuntimeJobV2 | None = None
        self._seen: dict[str, str | None] = {}  # each job with the tag, and its fate as last told
        self._settled = False  # whether it is certain that no copy is live

    @property
    def job_id(self) -> str | None:
        """IBM's name for the job; None if it is local, or IBM's answer has not been seen."""
        return self._state.job_id

    def status(self) -> str:
        """One of "queued", "running", "done", "failed" and "cancelled"."""
        if self._state.counts is not None:
            return "done"
        return copies.status_of(self._find())

    def result(self, timeout: float | None = None) -> JobResult:
        """Wait up to `timeout` seconds for the job. Counts are fetched once, and then recorded."""
        if timeout is not None:
            timeout = checks.positive_number(timeout, "timeout", or_zero=True)
        if self._state.counts is None:
            remote = self._wait(timeout)
            self._keep(guarded(lambda: counts_of(remote), f"fetch the result of job {self.job_id}"))
        return JobResult(self._state)

    def cancel(self) -> None:
        """Withdraw a job that has not finished."""
        if (status := self.status()) in copies.LIVE:
            status = copies.stop(self._remote)
        if status != "cancelled":
            raise JobError(f"the job has ended ({status}), so there is nothing to cancel")

    def __repr__(self) -> str:
        where = f", record {self.record}" if self.record else ""
        return f"<Job {self.job_id or self.tag} on {self.backend} ({self.ran_on}){where}>"

    def _wait(self, timeout: float | None) -> RuntimeJobV2:
        """IBM's handle on the job, once it is done."""
        deadline = time.monotonic() + (float("inf") if timeout is None else timeout)
        pause = _FIRST_POLL
        while (status := copies.status_of(remote := self._find())) in copies.LIVE:
            if (left := deadline - time.monotonic()) <= 0:
                raise JobError(
                    f"job {self.job_id} is still {status} after {timeout:g} s, and goes on; ask "
                    f"again later with its record {self.record}"
                )
            time.sleep(min(pause, left))
            pause = min(1.5 * pause, _LAST_POLL)
        if status == "cancelled":
            raise JobError(f"job {self.job_id} was cancelled; submit it again with a new record")
        if status == "failed":
            if getattr(remote, "_reason_code", None) == _RAN_TOO_LONG:
                raise JobError(
                    f"IBM stopped job {self.job_id} for running too long on {self.backend} (reason "
                    f"code {_RAN_TOO_LONG}); take fewer shots or a shorter circuit, check the time "
                    "that the instance has left, and submit it again with a new record"
                )
            code = error_code(guarded(remote.error_message, f"learn why job {self.job_id} failed"))
            raise JobError(
                f"job {self.job_id} failed on {self.backend}{code}; IBM's dashboard has the "
                "reason. Submit it again with a new record"
            )
        return remote

    def _find(self) -> RuntimeJobV2:
        """IBM's handle on the job: by its id, or by its tag if the id never arrived."""
        if self.ran_on != HARDWARE:
            raise JobError(
                f"the local run of {self.record} has not finished; if it was stopped, call ",
                SUBMIT,
                " again with the same record",
            )
        if self.job_id:
            self._fetch()
            self._settle()
        elif not self._recover():
            raise JobError(
                f"IBM lists no job tagged {self.tag}, so it seems not to have arrived; call ",
                SUBMIT,
                f" again with the record {self.record}",
            )
        return self._remote

    def _connected(self) -> QiskitRuntimeService:
        if self._service is None:
            self._service = connect()
        return self._service

    def _fetch(self) -> None:
        if self._remote is None:
            service = self._connected()
            self._remote = guarded(lambda: service.job(self.job_id), f"find job {self.job_id}")

    def _settle(self) -> None:
        """Stop the copies of a job that is known to exist. A failure to do so is only a warning."""
        if self._settled:
            return
        try:
            self._fetch()
            self._recover()
        except JobError as error:
            if self._remote is not None:
                self._attach(self._remote)
            text = f"job {self.job_id} is at IBM, but was not checked for copies: "
            warnings.warn(QobliqWarning(text, error.parts), stacklevel=2)

    def _recover(self) -> bool:
        """Whether IBM has a job with this tag. The best becomes this job, and the others stop."""
        all_listed = self._state.age > GRACE
        listed = copies.find(self._connected(), self.tag, self._instance)
        found = {job.job_id(): job for job in listed}
        if (known := self._remote) is not None:
            if known.job_id() not in found and not copies.carries(known, self.tag):
                found.clear()  # its tag or the record was edited, so these are not its copies
            found[known.job_id()] = known
        if not found:
            return False
        kept, fates = copies.keep_one(list(found.values()), known)
        if self.job_id and self.job_id in found and self.job_id != kept.job_id():
            fates.setdefault(self.job_id, "cancelled")  # a change of job is always told
        self._attach(kept)
        self._settled = all_listed and not any(fate in copies.LIVE for fate in fates.values())
        news = [copies.describe(*pair) for pair in fates.items() if pair not in self._seen.items()]
        self._seen = dict.fromkeys(found) | self._seen | fates
        if news:
            text = f"IBM got the job tagged {self.tag} more than once; {self.job_id} is kept, and "
            warnings.warn(QobliqWarning(text, ", and ".join(news)), stacklevel=2)
        return True

    def _attach(self, remote: RuntimeJobV2) -> None:
        self._remote = remote
        if remote.job_id() != self.job_id:
            self._update(job_id=remote.job_id())

    def _keep(self, counts: dict[str, int]) -> None:
        shots = sum(counts.values())
        if not (shots and records.valid_counts(counts, self._state.bits, shots)):
            raise JobError(f"the counts do not fit the record {self.record}; check its job_id")
        self._update(counts=counts, shots=shots)

    def _update(self, **changes: Any) -> None:
        """A disk that fails now must not cost the caller a job that was paid for."""
        self._state = replace(self._state, **changes)
        try:
            if self.record is not None:
                records.write(self.record, self._state)
        except QobliqError as error:
            text = f"the record of {self.tag} was not updated: "
            warnings.warn(QobliqWarning(text, error.parts), stacklevel=2)


def counts_of(remote: RuntimeJobV2) -> dict[str, int]:
    """The counts of one of the Sampler's jobs."""
    counts = remote.result()[0].data[BITS].get_counts()
    return {bits: int(counts[bits]) for bits in sorted(counts)}


def load_job(
    record_path: str | os.PathLike[str], *, service: QiskitRuntimeService | None = None
) -> Job:
    """The job of a record. Recorded counts need no network, no account and no extra.

    `service` is a `QiskitRuntimeService`, for an account other than Qiskit's default one.
    """
    path = records.as_path(record_path)
    return Job(records.read(path), path, service)
