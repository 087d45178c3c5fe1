"""X from a whole projector: the routes of Dalzell and Su, and of their predecessors."""

import math
from dataclasses import replace

import numpy as np

from qobliq.algebra.approximation import Approximation
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.compilation import within_eps
from qobliq.algorithms.input_matrix import InputMatrix
from qobliq.algorithms.projector import project_input
from qobliq.errors import InputError, Keyword
from qobliq.planning.options import PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.spectral.layouts import part
from qobliq.spectral.regions import Disk
from qobliq.spectral.schur import norm
from qobliq.transforms.inverse import invert


def by_pseudoinverse(
    matrix: InputMatrix, problem: SubspaceProblem, options: PlanOptions
) -> BlockEncoding:
    """X = −Π₂⁺Π₁, where [Π₁, Π₂] projects on the unstable subspace."""
    promise, size = problem.promise, matrix.sizes[0]
    if problem.splitting is not None:
        exact = np.eye(2 * size) - problem.splitting.projector
        floor, top = np.linalg.svd(exact[:, size:], compute_uv=False)[-1], norm(exact[:, :size])
    else:
        if not (promise and promise.projector_norm):
            raise InputError(
                "this method needs ", Keyword("projector_norm"), "; add it to the promise"
            )
        floor, top = 1 / math.hypot(1, problem.result_norm), promise.projector_norm
    inverse_eps = options.eps / (2 * top + 1)
    slip = min(inverse_eps * floor**2, options.eps * floor, floor) / 6
    unstable, offset = ~problem.region, -promise.offset if promise else 0.0
    if matrix.e and isinstance(problem.region, Disk) and not offset:
        # Swapping the pair inverts its eigenvalues, and keeps every norm on the unit circle.
        matrix, unstable = replace(matrix, a=matrix.e, e=matrix.a), problem.region
    if offset and promise:
        promise = replace(promise, gap=None)
    promise = promise and replace(promise, offset=offset)
    projector = project_input(matrix, unstable, replace(options, eps=slip), promise)
    if promise is None:  # the planner's matrix may itself be off by the projector's error
        floor, top = floor - slip, top + slip
    pseudoinverse = invert(projector[:, size:], inverse_eps, floor, "full")
    bound = pseudoinverse.bound * (top + projector.bound) + projector.bound / floor
    product = -(pseudoinverse @ projector[:, :size])
    result = Approximation("riccati", product, bound, ideal=problem.result, plan=projector.plan)
    return within_eps(result, options)


def by_block(
    name: str, matrix: InputMatrix, problem: SubspaceProblem, options: PlanOptions
) -> BlockEncoding:
    """For a linear equation, Π = [[I, 0], [X, 0]]."""
    projector = project_input(matrix, problem.region, options, problem.promise)
    corner = projector[part(problem.target), part(problem.source)]
    return Approximation(name, corner, projector.bound, ideal=problem.result, plan=projector.plan)
