"""The stabilising solution of a Riccati equation with the data A, G and Q."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import scipy.linalg

from qobliq.algebra.approximation import Approximation
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.compilation import nested_step, within_eps
from qobliq.algorithms.graph import graph_problem, solve_graph
from qobliq.algorithms.input_matrix import (
    InputMatrix,
    Matrix,
    dagger,
    one_like,
)
from qobliq.algorithms.projector import project_oracle
from qobliq.errors import PrecisionError, SpectrumError
from qobliq.oracles.dense import Dense
from qobliq.planning.plan import PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.promise import Promise
from qobliq.spectral.regions import LeftHalfPlane
from qobliq.spectral.schur import norm
from qobliq.transforms.inverse import invert

MakeOracle = Callable[[Matrix, Matrix, Matrix, bool], InputMatrix]

_WORTH_TWO_QUBITS = 0.8  # the share of the cost below which rescaled states are taken


def hamiltonian(a: Matrix, g: Matrix, q: Matrix, blind: bool) -> InputMatrix:
    """J = [[A, −G], [−Q, −A†]]."""
    return InputMatrix(([[a, -g], [-q, -dagger(a)]],), (a.shape[0],) * 2, blind)


def symplectic_pair(a: Matrix, g: Matrix, q: Matrix, blind: bool) -> InputMatrix:
    """D = [[I, G], [0, A†]] and N = [[A, 0], [−Q, I]]."""
    one = one_like(a, g, q)
    tables = ([[one, g], [None, dagger(a)]], [[a, None], [-q, one]])
    return InputMatrix(tables, (a.shape[0],) * 2, blind)


def stabilising(
    make_oracle: MakeOracle,
    a: Matrix,
    g: Matrix,
    q: Matrix,
    options: PlanOptions,
    promise: Promise | None,
) -> BlockEncoding:
    """X, by the method asked for."""
    oracle = make_oracle(a, g, q, promise is not None)
    if options.method != "tuned":
        problem = _posed(oracle, promise)
        with nested_step(options, already_separated=True):
            return _by_pseudoinverse(oracle, problem, options)
    is_plain = promise is None and all(isinstance(m, np.ndarray) for m in (a, g, q))
    if not (is_plain and options.balanced):
        return solve_graph("riccati", oracle, _posed(oracle, promise), options)
    scored, failures, choices = [], [], _state_units(a, g, q)
    for balanced in (True, False):  # the balance starts from ‖X‖, which can be out of reach
        for units in choices:
            try:
                x = _in_units(make_oracle, a, g, q, units, replace(options, balanced=balanced))
            except (PrecisionError, SpectrumError) as error:
                failures.append(error)
                continue
            scored.append((x.queries * x.alpha * (1 if np.ptp(units) else _WORTH_TWO_QUBITS), x))
        if scored:
            return min(scored, key=lambda pair: pair[0])[1]
    raise next((error for error in failures if isinstance(error, PrecisionError)), failures[0])


def _posed(oracle: InputMatrix, promise: Promise | None) -> SubspaceProblem:
    try:
        return graph_problem(oracle, LeftHalfPlane() if len(oracle.tables) == 1 else None, promise)
    except SpectrumError as error:
        raise SpectrumError(
            "the Riccati equation has no stabilising solution, as far as double precision can "
            "tell: a mode stays on the stability boundary, or an unstable one is out of the "
            "input's reach; check that the system is stabilisable and Q weighs its undamped modes"
        ) from error


def _state_units(a: np.ndarray, g: np.ndarray, q: np.ndarray) -> list[np.ndarray]:
    """Scales of the states to try: none and, if the data are lopsided, those that even them out.

    They are powers of two from balancing the Hamiltonian's rows against its columns, as Benner
    does, and so do not depend on the solution.
    """
    sizes = np.abs(np.block([[a, g], [q, a.T]]))
    np.fill_diagonal(sizes, 0)
    scales = np.log2(scipy.linalg.matrix_balance(sizes, permute=False, separate=True)[1][0])
    exponents = (scales[len(a) :] - scales[: len(a)]) / 2
    tried = {tuple(np.round(share * (exponents - exponents.max())) + 0) for share in (0, 0.5, 1)}
    return [2.0 ** np.array(choice) for choice in sorted(tried, reverse=True)]


def _in_units(
    make_oracle: MakeOracle,
    a: np.ndarray,
    g: np.ndarray,
    q: np.ndarray,
    units: np.ndarray,
    options: PlanOptions,
) -> BlockEncoding:
    """X = D·X̃·D, where D = diag(units) ≤ 1 and X̃ solves the equation for the states D·x."""
    both = np.outer(units, units)
    oracle = make_oracle(a * units[:, None] / units, g * both, q / both, False)
    problem = _posed(oracle, None)
    if not np.ptp(units):
        return solve_graph("riccati", oracle, problem, options)
    assert problem.result is not None
    solution = both * problem.result
    options = options.absolute(norm(solution))
    inner = solve_graph("riccati", oracle, problem, replace(options, eps=0.99 * options.eps))
    scale = Dense(np.diag(units + 0j), 1.0, counts_as=None)
    result = Approximation(
        "riccati", scale @ inner @ scale, inner.bound, ideal=solution, plan=inner.plan
    )
    return within_eps(result, options)


def _by_pseudoinverse(
    oracle: InputMatrix, problem: SubspaceProblem, options: PlanOptions
) -> BlockEncoding:
    """X = −Π₂⁺Π₁, where [Π₁, Π₂] projects on the unstable subspace."""
    promise, size = problem.promise, oracle.sizes[0]
    options = options.absolute(None if promise else problem.result_norm)
    if problem.splitting is not None:
        exact = np.eye(2 * size) - problem.splitting.projector
        floor, top = np.linalg.svd(exact[:, size:], compute_uv=False)[-1], norm(exact[:, :size])
    else:
        assert promise is not None
        floor, top = 1 / math.hypot(1, problem.result_norm), promise.projector_norm
    inverse_eps = options.eps / (2 * top + 1)
    slip = min(inverse_eps * floor**2, options.eps * floor, floor) / 6
    if problem.region is None:
        oracle, unstable = replace(oracle, tables=oracle.tables[::-1]), None
    else:
        unstable = ~problem.region
    projector = project_oracle(oracle, unstable, replace(options, eps=slip), promise)
    if promise is None:  # the planner's matrix may itself be off by the projector's error
        floor, top = floor - slip, top + slip
    pseudoinverse = invert(projector[:, size:], inverse_eps, floor, "full")
    bound = pseudoinverse.bound * (top + projector.bound) + projector.bound / floor
    product = -(pseudoinverse @ projector[:, :size])
    result = Approximation("riccati", product, bound, ideal=problem.result, plan=projector.plan)
    return within_eps(result, options)
