"""The oblique eigenprojector of a region."""

from dataclasses import replace

import numpy as np

from qobliq import checks
from qobliq.algebra.constants import Identity
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.compilation import nested_step, solve, with_inner_accuracy
from qobliq.algorithms.input_matrix import (
    InputMatrix,
    Matrix,
    as_matrix,
    one_like,
    require_entries,
)
from qobliq.algorithms.maps import SeparatingMap
from qobliq.oracles.inputs import MatrixLike, encode
from qobliq.planning.plan import DEFAULT_EPS, PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.promise import Promise, require_promise
from qobliq.qsp.inversion import InversionPolynomial
from qobliq.spectral.regions import Disk, HalfPlane, Region, require_region, simplified
from qobliq.spectral.schur import Splitting, norm, split, split_pencil
from qobliq.transforms.inverse import Inverse

UNIT_DISK = Disk(0, 1)


def eigenprojector(
    a: MatrixLike,
    region: Region | SeparatingMap,
    *,
    eps: float | None = None,
    rtol: float | None = None,
    method: str = "tuned",
    promise: Promise | None = None,
    n: int | None = None,
    t: float | None = None,
    degree: int | None = None,
    max_alpha: float | None = None,
    objective: str = "cost",
) -> BlockEncoding:
    """Π = (1/2πi)∮(z − A)⁻¹dz round `region`: onto its eigenvalues' subspace, along the rest.

    Args:
        a: A square matrix, or anything that `encode` takes, or a `BlockEncoding`.
        region: A region such as `Disk`, or a separating map such as `RationalMap`.
        eps: The absolute error allowed in the spectral norm; 1e-3 by default.
        rtol: The error allowed relative to ‖Π‖, in place of `eps`, for a known matrix.
        method: "tuned", "dalzell-su" (the paper's construction) or "standard" (no preconditioning).
        promise: Bounds to plan from, in place of the matrix. They are taken on trust.
        n: The number of nodes, a power of two.
        t: The scaling t₁ = t₂.
        degree: The odd degree of the inversion polynomial. If `n` or `degree` is given without
            `eps`, the result's `error` is whatever they achieve.
        max_alpha: A cap on the result's alpha.
        objective: What to minimise: "cost" (queries × alpha), "queries", or "gates" for hardware.

    Returns:
        A `BlockEncoding` of Π, whose `plan` holds the numbers chosen.
    """
    options = PlanOptions.checked(
        eps, rtol, method, n=n, t=t, degree=degree, max_alpha=max_alpha, objective=objective
    )
    matrix = as_matrix(a, "the matrix")
    checks.require_square(matrix.shape)
    return project(matrix, region, options, require_promise(promise))


def project(
    matrix: Matrix, region: Region | SeparatingMap, options: PlanOptions, promise: Promise | None
) -> BlockEncoding:
    """`eigenprojector`, for checked arguments."""
    if isinstance(region, SeparatingMap):
        reduce = region.reduction(matrix, options, promise)

        def through_map(accuracy: float) -> BlockEncoding:
            with nested_step(options):
                oracle, mapped_promise = reduce(accuracy)
            on_disk = UNIT_DISK if len(oracle.tables) == 1 else None
            return project_oracle(oracle, on_disk, options, mapped_promise)

        return with_inner_accuracy(through_map, 1e-3 * (options.rtol or options.eps))
    oracle = InputMatrix.of(matrix, blind=promise is not None)
    return project_oracle(oracle, simplified(require_region(region)), options, promise)


def exact_projector(matrix: Matrix, region: Region | SeparatingMap) -> np.ndarray:
    """Π from a sorted Schur form, for planning and for checking results."""
    if not isinstance(region, SeparatingMap):
        return split(require_entries(matrix), simplified(require_region(region))).projector
    oracle, _ = region.reduction(matrix, PlanOptions(DEFAULT_EPS), None)(1e-6)
    return _split(oracle, UNIT_DISK).projector


def _split(oracle: InputMatrix, region: Region | None) -> Splitting:
    entries = oracle.matrices
    return split(entries[0], region) if region and len(entries) == 1 else split_pencil(*entries)


def project_oracle(
    oracle: InputMatrix, region: Region | None, options: PlanOptions, promise: Promise | None
) -> BlockEncoding:
    """The projector of an oracle; a pair has no region, and is split along the unit circle."""
    problem = SubspaceProblem(oracle.facts, region, promise=promise)
    if promise is None:
        splitting = _split(oracle, region)
        problem = replace(problem, splitting=splitting, result=splitting.projector)
    options = options.absolute(None if promise else problem.result_norm)
    if options.method == "dalzell-su" and isinstance(region, HalfPlane):
        return _nested_half_plane(oracle, region, options, problem)
    return solve("eigenprojector", oracle, problem, options)


def _nested_half_plane(
    oracle: InputMatrix, region: HalfPlane, options: PlanOptions, problem: SubspaceProblem
) -> BlockEncoding:
    """Dalzell and Su's route: the unit disk of f(A), with f(A) block encoded by inversion."""
    whole = oracle.whole()
    turned = encode(whole / region.normal - region.offset * one_like(whole))
    scale = 2 * (turned.alpha + turned.error)
    promise = problem.promise
    if promise is None:
        assert problem.splitting is not None
        levels = (np.concatenate(problem.splitting.eigenvalues) / region.normal).real
        gap = np.abs(levels - region.offset).min() / scale
    else:
        gap = min(promise.gap / scale, 0.5)
        promise = replace(promise, gap=16 / 9 * gap)

    def build(accuracy: float) -> BlockEncoding:
        mapped = InputMatrix.of(
            half_plane_map(turned / scale, accuracy, oracle.blind), blind=oracle.blind
        )
        return project_oracle(mapped, UNIT_DISK, options, promise)

    with nested_step(options, already_separated=True):
        return with_inner_accuracy(build, 1e-3 * options.eps * gap / (1 + problem.result_norm) ** 2)


def half_plane_map(a: BlockEncoding, accuracy: float, blind: bool = False) -> BlockEncoding:
    """f(A) = (A − 1)²/(A + 1)² for ‖A‖ ≤ 1/2, each inversion to within `accuracy`."""
    one = Identity(a.shape[0])
    floor = 0.5 if blind else max(0.5, 1 / norm(np.linalg.inv((a + one).ideal())) - a.bound)
    shifted = a + one
    polynomial = InversionPolynomial.within(
        shifted.alpha / (floor - a.bound), accuracy * shifted.alpha
    )
    inverse = Inverse(shifted, polynomial, floor, "square")
    return (a - one) @ (a - one) @ inverse @ inverse
