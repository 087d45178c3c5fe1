"""What is known of a job that was sent: its record, and IBM's handle on the one live copy."""

from __future__ import annotations

import warnings
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qobliq.backends.ibm import copies, record as records
from qobliq.backends.ibm.record import Record
from qobliq.backends.ibm.service import HARDWARE, SUBMIT, connect, guarded
from qobliq.errors import JobError, QobliqError, QobliqWarning

if TYPE_CHECKING:
    from qiskit_ibm_runtime import QiskitRuntimeService, RuntimeJobV2

GRACE = 120  # seconds in which a job that did reach IBM may still be missing from its lists


class Tracker:
    """The side of a `Job` that sending shares. `state` is kept in step with the file `record`."""

    def __init__(
        self,
        state: Record,
        path: Path | None,
        service: QiskitRuntimeService | None = None,
        instance: str | None = None,
    ) -> None:
        self.record, self.tag = path, state.tag
        self.backend, self.ran_on = state.backend, state.ran_on
        self.state, self._service, self._instance = state, service, instance
        self.remote: RuntimeJobV2 | None = None
        self.seen: dict[str, str | None] = {}  # each job with the tag, and its fate as last told
        self._settled = False  # whether it is certain that no copy is live

    @property
    def job_id(self) -> str | None:
        """IBM's name for the job; None if it is local, or IBM's answer has not been seen."""
        return self.state.job_id

    def find(self) -> RuntimeJobV2:
        """IBM's handle on the job: by its id, or by its tag if the id never arrived."""
        if self.ran_on != HARDWARE:
            raise JobError(
                f"the local run of {self.record} has not finished; if it was stopped, call ",
                SUBMIT,
                " again with the same record",
            )
        if self.job_id:
            self._fetch()
            self.settle()
        elif not self.recover():
            raise JobError(
                f"IBM lists no job tagged {self.tag}, so it seems not to have arrived; call ",
                SUBMIT,
                f" again with the record {self.record}",
            )
        return self.remote

    def connected(self) -> QiskitRuntimeService:
        """The service that was given, or else that of the saved account."""
        if self._service is None:
            self._service = connect()
        return self._service

    def _fetch(self) -> None:
        if self.remote is None:
            service = self.connected()
            self.remote = guarded(lambda: service.job(self.job_id), f"find job {self.job_id}")

    def settle(self) -> None:
        """Stop the copies of a job that is known to exist. A failure to do so is only a warning."""
        if self._settled:
            return
        try:
            self._fetch()
            self.recover()
        except JobError as error:
            if self.remote is not None:
                self._attach(self.remote)
            text = f"job {self.job_id} is at IBM, but was not checked for copies: "
            warnings.warn(QobliqWarning(text, error.parts), stacklevel=2)

    def recover(self) -> bool:
        """Whether IBM has a job with this tag. The best becomes this job, and the others stop."""
        all_listed = self.state.age > GRACE
        listed = copies.find(self.connected(), self.tag, self._instance)
        found = {job.job_id(): job for job in listed}
        if (known := self.remote) is not None:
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
        news = [copies.describe(*pair) for pair in fates.items() if pair not in self.seen.items()]
        self.seen = dict.fromkeys(found) | self.seen | fates
        if news:
            text = f"IBM got the job tagged {self.tag} more than once; {self.job_id} is kept, and "
            warnings.warn(QobliqWarning(text, ", and ".join(news)), stacklevel=2)
        return True

    def _attach(self, remote: RuntimeJobV2) -> None:
        self.remote = remote
        if remote.job_id() != self.job_id:
            self.update(job_id=remote.job_id())

    def keep(self, counts: dict[str, int]) -> None:
        """Record the job's counts."""
        shots = sum(counts.values())
        if not (shots and records.valid_counts(counts, self.state.bits, shots)):
            raise JobError(f"the counts do not fit the record {self.record}; check its job_id")
        self.update(counts=counts, shots=shots)

    def update(self, **changes: Any) -> None:
        """A disk that fails now must not cost the caller a job that was paid for."""
        self.state = replace(self.state, **changes)
        try:
            if self.record is not None:
                records.write(self.record, self.state)
        except QobliqError as error:
            text = f"the record of {self.tag} was not updated: "
            warnings.warn(QobliqWarning(text, error.parts), stacklevel=2)
