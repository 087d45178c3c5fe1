"""Boundaries that part one set of points from another."""

import math

import numpy as np

from qobliq.spectral.curves import Curve, around_disks
from qobliq.spectral.regions import HalfPlane


def separating_line(inside: np.ndarray, outside: np.ndarray) -> HalfPlane | None:
    """The half-plane that holds `inside` and not `outside` by the widest margin, if any does."""
    centre, half_width = 0.0, math.pi
    for _ in range(4):
        angles = centre + half_width * np.linspace(-1, 1, 721)
        normals = np.exp(1j * angles)[:, None]
        low, high = (outside / normals).real.max(axis=1), (inside / normals).real.min(axis=1)
        best = int(np.argmax(high - low))
        centre, half_width = angles[best], half_width / 180
    normal = complex(normals[best, 0])
    return HalfPlane((low + high)[best] / 2 * normal, normal) if high[best] > low[best] else None


def curves_between(inside: np.ndarray, outside: np.ndarray) -> list[Curve]:
    """Closed curves round `inside`, about half way to `outside`."""
    return around_disks(inside, np.abs(inside[:, None] - outside).min(axis=1) / 2)
