"""The one way in: from a problem and a request to a plan."""

from dataclasses import replace
from typing import Any

from threadpoolctl import threadpool_limits

from qobliq.errors import LimitError, PrecisionError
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
        plan = best_plan(_families(problem, request), request)
        if plan is None:
            raise _refusal(problem, request)
    return plan


def _families(problem: Problem, request: Request) -> list[Family]:
    region = problem.region
    if problem.curves is not None:
        is_chain = False
    elif isinstance(region, HalfPlane):
        is_chain = request.method != "standard"  # the baseline integrates along the line itself
    else:
        is_chain = region is None or bounding_disk(region) is not None
    if problem.promise is None:
        return known_chains(problem, request) if is_chain else [KnownContours(problem, request)]
    if not is_chain:
        try:
            return [PromisedContours(problem, request)]
        except LimitError:
            if not isinstance(region, HalfPlane):  # whose chain is a baseline with no such limit
                raise
    return [PromisedChains(problem, request)]


def _refusal(problem: Problem, request: Request) -> PrecisionError:
    """Why nothing met the request, found by relaxing it one part at a time."""

    def reached(**changes: Any) -> Plan | None:
        relaxed = replace(request, **changes)
        quick = _families(problem, relaxed)[0]
        quick.evaluations = 0
        return best_plan([quick], relaxed)

    if request.max_alpha and (plan := reached(max_alpha=None)):
        return PrecisionError(
            f"no plan has alpha ≤ {request.max_alpha:g} at this accuracy (the polynomial's peak "
            f"keeps alpha above the result's norm); raise max_alpha toward {plan.alpha:.3g}"
        )
    fixed = "degree" if request.degree else "n"
    if (request.n or request.degree) and (plan := reached(strict=False)):
        return PrecisionError(
            f"with {fixed} as given the error is {plan.error:.3g}, above eps = {request.eps:g}; "
            "raise it, or leave eps out to accept that error"
        )
    if request.n and reached(n=None):
        return PrecisionError(f"n = {request.n} is too few nodes to bound the error; raise it")
    scale = problem.result_norm or 1.0
    for eps in (scale * 10.0**power for power in (-12, -10, -8, -6, -4, -2, -0.5)):
        if eps > request.eps and (plan := reached(eps=eps, max_alpha=None, n=None, degree=None)):
            if plan.budget.input > plan.budget.rounding:
                return PrecisionError(
                    f"the oracle's own error grows to about {plan.budget.input:.1g} in the result, "
                    f"too much for eps = {request.eps:g}; raise eps, or use a more accurate oracle"
                )
            return PrecisionError(
                f"eps = {request.eps:g} is beyond what double precision can guarantee for this "
                f"problem; eps = {eps:.1g} can be met"
            )
    if problem.operand(1.0).error:
        return PrecisionError(
            "the oracle's own error is too large for so small a gap; use a more accurate oracle, "
            "or move the boundary"
        )
    if problem.source and not problem.promise:
        return PrecisionError(
            "the equation is too ill conditioned for a bound to be certified in double precision: "
            "its slowest mode is too slow beside its largest entries; bring the entries to like "
            "sizes, or count the circuit under a promise"
        )
    remedy = "promise a wider gap" if problem.promise else "count the circuit under a promise"
    return PrecisionError(
        "the spectrum, or the pseudospectrum, comes too near the boundary for a bound to be "
        f"certified in double precision; move the boundary, or {remedy}"
    )
