"""Any analytic function of a matrix, on a region or on the whole spectrum."""

from collections.abc import Sequence
from functools import partial

from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.compilation import for_objective
from qobliq.algorithms.functions import known, promised
from qobliq.algorithms.functions.scalars import Function, pieces_of, scalar
from qobliq.algorithms.input_matrix import InputMatrix
from qobliq.algorithms.projector import as_pencil
from qobliq.oracles.inputs import MatrixLike
from qobliq.planning.options import PlanOptions
from qobliq.planning.promise import Promise, require_promise
from qobliq.spectral.integrands import Scalar
from qobliq.spectral.regions import Region, require_region, simplified


def funm(
    a: MatrixLike,
    f: Function | Sequence[Function],
    region: Region | None = None,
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
    max_qubits: int | None = None,
) -> BlockEncoding:
    """f(A)Π = (1/2πi)∮f(z)(z − A)⁻¹dz round `region`, or with no region f(A).

    Args:
        a: A square matrix, or anything that `encode` takes, or a `BlockEncoding`.
        f: A function of a complex number, analytic on the region and its boundary; or for a
            `Union`, a list with one for each member. It is taken to be as smooth between its
            samples as they show it to be, and is refused if they defy Cauchy's formula.
        region: The eigenvalues to keep. With none, a contour round them all is chosen.
        promise: Bounds on the region's boundary, as for `eigenprojector`. With no region the
            contour is a circle beyond the oracle's alpha, which needs none of its figures.

    The default error, 1e-3, is relative to the result too if that is small and known. See
    `eigenprojector` for the other keywords.
    """
    options = PlanOptions.checked(
        eps,
        rtol,
        method,
        n=n,
        t=t,
        degree=degree,
        max_alpha=max_alpha,
        objective=objective,
        max_qubits=max_qubits,
    )
    promise = require_promise(promise)
    if region is None:
        whole = scalar(f)
        return for_objective(options, lambda o: on_spectrum("funm", a, whole, o, promise))
    pieces, shape = pieces_of(f, require_region(region)), simplified(region)

    def build(options: PlanOptions) -> BlockEncoding:
        matrix = square_input(a, options, promise)
        if promise is None:
            return known.by_cheapest(
                "funm", matrix, [known.on_region(matrix, shape, pieces)], options
            )
        pose = partial(promised.on_region, matrix, shape, pieces)
        return promised.under_promise("funm", matrix, promise, options, pose)

    return for_objective(options, build)


def square_input(a: MatrixLike, options: PlanOptions, promise: Promise | None) -> InputMatrix:
    """The user's matrix, checked."""
    return InputMatrix.of(as_pencil(a, None, options)[0], blind=promise is not None)


def on_spectrum(
    name: str, a: MatrixLike, f: Scalar, options: PlanOptions, promise: Promise | None
) -> BlockEncoding:
    """f(A), on a contour of our choosing."""
    value, _ = as_pencil(a, None, options)
    is_blind = promise is not None or (isinstance(value, BlockEncoding) and not value.is_known)
    matrix = InputMatrix.of(value, blind=is_blind)
    if is_blind:
        return known.integral(name, matrix, promised.beyond_norm(matrix, f), options.absolute(None))
    problems = known.round_spectrum(matrix, known.whole_spectrum(matrix), f)
    return known.by_cheapest(name, matrix, problems, options)
