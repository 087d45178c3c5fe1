"""The functions that a chain gives: the sign, and the square root and its inverse."""

from dataclasses import replace

import numpy as np

from qobliq.algebra.approximation import Approximation
from qobliq.algebra.constants import Identity
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.arguments import Matrix, one_like
from qobliq.algorithms.compilation import cheapest, nested_step, within_eps
from qobliq.algorithms.equations.formulations import Formulation
from qobliq.algorithms.equations.routes import Route, known_routes
from qobliq.algorithms.equations.solution import solve_equation
from qobliq.algorithms.functions.known import near_norm
from qobliq.algorithms.input_matrix import InputMatrix
from qobliq.algorithms.projector import project_input
from qobliq.errors import SpectrumError
from qobliq.planning.options import PlanOptions
from qobliq.planning.promise import Promise
from qobliq.spectral.regions import RightHalfPlane
from qobliq.spectral.schur import OnBoundary, norm, split

_RIGHT = RightHalfPlane()


def sign(matrix: InputMatrix, options: PlanOptions, promise: Promise | None) -> BlockEncoding:
    """2Π − I or, for a known matrix, the graph [I; sign A] of [[0, A], [A, 0]] if it is cheaper."""
    if promise is not None:
        return _reflection(matrix, None, promise, options.absolute(None))
    exact, a = exact_sign(matrix.facts.entries()[0]), matrix.a[0, 0]

    def build(is_graph: bool, met: PlanOptions) -> BlockEncoding:
        return _graph("signm", a, a, met) if is_graph else _reflection(matrix, exact, None, met)

    ways = [True, False] if options.method == "tuned" else [False]
    return near_norm(options, norm(exact), lambda met: cheapest(ways, lambda way: build(way, met)))


def exact_sign(a: np.ndarray) -> np.ndarray:
    """sign A from a sorted Schur form."""
    try:
        return 2 * split(a, _RIGHT).projector - np.eye(len(a))
    except OnBoundary as error:
        raise SpectrumError(
            f"an eigenvalue lies on the imaginary axis at {error.point:.6g}, as far as double "
            "precision can tell, so the sign is not defined; shift the matrix"
        ) from None


def _reflection(
    matrix: InputMatrix, exact: np.ndarray | None, promise: Promise | None, options: PlanOptions
) -> BlockEncoding:
    cap = options.max_alpha and (options.max_alpha - 1) / 2
    inner = replace(options, eps=0.495 * options.eps, max_alpha=cap)
    projector = project_input(matrix, _RIGHT, inner, promise)
    whole = 2 * projector - Identity(matrix.sizes[0])
    result = Approximation("signm", whole, whole.bound, ideal=exact, plan=projector.plan)
    return within_eps(result, options)


def root(name: str, a: Matrix, is_inverse: bool, options: PlanOptions) -> BlockEncoding:
    """√A from [[0, I], [A, 0]], or its inverse from [[0, A], [I, 0]]."""
    one = one_like(a)
    return _graph(name, *((a, one) if is_inverse else (one, a)), options)


def _graph(name: str, upper: Matrix, lower: Matrix, options: PlanOptions) -> BlockEncoding:
    """The X of X·upper·X = lower for which upper·X has its eigenvalues on the right."""
    table = InputMatrix({(0, 1): upper, (1, 0): lower}, None, (upper.shape[0],) * 2)
    with nested_step(options, already_separated=True):
        routes = known_routes([Formulation(table, _RIGHT)], options)

    def along(route: Route) -> BlockEncoding:
        gain = float(np.prod([factors.max() for factors in route.factors]))
        cap = options.max_alpha and options.max_alpha / gain
        return solve_equation(name, [route], replace(options, max_alpha=cap))

    return cheapest(routes, along, lambda route: route.overhead)
