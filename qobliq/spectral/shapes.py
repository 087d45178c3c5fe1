"""Regions that need a general contour."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qobliq import checks
from qobliq.errors import InputError
from qobliq.spectral.curves import Arc, Curve, Segment, segments_meet
from qobliq.spectral.regions import HalfPlane, Region, ray


@dataclass(frozen=True)
class Polygon(Region):
    """The inside of a simple polygon. Vertices are complex numbers or (x, y), in either order."""

    vertices: Sequence[complex]

    def __post_init__(self) -> None:
        points = checks.finite_array(self.vertices, "vertices")
        if points.ndim == 2 and points.shape[1] == 2 and not points.imag.any():
            points = points[:, 0] + 1j * points[:, 1]
        if points.ndim != 1:
            raise InputError("vertices must be a list of complex numbers or of (x, y) pairs")
        points = points[points != np.roll(points, -1)]
        if len(points) < 3:
            raise InputError("a polygon needs at least three distinct vertices")
        following = np.roll(points, -1)
        for k in range(len(points)):
            others = np.arange(k + 2, len(points) - (k == 0))
            hits = segments_meet(points[k], following[k], points[others], following[others])
            if hits.any():
                raise InputError(
                    f"the polygon crosses or touches itself, at the edges that start from "
                    f"{points[k]:g} and {points[others[hits][0]]:g}; list the vertices in order "
                    "round the boundary, or use a Union of simple polygons"
                )
        area = np.sum((points - points[0]).conj() * (following - points[0])).imag
        if abs(area) <= 1e-13 * np.abs(points - points[0]).max() ** 2:
            raise InputError("the polygon has no area; move a vertex off the line")
        self._set(vertices=tuple((points if area > 0 else points[::-1]).tolist()))

    def contains(self, z: ArrayLike) -> np.ndarray:
        spokes = np.array(self.vertices) - np.asarray(z)[..., None]
        return np.angle(np.roll(spokes, -1, axis=-1) * spokes.conj()).sum(axis=-1) > math.pi

    def boundary(self, radius: float) -> list[Curve]:
        return [Segment(self.vertices[k - 1], end) for k, end in enumerate(self.vertices)]

    @property
    def extent(self) -> float:
        return max(map(abs, self.vertices))


class Rectangle(Polygon):
    """The rectangle with sides along the axes and these two opposite corners."""

    def __init__(self, corner: complex, opposite: complex) -> None:
        a, b = checks.finite_number(corner, "corner"), checks.finite_number(opposite, "opposite")
        if a.real == b.real or a.imag == b.imag:
            raise InputError("the rectangle has no area; give opposite corners such as -1-1j, 1+1j")
        super().__init__([a, complex(b.real, a.imag), b, complex(a.real, b.imag)])


@dataclass(frozen=True)
class Ellipse(Region):
    """Semi-axes `a` along the real axis and `b` across it, then turned by `angle` radians."""

    center: complex
    a: float
    b: float
    angle: float = 0.0

    def __post_init__(self) -> None:
        self._set(
            center=checks.finite_number(self.center, "center"),
            a=checks.positive_number(self.a, "the semi-axis a"),
            b=checks.positive_number(self.b, "the semi-axis b"),
            angle=checks.real_number(self.angle, "angle"),
        )

    def contains(self, z: ArrayLike) -> np.ndarray:
        local = (np.asarray(z) - self.center) * cmath.rect(1, -self.angle)
        return np.hypot(local.real / self.a, local.imag / self.b) < 1

    def boundary(self, radius: float) -> list[Curve]:
        axis = cmath.rect(1, self.angle)
        return [Arc(self.center, self.a * axis, 1j * self.b * axis)]

    @property
    def extent(self) -> float:
        return abs(self.center) + max(self.a, self.b)


@dataclass(frozen=True)
class Annulus(Region):
    """inner < |z − center| < outer."""

    center: complex
    inner: float
    outer: float

    def __post_init__(self) -> None:
        self._set(
            center=checks.finite_number(self.center, "center"),
            inner=checks.positive_number(self.inner, "inner"),
            outer=checks.positive_number(self.outer, "outer"),
        )
        _require_ordered(self.inner, self.outer, "inner", "outer")

    def contains(self, z: ArrayLike) -> np.ndarray:
        distance = np.abs(np.asarray(z) - self.center)
        return (self.inner < distance) & (distance < self.outer)

    def boundary(self, radius: float) -> list[Curve]:
        hole = Arc.circular(self.center, self.inner)
        return [Arc.circular(self.center, self.outer), hole.reversed()]

    @property
    def extent(self) -> float:
        return abs(self.center) + self.outer


@dataclass(frozen=True)
class Strip(Region):
    """low < Re(z·exp(−i·angle)) < high: vertical at angle 0, horizontal at π/2."""

    low: float
    high: float
    angle: float = 0.0

    def __post_init__(self) -> None:
        names = ("low", "high", "angle")
        self._set(**{name: checks.real_number(getattr(self, name), name) for name in names})
        _require_ordered(self.low, self.high, "low", "high")

    def _sides(self) -> tuple[HalfPlane, HalfPlane]:
        normal = cmath.rect(1, self.angle)
        return HalfPlane(self.low * normal, normal), HalfPlane(self.high * normal, -normal)

    def contains(self, z: ArrayLike) -> np.ndarray:
        first, second = self._sides()
        return first.contains(z) & second.contains(z)

    def boundary(self, radius: float) -> list[Curve]:
        return [edge for side in self._sides() for edge in side.boundary(radius)]

    @property
    def extent(self) -> float:
        return max(abs(self.low), abs(self.high))


@dataclass(frozen=True)
class Sector(Region):
    """start < arg(z − apex) < stop, in radians, out to infinity."""

    apex: complex
    start: float
    stop: float

    def __post_init__(self) -> None:
        self._set(
            apex=checks.finite_number(self.apex, "apex"),
            start=checks.real_number(self.start, "start"),
            stop=checks.real_number(self.stop, "stop"),
        )
        if not 0 < self.stop - self.start < math.tau:
            raise InputError("a sector needs 0 < stop − start < 2π; give its angles in radians")

    def contains(self, z: ArrayLike) -> np.ndarray:
        turned = (np.angle(np.asarray(z) - self.apex) - self.start) % math.tau
        return (turned > 0) & (turned < self.stop - self.start)

    def boundary(self, radius: float) -> list[Curve]:
        outward, back = (ray(self.apex, cmath.rect(1, a), radius) for a in (self.start, self.stop))
        return [outward, back.reversed()]

    @property
    def extent(self) -> float:
        return abs(self.apex)


def _require_ordered(low: float, high: float, low_name: str, high_name: str) -> None:
    if low >= high:
        raise InputError(f"{low_name} = {low} must be less than {high_name} = {high}")
