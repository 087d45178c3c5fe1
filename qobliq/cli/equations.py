"""For each equation: qobliq's solver, SciPy's, and what a solution leaves over."""

from argparse import Namespace
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np
import scipy.linalg

import qobliq as qb
from qobliq.cli import inputs, promises
from qobliq.cli.inputs import Keywords
from qobliq.cli.problems import Problem
from qobliq.cli.report import Report

Array = np.ndarray
T = TypeVar("T")


class Solvers(NamedTuple):
    """The solvers take the same matrices; the residual takes X before them."""

    title: str
    solve: Callable[..., qb.BlockEncoding]
    reference: Callable[..., Array]
    residual: Callable[..., Array]


def _h(matrix: Array) -> Array:
    return matrix.conj().T


def _riccati(p: Array, q: Array, r: Array) -> Array:
    """SciPy wants Q as B·W⁻¹·B†. Q may be singular or indefinite, so W holds only signs."""
    weights, vectors = np.linalg.eigh(q)
    signs = np.diag(np.where(weights < 0, -1.0, 1.0))
    return scipy.linalg.solve_continuous_are(p, vectors * np.sqrt(np.abs(weights)), r, signs)


def _care_residual(
    x: Array, a: Array, b: Array, q: Array, r: Array, s: Array | int = 0, e: Array | None = None
) -> Array:
    right, left = x @ _mass(x, e), _h(_mass(x, e)) @ x
    gain = np.linalg.solve(r, _h(_h(right) @ b + s))
    return np.asarray(_h(a) @ right + left @ a - (left @ b + s) @ gain + q)


def _dare_residual(
    x: Array, a: Array, b: Array, q: Array, r: Array, s: Array | int = 0, e: Array | None = None
) -> Array:
    gain = np.linalg.solve(r + _h(b) @ x @ b, _h(_h(a) @ _h(x) @ b + s))
    both = _h(_mass(x, e)) @ x @ _mass(x, e)
    return np.asarray(_h(a) @ x @ a - both - (_h(a) @ x @ b + s) @ gain + q)


def _with_mass(solve: Callable[[Array, Array], Array]) -> Callable[..., Array]:
    """SciPy's Lyapunov solvers take no E, so they get E⁻¹A and E⁻¹QE⁻†."""

    def reduced(a: Array, q: Array, e: Array | None = None) -> Array:
        inverse = np.eye(len(a)) if e is None else np.linalg.inv(e)
        return solve(inverse @ a, inverse @ q @ _h(inverse))

    return reduced


def _mass(x: Array, e: Array | None) -> Array:
    return np.eye(len(x)) if e is None else e


_SOLVERS = {
    "riccati": Solvers(
        "Riccati solution",
        qb.solve_riccati,
        _riccati,
        lambda x, p, q, r: x @ q @ x - x @ p - _h(p) @ x - r,
    ),
    "care": Solvers(
        "Continuous Riccati solution",
        qb.solve_continuous_are,
        scipy.linalg.solve_continuous_are,
        _care_residual,
    ),
    "dare": Solvers(
        "Discrete Riccati solution",
        qb.solve_discrete_are,
        scipy.linalg.solve_discrete_are,
        _dare_residual,
    ),
    "sylvester": Solvers(
        "Sylvester solution",
        qb.solve_sylvester,
        scipy.linalg.solve_sylvester,
        lambda x, a, b, q: a @ x + x @ b - q,
    ),
    "lyapunov": Solvers(
        "Continuous Lyapunov solution",
        qb.solve_continuous_lyapunov,
        _with_mass(scipy.linalg.solve_continuous_lyapunov),
        lambda x, a, q, e=None: a @ x @ _h(_mass(x, e)) + _mass(x, e) @ x @ _h(a) - q,
    ),
    "discrete-lyapunov": Solvers(
        "Discrete Lyapunov solution",
        qb.solve_discrete_lyapunov,
        _with_mass(scipy.linalg.solve_discrete_lyapunov),
        lambda x, a, q, e=None: a @ x @ _h(a) - _mass(x, e) @ x @ _h(_mass(x, e)) + q,
    ),
}


class Equation(Problem):
    """A matrix equation, which the problem's name picks."""

    noun = "solution"

    def __init__(self, args: Namespace) -> None:
        self._region = {"region": inputs.region(args)} if args.regions else {}
        self._solvers = _SOLVERS[args.problem]
        self.title = self._solvers.title
        super().__init__(args)
        if args.check_promise:
            self.analysis(check=self.promise)

    def analysis(self, check: qb.Promise | None = None) -> qb.Analysis:
        """What may be promised of it."""
        study = partial(qb.analyze_equation, self._solvers.solve)
        return self._given(study, self.matrices)(check=check, **self._region)

    def solve(self, keywords: Keywords) -> qb.BlockEncoding:
        return self._given(self._solvers.solve, self.matrices)(**keywords, **self._region)

    def exact(self, entries: list[Array]) -> Array:
        return self._given(self._solvers.reference, entries)()

    def residual(self, x: Array, entries: list[Array]) -> Array:
        """What `x` leaves over."""
        return self._given(partial(self._solvers.residual, x), entries)()

    def _given(self, function: Callable[..., T], matrices: Sequence[object]) -> Callable[..., T]:
        """`function` with its matrices: the files in order, and then those of flags by keyword."""
        count = len(self.args.files)
        named = dict(zip(self.args.keyword_files, matrices[count:], strict=True))
        return partial(function, *matrices[:count], **named)


def analyze(args: Namespace) -> Report:
    """The figures of the equation's matrix or pencil, and the cheapest promise."""
    found = Equation(args).analysis()
    assert found.projector is not None
    return promises.reported(found, found.projector.shape, args)
