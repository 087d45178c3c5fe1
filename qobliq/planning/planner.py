"""The one way in: from a problem and a request to a plan."""

from threadpoolctl import threadpool_limits

from qobliq.planning.candidate import Family
from qobliq.planning.chain_starts import known_chains
from qobliq.planning.known_contour import KnownContours
from qobliq.planning.plan import Plan, Request
from qobliq.planning.problem import Problem
from qobliq.planning.promised_chain import PromisedChains
from qobliq.planning.promised_contour import PromisedContours
from qobliq.planning.tuning import best_plan
from qobliq.spectral.regions import HalfPlane, bounding_disk

_SINGLE_THREADED = 384  # below this size, waking BLAS threads costs more than they save


def make_plan(problem: Problem, request: Request) -> Plan:
    """The cheapest certified plan. Circles and lines get a chain, and other regions a contour."""
    matrix = problem.operand(1.0).matrix
    is_small = matrix is None or len(matrix) < _SINGLE_THREADED
    with threadpool_limits(1 if is_small else None, "blas"):
        return best_plan(_families(problem, request), request)


def _families(problem: Problem, request: Request) -> list[Family]:
    region = problem.region
    if problem.curves is not None:
        is_chain = False
    elif isinstance(region, HalfPlane):
        is_chain = request.method != "standard"  # the baseline integrates along the line itself
    else:
        is_chain = region is None or bounding_disk(region) is not None
    if problem.promise is not None:
        return [(PromisedChains if is_chain else PromisedContours)(problem, request)]
    return known_chains(problem, request) if is_chain else [KnownContours(problem, request)]
