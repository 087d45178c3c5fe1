"""Checked symmetric QSP phases for a real polynomial of definite parity."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qobliq import checks
from qobliq.errors import InputError, PrecisionError
from qobliq.qsp import newton
from qobliq.qsp.completion import completions
from qobliq.qsp.nlft import leading_phases
from qobliq.qsp.peak import peak, peak_bound
from qobliq.qsp.pyqsp_solver import pyqsp_phases
from qobliq.qsp.response import real_sequence, response, rounding

SOLVERS = ("auto", "pyqsp", "nlft")

CROSSOVER = 16
"""Below this degree pyqsp takes under about 10 ms, and "auto" asks it first."""

_TOUCHING = 1e-9  # what `phases` allows when the tolerance is out of reach
_GRID_POINTS = 2**30  # in the completion, where Newton's method cannot take over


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
    return 1e-13 + 5e-16 * checks.whole_number(degree, "degree", 0)


def phases(chebyshev_coefficients: ArrayLike, solver: str = "auto") -> np.ndarray:
    """The degree + 1 symmetric phases with Im⟨0|U|0⟩ = P, in the Wx convention.

    U = exp(iφ_0 Z) Π_{k=1..d} W exp(iφ_k Z), with W = exp(i arccos(x) X). P = Σ c_k T_k is real,
    even or odd, and at most 1 in size on [−1, 1]; give every c_k, the zeros of the other parity
    too. `solver` is "auto", "pyqsp" or "nlft". The phases are checked to be within
    `tolerance(degree)` of P, or within 1e-9 where P comes too near 1 for that.
    """
    target, stray = _polynomial(chebyshev_coefficients)
    goal = tolerance(len(target) - 1)
    return _search(target, stray, solver, goal, max(goal, _TOUCHING)).phases


def solve(coefficients: ArrayLike, solver: str = "auto", allowed: float | None = None) -> Solution:
    """As `phases`, with the evidence. Raises `PrecisionError` if the deviation passes `allowed`.

    `allowed` defaults to `tolerance(degree)`. A polynomial that comes nearer to 1 than half of it
    is shrunk by up to that much, and the deviation includes this.
    """
    target, stray = _polynomial(coefficients)
    if allowed is None:
        allowed = tolerance(len(target) - 1)
    allowed = checks.positive_number(allowed, "allowed")
    return _search(target, stray, solver, allowed, allowed)


def _polynomial(values: ArrayLike) -> tuple[np.ndarray, float]:
    """A series with the parity of its last index, and a bound on the rounding dropped from it."""
    coefficients = real_sequence(values, "chebyshev_coefficients")
    other = coefficients[:-1].copy()
    coefficients[len(coefficients) % 2 :: 2] = 0
    other[len(other) % 2 :: 2] = 0
    if not other.any():
        return coefficients, 0.0
    own_size, other_size = peak_bound(coefficients), peak_bound(other)
    if min(own_size, other_size) > tolerance(len(other)) / 8:
        raise InputError(
            f"the polynomial has both even and odd parts, the smaller of size "
            f"{min(own_size, other_size):.2g}, and QSP needs one parity; set the coefficients of "
            "the other to zero, or find phases for the two parts separately"
        )
    return (coefficients, other_size) if own_size >= other_size else (other, own_size)


def _search(target: np.ndarray, stray: float, solver: str, goal: float, allowed: float) -> Solution:
    """The first candidate within `goal`, or else the best one if it is within `allowed`."""
    solver = checks.one_of(solver, "solver", SOLVERS)
    degree = len(target) - 1
    floor = stray + rounding(degree)
    if allowed <= floor:
        raise PrecisionError(
            f"a deviation of {allowed:.3g} is below the rounding at degree {degree:,}; "
            f"allow {tolerance(degree):.3g} or more"
        )
    height = peak(target)
    if height > 1 + min(allowed, _TOUCHING) / 4:
        raise InputError(
            f"the polynomial reaches {height:.15g} on [-1, 1], and QSP needs at most 1; "
            "divide it by at least that"
        )
    if height > 1 + goal / 4:
        goal = allowed
    # Of what the goal leaves, half may go on keeping away from 1 and half on solving.
    share = float(np.clip((goal - floor - max(height - 1, 0)) / 2, 1e-15, 0.01))
    scale = (1 - share) / max(height, 1 - share)
    best = None
    for angles in _candidates(scale * target, scale * height, solver, share):
        if not np.isfinite(angles).all():
            continue
        realised = response(angles)
        deviation = peak_bound(realised - target) + floor
        if best is None or deviation < best.deviation:
            best = Solution(angles, realised, deviation)
        if deviation <= goal:
            break
    if best is None or best.deviation > allowed:
        reached = f"come within {best.deviation:.3g} of it" if best else "were not found"
        remedy = "pass solver='nlft'" if solver == "pyqsp" else "scale the polynomial down"
        raise PrecisionError(
            f"the phases of a polynomial of degree {degree:,} and peak {height:.15g} {reached}, "
            f"and {allowed:.3g} is allowed; {remedy}, or allow a larger deviation"
        )
    return best


def _candidates(
    coefficients: np.ndarray, height: float, solver: str, accuracy: float
) -> Iterator[np.ndarray]:
    """Phase sequences that may be accurate enough, cheapest first."""
    degree = len(coefficients) - 1
    if degree == 0:
        yield np.arcsin(coefficients)
        return
    # Near 1 pyqsp converges only linearly, and is slow at any degree.
    if solver == "pyqsp" or (solver == "auto" and degree < CROSSOVER and height <= 0.999):
        yield pyqsp_phases(coefficients, accuracy)
    if solver == "pyqsp":
        return
    b = coefficients[np.abs(2 * np.arange(degree + 1) - degree)] / 2
    if degree % 2 == 0:
        b[degree // 2] *= 2
    can_refine = degree <= newton.MAX_DEGREE
    for a in completions(b, accuracy, 4096 * (degree + 1) if can_refine else _GRID_POINTS):
        half = leading_phases(np.stack([a, b[: len(a)]]))
        yield newton.mirror(half, degree)
    if can_refine:
        yield newton.mirror(newton.refine(coefficients, half, accuracy / 16), degree)
