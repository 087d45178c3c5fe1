"""A user's function as the planner calls it, and the contour of a region that carries it."""

import warnings
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from qobliq.errors import InputError, Keyword
from qobliq.planning.known.cauchy import require_analytic
from qobliq.spectral.integrands import Integrand, Scalar
from qobliq.spectral.regions import Region, Union, clip_radius, contour

Function: TypeAlias = Callable[[complex], ArrayLike] | Scalar
"""Of one complex number, or of each entry of an array."""

Pieces = Sequence[tuple[Region, Scalar]]
"""The members of a union, or one whole region, each with its function."""

_F = Keyword("f")


def scalar(f: object) -> Scalar:
    """`f` on arrays, whether or not it takes them. Where it overflows or has a pole, it is nan."""
    if not callable(f):
        raise InputError(
            _F, f" must be a function such as numpy.exp, not {type(f).__name__}; pass one"
        )

    def at_one(z: complex) -> complex:
        try:
            return complex(f(z))
        except ArithmeticError:
            return complex(np.nan)
        except (TypeError, ValueError) as error:
            raise InputError(
                (_F, f" gives no number at {z:.6g} ({error}); pass a function of one complex "),
                "number, as NumPy's and cmath's are",
            ) from error

    def at_each(z: np.ndarray) -> np.ndarray:
        with np.errstate(all="ignore"), warnings.catch_warnings():
            warnings.simplefilter("error", np.exceptions.ComplexWarning)
            try:
                values = np.asarray(f(z.copy()), dtype=complex)
                if values.shape == z.shape:
                    return values
            except (TypeError, ValueError, AttributeError, np.exceptions.ComplexWarning):
                pass
            return np.array([at_one(point) for point in z.tolist()], dtype=complex)

    return at_each


def pieces_of(f: Function | Sequence[Function], region: Region) -> Pieces:
    """Which function holds where."""
    if not isinstance(f, list | tuple):
        return [(region, scalar(f))]
    members = region.members if isinstance(region, Union) else (region,)
    if len(f) != len(members):
        raise InputError(
            (_F, f" has {len(f)} functions, and the region has {len(members)} members; "),
            "give one function, or one for each member of a qobliq.Union",
        )
    return [(member, scalar(one)) for member, one in zip(members, f, strict=True)]


def checked_integrand(
    region: Region, pieces: Pieces, reach: float, eigenvalues: np.ndarray
) -> Integrand:
    """The contour of `region`, if each function passes for analytic within its own part of it."""
    curves, radius = contour(region, reach), clip_radius(region, reach)
    owners = [k for k, (member, _) in enumerate(pieces) for _ in member.boundary(radius)]
    for arc in curves[len(owners) :]:
        middle = arc.point(np.array(0.5))
        owners.append(int(np.argmax([member.contains(middle) for member, _ in pieces])))
    for k, (_, f) in enumerate(pieces):
        own = [curve for curve, owner in zip(curves, owners, strict=True) if owner == k]
        require_analytic(Integrand.uniform(own, f), f, eigenvalues)
    return Integrand(curves, [pieces[k][1] for k in owners])
