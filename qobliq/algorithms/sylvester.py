"""Sylvester and Lyapunov equations."""

import contextlib
import math
from dataclasses import replace

import numpy as np
import scipy.linalg

from qobliq import checks
from qobliq.algebra.approximation import Approximation
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.compilation import nested_step
from qobliq.algorithms.graph import graph_problem, solve_graph, spans
from qobliq.algorithms.input_matrix import (
    InputMatrix,
    Matrix,
    as_matrix,
    dagger,
    require_entries,
)
from qobliq.algorithms.projector import project_oracle
from qobliq.algorithms.stabilising import symplectic_pair
from qobliq.errors import InputError, LimitError, PrecisionError, SpectrumError
from qobliq.oracles.inputs import MatrixLike
from qobliq.planning.plan import PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.promise import Promise, require_promise
from qobliq.spectral.curves import Curve
from qobliq.spectral.regions import (
    Disk,
    HalfPlane,
    LeftHalfPlane,
    Region,
    RightHalfPlane,
    bounding_disk,
    require_region,
    simplified,
)
from qobliq.spectral.schur import norm, touching_point
from qobliq.spectral.separation import curves_between, separating_line

_LARGEST_COMPARED = 24  # beyond this size a contour is planned only when no line will do


def solve_sylvester(
    a: MatrixLike,
    b: MatrixLike,
    q: MatrixLike,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
    region: Region | None = None,
) -> BlockEncoding:
    """X of AX + XB = Q, as in SciPy. Q may be rectangular.

    Known spectra are separated by a line or a contour, whichever is cheaper. A promise is about
    [[A, Q], [0, −B]], and vouches that `region` holds the spectrum of A and none of that of −B; the
    default is the right half-plane. See `eigenprojector` for the other keywords.
    """
    a, b, q = as_matrix(a, "a"), as_matrix(b, "b"), as_matrix(q, "q")
    options = PlanOptions.checked(eps, rtol, method)
    return _sylvester(a, b, q, options, require_promise(promise), region, RightHalfPlane())


def solve_continuous_lyapunov(
    a: MatrixLike,
    q: MatrixLike,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
    region: Region | None = None,
) -> BlockEncoding:
    """X of AX + XA† = Q, as in SciPy.

    It is `solve_sylvester` with B = A†, except that under a promise `region` is by default the left
    half-plane: A is stable.
    """
    a, q = as_matrix(a, "a"), as_matrix(q, "q")
    options = PlanOptions.checked(eps, rtol, method)
    return _sylvester(a, dagger(a), q, options, require_promise(promise), region, LeftHalfPlane())


def solve_discrete_lyapunov(
    a: MatrixLike,
    q: MatrixLike,
    method: str | None = "tuned",
    *,
    eps: float | None = None,
    rtol: float | None = None,
    promise: Promise | None = None,
) -> BlockEncoding:
    """X of AXA† − X + Q = 0, as in SciPy.

    A known A need not be stable. A promise vouches that it is, and is about the pencil
    [[A†, 0], [−Q, I]] − λ[[I, 0], [0, A]] and the unit circle. SciPy's values of `method` name
    classical routes to the same X, and stand for "tuned".
    """
    method = "tuned" if method in (None, "direct", "bilinear") else method
    a, q, promise = as_matrix(a, "a"), as_matrix(q, "q"), require_promise(promise)
    options = PlanOptions.checked(eps, rtol, method)
    _require_shapes(a, a, q)
    oracle = symplectic_pair(dagger(a), None, q, promise is not None)
    if promise is None:
        entries = require_entries(a, equation=True)
        triangle = scipy.linalg.schur(entries.conj().T, output="complex")[0]
        inner = np.diag(triangle)
        outer = 1 / inner[np.abs(inner) > 1e-100].conj()
        _require_regular(triangle, outer, "two eigenvalues of a have λ·conj(μ) = 1")
        if np.abs(inner).max() >= 1:
            solution = scipy.linalg.solve_discrete_lyapunov(entries, require_entries(q))
            return _by_contour("lyapunov", oracle, curves_between(inner, outer), solution, options)
    else:
        _require_side(a, Disk(), promise, "a", "an unstable a needs its entries, not a promise")
    problem = graph_problem(oracle, None, _with_solution_norm(promise))
    if method == "tuned":
        return solve_graph("lyapunov", oracle, problem, options)
    options = options.absolute(None if promise else problem.result_norm)
    with nested_step(options, already_separated=True):
        projector = project_oracle(oracle, None, options, promise)
    return _block_of(projector, np.s_[a.shape[0] :, : a.shape[0]], "lyapunov", problem.result)


def _sylvester(
    a: Matrix,
    b: Matrix,
    q: Matrix,
    options: PlanOptions,
    promise: Promise | None,
    region: Region | None,
    default: Region,
) -> BlockEncoding:
    _require_shapes(a, b, q)
    region = region and simplified(require_region(region))
    if promise is not None:
        return _across(region or default, a, b, q, options, promise, None)
    a_entries, b_entries, q_entries = (require_entries(m, equation=True) for m in (a, b, q))
    triangle = scipy.linalg.schur(a_entries, output="complex")[0]
    ours, theirs = np.diag(triangle), np.linalg.eigvals(-b_entries)
    _require_regular(triangle, theirs, "a and −b share an eigenvalue")
    _require_regular(
        scipy.linalg.schur(-b_entries, output="complex")[0], ours, "a and −b share an eigenvalue"
    )
    solution = scipy.linalg.solve_sylvester(a_entries, b_entries, q_entries)
    options = options.absolute(norm(solution))
    if region is not None:
        return _across(region, a, b, q, options, None, solution)
    line, choices = separating_line(ours, theirs), []
    compare = options.method == "tuned" and sum(q.shape) <= _LARGEST_COMPARED
    if line is not None:
        with contextlib.suppress(PrecisionError, SpectrumError):
            choices.append(_across(line, a, b, q, options, None, solution))
    if compare or not choices:
        oracle = _triangular(a, b, q, False)
        # Winding backward round the other spectrum gives the same block.
        for curves in (
            curves_between(theirs, ours),
            [c.reversed() for c in curves_between(ours, theirs)],
        ):
            try:
                choices.append(_by_contour("sylvester", oracle, curves, solution, options))
            except (PrecisionError, LimitError) as error:
                failure = error
    if not choices:
        raise failure
    return min(choices, key=lambda option: option.queries * option.alpha)


def _triangular(a: Matrix, b: Matrix, q: Matrix, blind: bool) -> InputMatrix:
    """J = [[−B, 0], [−Q, A]], for which J·[I; X] = [I; X]·(−B)."""
    return InputMatrix(([[-b, None], [-q, a]],), (b.shape[0], a.shape[0]), blind)


def _across(
    region: Region,
    a: Matrix,
    b: Matrix,
    q: Matrix,
    options: PlanOptions,
    promise: Promise | None,
    solution: np.ndarray | None,
) -> BlockEncoding:
    """The solution, given a region that holds the spectrum of A and none of that of −B."""
    advice = "give a region that holds the spectrum of a and none of that of −b"
    _require_side(a, region, promise, "a", advice)
    _require_side(-b, ~region, promise, "−b", advice)
    if options.method == "tuned" and (isinstance(region, HalfPlane) or bounding_disk(region)):
        oracle = _triangular(a, b, q, promise is not None)
        problem = graph_problem(oracle, ~region, _with_solution_norm(promise))
        return solve_graph("sylvester", oracle, problem, options)
    rows = a.shape[0]
    augmented = InputMatrix(([[a, q], [None, -b]],), (rows, b.shape[0]), promise is not None)
    projector = project_oracle(augmented, region, options, promise)
    return _block_of(projector, np.s_[:rows, rows:], "sylvester", solution)


def _by_contour(
    name: str, oracle: InputMatrix, curves: list[Curve], solution: np.ndarray, options: PlanOptions
) -> BlockEncoding:
    """X is the lower left block of the resolvent's integral round the upper block's spectrum."""
    problem = SubspaceProblem(oracle.facts, None, result=solution, curves=curves, **spans(oracle))  # type: ignore[arg-type]
    return solve_graph(name, oracle, problem, options)


def _block_of(
    projector: BlockEncoding, index: tuple[slice, slice], name: str, ideal: np.ndarray | None
) -> BlockEncoding:
    return Approximation(name, projector[index], projector.bound, ideal=ideal, plan=projector.plan)


def _with_solution_norm(promise: Promise | None) -> Promise | None:
    """Π = [[I, X], [0, 0]], so ‖Π‖² = 1 + ‖X‖²."""
    if promise is None or promise.solution_norm is not None:
        return promise
    return replace(promise, solution_norm=math.sqrt(promise.projector_norm**2 - 1) + 1e-12)


def _require_shapes(a: Matrix, b: Matrix, q: Matrix) -> None:
    checks.require_square(a.shape, "a")
    checks.require_square(b.shape, "b")
    if q.shape != (a.shape[0], b.shape[0]):
        raise InputError(f"q must be {a.shape[0]}×{b.shape[0]} to match, but has shape {q.shape}")


def _require_regular(triangle: np.ndarray, others: np.ndarray, cause: str) -> None:
    if len(others):
        nearest = others[np.abs(np.diag(triangle)[:, None] - others).argmin(axis=1)]
        if (shared := touching_point(triangle, nearest)) is not None:
            raise SpectrumError(
                f"the equation's operator is singular, so it has no unique solution: {cause} "
                f"(at {shared:.6g}); shift a to part them"
            )


def _require_side(
    matrix: Matrix, region: Region, promise: Promise | None, name: str, advice: str
) -> None:
    """A promise's numbers do not show the side, so check it wherever that is cheap."""
    is_cheap = isinstance(matrix, np.ndarray) or (matrix.num_qubits <= 10 and matrix.is_known)
    if (promise is None or is_cheap) and not all(
        region.contains(np.linalg.eigvals(require_entries(matrix)))
    ):
        raise SpectrumError(f"an eigenvalue of {name} is on the wrong side of {region!r}; {advice}")
