"""The one way in: from a problem and its options to a plan."""

from dataclasses import replace
from typing import Any

from threadpoolctl import threadpool_limits

from qobliq.errors import EPS, Keyword, LimitError, PrecisionError
from qobliq.planning.known.contour import KnownContours
from qobliq.planning.known.starts import known_chains
from qobliq.planning.plan import Plan, PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.promised.chain import PromisedChains
from qobliq.planning.promised.contour import PromisedContours
from qobliq.planning.trial import SystemFamily
from qobliq.planning.tuning import best_plan
from qobliq.spectral.regions import HalfPlane, bounding_disk

_SINGLE_THREADED = 384  # below this size, waking BLAS threads costs more than they save


def make_plan(problem: SubspaceProblem, options: PlanOptions) -> Plan:
    """The cheapest certified plan. Circles and lines get a chain, and other regions a contour."""
    matrix = problem.facts(1.0).matrix
    is_small = matrix is None or len(matrix) < _SINGLE_THREADED
    with threadpool_limits(1 if is_small else None, "blas"):
        plan = best_plan(_families(problem, options), options)
        if plan is None:
            raise _refusal(problem, options)
    return plan


def _families(problem: SubspaceProblem, options: PlanOptions) -> list[SystemFamily]:
    region = problem.region
    if problem.curves is not None:
        is_chain = False
    elif isinstance(region, HalfPlane):
        is_chain = options.method != "standard"  # the baseline integrates along the line itself
    else:
        is_chain = region is None or bounding_disk(region) is not None
    if problem.promise is None:
        return known_chains(problem, options) if is_chain else [KnownContours(problem, options)]
    if not is_chain:
        try:
            return [PromisedContours(problem, options)]
        except LimitError:
            if not isinstance(region, HalfPlane):  # whose chain is a baseline with no such limit
                raise
    return [PromisedChains(problem, options)]


def _refusal(problem: SubspaceProblem, options: PlanOptions) -> PrecisionError:
    """Why nothing met the options, found by relaxing them one at a time."""

    def reached(**changes: Any) -> Plan | None:
        relaxed = replace(options, **changes)
        quick = _families(problem, relaxed)[0]
        quick.evaluations = 0
        return best_plan([quick], relaxed)

    if options.max_alpha and (plan := reached(max_alpha=None)):
        return PrecisionError(
            f"no plan has alpha ≤ {options.max_alpha:g} at this accuracy (the polynomial's peak "
            "keeps alpha above the result's norm); raise ",
            Keyword("max_alpha"),
            f" toward {plan.alpha:.3g}",
        )
    fixed = "degree" if options.degree else "n"
    if (options.n or options.degree) and (plan := reached(strict=False)):
        return PrecisionError(
            f"with {fixed} as given the error is {plan.error:.3g}, above ",
            EPS,
            f" = {options.eps:g}; raise it, or leave ",
            EPS,
            " out to accept that error",
        )
    if options.n and reached(n=None):
        return PrecisionError(f"n = {options.n} is too few nodes to bound the error; raise it")
    scale = problem.result_norm or 1.0
    for eps in (scale * 10.0**power for power in (-12, -10, -8, -6, -4, -2, -0.5)):
        if eps > options.eps and (plan := reached(eps=eps, max_alpha=None, n=None, degree=None)):
            if plan.budget.input > plan.budget.rounding:
                return PrecisionError(
                    f"the oracle's own error grows to about {plan.budget.input:.1g} in the result, "
                    "too much for ",
                    EPS,
                    f" = {options.eps:g}; raise ",
                    EPS,
                    ", or use a more accurate oracle",
                )
            return PrecisionError(
                EPS,
                f" = {options.eps:g} is beyond what double precision can guarantee for this "
                "problem; ",
                EPS,
                f" = {eps:.1g} can be met",
            )
    if problem.facts(1.0).error:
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
