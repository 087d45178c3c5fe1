"""The sentence that every algorithm says: build a system, scale it, invert it, take a block."""

from collections.abc import Callable

from qobliq.algorithms.oracle import Oracle
from qobliq.encodings.base import BlockEncoding, qubits_for
from qobliq.encodings.inverse import Inverse
from qobliq.encodings.result import Result
from qobliq.encodings.slices import Corner
from qobliq.encodings.systems import ChainSystem, ContourSystem
from qobliq.errors import PrecisionError
from qobliq.planning.plan import Request
from qobliq.planning.planner import make_plan
from qobliq.planning.problem import Problem
from qobliq.qsp.inversion import InversionPolynomial
from qobliq.spectral.systems import Chain, part


def solve(name: str, oracle: Oracle, problem: Problem, request: Request) -> BlockEncoding:
    """Plan `problem` and build its circuit, which sees the matrix only through `oracle`."""
    plan = make_plan(problem, request)
    layout, queried = plan.system, oracle.encoding(plan.input)
    if isinstance(layout, Chain):
        system: BlockEncoding = ChainSystem(queried, layout, plan.t1, plan.t2)
    else:
        system = ContourSystem(queried, layout, plan.t1, plan.t2)
    polynomial = InversionPolynomial(plan.kappa, plan.degree)
    inverse = Inverse(system, polynomial, 1 / plan.kappa + system._bound, layout.rank)
    corner = Corner(inverse, qubits_for(plan.n))[part(layout.target), part(layout.source)]
    bound = plan.error - plan.budget.rounding
    return Result(name, plan.weight * corner, bound, ideal=problem.result, plan=plan)


def with_inner_accuracy(build: Callable[[float], BlockEncoding], guess: float) -> BlockEncoding:
    """`build(accuracy)` for an oracle that is itself approximate, to an accuracy of our choosing.

    The accuracy is adjusted until the oracle takes a small share of the result's error.
    """
    accuracy, best = guess, None
    for attempt in range(5):
        try:
            result = build(accuracy)
        except PrecisionError:
            if best is not None:
                break
            if attempt == 4 or accuracy < 1e-11 * guess:
                raise
            accuracy /= 300
            continue
        if best is not None and result.queries * result.alpha >= best.queries * best.alpha:
            break
        best, share = result, result.plan.budget.input / result.error
        if not share or 0.03 < share < 0.4:
            break
        accuracy *= 0.2 / share
    assert best is not None
    return best
