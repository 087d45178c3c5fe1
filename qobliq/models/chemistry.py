"""The random phase approximation (RPA) to a molecule's correlation energy."""

import numpy as np

from qobliq import checks
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.arguments import Matrix, as_matrix, written_out
from qobliq.algorithms.equations.riccati import solve_riccati
from qobliq.errors import InputError, Keyword, SpectrumError
from qobliq.models.results import SOLVER_SHARE, finished
from qobliq.operations import trace
from qobliq.oracles.inputs import MatrixLike, encode_for
from qobliq.planning.promise import Promise


def rpa_amplitudes(
    a: MatrixLike,
    b: MatrixLike,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    promise: Promise | None = None,
    method: str = "tuned",
    objective: str = "cost",
    max_qubits: int | None = None,
) -> BlockEncoding:
    """The T of B + AT + TA + TBT = 0 on the physical branch, where A + BT has positive eigenvalues.

    A and B are Hermitian, as they are for real orbitals; PySCF's arrays [i, a, j, b] will do. The
    reference must be stable: A + B and A − B are positive definite, and then ‖T‖ < 1. A promise is
    about `solve_riccati(-a, b, -b)`. See `eigenprojector` for the other keywords.
    """
    a, b = _pairs(a, "a"), _pairs(b, "b")
    if a.shape != b.shape:
        raise InputError(Keyword("b"), f" must have the shape of a, {a.shape}, but has {b.shape}")
    if promise is None or (isinstance(a, np.ndarray) and isinstance(b, np.ndarray)):
        _require_stable(a, b)
    return solve_riccati(
        -a,
        b,
        -b,
        eps=eps,
        rtol=rtol,
        promise=promise,
        method=method,
        objective=objective,
        max_qubits=max_qubits,
    )


def rpa_energy(
    a: MatrixLike,
    b: MatrixLike,
    *,
    eps: float = 1e-4,
    promise: Promise | None = None,
    method: str = "tuned",
    objective: str = "cost",
    max_qubits: int | None = None,
) -> BlockEncoding:
    """The correlation energy tr(BT)/2 as a 1×1 encoding, to within `eps` in the units of A and B.

    That is the energy of direct RPA, for singlet or spin-orbital matrices. The arguments are those
    of `rpa_amplitudes`.
    """
    eps, b = checks.positive_number(eps, "eps"), _pairs(b, "b")
    weight = b.shape[0] * encode_for(b, objective, 1e-6).alpha / 2
    accuracy = min(0.1, SOLVER_SHARE * eps / weight)
    amplitudes = rpa_amplitudes(
        a,
        b,
        eps=accuracy,
        promise=promise,
        method=method,
        objective=objective,
        max_qubits=max_qubits,
    )
    coupling = encode_for(b, objective, 0.01 * accuracy / amplitudes.alpha, max_qubits)
    return finished("rpa_energy", trace(coupling @ amplitudes) / 2, amplitudes, eps)


def _pairs(value: MatrixLike, name: str) -> Matrix:
    """A square matrix over the pairs of an occupied and a virtual orbital."""
    if isinstance(value, np.ndarray) and value.ndim == 4 and value.shape[:2] == value.shape[2:]:
        value = value.reshape(2 * [value.shape[0] * value.shape[1]])
    matrix = as_matrix(value, name)
    checks.require_square(matrix.shape, name)
    return matrix


def _require_stable(a: Matrix, b: Matrix) -> None:
    first, second = written_out(a), written_out(b)
    if first is None or second is None:
        return  # the solver asks for a promise
    for name, matrix in (("a", first), ("b", second)):
        if np.abs(matrix - matrix.conj().T).max() > 1e-12 * np.abs(matrix).max():
            raise InputError(
                Keyword(name),
                f" must be Hermitian; use real orbitals, or pass ({name} + {name}†)/2 if it is "
                "off by rounding",
            )
    for name, matrix in (("A + B", first + second), ("A − B", first - second)):
        if (least := np.linalg.eigvalsh(matrix)[0]) <= 0:
            raise SpectrumError(
                f"the reference is unstable: {name} has the eigenvalue {least:.3g}, so RPA has no "
                "ground state; check the signs of a and b, or start from a stable mean field"
            )
