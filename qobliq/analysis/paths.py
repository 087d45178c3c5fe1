"""A region's whole boundary as paths, of which the straight ones may run out to infinity."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from qobliq.spectral.curves import Arc, Curve, Segment
from qobliq.spectral.regions import Region, clip_radius, edges


@dataclass(frozen=True)
class Line:
    """middle + half·tan φ, as φ runs from `start` to `stop`: a segment, a ray or a whole line."""

    middle: complex
    half: complex
    start: float
    stop: float

    def point(self, t: np.ndarray) -> np.ndarray:
        """z(t), for t from 0 to 1. An end at infinity is a huge number."""
        return self.middle + self.half * np.tan(self.start + (self.stop - self.start) * t)

    def velocity(self, t: np.ndarray) -> np.ndarray:
        """dz/dt."""
        span = self.stop - self.start
        return self.half * span / np.cos(self.start + span * t) ** 2


Path = Line | Arc


def paths_of(region: Region, reach: float) -> list[Path]:
    """The boundary, rays and all, traced at a pace that suits a spectrum within |z| ≤ reach."""
    far = 0.99 * clip_radius(region, reach)

    def path(curve: Curve) -> Path:
        if not isinstance(curve, Segment):
            return curve
        start, stop = (math.pi / (2 if abs(z) > far else 4) for z in (curve.start, curve.end))
        return Line((curve.start + curve.end) / 2, (curve.end - curve.start) / 2, -start, stop)

    return [path(curve) for curve in edges(region, reach)]


def parameters_near(path: Path, z: np.ndarray) -> np.ndarray:
    """For each z, the t of a point of the path that faces it."""
    if isinstance(path, Line):
        return parameters_at(path, np.arctan(((z - path.middle) / path.half).real))
    local = z - path.center
    return parameters_at(path, np.arctan2((local / path.v).real, (local / path.u).real))


def parameters_at(path: Path, angles: np.ndarray) -> np.ndarray:
    """The t at which the path has each angle, or that of an end if it never has."""
    if isinstance(path, Arc):
        low = min(path.start, path.stop)
        angles = low + (angles - low) % math.tau
    return np.clip((angles - path.start) / (path.stop - path.start), 0, 1)


def gauss_rule(path: Path, start: float, stop: float, order: int) -> tuple[np.ndarray, np.ndarray]:
    """Nodes and weights for (1/2π)∫g(z)dz over the panel from t = `start` to `stop`."""
    points, weights = np.polynomial.legendre.leggauss(order)
    half = (stop - start) / 2
    t = start + half * (1 + points)
    return path.point(t), path.velocity(t) * half * weights / math.tau


def panel_around(path: Path, start: float, stop: float) -> tuple[complex, float]:
    """A panel's middle point, and the length to compare with its distance from a pole.

    On a line that is the length as seen from the line's middle, since infinity is no pole.
    """
    middle = np.array((start + stop) / 2)
    z, speed = complex(path.point(middle)), float(abs(path.velocity(middle)))
    if isinstance(path, Line):
        speed /= abs(1 + 1j * (z - path.middle) / path.half)
    return z, speed * (stop - start)
