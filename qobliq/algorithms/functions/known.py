"""f(A)Π for a known matrix: the choice of contour, the reference, and the cheapest circuit."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy.linalg

from qobliq.algebra.constants import Zero
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.compilation import cheapest, solve
from qobliq.algorithms.functions.scalars import Pieces, checked_integrand
from qobliq.algorithms.input_matrix import InputMatrix
from qobliq.errors import Keyword, SpectrumError
from qobliq.planning.known.cauchy import of_triangle, require_analytic
from qobliq.planning.known.contour import require_affordable
from qobliq.planning.known.enclosures import enclosures, modelled_cost
from qobliq.planning.options import PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.spectral.integrands import Integrand, NotAnalytic, Scalar
from qobliq.spectral.regions import Region, edges
from qobliq.spectral.schur import Splitting, norm, split

_PLANNED = 2  # contours, of those that the model finds cheapest
_LARGEST_COMPARED = 32
_CONTOUR_OVERHEAD = 1.5  # what gates that grow as n, and not as log n, are worth

Build = Callable[[PlanOptions], BlockEncoding]


class Candidate(NamedTuple):
    """A contour round the whole spectrum. `is_sure` if f is known to be analytic within it."""

    region: Region
    integrand: Integrand
    is_sure: bool = False


def on_region(matrix: InputMatrix, region: Region, pieces: Pieces) -> SubspaceProblem:
    """The problem on a region of the user's."""
    a, _ = matrix.facts.entries()
    require_affordable(len(a))
    splitting, reach = split(a, region), norm(a) + matrix.facts.a.error
    integrand = checked_integrand(region, pieces, reach, splitting.eigenvalues[0])
    return _with_result(matrix, region, splitting, integrand)


def whole_spectrum(matrix: InputMatrix) -> Splitting:
    """The Schur form, with nothing outside."""
    triangle, basis = scipy.linalg.schur(matrix.facts.entries()[0], output="complex")
    return Splitting(basis, triangle, basis[:, :0], triangle[:0, :0])


def round_spectrum(
    matrix: InputMatrix, splitting: Splitting, f: Scalar, keyholes: Iterable[Candidate] = ()
) -> list[SubspaceProblem]:
    """The problems on the most promising contours within which f is analytic."""
    triangle, (eigenvalues, _) = splitting.on_inside, splitting.eigenvalues
    require_affordable(len(triangle))
    centre, candidates = complex(eigenvalues.mean()), list(keyholes)
    size = norm(triangle - centre * np.eye(len(triangle)))
    shift, alpha = (centre, size) if matrix.is_plain else (0j, matrix.facts.a.alpha)
    length = max(alpha, 1e-6 * abs(centre)) or 1.0
    for region in enclosures(eigenvalues, length, piecewise=not candidates):
        candidates.append(Candidate(region, Integrand.uniform(edges(region, 0.0), f)))
    values = np.abs(f(eigenvalues))
    result = float(values[np.isfinite(values)].max(initial=0.0))
    candidates.sort(key=lambda c: modelled_cost(c.integrand, triangle, shift, alpha, result))
    failures: list[NotAnalytic] = []

    def is_analytic(candidate: Candidate) -> bool:
        try:
            if not candidate.is_sure:
                require_analytic(candidate.integrand, f, eigenvalues)
        except NotAnalytic as error:
            failures.append(error)
            return False
        return True

    count = _PLANNED if len(triangle) <= _LARGEST_COMPARED else 1
    chosen = list(itertools.islice(filter(is_analytic, candidates), count))
    if not chosen:
        raise SpectrumError(
            "the function is not analytic round the spectrum, on any contour that was tried: on "
            f"the tightest, {failures[-1].evidence}; give a ",
            (Keyword("region"), " that leaves out the eigenvalues at which it is singular"),
        )
    first = _with_result(matrix, chosen[0].region, splitting, chosen[0].integrand)
    return [replace(first, region=c.region, integrand=c.integrand) for c in chosen]


def _with_result(
    matrix: InputMatrix, region: Region, splitting: Splitting, integrand: Integrand
) -> SubspaceProblem:
    inside, error = of_triangle(integrand, splitting.on_inside)
    result = splitting.inside @ inside @ splitting.coordinates[0]
    error *= norm(splitting.coordinates[0])
    return SubspaceProblem(
        matrix.facts, region, splitting, result, integrand=integrand, result_error=error
    )


def integral(
    name: str, matrix: InputMatrix, problem: SubspaceProblem, options: PlanOptions
) -> BlockEncoding:
    """The circuit of one contour; a function that is zero all along it needs none."""
    assert problem.integrand is not None
    if not any(problem.integrand.peaks):
        return Zero((matrix.sizes[0],) * 2)
    return solve(name, matrix, problem, options)


def by_cheapest(
    name: str,
    matrix: InputMatrix,
    problems: Sequence[SubspaceProblem],
    options: PlanOptions,
    chain: Build | None = None,
) -> BlockEncoding:
    """The cheapest of the contours and of a `chain` for the same matrix."""
    ways: list[Build] = [partial(integral, name, matrix, problem) for problem in problems]
    ways = [chain, *ways] if chain else ways
    overhead = _CONTOUR_OVERHEAD ** (6 if options.objective == "gates" else 1)
    # A result that cannot be told from zero has no relative accuracy.
    is_zero = problems[0].result_norm <= 10 * problems[0].result_error
    return options.met(
        0.0 if is_zero else problems[0].result_norm,
        lambda met: cheapest(
            ways, lambda way: way(met), lambda way: 1.0 if way is chain else overhead
        ),
    )
