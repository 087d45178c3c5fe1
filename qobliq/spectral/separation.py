"""Boundaries that part one set of points from another."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qobliq.spectral.curves import Curve, around_disks
from qobliq.spectral.regions import HalfPlane, Region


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


@dataclass(frozen=True, eq=False)
class Discs(Region):
    """A union of disks that may overlap."""

    centers: np.ndarray
    radii: np.ndarray

    @classmethod
    def between(cls, inside: np.ndarray, outside: np.ndarray) -> "Discs":
        """Disks round `inside`, about half way to `outside`."""
        return cls(inside, np.abs(inside[:, None] - outside).min(axis=1) / 2)

    def contains(self, z: ArrayLike) -> np.ndarray:
        return np.asarray(
            (np.abs(np.asarray(z)[..., None] - self.centers) < self.radii).any(axis=-1)
        )

    def boundary(self, radius: float) -> list[Curve]:
        return around_disks(self.centers, self.radii)

    @property
    def extent(self) -> float:
        return float((np.abs(self.centers) + self.radii).max())
