"""Contours that a function may choose round a known spectrum, and a quick model of their cost."""

import math
from collections.abc import Iterator

import numpy as np
from scipy.linalg import lapack

from qobliq.planning.plan import OracleForm
from qobliq.spectral.curves import Curve
from qobliq.spectral.integrands import LARGEST, Integrand
from qobliq.spectral.regions import Disk, Region
from qobliq.spectral.separation import Discs
from qobliq.spectral.shapes import Rectangle

_SAMPLES = 48
_PEAKS = 8


def margins(size: float) -> np.ndarray:
    """The distances worth trying between a contour and a matrix of this size."""
    halvings = size * 2.0 ** -np.array([-2, -1, *range(8), *range(8, 18, 2)])
    return np.append(halvings, [1.0] * (size < 0.1))  # the scale on which exp, say, varies


def enclosures(eigenvalues: np.ndarray, size: float, *, piecewise: bool) -> Iterator[Region]:
    """Disks and rectangles round all the eigenvalues and, if `piecewise`, a disk round each."""
    low = complex(eigenvalues.real.min(), eigenvalues.imag.min())
    high = complex(eigenvalues.real.max(), eigenvalues.imag.max())
    centre = (low + high) / 2
    spread = np.abs(eigenvalues - centre).max()
    for margin in margins(size):
        if margin < 5e-7 * abs(centre):  # on so small a scale any function passes for analytic
            continue
        yield Disk(centre, spread + margin)
        if margin < spread:
            yield Rectangle(low - margin * (1 + 1j), high + margin * (1 + 1j))
            if piecewise:
                yield Discs(eigenvalues, np.full(len(eigenvalues), margin))


def modelled_cost(
    integrand: Integrand, triangle: np.ndarray, form: OracleForm, result: float
) -> float:
    """(√(R·s) + g)², with R = max ν‖(z − T)⁻¹‖ and g² = (1/2π)∮|f|ν‖(z − T)⁻¹‖²|dz|.

    It is the least of κ·alpha under the bound on the scaled inverse, for a result of norm s.
    """
    eigenvalues, one = np.diag(triangle), np.eye(len(triangle))
    length = sum(curve.top_speed for curve in integrand.curves)
    rest = mean = peak = 0.0
    for curve, f in zip(integrand.curves, integrand.functions, strict=True):
        count = math.ceil(_SAMPLES * curve.top_speed / length) + 1
        near, widths = _nearest(curve, eigenvalues, 1 + _PEAKS // len(integrand.curves))
        z = np.concatenate([curve.point((np.arange(count) + 0.5) / count), near])
        sizes = np.abs(f(z))
        if not (sizes < LARGEST).all():
            return math.inf
        if sizes.any():
            shifted = (point * one - triangle for point in z)
            least = np.array([lapack.ztrcon(m)[0] * np.linalg.norm(m, 1) for m in shifted])
            least, scales = np.maximum(least, 1e-50), np.abs(z - form.shift) + form.alpha
            density = sizes * scales / least**2
            rest = max(rest, (scales / least).max())
            mean += density[:count].mean() * curve.top_speed / math.tau
            peak = max(peak, (density[count:] * widths / 2).max())
    spread = max(mean, peak)
    return (math.sqrt(rest * result) + math.sqrt(spread)) ** 2 * len(integrand.curves) ** 0.15


def _nearest(curve: Curve, eigenvalues: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Where the resolvent peaks on `curve`, and how wide each peak is."""
    points = curve.nearest(eigenvalues)
    distances = np.abs(points - eigenvalues)
    closest = np.argsort(distances)[:count]
    return points[closest], np.minimum(distances[closest], curve.top_speed / math.pi)
