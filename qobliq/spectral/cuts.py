"""The plane less the principal branch cut, and the keyhole contour that runs round that cut."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qobliq.spectral.curves import Arc, Curve, Segment
from qobliq.spectral.integrands import Integrand, Scalar
from qobliq.spectral.regions import Region


@dataclass(frozen=True)
class CutPlane(Region):
    """Everything but 0 and the negative numbers: what a promise for `logm` or `sqrtm` is about."""

    def contains(self, z: ArrayLike) -> np.ndarray:
        return (np.imag(np.asarray(z)) != 0) | (np.real(np.asarray(z)) > 0)

    def boundary(self, radius: float) -> list[Curve]:
        return [Segment(-radius + 0j, 0j), Segment(0j, -radius + 0j)]

    @property
    def extent(self) -> float:
        return 0.0


def keyhole(f: Scalar, jump: Scalar, inner: float, outer: float) -> Integrand:
    """f round inner < |z| < outer, less the cut. `jump` is f(x − i0) − f(x + i0) for x < 0.

    The cut's two sides share their nodes, which are as far from the spectrum as the cut itself.
    """
    hole, rim = (Arc.circular(0, radius, -math.pi, math.pi) for radius in (inner, outer))
    return Integrand([Segment(-inner + 0j, -outer + 0j), hole.reversed(), rim], [jump, f, f])
