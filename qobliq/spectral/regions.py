"""Open regions of the complex plane: the base class, circles and lines, unions and complements."""

from __future__ import annotations

import cmath
import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qobliq import checks
from qobliq.errors import InputError
from qobliq.spectral.curves import Arc, Curve, Segment, cut_circle, outline, segments_meet


class Region:
    """An open set of the complex plane. `a | b` is a union and `~a` a complement."""

    def contains(self, z: ArrayLike) -> np.ndarray:
        """Whether each point of `z` lies inside."""
        raise NotImplementedError

    def boundary(self, radius: float) -> list[Curve]:
        """The boundary within |z| ≤ radius, for a radius above `extent`."""
        raise NotImplementedError

    @property
    def extent(self) -> float:
        """A radius beyond which the boundary is straight rays or nothing."""
        raise NotImplementedError

    def __or__(self, other: Region) -> Region:
        return Union(self, other)

    def __invert__(self) -> Region:
        return Complement(self)

    def _set(self, **values: object) -> None:
        self.__dict__.update(values)


def require_region(region: object) -> Region:
    """`region`, if it is one."""
    if not isinstance(region, Region):
        raise InputError(
            f"expected a region such as qobliq.Disk(0, 1) or qobliq.LeftHalfPlane(), not {region!r}"
            + "; call the class: add ()" * isinstance(region, type)
        )
    return region


def clip_radius(region: Region, reach: float) -> float:
    """Where an unbounded region is cut off, for a spectrum within |z| ≤ reach."""
    return max(2 * reach, 1.5 * region.extent) or 1.0


def edges(region: Region, reach: float) -> list[Curve]:
    """The region's boundary, with its rays cut off well beyond |z| = reach."""
    return region.boundary(clip_radius(region, reach))


def contour(region: Region, reach: float) -> list[Curve]:
    """Closed curves that wind once round the part of the region within |z| ≤ reach."""
    radius = clip_radius(region, reach)
    curves = region.boundary(radius)
    ends = [z for c in curves if isinstance(c, Segment) for z in (c.start, c.end)]
    exits = [cmath.phase(z) for z in ends if abs(z) > 0.99 * radius]
    closing = cut_circle(0, radius, exits)
    return curves + [arc for arc in closing if region.contains(arc.point(np.array(0.5)))]


def nearest_on_boundary(region: Region, z: np.ndarray) -> np.ndarray:
    """For each z, the closest point of the region's boundary."""
    points = np.array([curve.nearest(z) for curve in edges(region, np.abs(z).max())])
    return points[np.abs(points - z).argmin(axis=0), np.arange(len(z))]


def ray(origin: complex, direction: complex, radius: float) -> Segment:
    """From `origin` along the unit `direction`, as far as |z| = radius."""
    along = (origin * direction.conjugate()).real
    reach = math.sqrt(along**2 + radius**2 - abs(origin) ** 2) - along
    return Segment(origin, origin + reach * direction)


@dataclass(frozen=True)
class Disk(Region):
    """|z − center| < radius."""

    center: complex = 0
    radius: float = 1

    def __post_init__(self) -> None:
        self._set(
            center=checks.finite_number(self.center, "center"),
            radius=checks.positive_number(self.radius, "radius"),
        )

    def contains(self, z: ArrayLike) -> np.ndarray:
        return np.abs(np.asarray(z) - self.center) < self.radius

    def boundary(self, radius: float) -> list[Curve]:
        return [Arc.circular(self.center, self.radius)]

    @property
    def extent(self) -> float:
        return abs(self.center) + self.radius


@dataclass(frozen=True)
class HalfPlane(Region):
    """The side of a line through `point` into which `normal` points."""

    point: complex
    normal: complex

    def __post_init__(self) -> None:
        normal = checks.finite_number(self.normal, "normal")
        if not normal:
            raise InputError("normal is zero; give a direction that points into the half-plane")
        self._set(point=checks.finite_number(self.point, "point"), normal=normal / abs(normal))

    @property
    def offset(self) -> float:
        """The line is Re(z/normal) = offset."""
        return (self.point / self.normal).real

    def contains(self, z: ArrayLike) -> np.ndarray:
        return (np.asarray(z) / self.normal).real > self.offset

    def __invert__(self) -> Region:
        return HalfPlane(self.point, -self.normal)

    def boundary(self, radius: float) -> list[Curve]:
        foot, along = self.offset * self.normal, -1j * self.normal
        return [Segment(ray(foot, -along, radius).end, ray(foot, along, radius).end)]

    @property
    def extent(self) -> float:
        return abs(self.offset)


class LeftHalfPlane(HalfPlane):
    """Re z < edge."""

    def __init__(self, edge: float = 0.0) -> None:
        super().__init__(checks.real_number(edge, "edge"), -1)

    def __repr__(self) -> str:
        return f"LeftHalfPlane(edge={self.point.real})"


class RightHalfPlane(HalfPlane):
    """Re z > edge."""

    def __init__(self, edge: float = 0.0) -> None:
        super().__init__(checks.real_number(edge, "edge"), 1)

    def __repr__(self) -> str:
        return f"RightHalfPlane(edge={self.point.real})"


@dataclass(frozen=True)
class Complement(Region):
    """Everything outside `region`."""

    region: Region

    def __post_init__(self) -> None:
        require_region(self.region)

    def contains(self, z: ArrayLike) -> np.ndarray:
        return ~self.region.contains(z)

    def __invert__(self) -> Region:
        return self.region

    def boundary(self, radius: float) -> list[Curve]:
        return [curve.reversed() for curve in self.region.boundary(radius)]

    @property
    def extent(self) -> float:
        return self.region.extent


@dataclass(frozen=True, init=False)
class Union(Region):
    """Regions that neither overlap nor touch."""

    members: tuple[Region, ...]

    def __init__(self, *members: Region) -> None:
        if len(members) == 1 and isinstance(members[0], list | tuple):
            members = tuple(members[0])
        if not members:
            raise InputError("a union needs at least one region")
        self._set(members=tuple(require_region(member) for member in members))
        # Rays that are not parallel may meet far from where they start.
        radius = 1e6 * self.extent or 1.0
        for first, second in itertools.combinations(members, 2):
            if _overlap(first, second, radius):
                raise InputError(
                    f"the members {first!r} and {second!r} of the union overlap or touch; move "
                    "them apart, or describe their outline as one Polygon"
                )

    def contains(self, z: ArrayLike) -> np.ndarray:
        return np.any([member.contains(z) for member in self.members], axis=0)

    def boundary(self, radius: float) -> list[Curve]:
        return [curve for member in self.members for curve in member.boundary(radius)]

    @property
    def extent(self) -> float:
        return max(member.extent for member in self.members)


def _overlap(first: Region, second: Region, radius: float) -> bool:
    ours, theirs = ([outline(curve) for curve in r.boundary(radius)] for r in (first, second))
    return (
        any(second.contains(points).any() for points in ours)
        or any(first.contains(points).any() for points in theirs)
        or any(
            segments_meet(p[:-1, None], p[1:, None], q[:-1], q[1:]).any()
            for p, q in itertools.product(ours, theirs)
        )
    )


def simplified(region: Region) -> Region:
    """The same set, with single unions and double complements taken off."""
    if isinstance(region, Union) and len(region.members) == 1:
        return simplified(region.members[0])
    return ~simplified(region.region) if isinstance(region, Complement) else region


def bounding_disk(region: Region | None) -> Disk | None:
    """The disk whose circle is the whole boundary of `region`, if there is one."""
    inner = region.region if isinstance(region, Complement) else region
    return inner if isinstance(inner, Disk) else None
