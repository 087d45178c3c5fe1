"""Why an equation has no answer, with the figure behind it."""

import math

import numpy as np
import scipy.linalg

from qobliq.algorithms.arguments import Matrix, require_entries
from qobliq.algorithms.equations.formulations import Plant
from qobliq.errors import SpectrumError
from qobliq.planning.scaling import evened
from qobliq.spectral.pencils import SingularPencil
from qobliq.spectral.schur import OnBoundary, norm, touching_point

SINGULAR = 1e13
"""The condition number from which a matrix counts as singular."""


def condition(matrix: np.ndarray) -> float:
    """The condition number once rows and columns are in like units."""
    for axis in (0, 1) * 8:
        sizes = np.abs(matrix).max(axis=axis, keepdims=True)
        if not sizes.all():
            return math.inf
        matrix = matrix / np.sqrt(sizes)
    return float(np.linalg.cond(matrix))


def require_invertible(entries: np.ndarray | None, name: str, remedy: str) -> None:
    """Refuse a known matrix that is singular."""
    if entries is not None and (figure := condition(entries)) > SINGULAR:
        raise SpectrumError(
            f"the equation has no unique solution for a singular {name}, and its condition "
            f"number is {figure:.1g}; {remedy}"
        )


def no_stabilising_solution(plant: Plant, discrete: bool, error: SpectrumError) -> SpectrumError:
    """What the failure to split a Riccati equation's pencil says of the plant."""
    lead = "the Riccati equation has no stabilising solution, as far as double precision can tell: "
    if isinstance(error, SingularPencil):
        return SpectrumError(
            lead + "its pencil is singular, so some input neither costs anything nor moves a "
            "weighted state; remove that input, or add a positive weight to r"
        )
    mode, reach = _least_reached(plant, discrete)
    if isinstance(error, OnBoundary) and reach > 1e-10:
        return SpectrumError(
            lead + f"a mode stays on the stability boundary, at the eigenvalue {error.point:.6g}; "
            "check that r is positive definite, and that q weighs the undamped modes"
        )
    if reach > 1e-6:
        return SpectrumError(
            lead + "X is infinite along one direction, though the plant is stabilisable; check the "
            "signs of the weights"
        )
    return SpectrumError(
        lead + f"the plant is not stabilisable, since its mode at {mode:.6g} is out of the inputs' "
        f"reach (the least singular value of [A − λE, B] is {reach:.1g} of the largest); add an "
        "input that moves it"
    )


def _least_reached(plant: Plant, discrete: bool) -> tuple[complex, float]:
    """Hautus's test, on the modes that do not decay."""
    drive = plant.g if plant.b is None else plant.b
    assert drive is not None
    a, b = require_entries(plant.a), require_entries(drive)
    e = np.eye(len(a)) if plant.e is None else require_entries(plant.e)
    scaling = evened(a, e, np.arange(len(a)), "free")
    a, e = (scaling.rows[:, None] * m * scaling.columns for m in (a, e))
    b = scaling.rows[:, None] * b
    b = b / np.maximum(np.linalg.norm(b, axis=0), 1e-300)
    modes: np.ndarray = scipy.linalg.eigvals(a, e)
    growth = np.abs(modes) - 1 if discrete else modes.real / (np.abs(modes).max() or 1)
    tests = [
        (complex(z), np.hstack([(a - z * e) / (norm(a) or 1), b]))
        for z in modes[growth > -1e-7][:64]
    ]
    reaches = ((z, float(scipy.linalg.svdvals(m)[-1])) for z, m in tests)
    return min(reaches, key=lambda pair: pair[1], default=(0j, math.inf))


def schur_triangle(a: Matrix, e: Matrix | None = None) -> np.ndarray:
    """A triangular matrix with the eigenvalues of a matrix or a pencil, whatever their units."""
    entries = require_entries(a, equation=True)
    if e is not None:
        entries = np.linalg.solve(require_entries(e, equation=True), entries)
    scaling = evened(entries, None, np.arange(len(entries)), "similar")
    choices = (entries, scaling.rows[:, None] * entries * scaling.columns)
    return scipy.linalg.schur(min(choices, key=np.linalg.norm), output="complex")[0]


def require_apart(triangle: np.ndarray, others: np.ndarray, cause: str) -> None:
    """Refuse a linear equation whose two spectra meet."""
    if len(others):
        nearest = others[np.abs(np.diag(triangle)[:, None] - others).argmin(axis=1)]
        if (shared := touching_point(triangle, nearest)) is not None:
            raise SpectrumError(
                f"the equation's operator is singular, so it has no unique solution: {cause} "
                f"(at {shared:.6g}); shift a to part them"
            )
