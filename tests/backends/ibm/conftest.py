"""IBM's real client, connected to a stand-in for its REST API and to nothing else."""

import socket

import pytest
import qiskit_ibm_runtime
from ibm_cloud_sdk_core import IAMTokenManager
from qiskit_ibm_runtime.accounts import Account, AccountNotFoundError
from qiskit_ibm_runtime.qiskit_runtime_service import QiskitRuntimeService
from urllib3.util.retry import Retry

import qobliq as qb
from qobliq.backends.ibm import delivery
from tests.backends.ibm.rest_api import DEVICE, FIRST, SECOND, SECRET, RestApi


@pytest.fixture(autouse=True)
def reachable(monkeypatch, tmp_path):
    """The only (host, port) pairs that a test can look up or connect to. It starts empty."""
    allowed = set()

    def guard(owner, name, address_of):
        real = getattr(owner, name)

        def guarded(*args, **kwargs):
            if (address := address_of(*args)) not in allowed:
                pytest.fail(f"a test tried to reach {address}")  # no `except Exception` hides this
            return real(*args, **kwargs)

        monkeypatch.setattr(owner, name, guarded)

    def no_account():
        raise AccountNotFoundError(f"nothing like {SECRET} is saved")

    for name in ("connect", "connect_ex", "sendto"):
        guard(socket.socket, name, lambda *args: args[-1])
    for name in ("getaddrinfo", "gethostbyname", "gethostbyname_ex"):
        guard(socket, name, lambda *args: args[:2])
    monkeypatch.setattr(qiskit_ibm_runtime, "QiskitRuntimeService", no_account)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    return allowed


@pytest.fixture
def ibm(reachable, monkeypatch):
    """The stand-in, behind the saved account. Only the login and the instance list are stubs."""
    monkeypatch.setattr(socket, "getfqdn", str)  # a new server would look its own name up
    api = RestApi()
    reachable.add(api.server_address)
    instances = [
        {"crn": crn, "name": crn, "plan": "open", "tags": [], "pricing_type": "free"}
        for crn in (FIRST, SECOND)
    ]

    def connect():
        return QiskitRuntimeService(
            "ibm_quantum_platform", SECRET, instance="auto", url_resolver=lambda *_: api.url
        )

    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setenv("USAGE_DATA_OPT_OUT", "True")
    monkeypatch.setattr(IAMTokenManager, "get_token", lambda self: SECRET)
    monkeypatch.setattr(Account, "list_instances", lambda self: instances)
    monkeypatch.setattr(qiskit_ibm_runtime, "QiskitRuntimeService", connect)
    monkeypatch.setattr(Retry, "sleep", lambda *args: None)
    monkeypatch.setattr(delivery, "_PAUSES", [0] * len(delivery._PAUSES))
    api.device = connect().backend(DEVICE)
    yield api
    api.shutdown()
    api.server_close()


@pytest.fixture
def path(tmp_path):
    return tmp_path / "job.json"


@pytest.fixture(scope="session")
def tiny():
    """Two qubits and a few gates."""
    return qb.encode([[0.6, 0.2], [0.8, -0.1]])


@pytest.fixture(scope="session")
def projector():
    """It takes |0⟩ to a multiple of |1⟩."""
    return qb.eigenprojector([[-2, 0], [1, 0.1]], qb.Disk(0, 1), eps=0.3, objective="gates")
