"""For each equation: qobliq's solver, SciPy's, and what a solution leaves over."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import scipy.linalg

import qobliq as qb

Array = np.ndarray


class Equation(NamedTuple):
    """The solvers take the same matrices; the residual takes X before them."""

    title: str
    solve: Callable[..., Any]
    reference: Callable[..., Array]
    residual: Callable[..., Array]


def _h(matrix: Array) -> Array:
    return matrix.conj().T


def _riccati(p: Array, q: Array, r: Array) -> Array:
    """SciPy wants Q as B·W⁻¹·B†. Q may be singular or indefinite, so W holds only signs."""
    weights, vectors = np.linalg.eigh(q)
    signs = np.diag(np.where(weights < 0, -1.0, 1.0))
    return scipy.linalg.solve_continuous_are(p, vectors * np.sqrt(np.abs(weights)), r, signs)


def _care_residual(x: Array, a: Array, b: Array, q: Array, r: Array, s: Any = 0) -> Array:
    return _h(a) @ x + x @ a - (x @ b + s) @ np.linalg.solve(r, _h(_h(x) @ b + s)) + q


def _dare_residual(x: Array, a: Array, b: Array, q: Array, r: Array, s: Any = 0) -> Array:
    gain = np.linalg.solve(r + _h(b) @ x @ b, _h(_h(a) @ _h(x) @ b + s))
    return _h(a) @ x @ a - x - (_h(a) @ x @ b + s) @ gain + q


def _with_cross(solve: Callable[..., Any]) -> Callable[..., Any]:
    """Skips the descriptor matrix, which both libraries take before S."""
    return lambda a, b, q, r, s=None, **keywords: solve(a, b, q, r, s=s, **keywords)


EQUATIONS = {
    "riccati": Equation(
        "Riccati solution",
        qb.solve_riccati,
        _riccati,
        lambda x, p, q, r: x @ q @ x - x @ p - _h(p) @ x - r,
    ),
    "care": Equation(
        "Continuous Riccati solution",
        _with_cross(qb.solve_continuous_are),
        _with_cross(scipy.linalg.solve_continuous_are),
        _care_residual,
    ),
    "dare": Equation(
        "Discrete Riccati solution",
        _with_cross(qb.solve_discrete_are),
        _with_cross(scipy.linalg.solve_discrete_are),
        _dare_residual,
    ),
    "sylvester": Equation(
        "Sylvester solution",
        qb.solve_sylvester,
        scipy.linalg.solve_sylvester,
        lambda x, a, b, q: a @ x + x @ b - q,
    ),
    "lyapunov": Equation(
        "Continuous Lyapunov solution",
        qb.solve_continuous_lyapunov,
        scipy.linalg.solve_continuous_lyapunov,
        lambda x, a, q: a @ x + x @ _h(a) - q,
    ),
    "discrete-lyapunov": Equation(
        "Discrete Lyapunov solution",
        qb.solve_discrete_lyapunov,
        scipy.linalg.solve_discrete_lyapunov,
        lambda x, a, q: a @ x @ _h(a) - x + q,
    ),
}
