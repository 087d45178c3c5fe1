"""Checked symmetric QSP phases for a real polynomial of definite parity."""

import contextlib
import functools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from threadpoolctl import ThreadpoolController

from qobliq import checks
from qobliq.errors import InputError, PrecisionError
from qobliq.qsp import newton
from qobliq.qsp.completion import completions
from qobliq.qsp.nlft import leading_phases
from qobliq.qsp.peak import peak, peak_bound
from qobliq.qsp.pyqsp_solver import pyqsp_phases
from qobliq.qsp.response import real_sequence, response, rounding

SOLVERS = ("auto", "pyqsp", "nlft")

CROSSOVER = 8
"""The degree below which "auto" asks pyqsp first."""

_TOUCHING = 1e-9  # what `phases` allows when the tolerance is out of reach


@dataclass(frozen=True, eq=False)
class Solution:
    """Phases, and what they really do."""

    phases: np.ndarray
    """The degree + 1 symmetric phases."""
    realised: np.ndarray
    """Chebyshev coefficients of Im⟨0|U|0⟩, computed from the phases."""
    deviation: float
    """A bound on the distance on [−1, 1] from that polynomial to the one asked for."""


def tolerance(degree: int) -> float:
    """The deviation that `solve` allows by default, known before any phase is."""
    return 2e-13 + 1e-15 * checks.whole_number(degree, "degree", 0)


def phases(chebyshev_coefficients: ArrayLike, solver: str = "auto") -> np.ndarray:
    """The degree + 1 symmetric phases with Im⟨0|U|0⟩ = P, in the Wx convention.

    U = exp(iφ_0 Z) Π_{k=1..d} W exp(iφ_k Z), with W = exp(i arccos(x) X). P = Σ c_k T_k is real,
    even or odd, and at most 1 in size on [−1, 1]; give every c_k, the zeros of the other parity
    too. `solver` is "auto", "pyqsp" or "nlft". The phases are checked to be within
    `tolerance(degree)` of P, or within 1e-9 where P comes too near 1 for that.
    """
    target = _polynomial(chebyshev_coefficients)
    goal = tolerance(len(target) - 1)
    return _search(target, solver, goal, max(goal, _TOUCHING)).phases


def solve(coefficients: ArrayLike, solver: str = "auto", allowed: float | None = None) -> Solution:
    """As `phases`, with the evidence. Raises `PrecisionError` if the deviation passes `allowed`.

    `allowed` defaults to `tolerance(degree)`. A polynomial that comes nearer to 1 than half of it
    is shrunk by up to that much, and the deviation includes this.
    """
    target = _polynomial(coefficients)
    if allowed is None:
        allowed = tolerance(len(target) - 1)
    allowed = checks.positive_number(allowed, "allowed")
    return _search(target, solver, allowed, allowed)


def _polynomial(values: ArrayLike) -> np.ndarray:
    """Clean coefficients whose last index has the polynomial's parity."""
    coefficients = real_sequence(values, "chebyshev_coefficients")
    last = (len(coefficients) - 1) % 2
    own, other = (np.abs(coefficients[start::2]).sum() for start in (last, 1 - last))
    # A fit leaves rounding in the other parity. It stays, so that the deviation counts it.
    if min(own, other) > tolerance(len(coefficients) - 1) / 4:
        raise InputError(
            "the polynomial has both even and odd terms, and QSP needs one parity; "
            "set the others to zero, or find phases for the two parts separately"
        )
    return coefficients[:-1] if other > own else coefficients


def _search(target: np.ndarray, solver: str, goal: float, allowed: float) -> Solution:
    """The first candidate within `goal`, or else the best one if it is within `allowed`."""
    solver = checks.one_of(solver, "solver", SOLVERS)
    degree = len(target) - 1
    pure = target.copy()
    pure[1 - degree % 2 :: 2] = 0
    stray = float(np.abs(target - pure).sum())
    height = peak(pure)
    if height > 1 + min(goal, tolerance(degree)) / 4 + rounding(degree):
        raise InputError(
            f"the polynomial reaches {height:.15g} on [-1, 1], and QSP needs at most 1; "
            "divide it by at least that"
        )
    ceiling = 1 - min(goal / 2, 0.01)
    shrunk = pure * (ceiling / height) if height > ceiling else pure
    best = None
    with contextlib.suppress(np.linalg.LinAlgError):
        for angles in _candidates(shrunk, min(height, ceiling), solver, goal):
            if not np.isfinite(angles).all():
                continue
            realised = response(angles)
            deviation = peak_bound(realised - pure) + stray + rounding(degree)
            if best is None or deviation < best.deviation:
                best = Solution(angles, realised, deviation)
            if deviation <= goal:
                break
    if best is None or best.deviation > allowed:
        reached = f"come within {best.deviation:.3g} of it" if best else "were not found"
        raise PrecisionError(
            f"the phases of a polynomial of degree {degree:,} and peak {height:.15g} {reached}, "
            f"and {allowed:.3g} is allowed; scale the polynomial down or allow more"
        )
    return best


def _candidates(
    coefficients: np.ndarray, height: float, solver: str, goal: float
) -> Iterator[np.ndarray]:
    """Phase sequences that may meet `goal`, cheapest first."""
    degree = len(coefficients) - 1
    if degree == 0:
        yield np.arcsin(coefficients)
        return
    if solver == "pyqsp":
        yield pyqsp_phases(coefficients, goal / 4, 50)
        return
    if solver == "auto" and degree < CROSSOVER and height <= 0.999:
        yield pyqsp_phases(coefficients, goal / 4, 12)
    b = coefficients[np.abs(2 * np.arange(degree + 1) - degree)] / 2
    if degree % 2 == 0:
        b[degree // 2] *= 2
    can_refine = degree <= newton.MAX_DEGREE
    half = b[: degree // 2 + 1]
    max_points = 4096 * (degree + 1) if can_refine else 2**30
    for a in completions(b, goal / 4, max_points):
        with _threads().limit(limits=1, user_api="blas"):
            half = leading_phases(np.stack([a, b[: len(a)]]))
        yield newton.mirror(half, degree)
    if can_refine:
        yield newton.mirror(newton.refine(coefficients, half, goal / 16), degree)


@functools.cache
def _threads() -> ThreadpoolController:
    """Waking BLAS threads costs more than the small factorisations that they would share."""
    return ThreadpoolController()
