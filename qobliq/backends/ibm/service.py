"""The way to IBM: the optional package, the saved account, and errors that quote neither."""

from __future__ import annotations

import importlib
import re
from collections.abc import Callable
from types import ModuleType
from typing import TYPE_CHECKING, TypeVar

from qiskit.providers import BackendV2
from qiskit_aer import AerSimulator

from qobliq.errors import Function, InputError, JobError, Keyword

if TYPE_CHECKING:
    from qiskit_ibm_runtime import QiskitRuntimeService

HARDWARE, NOISE_MODEL, NOISELESS = PLACES = ("hardware", "noise model", "noiseless simulator")
SUBMIT = Function("submit")

_CAUSES = {
    "AccountNotFoundError": "no IBM Quantum account is saved",
    "InvalidAccountError": "the saved IBM Quantum account is not valid",
    "IBMNotAuthorizedError": "IBM does not accept the saved account",
    "QiskitBackendNotFoundError": "the account has no such backend",
    "RuntimeJobNotFound": "the account has no such job",
}
_ASK_AGAIN = "check the network and the account, and ask again"

T = TypeVar("T")


def runtime() -> ModuleType:
    """The package `qiskit_ibm_runtime`."""
    try:
        return importlib.import_module("qiskit_ibm_runtime")
    except ImportError:
        raise JobError(
            "jobs need qiskit-ibm-runtime, from the extra 'ibm'; install it with "
            "pip install 'qobliq[ibm]'"
        ) from None


def guarded(call: Callable[[], T], task: str, remedy: str = _ASK_AGAIN) -> T:
    """`call()`. A failure may quote a key or a proxy's password, so only its type is passed on."""
    try:
        return call()
    except Exception as error:
        cause = cause_of(error)
    # Raised out here, the new error keeps no link to the old one.
    raise JobError(f"could not {task} ({cause}); {remedy}")


def cause_of(error: Exception) -> str:
    """What is safe to repeat of the client's error: its type, HTTP status and IBM's code."""
    kind, status = type(error).__name__, http_status(error)
    return _CAUSES.get(kind, f"HTTP {status}" if status else kind) + error_code(str(error))


def http_status(error: BaseException | None) -> int:
    """The status of the answer behind the client's error, or 0."""
    if error is None:
        return 0
    response = getattr(error, "response", None)
    return getattr(response, "status_code", 0) or http_status(error.__context__)


def error_code(text: str | None) -> str:
    """IBM's number for an error, as a clause, if `text` has one."""
    found = re.search(r"""\bcode["':\s]+(\d{3,4})\b""", text or "")
    return f", IBM's error code {found[1]}" if found else ""


def connect() -> QiskitRuntimeService:
    """The service of the account that Qiskit has saved."""
    return guarded(
        runtime().QiskitRuntimeService,
        "connect to IBM Quantum",
        "check the network, save an account with QiskitRuntimeService.save_account, or use a "
        'local backend such as "aer" or "fake_torino"',
    )


def resolve(backend: BackendV2 | str) -> BackendV2:
    """A backend from itself or its name, with its calibration fetched."""
    runtime()
    if isinstance(backend, str):
        backend = _named(backend.strip().lower())
    if not isinstance(backend, BackendV2):
        raise InputError(
            Keyword("backend"),
            ' must be a Qiskit BackendV2 or a name such as "aer" or "fake_torino", '
            f"not {type(backend).__name__}"
            + "; call the class: add ()"
            * isinstance(backend, type),
        )
    if isinstance(backend, runtime().IBMBackend):
        if backend.name.startswith("mock_"):
            raise InputError(f"{backend.name} returns made-up data; choose a real or fake backend")
        guarded(lambda: backend.target, f"read the calibration of {backend.name}")
    return backend


def _named(name: str) -> BackendV2:
    if name in ("aer", "aer_simulator"):
        return AerSimulator()
    if name.startswith("ibm") and re.fullmatch(r"\w{4,40}", name):
        service = connect()
        remedy = "list the names with QiskitRuntimeService().backends()"
        return guarded(lambda: service.backend(name), f"open {name}", remedy)
    fakes = importlib.import_module("qiskit_ibm_runtime.fake_provider")
    for fake in vars(fakes).values():
        if isinstance(fake, type) and getattr(fake, "backend_name", None) == name:
            return fake()
    # The name is not repeated, in case a key was pasted in its place.
    raise InputError(
        'there is no backend of that name; use "aer" (or "emulator", for an estimate), a fake '
        'backend such as "fake_fez", or a device of your account such as "ibm_fez"'
    )


def place_of(backend: BackendV2) -> str:
    """Where the Sampler runs a job for `backend`. It simulates whatever is not IBM's."""
    if isinstance(backend, runtime().IBMBackend):
        return HARDWARE
    if isinstance(backend, AerSimulator):
        model = backend.options.noise_model
        return NOISELESS if model is None or model.is_ideal() else NOISE_MODEL
    relaxes = any(getattr(qubit, "t1", None) for qubit in backend.target.qubit_properties or ())
    return NOISE_MODEL if relaxes or is_calibrated(backend) else NOISELESS


def is_calibrated(backend: BackendV2) -> bool:
    """Whether the backend states the errors of its gates."""
    target = backend.target
    return any(getattr(p, "error", None) for name in target for p in target[name].values())


def describe(place: str, name: str) -> str:
    """Where a job runs, in words."""
    return {
        HARDWARE: f"the quantum processor {name}",
        NOISE_MODEL: f"a local simulation of the noise model of {name}, not hardware",
        NOISELESS: f"the local noiseless simulator {name}, not hardware",
    }[place]
