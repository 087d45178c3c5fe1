"""Estimates of a promise's figures for a large sparse matrix or pencil.

Samples of the resolvent cut the boundary into panels. The projector and the mean squares are
Gauss sums over them, whose norms come from Lanczos steps. Nothing here is certified.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy.optimize
import scipy.sparse

from qobliq import limits
from qobliq.analysis.dense import rounded_up
from qobliq.analysis.lanczos import Action, random_vector, top_eigenpair
from qobliq.analysis.paths import Path, gauss_rule, panel_around, paths_of
from qobliq.analysis.solvers import SMALLER, SparseResolvent
from qobliq.errors import Keyword, LimitError
from qobliq.planning.promise import Promise
from qobliq.progress import track
from qobliq.spectral.pencils import is_bounded
from qobliq.spectral.regions import Region, nearest_on_boundary

MARGIN = 1.1
"""The factor on each estimate, since Lanczos values and samples come from below."""

_ORDER = 4
_LENGTH = 1.5  # of a panel, over the distance within which the resolvent is analytic
_MOST_PANELS = 512
_STEPS = 24
_POWERS = 8


class Estimate(NamedTuple):
    """The figures without their margin, and the promise with it."""

    projector_norm: float
    resolvent_norm: float
    promise: Promise


class _Panel(NamedTuple):
    path: Path
    start: float
    stop: float
    middle: complex
    norm: float


def estimate(
    a: scipy.sparse.csr_array, e: scipy.sparse.csr_array | None, region: Region
) -> Estimate:
    """The figures on the boundary of a simplified region, as it is given."""
    if e is not None and not is_bounded(region):
        raise LimitError(
            ("with ", Keyword("e"), " this large, the eigenvalues are too costly to bound; "),
            ("give a bounded region, or ", SMALLER),
        )
    size = a.shape[0]
    limits.require_memory(16.0 * size * (_STEPS + 16) + 100.0 * a.nnz, "this analysis", SMALLER)
    mass = scipy.sparse.eye_array(size, dtype=complex, format="csr") if e is None else e
    resolvent = SparseResolvent(a, mass)
    paths = paths_of(region, resolvent.a_norm)
    panels = list(track(_panels(resolvent, paths), "sampling the resolvent"))
    resolvent.require_time(3 * 2 * _ORDER * len(panels) * 6)  # three norms of six steps at least
    peak = _peak(resolvent, panels, lambda z: 1.0)
    weighted = _peak(resolvent, panels, abs)
    sums = _Sums(resolvent, panels, region)
    projector = math.sqrt(sums.norm("projector", lambda x: sums.project(sums.project(x), True)))
    row, column = (
        sums.norm("mean square", partial(sums.mean_square, adjoint_first=first))
        for first in (True, False)
    )
    promise = Promise(
        projector_norm=rounded_up(MARGIN * max(projector, 1.0)),
        resolvent_norm=rounded_up(MARGIN * peak),
        weighted_resolvent_norm=rounded_up(MARGIN * weighted),
        row_mean_square=rounded_up(MARGIN * row),
        column_mean_square=rounded_up(MARGIN * column),
        origin="estimated",
    )
    return Estimate(projector, peak, promise)


def _norm_at(resolvent: SparseResolvent, z: complex, rtol: float) -> tuple[float, np.ndarray]:
    solve, start = resolvent.at(z), random_vector(resolvent.size)
    square, vector = top_eigenpair(lambda x: solve(solve(x, False), True), start, _STEPS, rtol, 6)
    return math.sqrt(square), vector


def _analytic_radius(resolvent: SparseResolvent, z: complex, vector: np.ndarray) -> float:
    """From the growth of R's Taylor coefficients at z. It passes 1/‖R‖ if A is far from normal."""
    solve, growths = resolvent.at(z), []
    for _ in range(_POWERS):
        vector = resolvent.e @ solve(vector, False)
        growths.append(float(np.linalg.norm(vector)) or 1e-300)
        vector = vector / growths[-1]
    return math.exp(-np.mean(np.log(growths[1:])))


def _panels(resolvent: SparseResolvent, paths: list[Path]) -> Iterator[_Panel]:
    pending = [(path, k / 4, (k + 1) / 4) for path in paths for k in range(4)]
    for _ in range(2 * _MOST_PANELS + len(pending)):
        path, start, stop = pending.pop()
        z, length = panel_around(path, start, stop)
        norm, vector = _norm_at(resolvent, z, 2e-2)
        if length * norm * resolvent.e_norm <= _LENGTH or length <= _LENGTH * _analytic_radius(
            resolvent, z, vector
        ):
            yield _Panel(path, start, stop, z, norm)
        else:
            pending += [(path, start, (start + stop) / 2), (path, (start + stop) / 2, stop)]
        if not pending:
            return
    raise LimitError(
        f"the spectrum crowds the boundary, as near z = {z:.4g}, and {_MOST_PANELS} panels do not "
        "resolve it; move the boundary into a wider gap, or ",
        SMALLER,
    )


def _peak(
    resolvent: SparseResolvent, panels: list[_Panel], weight: Callable[[complex], float]
) -> float:
    """The largest weight(z)·‖R(z)‖, from a search of the highest panels."""

    def depth(t: float, path: Path) -> float:
        z = complex(path.point(np.array(t)))
        return -weight(z) * _norm_at(resolvent, z, 2e-3)[0]

    ranked = sorted(panels, key=lambda panel: -weight(panel.middle) * panel.norm)
    best = weight(ranked[0].middle) * ranked[0].norm
    for path, start, stop, *_ in track(ranked[:3], "searching for the peak"):
        found = scipy.optimize.minimize_scalar(
            depth, bounds=(start, stop), args=(path,), options={"maxiter": 5, "xatol": 0.0}
        )
        best = max(best, -float(found.fun))
    return best


class _Sums:
    """Integrals along the boundary, applied to vectors."""

    def __init__(self, resolvent: SparseResolvent, panels: list[_Panel], region: Region) -> None:
        self.resolvent = resolvent
        rules = [gauss_rule(panel.path, panel.start, panel.stop, _ORDER) for panel in panels]
        self.nodes, self.weights = (np.concatenate(parts) for parts in zip(*rules, strict=True))
        # Taking 1/(z − far) off the integrand, and adding its integral, closes the rays.
        ring = 4 * (resolvent.a_norm + region.extent or 1.0) * np.exp(1j * np.arange(7))
        far = ring[np.abs(ring - nearest_on_boundary(region, ring)).argmax()]
        self.closure = complex(
            region.contains(far) + 1j * (self.weights / (self.nodes - far)).sum()
        )

    def project(self, vector: np.ndarray, adjoint: bool = False) -> np.ndarray:
        """Π·vector, or Π†·vector."""
        source = vector if adjoint else self.resolvent.e @ vector
        total = np.zeros_like(vector)
        for z, weight in zip(self.nodes, self.weights / 1j, strict=True):
            factor = weight.conjugate() if adjoint else weight
            total += factor * self.resolvent.at(z, keep=True)(source, adjoint)
        if adjoint:
            return self.resolvent.e.conj().T @ total + self.closure.conjugate() * vector
        return total + self.closure * vector

    def mean_square(self, vector: np.ndarray, adjoint_first: bool) -> np.ndarray:
        """(1/2π)∮R·R†|dz| or (1/2π)∮R†·R|dz|, times `vector`."""
        total = np.zeros_like(vector)
        for z, weight in zip(self.nodes, np.abs(self.weights), strict=True):
            solve = self.resolvent.at(z, keep=True)
            total += weight * solve(solve(vector, adjoint_first), not adjoint_first)
        return total

    def norm(self, name: str, action: Action) -> float:
        """That of a positive semidefinite sum."""
        start = random_vector(self.resolvent.size)
        return top_eigenpair(action, start, _STEPS, 2e-3, 10, f"estimating the {name}")[0]
