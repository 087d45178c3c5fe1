"""Algebraic Riccati equations."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from qobliq import checks
from qobliq.algorithms.graph import graph_problem, solve_graph
from qobliq.algorithms.oracle import (
    Matrix,
    Oracle,
    as_matrix,
    dagger,
    one_like,
    require_promise,
    written_out,
)
from qobliq.algorithms.projector import project_oracle
from qobliq.algorithms.solve import nested_step, with_inner_accuracy
from qobliq.encodings.base import BlockEncoding
from qobliq.encodings.dense import Identity
from qobliq.encodings.inverse import inverse, invert
from qobliq.encodings.result import Result
from qobliq.errors import InputError, PrecisionError, SpectrumError
from qobliq.planning.plan import Promise, Request
from qobliq.planning.problem import Problem
from qobliq.spectral.regions import LeftHalfPlane
from qobliq.spectral.schur import norm


def solve_riccati(
    p: Any,
    q: Any,
    r: Any,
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
    request, promise = Request.checked(eps, rtol, method), require_promise(promise)
    p, q, r = as_matrix(p, "p"), as_matrix(q, "q"), as_matrix(r, "r")
    checks.require_square(p.shape, "p")
    for name, matrix in (("q", q), ("r", r)):
        _require_hermitian(matrix, name, p.shape[0], "like p", promise)
    return _continuous(p, q, r, request, promise)


def solve_continuous_are(
    a: Any,
    b: Any,
    q: Any,
    r: Any,
    e: Any = None,
    s: Any = None,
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
    request = replace(Request.checked(eps, rtol, method), balanced=bool(balanced))
    return _control_equation(_continuous, a, b, q, r, e, s, request, require_promise(promise))


def solve_discrete_are(
    a: Any,
    b: Any,
    q: Any,
    r: Any,
    e: Any = None,
    s: Any = None,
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
    request = replace(Request.checked(eps, rtol, method), balanced=bool(balanced))
    return _control_equation(_discrete, a, b, q, r, e, s, request, require_promise(promise))


def symplectic_pair(a: Matrix, g: Matrix, q: Matrix, blind: bool) -> Oracle:
    """D = [[I, G], [0, A†]] and N = [[A, 0], [−Q, I]]."""
    one = one_like(a, g, q)
    tables = ([[one, g], [None, dagger(a)]], [[a, None], [-q, one]])
    return Oracle(tables, (a.shape[0],) * 2, blind)


def _continuous(
    a: Matrix, g: Matrix, q: Matrix, request: Request, promise: Promise | None
) -> BlockEncoding:
    oracle = Oracle(([[a, -g], [-q, -dagger(a)]],), (a.shape[0],) * 2, promise is not None)
    return _stabilising(oracle, LeftHalfPlane(), request, promise)


def _discrete(
    a: Matrix, g: Matrix, q: Matrix, request: Request, promise: Promise | None
) -> BlockEncoding:
    return _stabilising(symplectic_pair(a, g, q, promise is not None), None, request, promise)


def _stabilising(
    oracle: Oracle, stable: LeftHalfPlane | None, request: Request, promise: Promise | None
) -> BlockEncoding:
    try:
        problem = graph_problem(oracle, stable, promise)
    except SpectrumError as error:
        raise SpectrumError(
            "the Riccati equation has no stabilising solution, as far as double precision can "
            "tell: a mode stays on the stability boundary, or an unstable one is out of the "
            "input's reach; check that the system is stabilisable and Q weighs its undamped modes"
        ) from error
    if request.method == "tuned":
        return solve_graph("riccati", oracle, problem, request)
    with nested_step(request, already_separated=True):
        return _by_pseudoinverse(oracle, problem, request)


def _by_pseudoinverse(oracle: Oracle, problem: Problem, request: Request) -> BlockEncoding:
    """X = −Π₂⁺Π₁, where [Π₁, Π₂] projects on the unstable subspace."""
    promise, size = problem.promise, oracle.sizes[0]
    request = request.absolute(None if promise else problem.result_norm)
    if problem.splitting is not None:
        exact = np.eye(2 * size) - problem.splitting.projector
        floor, top = np.linalg.svd(exact[:, size:], compute_uv=False)[-1], norm(exact[:, :size])
    else:
        assert promise is not None
        floor, top = 1 / math.hypot(1, problem.result_norm), promise.projector_norm
    inverse_eps = request.eps / (2 * top + 1)
    slip = min(inverse_eps * floor**2, request.eps * floor, floor) / 6
    if problem.region is None:
        oracle, unstable = replace(oracle, tables=oracle.tables[::-1]), None
    else:
        unstable = ~problem.region
    projector = project_oracle(oracle, unstable, replace(request, eps=slip), promise)
    if promise is None:  # the planner's matrix may itself be off by the projector's error
        floor, top = floor - slip, top + slip
    pseudoinverse = invert(projector[:, size:], inverse_eps, floor, "full")
    bound = pseudoinverse._bound * (top + projector._bound) + projector._bound / floor
    product = -(pseudoinverse @ projector[:, :size])
    result = Result("riccati", product, bound, ideal=problem.result, plan=projector.plan)
    if result.error > request.eps:
        raise PrecisionError(f"rounding leaves an error of {result.error:.2g}; raise eps")
    return result


def _control_equation(
    solver: Callable[..., BlockEncoding],
    a: Any,
    b: Any,
    q: Any,
    r: Any,
    e: Any,
    s: Any,
    request: Request,
    promise: Promise | None,
) -> BlockEncoding:
    """Folds B, R and S into A, G and Q."""
    a, b, q, r = (
        as_matrix(_at_least_2d(m), name) for m, name in zip((a, b, q, r), "abqr", strict=True)
    )
    checks.require_square(a.shape, "a")
    size, inputs = a.shape[0], b.shape[1]
    if b.shape[0] != size:
        raise InputError(f"b must have {size} rows like a, but has shape {b.shape}")
    _require_hermitian(q, "q", size, "like a", promise)
    _require_hermitian(r, "r", inputs, "to match the columns of b", promise)
    if e is not None:
        e = as_matrix(e, "e")
        if e.shape != a.shape or not (isinstance(e, Identity) or np.array_equal(e, np.eye(size))):
            raise InputError(
                "the descriptor matrix e is not supported; with F = inv(e), pass a @ F, b, "
                "F† @ q @ F and F† @ s instead, which have the same solution"
            )
    s = None if s is None else as_matrix(_at_least_2d(s), "s")
    if s is not None and s.shape != b.shape:
        raise InputError(f"s must have the shape of b, {b.shape}, but has {s.shape}")

    def build(accuracy: float) -> BlockEncoding:
        weight = _inverse_weight(r, accuracy)
        if s is None:
            return solver(a, b @ weight @ dagger(b), q, request, promise)
        cross = weight @ dagger(s)
        return solver(a - b @ cross, b @ weight @ dagger(b), q - s @ cross, request, promise)

    if isinstance(r, np.ndarray):
        return _unless_blurred(build(0.0), r)
    if isinstance(r, Identity):
        return build(0.0)
    return with_inner_accuracy(build, 1e-3 * (request.rtol or request.eps) / r.alpha)


def _condition(r: np.ndarray) -> float:
    """R's condition number once its rows and columns are in like units."""
    units = np.sqrt(np.abs(r).max(axis=0))
    return float(np.linalg.cond(r / units / units[:, None])) if units.all() else math.inf


def _unless_blurred(result: BlockEncoding, r: np.ndarray) -> BlockEncoding:
    """G = BR⁻¹B† is formed in double precision, which a nearly singular R defeats."""
    condition = _condition(r)
    if (
        condition > 100
        and 1e-16 * condition * result.plan.kappa * result.alpha > result.error / 100
    ):
        raise PrecisionError(
            f"r has a condition number of {condition:.1g}, too large for this accuracy; raise eps, "
            "or add a small positive weight to r"
        )
    return result


def _at_least_2d(value: Any) -> Any:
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
            "r=qobliq.identity(m)"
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
