"""Separating maps: the region |f(z)| < 1, reached as the unit disk of f(A)."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.polynomial import Polynomial

from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.arguments import Matrix, require_entries, written_out
from qobliq.algorithms.input_matrix import InputMatrix
from qobliq.errors import InputError, Keyword, SpectrumError
from qobliq.oracles.inputs import MatrixLike, encode
from qobliq.planning.options import PlanOptions
from qobliq.planning.promise import Promise
from qobliq.spectral.numerical_range import FaberEllipse
from qobliq.spectral.regions import Region, require_region
from qobliq.spectral.schur import norm, split
from qobliq.transforms.inverse import inverse
from qobliq.transforms.polynomial import Coefficients, Expansion, apply_polynomial

Reduction = Callable[[float], tuple[InputMatrix, Promise | None]]
"""From the accuracy of f(A) to the oracle, or pair, for the unit disk, and its promise."""

_SAMPLES = 2048
_HIGHEST_DEGREE = 255


class SeparatingMap:
    """The region |f(z)| < 1. A promise is then about f(A) and the unit circle; for p/q, about
    the pencil z·q(A) − p(A). Its gap is the distance of |f| from 1.

    If `region` is given and the matrix is known, f is checked to pick the same eigenvalues.
    """

    def __init__(self, region: Region | None) -> None:
        self.region = None if region is None else require_region(region)

    def reduction(self, matrix: Matrix, options: PlanOptions, promise: Promise | None) -> Reduction:
        """Check the map against the matrix, and say how to encode it."""
        raise NotImplementedError

    def _check_separates(self, eigenvalues: np.ndarray, sizes: np.ndarray) -> float:
        """The distance from 1 of the `sizes` |f(λ)|."""
        margins = np.abs(sizes - 1)
        if margins.min() < 1e-12:
            raise SpectrumError(
                f"the map does not separate the spectrum: |f| = 1 at the eigenvalue "
                f"{eigenvalues[margins.argmin()]:.6g}; rescale f or choose another"
            )
        wrong = self.region.contains(eigenvalues) != (sizes < 1) if self.region else False
        if np.any(wrong):
            k = int(np.argmax(wrong))
            raise SpectrumError(
                f"the map does not separate the region: |f| = {sizes[k]:.4g} at the eigenvalue "
                f"{eigenvalues[k]:.6g}; it must be below 1 inside the region and above 1 outside"
            )
        return float(margins.min())


class EncodedMap(SeparatingMap):
    """A map whose f(A) the user has block encoded. Queries count the inputs of that encoding."""

    def __init__(self, f_of_a: MatrixLike, *, region: Region | None = None) -> None:
        super().__init__(region)
        self.encoding = encode(f_of_a)

    def reduction(self, matrix: Matrix, options: PlanOptions, promise: Promise | None) -> Reduction:
        if self.encoding.shape != matrix.shape:
            raise InputError(f"f(A) has shape {self.encoding.shape}, but A has {matrix.shape}")
        entries = None if promise else written_out(matrix)
        if entries is not None:
            self._check_against(
                entries, require_entries(self.encoding), getattr(matrix, "error", 0)
            )
        return lambda accuracy: (InputMatrix.of(self.encoding, blind=promise is not None), promise)

    def _check_against(self, a: np.ndarray, f: np.ndarray, a_error: float) -> None:
        slack = (self.encoding.error + 1e-9 * norm(f)) * norm(a) + a_error * norm(f)
        if norm(a @ f - f @ a) > 4 * slack:
            raise InputError("the encoding does not commute with A, so it is no f(A); check both")
        if self.region is not None:
            sides = split(a, self.region)
            for basis, inside in ((sides.inside, True), (sides.outside, False)):
                sizes = np.abs(np.linalg.eigvals(basis.conj().T @ f @ basis))
                if np.any((sizes < 1) != inside):
                    raise SpectrumError(
                        "the map does not separate the region: |f| must be below 1 on the "
                        "eigenvalues inside it and above 1 on the others"
                    )


class RationalMap(SeparatingMap):
    """f = p/q, by coefficients from the constant term up. Without `q`, f is a polynomial."""

    def __init__(
        self, p: Coefficients, q: Coefficients = 1, *, region: Region | None = None
    ) -> None:
        super().__init__(region)
        self.p, self.q = Expansion.of(p, "p"), Expansion.of(q, "q")
        if not self.q.monomials.any():
            raise InputError("the denominator q is zero; give its coefficients")
        if not self.p.monomials.any() or self.p.degree == self.q.degree == 0:
            raise InputError("a constant map does not separate anything; give p or q a degree")

    def reduction(self, matrix: Matrix, options: PlanOptions, promise: Promise | None) -> Reduction:
        encoding, blind = encode(matrix), promise is not None
        reach = encoding.alpha + encoding.error
        size = float(Polynomial(np.abs(self.q.monomials))(reach))
        if not blind:
            eigenvalues = np.linalg.eigvals(require_entries(matrix))
            below = np.abs(self.q.evaluate(eigenvalues))
            if below.min() < 1e-12 * size:
                raise SpectrumError(
                    f"the map has a pole at the eigenvalue {eigenvalues[below.argmin()]:.6g}, so "
                    "f(A) is not defined; move the pole, or cancel it against p"
                )
            self._check_separates(eigenvalues, np.abs(self.p.evaluate(eigenvalues)) / below)
        floor = self._least_size(reach) if blind and self.q.degree else 1.0

        def reduce(accuracy: float) -> tuple[InputMatrix, Promise | None]:
            top, bottom = (_applied(encoding, e, accuracy * size) for e in (self.p, self.q))
            if self.q.degree == 0:
                return InputMatrix.of(top / self.q.monomials[0], blind=blind), promise
            if options.method == "tuned" or blind:
                return InputMatrix.of(top, bottom, blind=blind, floor=floor), promise
            return InputMatrix.of(inverse(bottom, eps=accuracy / top.alpha) @ top), None

        return reduce

    def _least_size(self, reach: float) -> float:
        """A lower bound on √(|p|² + |q|²) over |z| ≤ reach, by refining squares."""
        slope = math.hypot(
            *(Polynomial(np.abs(e.monomials)).deriv()(1.5 * reach) for e in (self.p, self.q))
        )
        centres, half, least = np.zeros(1, dtype=complex), reach, math.inf
        while 0 < len(centres) < 10**6 and half > 1e-12 * reach:
            half /= 2
            centres = (
                centres[:, None] + half * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])
            ).ravel()
            centres = centres[np.abs(centres) <= reach + 1.5 * half]
            sizes = np.hypot(abs(self.p.evaluate(centres)), abs(self.q.evaluate(centres)))
            settled = 1.5 * half * slope < 0.1 * sizes
            least = min(least, (sizes - 1.5 * half * slope)[settled].min(initial=math.inf))
            centres = centres[~settled]
        if len(centres):
            raise InputError(
                "p and q have nearly a common root within |z| ≤ alpha, a pole where the promise "
                "cannot rule out an eigenvalue; cancel it"
            )
        return least


class AnalyticMap(SeparatingMap):
    """f as a Python function, analytic on an ellipse round A's numerical range.

    Under a promise it must be analytic on |z| ≤ alpha. A polynomial p replaces f. Its error there
    is counted against the gap, so p picks exactly the eigenvalues that f picks.
    """

    def __init__(self, f: Callable[[complex], complex], *, region: Region | None = None) -> None:
        super().__init__(region)
        if not callable(f):
            raise InputError("f must be a function of one complex number, such as cmath.exp")
        self.f = f

    def _values(self, points: np.ndarray) -> np.ndarray:
        try:
            with np.errstate(all="ignore"):
                return np.array([complex(self.f(z)) for z in points.tolist()])
        except (ArithmeticError, TypeError, ValueError) as error:
            raise InputError(
                f"f failed on a complex number ({error}); it must take and return one, and have "
                "no pole near the spectrum"
            ) from error

    def reduction(self, matrix: Matrix, options: PlanOptions, promise: Promise | None) -> Reduction:
        encoding = encode(matrix)
        _require_gap(promise)
        if promise is None:
            entries = require_entries(matrix)
            ellipse, eigenvalues = FaberEllipse.around(entries), np.linalg.eigvals(entries)
        else:
            ellipse = FaberEllipse(0, encoding.alpha + encoding.error, 0.0)
        points = ellipse.boundary(2 * _SAMPLES)
        values = self._values(points)
        series = ellipse.expand(values[::2])[: 2 * _HIGHEST_DEGREE]

        def miss(degree: int) -> float:  # the largest error is on the boundary
            return 1.05 * np.abs(ellipse.evaluate(series[: degree + 1], points) - values).max()

        if not miss(len(series)) <= 1e-8 * np.abs(values).max():
            raise SpectrumError(
                f"f has a pole or a branch cut within, or very near, the spectral set round "
                f"{ellipse.center:.4g} of radius {abs(ellipse.scale) * (1 + ellipse.squash):.4g}; "
                "use a RationalMap, whose poles may lie there, or an EncodedMap"
            )
        gap = (
            (promise.gap or 0.0)
            if promise
            else self._check_separates(eigenvalues, abs(self._values(eigenvalues)))
        )
        degree = next((d for d in range(1, _HIGHEST_DEGREE + 1) if miss(d) <= gap / 3), None)
        if degree is None:
            raise SpectrumError(
                f"no polynomial up to degree {_HIGHEST_DEGREE} is near enough to f for a gap of "
                f"{gap:.2g}; choose a smoother map, or one with a wider gap"
            )
        evaluate = partial(ellipse.evaluate, series[: degree + 1])
        expansion = Expansion(evaluate(Polynomial([0, 1])).coef, evaluate)  # type: ignore[arg-type, attr-defined]
        narrowed = promise and Promise(
            gap - miss(degree),
            promise.projector_norm,
            promise.spectral_constant,
            origin=promise.origin,
        )
        return lambda accuracy: (
            InputMatrix.of(_applied(encoding, expansion, accuracy), blind=promise is not None),
            narrowed,
        )


def _require_gap(promise: Promise | None) -> None:
    if promise is not None and promise.gap is None:
        raise InputError(
            "an analytic map is replaced by a polynomial within the gap; promise ", Keyword("gap")
        )


def _applied(encoding: BlockEncoding, expansion: Expansion, accuracy: float) -> BlockEncoding:
    """p(A), leaving it to the planner to judge what the input's own error does."""
    slope = Polynomial(np.abs(expansion.monomials)).deriv()(encoding.alpha + encoding.error)
    return apply_polynomial(encoding, expansion, accuracy + 2 * slope * encoding.bound)
