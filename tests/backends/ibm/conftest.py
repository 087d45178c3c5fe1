"""A stand-in for IBM's service, behind the real Sampler. No test may open a connection."""

import socket

import pytest
import qiskit_ibm_runtime
from qiskit.primitives import BitArray, DataBin, PrimitiveResult, SamplerPubResult
from qiskit.providers.exceptions import QiskitBackendNotFoundError
from qiskit_ibm_runtime.accounts import AccountNotFoundError
from qiskit_ibm_runtime.fake_provider import FakeManilaV2

import qobliq as qb

SECRET = "made-up-key-0123456789"


class StandInJob:
    def __init__(self, service, tags, instance):
        self.service, self.tags, self.instance = service, tags, instance
        self.name = f"job{len(service.sent)}"
        self.statuses = ["DONE"]
        self.counts = {"00": 1000, "01": 2000, "10": 600, "11": 400}
        self.fetches = 0

    def job_id(self):
        return self.name

    def status(self):
        self.service.require_network()
        return self.statuses.pop(0) if len(self.statuses) > 1 else self.statuses[0]

    def cancel(self):
        self.statuses = ["CANCELLED"]

    def error_message(self):
        return f"Job {self.name} has failed:\nError code 1517; request with {SECRET}"

    def result(self):
        self.fetches += 1
        bits = BitArray.from_counts(self.counts, len(next(iter(self.counts))))
        return PrimitiveResult([SamplerPubResult(DataBin(bits=bits))])


class StandInBackend(qiskit_ibm_runtime.IBMBackend):
    def __init__(self, service):
        self._fake = FakeManilaV2()
        super().__init__(self._fake.configuration(), service, None, instance="crn:second")
        self.name = "ibm_standin"

    @property
    def target(self):
        return self._fake.target

    def properties(self, *args, **kwargs):
        return self._fake.properties()


class StandInService:
    """`drop` is None, or cuts the connection "before" or "after" the next job arrives."""

    is_local = False

    def __init__(self):
        self.sent, self.requests = [], []
        self.drop, self.online, self.stays_down = None, True, True
        self.on_arrival = lambda: None
        self.secret = SECRET
        self.device = StandInBackend(self)

    def require_network(self):
        if not self.online:
            raise ConnectionError(f"Authorization: Bearer {SECRET}")

    def backend(self, name):
        if name != self.device.name:
            raise QiskitBackendNotFoundError(SECRET)
        return self.device

    def instances(self):
        return [{"crn": "crn:first"}, {"crn": "crn:second"}]

    def _run(self, program_id, options, inputs, **_):
        self.require_network()
        self.on_arrival()
        drop, self.drop = self.drop, None
        if drop != "before":
            self.requests.append(inputs)
            self.sent.append(StandInJob(self, options["job_tags"], "crn:second"))
        if drop:
            self.online = not self.stays_down
            raise ConnectionError(f"Authorization: Bearer {SECRET}")
        return self.sent[-1]

    def job(self, job_id):
        self.require_network()
        return next(job for job in self.sent if job.name == job_id)

    def jobs(self, job_tags, limit, instance="crn:first"):
        self.require_network()
        return [job for job in self.sent if (job.tags, job.instance) == (job_tags, instance)]


@pytest.fixture(autouse=True)
def _offline(monkeypatch, tmp_path):
    def no_connection(*args, **kwargs):
        pytest.fail("a test tried to open a connection")

    def no_account():
        raise AccountNotFoundError(f"nothing like {SECRET} is saved")

    monkeypatch.setattr(socket.socket, "connect", no_connection)
    monkeypatch.setattr(socket, "getaddrinfo", no_connection)
    monkeypatch.setattr(qiskit_ibm_runtime, "QiskitRuntimeService", no_account)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))


@pytest.fixture
def ibm(_offline, monkeypatch):
    """The stand-in, as the saved account's service."""
    service = StandInService()
    monkeypatch.setattr(qiskit_ibm_runtime, "QiskitRuntimeService", lambda: service)
    return service


@pytest.fixture(scope="session")
def tiny():
    """Two qubits and a few gates."""
    return qb.encode([[0.6, 0.2], [0.8, -0.1]])


@pytest.fixture(scope="session")
def projector():
    """It takes |0⟩ to a multiple of |1⟩."""
    return qb.eigenprojector([[-2, 0], [1, 0.1]], qb.Disk(0, 1), eps=0.3, objective="gates")
