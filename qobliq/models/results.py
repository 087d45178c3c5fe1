"""What every model does with the product that it has formed."""

from qobliq.algebra.approximation import Approximation
from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.compilation import within_eps
from qobliq.planning.options import PlanOptions

SOLVER_SHARE = 0.97
"""Of the error allowed, what goes to the solver. The other factors' rounding takes the rest."""


def finished(name: str, whole: BlockEncoding, solver: BlockEncoding, eps: float) -> BlockEncoding:
    """`whole` under the model's name, with its solver's plan, if it is within `eps`."""
    ideal = whole.ideal() if whole.is_known else None
    result = Approximation(name, whole, whole.bound, ideal=ideal, plan=solver.plan)
    return within_eps(result, PlanOptions(eps))
