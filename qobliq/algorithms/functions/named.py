"""The functions that SciPy names. Each chooses its own contour, or a chain."""

import numpy as np

from qobliq import checks
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.compilation import for_objective
from qobliq.algorithms.functions.branches import LOGARITHM, Branch, power_branch, principal
from qobliq.algorithms.functions.chains import sign
from qobliq.algorithms.functions.general import on_spectrum, square_input
from qobliq.algorithms.functions.scalars import scalar
from qobliq.oracles.inputs import MatrixLike
from qobliq.planning.options import PlanOptions
from qobliq.planning.promise import Promise, require_promise


def signm(
    a: MatrixLike,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
    objective: str = "cost",
    max_qubits: int | None = None,
) -> BlockEncoding:
    """The sign: 1 on the eigenvalues of positive real part, and −1 on the others.

    A promise is about `RightHalfPlane()`. See `eigenprojector` for the keywords.
    """
    options = PlanOptions.checked(eps, rtol, method, objective=objective, max_qubits=max_qubits)
    promise = require_promise(promise)
    return for_objective(options, lambda o: sign(square_input(a, o, promise), o, promise))


def sqrtm(
    a: MatrixLike,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
    objective: str = "cost",
    max_qubits: int | None = None,
) -> BlockEncoding:
    """The principal square root, for a matrix with no eigenvalue that is negative or zero.

    A promise is about `CutPlane()`. See `eigenprojector` for the keywords.
    """
    options = PlanOptions.checked(eps, rtol, method, objective=objective, max_qubits=max_qubits)
    return _principal("sqrtm", a, power_branch(0.5), options, require_promise(promise))


def logm(
    a: MatrixLike,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
    objective: str = "cost",
    max_qubits: int | None = None,
) -> BlockEncoding:
    """The principal logarithm, for a matrix with no eigenvalue that is negative or zero.

    A promise is about `CutPlane()`. See `eigenprojector` for the keywords.
    """
    options = PlanOptions.checked(eps, rtol, method, objective=objective, max_qubits=max_qubits)
    return _principal("logm", a, LOGARITHM, options, require_promise(promise))


def expm(
    a: MatrixLike,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
    objective: str = "cost",
    max_qubits: int | None = None,
) -> BlockEncoding:
    """The exponential.

    Under a promise, or for an oracle too large to analyse, only its alpha is used, and the
    result's alpha grows as exp of that. For a stable matrix, `funm` with a half-plane does far
    better. See `eigenprojector` for the keywords.
    """
    options = PlanOptions.checked(eps, rtol, method, objective=objective, max_qubits=max_qubits)
    promise = require_promise(promise)
    return for_objective(options, lambda o: on_spectrum("expm", a, scalar(np.exp), o, promise))


def fractional_matrix_power(
    a: MatrixLike,
    t: float,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
    objective: str = "cost",
    max_qubits: int | None = None,
) -> BlockEncoding:
    """The principal power Aᵗ, for a real t.

    A whole t allows negative eigenvalues, and one that is not negative allows 0 too and is treated
    as by `expm`. Otherwise a promise is about `CutPlane()`. See `eigenprojector` for the keywords.
    """
    options = PlanOptions.checked(eps, rtol, method, objective=objective, max_qubits=max_qubits)
    t, promise = checks.real_number(t, "t"), require_promise(promise)
    name, branch = "power", power_branch(float(t))
    if branch.has_cut or t < 0:
        return _principal(name, a, branch, options, promise)
    return for_objective(options, lambda o: on_spectrum(name, a, branch.f, o, promise))


def _principal(
    name: str, a: MatrixLike, branch: Branch, options: PlanOptions, promise: Promise | None
) -> BlockEncoding:
    return for_objective(
        options, lambda o: principal(name, square_input(a, o, promise), branch, o, promise)
    )
