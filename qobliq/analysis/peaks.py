"""The largest resolvent norm on a boundary, certified by the level-set method.

The method is that of Boyd and Balakrishnan and of Bruinsma and Steinbuch. A singular value of
w(z)·R(z) equals `level` exactly where [[zE − A, w/level], [w̄/level, (zE − A)†]] is singular.
Along a path that is an eigenvalue problem. The norm cannot cross the level between two of its
eigenvalues, so one sample in each interval shows whether it is ever above.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import scipy.linalg
import scipy.optimize

from qobliq.analysis.paths import Line, Path, parameters_at, parameters_near
from qobliq.analysis.resolvent import Resolvent
from qobliq.errors import PrecisionError
from qobliq.progress import track

MARGIN = 1e-3
"""How far the certified level lies above the highest point found."""

Weight = Callable[[np.ndarray], np.ndarray]

_ROUNDS = 40
_NEARLY_ON_PATH = 1e-4


def samples(resolvent: Resolvent, path: Path) -> np.ndarray:
    """Values of t: an even grid, and the points that face the nearest eigenvalues."""
    facing = parameters_near(path, resolvent.eigenvalues)
    order = np.argsort(np.abs(path.point(facing) - resolvent.eigenvalues))
    return np.unique(np.concatenate([np.linspace(0, 1, 17), facing[order[:12]]]).round(14))


def sampled_peak(resolvent: Resolvent, paths: list[Path], weight: Weight) -> float:
    """The largest weight(z)·‖R(z)‖ among `samples`."""
    points = np.concatenate([path.point(samples(resolvent, path)) for path in paths])
    return float((weight(points) * resolvent.estimates(points)).max())


def certified_peak(resolvent: Resolvent, paths: list[Path], weighted: bool = False) -> float:
    """A value that ‖R(z)‖, or |z|·‖R(z)‖, reaches, and nowhere passes by more than `MARGIN`."""
    profiles = [_Profile(resolvent, path, weighted) for path in paths]
    best = max(profile.summit(samples(resolvent, profile.path)) for profile in profiles)
    for profile in track(profiles, "certifying the resolvent norm"):
        for _ in range(_ROUNDS):
            higher = profile.value_above(best * (1 + MARGIN))
            if higher is None:
                break
            best = higher
        else:
            raise PrecisionError(
                f"the resolvent norm passes {best:.3g} on the boundary, and double precision "
                "cannot settle its maximum; move the boundary away from the eigenvalues"
            )
    return best


class _Profile:
    """The weighted norm along one path."""

    def __init__(self, resolvent: Resolvent, path: Path, weighted: bool) -> None:
        self.resolvent, self.path, self.weighted = resolvent, path, weighted

    def _estimates(self, t: np.ndarray) -> np.ndarray:
        z = self.path.point(t)
        return np.abs(z) ** self.weighted * self.resolvent.estimates(z)

    def _exact(self, t: float) -> float:
        z = complex(self.path.point(np.array(t)))
        return float(abs(z) ** self.weighted * self.resolvent.norm(z))

    def summit(self, t: np.ndarray) -> float:
        """The height of the local maximum beside the highest of the sorted points `t`."""
        values = self._estimates(t)
        k = int(values.argmax())
        low, width = t[max(k - 1, 0)], t[min(k + 1, len(t) - 1)] - t[max(k - 1, 0)]
        found = scipy.optimize.minimize_scalar(
            lambda s: -self._estimates(np.array([low + width * s]))[0],
            bounds=(0, 1),
            options={"maxiter": 20, "xatol": 1e-4},
        )
        return self._exact(low + width * found.x if -found.fun > values[k] else t[k])

    def value_above(self, level: float) -> float | None:
        """A value above `level`, or None if the path has none."""
        ends = np.unique(np.concatenate([[0.0, 1.0], self._crossings(level)]))
        middles = (ends[:-1] + ends[1:]) / 2
        for k in np.argsort(-self._estimates(middles)):
            if (value := self._exact(middles[k])) > level:
                return max(value, self.summit(np.array([ends[k], middles[k], ends[k + 1]])))
            if self.resolvent.is_small:  # the order was exact
                break
        return None

    def _crossings(self, level: float) -> np.ndarray:
        """Values of t, among which is every one where the norm equals `level`."""
        path, resolvent = self.path, self.resolvent
        a, e = resolvent.a, resolvent.e
        coupling = np.eye(len(a)) / level
        terms = [
            np.block(
                [
                    [z * e - one * a, (z if self.weighted else one) * coupling],
                    [
                        (z_bar if self.weighted else one_bar) * coupling,
                        z_bar * e.conj().T - one_bar * a.conj().T,
                    ],
                ]
            )
            for z, one, z_bar, one_bar in _coefficients(path)
        ]
        roots = _roots(terms, None if resolvent.is_small else self._calm_point())
        if isinstance(path, Line):
            angles, away = np.arctan(roots.real), np.abs(roots.imag) / (1 + np.abs(roots) ** 2)
        else:
            angles, away = np.angle(roots), np.abs(np.abs(roots) - 1)
        # Rounding moves roots off the path, so where samples are cheap every root is tried.
        return parameters_at(path, angles[resolvent.is_small | (away < _NEARLY_ON_PATH)])

    def _calm_point(self) -> complex:
        """The variable of `_coefficients` where the norm is low, so far from every root."""
        t = np.linspace(0.1, 0.9, 7)
        angle = (
            self.path.start + (self.path.stop - self.path.start) * t[self._estimates(t).argmin()]
        )
        return complex(np.tan(angle) if isinstance(self.path, Line) else np.exp(1j * angle))


def _coefficients(path: Path) -> list[tuple[complex, complex, complex, complex]]:
    """z = p/q and z̄ = p′/q′ on the path: (p, q, p′, q′) for each power of tan φ, or of exp iθ."""
    if isinstance(path, Line):
        return [(z, one, z.conjugate(), one) for z, one in ((path.middle, 1), (path.half, 0))]
    ahead, behind = (path.u - 1j * path.v) / 2, (path.u + 1j * path.v) / 2
    laurent = [(behind, 0), (path.center, 1), (ahead, 0)]
    kept = slice(int(not behind), 3 - int(not ahead))  # a circle has two terms
    pairs = zip(laurent[kept], laurent[kept][::-1], strict=True)
    return [(z, one, complex(mirror).conjugate(), other) for (z, one), (mirror, other) in pairs]


def _roots(terms: list[np.ndarray], shift: complex | None) -> np.ndarray:
    """The finite x at which Σ terms[k]·xᵏ is singular. Inverting at `shift` is faster than QZ."""
    scale = max(np.abs(term).max() for term in terms)
    constant, slope, *square = (term / scale for term in terms)
    if square:
        one, zero = np.eye(len(slope)), np.zeros(slope.shape)
        constant = np.block([[constant, slope], [zero, -one]])
        slope = np.block([[zero, square[0]], [one, zero]])
    with np.errstate(all="ignore"):
        if shift is None:
            roots = scipy.linalg.eigvals(constant, -slope)
        else:
            roots = shift - 1 / np.linalg.eigvals(np.linalg.solve(constant + shift * slope, slope))
    return roots[np.abs(roots) < 1e100]
