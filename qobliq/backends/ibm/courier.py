"""The request that creates a job: sent once for each call, and watched to learn what became of it.

IBM's client repeats that request after a server error, although the job may exist by then, and its
exceptions do not tell whether the request ever left. It has no setting for either.
"""

from __future__ import annotations

import contextlib
import copy
import functools
import threading
from collections.abc import Iterator
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from qiskit_ibm_runtime import QiskitRuntimeService
    from requests import PreparedRequest, Response
    from requests.adapters import HTTPAdapter

_NO_CONNECTION = ("NewConnectionError", "NameResolutionError", "ConnectTimeoutError")
_TIMED_OUT = 408  # unlike the other statuses from 400 to 499, no verdict on the job
_ONE_AT_A_TIME = threading.RLock()  # threads may share a session


class Courier:
    """Carries the requests that create the job of one tag.

    Attributes:
        arrivals: How many requests may have created a job.
        status: The HTTP status that answered the last one, or 0.
    """

    def __init__(self, service: QiskitRuntimeService, tag: str) -> None:
        self.arrivals = self.status = 0
        self._service, self._tag = service, tag

    @contextlib.contextmanager
    def mounted(self) -> Iterator[None]:
        """Stand in as the client's transport adapter for jobs, and then leave it as it was."""
        self.status = 0
        try:
            # The client chooses the instance anew, by the backend's name, so each is watched.
            clients = self._service._get_api_clients().values()
            routes = [(client._session, f"{client._session.base_url}/jobs") for client in clients]
        except AttributeError:  # a client that is built otherwise: assume the worst
            routes = []
            self.arrivals += 1
        with _ONE_AT_A_TIME, contextlib.ExitStack() as undo:
            for session, url in routes:
                undo.callback(setattr, session, "adapters", session.adapters.copy())
                send = functools.partial(self._send, session.get_adapter(url))
                session.mount(url, SimpleNamespace(send=send))
            yield

    def _send(self, usual: HTTPAdapter, request: PreparedRequest, **options: Any) -> Response:
        """Pass a request on. The job's own is repeated only if no connection was made."""
        if request.method != "POST" or self._tag not in str(request.body):
            return usual.send(request, **options)
        once = copy.copy(usual)
        once.max_retries = once.max_retries.new(status_forcelist=(), other=0)
        self.arrivals += 1
        try:
            response = once.send(request, **options)
        except OSError as error:
            reason = getattr(error.args[0], "reason", None) if error.args else None
            reason = getattr(reason, "original_error", reason)  # on the way to a proxy
            self.arrivals -= type(reason).__name__ in _NO_CONNECTION
            raise
        self.status = response.status_code
        self.arrivals -= 400 <= self.status < 500 and self.status != _TIMED_OUT
        return response
