"""A contour with a scalar function on each curve, and what samples tell of those functions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.fft

from qobliq.errors import SpectrumError
from qobliq.spectral.curves import Curve

Scalar = Callable[[np.ndarray], np.ndarray]
"""A function of a complex variable, applied to each entry."""

TERMS = 32
LARGEST = 1e100  # of a function's values, so that their squares and products stay finite
_POINTS = (1 + np.cos(np.pi * (np.arange(TERMS) + 0.5) / TERMS)) / 2
_RESOLVED = 1e-10  # the last terms of a series, over the function's size
_NARROWEST = 2.0**-40
_MOST_PANELS = 2**12


class NotAnalytic(SpectrumError):
    """The function is plainly not analytic on the region and its boundary."""

    def __init__(self, evidence: str) -> None:
        super().__init__(
            f"the function is not analytic on the region and its boundary: {evidence}; choose a "
            "region that keeps clear of its poles and branch cuts"
        )
        self.evidence = evidence


def series(curve: Curve, f: Scalar, starts: np.ndarray, stops: np.ndarray) -> np.ndarray:
    """The sizes of f's Chebyshev coefficients in the curve's parameter, a row for each panel."""
    z = curve.point(starts[:, None] + (stops - starts)[:, None] * _POINTS).ravel()
    values = f(z)
    if not (is_finite := np.abs(values) < LARGEST).all():
        raise NotAnalytic(f"it is not finite, or is above {LARGEST:g}, at {z[~is_finite][0]:.6g}")
    sizes: np.ndarray = np.abs(scipy.fft.dct(values.reshape(-1, TERMS), axis=1)) / TERMS
    sizes[:, 0] /= 2
    return sizes


def _resolving(curve: Curve, f: Scalar) -> np.ndarray:
    """Rows (start, stop, bound on |f|) of panels on which f's series has converged."""
    done, starts, width = [], np.zeros(1), 1.0
    scale = series(curve, f, starts, starts + width).max()
    while len(starts):
        if width < _NARROWEST or len(starts) > _MOST_PANELS:
            point = complex(curve.point(starts[0]))
            raise NotAnalytic(f"it jumps, is singular or varies too quickly near {point:.6g}")
        sizes = series(curve, f, starts, starts + width)
        smooth = sizes[:, -8:].max(axis=1) <= _RESOLVED * np.maximum(sizes.max(axis=1), scale)
        done.append(np.stack([starts, starts + width, sizes.sum(axis=1)], axis=1)[smooth])
        width /= 2
        starts = np.concatenate([starts[~smooth], starts[~smooth] + width])
    return np.concatenate(done)


@dataclass(frozen=True, eq=False)
class Integrand:
    """The f of (1/2πi)∮f(z)(z − A)⁻¹dz: one of `functions` on each of `curves`.

    The region's own edges come first, and then the arcs that close it.
    """

    curves: Sequence[Curve]
    functions: Sequence[Scalar]

    @classmethod
    def uniform(cls, curves: Sequence[Curve], f: Scalar = np.ones_like) -> Integrand:
        """One function on every curve; a projector's is 1."""
        return cls(curves, [f] * len(curves))

    @cached_property
    def panels(self) -> list[np.ndarray]:
        """For each curve, rows (start, stop, bound on |f|) of panels that resolve its function."""
        return [_resolving(*pair) for pair in zip(self.curves, self.functions, strict=True)]

    @cached_property
    def peaks(self) -> list[float]:
        """For each curve, a bound on |f|."""
        return [float(panels[:, 2].max()) for panels in self.panels]
