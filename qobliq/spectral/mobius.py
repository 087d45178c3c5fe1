"""Möbius maps that send a disk, the outside of one, or a half-plane to the unit disk."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qobliq.spectral.regions import Disk, HalfPlane, Region, bounding_disk


class Mobius(NamedTuple):
    """f = N/D with D = d₀ + d₁·z and N = n₀ + n₁·z. For a pencil, 1 and z become E and A."""

    d0: complex
    d1: complex
    n0: complex
    n1: complex

    @classmethod
    def of(cls, region: Region, pole: complex, level: float | None = None) -> Mobius:
        """The map whose zero is `pole`, for the boundary at `level` or else where it is.

        `pole` is in the region's own frame: the unit disk, or the right half-plane.
        """
        level = level_of(region) if level is None else level
        mirror = pole.conjugate()
        if isinstance(region, HalfPlane):
            slope = 1 / region.normal
            return cls(mirror - level, slope, pole + level, -slope)
        disk = bounding_disk(region)
        assert disk is not None
        d0, d1, n0 = level + mirror * disk.center, -mirror, -disk.center - pole * level
        return cls(d0, d1, n0, 1) if region is disk else cls(n0, 1, d0, d1)

    @property
    def determinant(self) -> float:
        """|d₀n₁ − d₁n₀|."""
        return abs(self.d0 * self.n1 - self.d1 * self.n0)

    @property
    def table(self) -> np.ndarray:
        """D − ζN = Σ table[i][j]·zⁱζʲ."""
        return np.array([[self.d0, -self.n0], [self.d1, -self.n1]], dtype=complex)

    def matrices(self, a: np.ndarray, e: np.ndarray | None) -> tuple[np.ndarray, np.ndarray]:
        """(D, N) of the matrix `a`, or of the pencil."""
        e = np.eye(len(a)) if e is None else e
        return self.d0 * e + self.d1 * a, self.n0 * e + self.n1 * a


IDENTITY = Mobius(1, 0, 0, 1)


def is_round(region: Region) -> bool:
    """Whether the boundary is one circle or one line."""
    return isinstance(region, HalfPlane) or bounding_disk(region) is not None


def level_of(region: Region) -> float:
    """The radius of a round region's circle, or the offset of its line."""
    if isinstance(region, HalfPlane):
        return region.offset
    disk = bounding_disk(region)
    assert disk is not None
    return disk.radius


def widened(region: Region, distance: float) -> Region:
    """A round region with its boundary moved outward by `distance`."""
    if isinstance(region, HalfPlane):
        return HalfPlane(region.point - distance * region.normal, region.normal)
    disk = bounding_disk(region)
    assert disk is not None
    if region is disk:
        return Disk(disk.center, disk.radius + distance)
    return ~Disk(disk.center, disk.radius - distance)
