"""Algebraic Riccati equations, under the paper's and SciPy's conventions."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from qobliq import checks
from qobliq.algebra.constants import Identity
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.compilation import with_inner_accuracy
from qobliq.algorithms.input_matrix import (
    Matrix,
    as_matrix,
    dagger,
    written_out,
)
from qobliq.algorithms.stabilising import MakeOracle, hamiltonian, stabilising, symplectic_pair
from qobliq.errors import EPS, InputError, PrecisionError
from qobliq.oracles.inputs import MatrixLike
from qobliq.planning.plan import PlanOptions
from qobliq.planning.promise import Promise, require_promise
from qobliq.transforms.inverse import inverse


def solve_riccati(
    p: MatrixLike,
    q: MatrixLike,
    r: MatrixLike,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
) -> BlockEncoding:
    """The stabilising X of XQX − XP − P†X − R = 0, Dalzell and Su's form, for Hermitian Q and R.

    A promise is about J = [[P, −Q], [−R, −P†]] and the imaginary axis, and needs `solution_norm`.
    `rtol` is relative to ‖X‖. See `eigenprojector` for the other keywords.
    """
    options, promise = PlanOptions.checked(eps, rtol, method), require_promise(promise)
    p, q, r = as_matrix(p, "p"), as_matrix(q, "q"), as_matrix(r, "r")
    checks.require_square(p.shape, "p")
    for name, matrix in (("q", q), ("r", r)):
        _require_hermitian(matrix, name, p.shape[0], "like p", promise)
    return stabilising(hamiltonian, p, q, r, options, promise)


def solve_continuous_are(
    a: MatrixLike,
    b: MatrixLike,
    q: MatrixLike,
    r: MatrixLike,
    e: MatrixLike | None = None,
    s: MatrixLike | None = None,
    balanced: bool = True,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
) -> BlockEncoding:
    """The stabilising X of A†X + XA − (XB + S)R⁻¹(B†X + S†) + Q = 0, as SciPy's function has it.

    `e` must be None or the identity, and R invertible. A promise is about J = [[A, −G], [−Q, −A†]]
    with G = BR⁻¹B†, and needs `solution_norm`. See `eigenprojector` for the other keywords.
    """
    options = replace(PlanOptions.checked(eps, rtol, method), balanced=bool(balanced))
    return _control_equation(hamiltonian, a, b, q, r, e, s, options, require_promise(promise))


def solve_discrete_are(
    a: MatrixLike,
    b: MatrixLike,
    q: MatrixLike,
    r: MatrixLike,
    e: MatrixLike | None = None,
    s: MatrixLike | None = None,
    balanced: bool = True,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
) -> BlockEncoding:
    """The stabilising X of A†XA − X − (A†XB + S)(R + B†XB)⁻¹(B†XA + S†) + Q = 0, as in SciPy.

    `e` must be None or the identity, and R invertible; A may be singular. A promise is about the
    pencil [[A, 0], [−Q, I]] − λ[[I, G], [0, A†]] and the unit circle, and needs `solution_norm`.
    """
    options = replace(PlanOptions.checked(eps, rtol, method), balanced=bool(balanced))
    return _control_equation(symplectic_pair, a, b, q, r, e, s, options, require_promise(promise))


def _control_equation(
    make_oracle: MakeOracle,
    a: MatrixLike,
    b: MatrixLike,
    q: MatrixLike,
    r: MatrixLike,
    e: Any,
    s: Any,
    options: PlanOptions,
    promise: Promise | None,
) -> BlockEncoding:
    """Folds B, R and S into A, G and Q."""
    a, b, q, r = (
        as_matrix(_at_least_2d(m), name) for m, name in zip((a, b, q, r), "abqr", strict=True)
    )
    checks.require_square(a.shape, "a")
    size, inputs = a.shape[0], b.shape[1]
    if b.shape[0] != size:
        raise InputError(
            f"b must have {size} rows like a, but has {b.shape[0]}; a flat list is "
            "one row, so write a column as [[0], [1]]"
        )
    _require_hermitian(q, "q", size, "like a", promise)
    _require_hermitian(r, "r", inputs, "to match the columns of b", promise)
    if e is not None:
        e = as_matrix(e, "e")
        if e.shape != a.shape or not (isinstance(e, Identity) or np.array_equal(e, np.eye(size))):
            raise InputError(
                "the descriptor matrix e is not supported; with F = inv(e), pass a @ F, b, "
                "F† @ q @ F and F† @ s instead, which have the same solution. For the error, "
                "write eps="
            )
    s = None if s is None else as_matrix(_at_least_2d(s), "s")
    if s is not None and s.shape != b.shape:
        raise InputError(f"s must have the shape of b, {b.shape}, but has {s.shape}")

    def build(accuracy: float) -> BlockEncoding:
        weight = _inverse_weight(r, accuracy)
        if s is None:
            return stabilising(make_oracle, a, b @ weight @ dagger(b), q, options, promise)
        cross = weight @ dagger(s)
        return stabilising(
            make_oracle, a - b @ cross, b @ weight @ dagger(b), q - s @ cross, options, promise
        )

    if isinstance(r, np.ndarray):
        return _unless_blurred(build(0.0), r)
    if isinstance(r, Identity):
        return build(0.0)
    return with_inner_accuracy(build, 1e-3 * (options.rtol or options.eps) / r.alpha)


def _condition(r: np.ndarray) -> float:
    """R's condition number once its rows and columns are in like units."""
    units = np.sqrt(np.abs(r).max(axis=0))
    return float(np.linalg.cond(r / units / units[:, None])) if units.all() else math.inf


def _unless_blurred(result: BlockEncoding, r: np.ndarray) -> BlockEncoding:
    """G = BR⁻¹B† is formed in double precision, which a nearly singular R defeats."""
    condition = _condition(r)
    if (
        condition > 100
        and result.plan
        and 1e-16 * condition * result.plan.kappa * result.alpha > result.error / 100
    ):
        raise PrecisionError(
            f"r has a condition number of {condition:.1g}, too large for this accuracy; raise ",
            EPS,
            ", or add a small positive weight to r",
        )
    return result


def _at_least_2d(value: MatrixLike) -> Any:
    """A flat list is a row, as in SciPy."""
    is_flat = isinstance(value, list | tuple) and all(np.isscalar(entry) for entry in value)
    return [value] if is_flat or (isinstance(value, np.ndarray) and value.ndim == 1) else value


def _inverse_weight(r: Matrix, accuracy: float) -> Matrix:
    if isinstance(r, Identity):
        return r
    entries = written_out(r)
    if entries is None:
        raise InputError(
            "r is too large to analyse; fold its inverse square root into b and pass "
            "the identity as r"
        )
    if _condition(entries) > 1e13:
        raise InputError("a singular r is not supported; add a small positive weight to it")
    return np.linalg.inv(r) if isinstance(r, np.ndarray) else inverse(r, eps=accuracy)


def _require_hermitian(
    matrix: Matrix, name: str, size: int, why: str, promise: Promise | None
) -> None:
    if matrix.shape != (size, size):
        raise InputError(f"{name} must be {size}×{size} {why}, but has shape {matrix.shape}")
    entries = written_out(matrix) if promise is None or isinstance(matrix, np.ndarray) else None
    if entries is not None:
        skew = np.abs(entries - entries.conj().T).max()
        if skew > 1e-12 * np.abs(entries).max() + 2 * getattr(matrix, "error", 0):
            raise InputError(
                f"{name} must be Hermitian, but differs from its adjoint by {skew:.3g}; pass "
                f"({name} + {name}†)/2 if that is rounding"
            )
