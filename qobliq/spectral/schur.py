"""Splits a matrix or a pencil along a region, by sorted Schur forms."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.linalg
from scipy.linalg import lapack

from qobliq.errors import SpectrumError
from qobliq.spectral.regions import Region, nearest_on_boundary

_TOUCHING = 1e-13  # relative distance to singularity that rounding cannot tell from none
_PROBES = 32


def norm(matrix: np.ndarray) -> float:
    """The spectral norm; 0 for an empty matrix."""
    if not np.isfinite(matrix).all():
        return np.inf
    return float(np.linalg.svd(matrix, compute_uv=False)[0]) if matrix.size else 0.0


@dataclass(frozen=True, eq=False)
class Splitting:
    """Bases of two complementary invariant subspaces, with a triangular matrix acting on each."""

    inside: np.ndarray
    on_inside: np.ndarray
    outside: np.ndarray
    on_outside: np.ndarray

    @cached_property
    def coordinates(self) -> tuple[np.ndarray, np.ndarray]:
        """The maps from a vector to its coefficients in each basis."""
        inverse = np.linalg.inv(np.hstack([self.inside, self.outside]))
        return inverse[: len(self.on_inside)], inverse[len(self.on_inside) :]

    @cached_property
    def projector(self) -> np.ndarray:
        """Π: onto the inside subspace, along the outside one."""
        return self.inside @ self.coordinates[0]

    @property
    def eigenvalues(self) -> tuple[np.ndarray, np.ndarray]:
        """Those of each triangular matrix."""
        return np.diag(self.on_inside), np.diag(self.on_outside)


def split(matrix: np.ndarray, region: Region) -> Splitting:
    """Orthonormal bases with A·U = U·T on each side of the region's boundary."""
    triangle, basis = scipy.linalg.schur(matrix, output="complex")
    eigenvalues = np.diag(triangle)
    touched = touching_point(triangle, nearest_on_boundary(region, eigenvalues))
    if touched is not None:
        raise SpectrumError(
            f"an eigenvalue lies on the region's boundary at {touched:.6g}, as far as double "
            "precision can tell, so the projector is not defined; move the boundary"
        )
    inside = region.contains(eigenvalues)
    parts = []
    for chosen in (inside, ~inside):
        ordered, vectors, *_ = lapack.ztrsen(chosen, triangle, basis, job="N")
        count = int(chosen.sum())
        parts += [vectors[:, :count], ordered[:count, :count]]
    return Splitting(*parts)


def touching_point(triangle: np.ndarray, points: np.ndarray) -> complex | None:
    """A point, of one given for each eigenvalue, that rounding could make an eigenvalue.

    Distances alone would miss a Jordan block, whose computed eigenvalues scatter widely.
    """
    distances = np.abs(np.diag(triangle) - points)
    scale = np.linalg.norm(triangle, 1)
    for k in np.argsort(distances)[:_PROBES]:
        floor = _TOUCHING * (scale + abs(points[k]))
        shifted = triangle - points[k] * np.eye(len(triangle))
        if distances[k] <= floor or lapack.ztrcon(shifted)[0] * np.linalg.norm(shifted, 1) <= floor:
            return complex(points[k])
    return None


def split_pencil(d: np.ndarray, n: np.ndarray) -> Splitting:
    """The deflating subspaces of N − λD inside and outside the unit circle.

    N·U = D·U·F inside and D·U = N·U·H outside, so both triangular matrices have eigenvalues below
    1 in size.
    """
    sides: list[Callable[..., bool]] = [lambda a, b: abs(a) < abs(b), lambda a, b: abs(a) >= abs(b)]
    try:
        forms = [scipy.linalg.ordqz(n, d, sort=side, output="complex") for side in sides]
    except ValueError:
        raise _on_unit_circle() from None
    top, bottom, alpha, beta, *_ = forms[0]
    floor = _TOUCHING * (np.linalg.norm(d, 1) + np.linalg.norm(n, 1))
    for k in np.argsort(np.abs(abs(alpha) - abs(beta)))[:_PROBES]:
        shifted = top - np.exp(1j * np.angle(alpha[k] * beta[k].conj())) * bottom
        if lapack.ztrcon(shifted)[0] * np.linalg.norm(shifted, 1) <= floor:
            raise _on_unit_circle()
    count = int(np.sum(sides[0](alpha, beta)))
    rest = len(d) - count
    (n_in, d_in, *_, inside), (n_out, d_out, *_, outside) = forms
    return Splitting(
        inside[:, :count],
        np.linalg.solve(d_in[:count, :count], n_in[:count, :count]),
        outside[:, :rest],
        np.linalg.solve(n_out[:rest, :rest], d_out[:rest, :rest]),
    )


def _on_unit_circle() -> SpectrumError:
    return SpectrumError(
        "the pencil has an eigenvalue on the unit circle, as far as double precision can tell, so "
        "it does not separate the spectrum; change the map or the equation"
    )
