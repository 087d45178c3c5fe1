"""Which part of the complex plane a picture shows."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qobliq import checks
from qobliq.errors import InputError, Keyword
from qobliq.plotting.nodes import Drawable, map_values
from qobliq.spectral.curves import outline
from qobliq.spectral.regions import Region, edges, nearest_on_boundary

_MARGIN = 1.18
_MARKER = 0.04  # a marker's width, over half a view's


class View(NamedTuple):
    """A rectangle of the plane, by half its width and the ratio of its height to its width."""

    center: complex
    half: float
    ratio: float = 1.0

    @classmethod
    def around(cls, points: np.ndarray) -> View:
        """The least square that holds `points`, with a margin."""
        low, high = (complex(pick(points.real), pick(points.imag)) for pick in (np.min, np.max))
        center, half = (low + high) / 2, max((high - low).real, (high - low).imag) / 2
        return cls(center, _MARGIN * (half if half > 1e-12 * abs(center) else abs(center) or 1.0))

    @classmethod
    def checked(cls, window: tuple[complex, complex]) -> View:
        """The rectangle between a user's two corners."""
        corners = checks.vector(window, 2, "window")
        center, span = complex(corners.mean()), complex(corners[1] - corners[0])
        if min(abs(span.real), abs(span.imag)) <= 1e-12 * abs(center):
            raise InputError(
                Keyword("window"), " has no area; give two opposite corners, like (-1 - 1j, 1 + 1j)"
            )
        return cls(center, abs(span.real) / 2, abs(span.imag / span.real))

    @property
    def corner(self) -> complex:
        """The upper right corner, from the center."""
        return self.half * complex(1, self.ratio)

    def grid(self, side: int) -> np.ndarray:
        """side × side points from corner to corner."""
        steps = np.linspace(-self.half, self.half, side)
        return self.center + steps + 1j * self.ratio * steps[:, None]

    def holds(self, z: np.ndarray, zoom: float = 1.0) -> np.ndarray:
        """Whether each point lies within the rectangle enlarged by `zoom`."""
        offset = z - self.center
        reach = np.maximum(abs(offset.real), abs(offset.imag) / self.ratio)
        return np.asarray(reach <= zoom * self.half)

    def including(self, points: np.ndarray) -> View:
        """The least square that holds `points` as well."""
        return View.around(np.append(points, self.center + self.corner / _MARGIN * np.r_[1, -1]))


def contains(region: Drawable, z: np.ndarray) -> np.ndarray:
    """Whether each point lies in a region, or where a map is below 1 in size."""
    if isinstance(region, Region):
        return region.contains(z)
    try:
        return np.asarray(np.abs(map_values(region, z)) < 1)
    except TypeError as error:
        raise InputError(f"f failed ({error}); it must take and return a complex number") from error


def overview(region: Drawable, eigenvalues: np.ndarray, points: np.ndarray) -> View:
    """Holds `points`, the boundary next to them, and all of a closed boundary that is not vast."""
    if isinstance(region, Region):
        points = np.append(points, _closest_approach(region, eigenvalues))
        close = View.around(points)
        # Rays are cut off far away, so that they fail the test of size.
        reach = 100 * (abs(close.center) + close.half)
        boundary = np.concatenate([outline(curve) for curve in edges(region, reach)])
    else:
        close = View.around(points)
        grid = close._replace(half=9 * close.half).grid(145)
        mask = contains(region, grid)
        crossed = (mask[:-1, :-1] != mask[1:, :-1]) | (mask[:-1, :-1] != mask[:-1, 1:])
        boundary = np.concatenate([grid[:-1, :-1][crossed], grid[1:, 1:][crossed]])
    if close.holds(boundary, 8).all():
        return View.around(np.concatenate([points, boundary]))
    if not isinstance(region, Region):
        return View.around(np.append(points, boundary[np.abs(boundary - close.center).argmin()]))
    return close


def close_up(region: Drawable, eigenvalues: np.ndarray, view: View) -> View | None:
    """The eigenvalues nearest the boundary, if in `view` they merge with it or with each other."""
    if not isinstance(region, Region) or not len(eigenvalues):
        return None
    anchor = _closest_approach(region, eigenvalues)
    distances = np.abs(eigenvalues - anchor)
    apart = np.sort(distances[distances > 1e-9 * (view.half + abs(anchor))])[:4]
    if not len(apart):
        return None
    # Eigenvalues much further off would hide the gap again.
    points = np.append(eigenvalues[distances <= min(apart[-1], 15 * apart[0])], anchor)
    spacings = np.abs(points[:, None] - points)
    finest = spacings[spacings > 1e-3 * apart[0]].min()
    close = View.around(points)
    return close if finest < _MARKER * view.half and close.half < view.half / 4 else None


def _closest_approach(region: Region, eigenvalues: np.ndarray) -> complex:
    """The point of the boundary that is nearest to any eigenvalue, or else to 0."""
    points = eigenvalues if len(eigenvalues) else np.zeros(1, dtype=complex)
    nearest = nearest_on_boundary(region, points)
    return complex(nearest[np.abs(nearest - points).argmin()])
