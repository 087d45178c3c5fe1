"""Searches for the cheapest plan: over κ and the scalings, a family's parameters, and n."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import scipy.optimize

from qobliq.planning.options import PlanOptions
from qobliq.planning.plan import Plan
from qobliq.planning.trial import Offer, SystemFamily, TrialSystem, price
from qobliq.progress import track

_POLISHED_NODES = 8  # so short a chain is unlike a long one, and gets a search of its own


def best_plan(families: Sequence[SystemFamily], options: PlanOptions) -> Plan | None:
    """The cheapest plan among `families` that meets `options`, if any does."""
    offer = _cheapest(
        offer for family in track(families, "planning") for offer in _offers(family, options)
    )
    return offer.plan if offer else None


def best_parameters(family: SystemFamily, options: PlanOptions) -> tuple[float, ...]:
    """The parameters at which `family` is cheapest."""
    return _search(family, options, (0.0,) * family.num_parameters, options.n)


def _cheapest(offers: Iterable[Offer | None]) -> Offer | None:
    return min(filter(None, offers), key=lambda offer: offer.score, default=None)


def _offers(family: SystemFamily, options: PlanOptions) -> Iterator[Offer | None]:
    searching = family.num_parameters and family.evaluations
    parameters = best_parameters(family, options) if searching else (0.0,) * family.num_parameters
    sizes = [options.n] if options.n else _worthwhile_sizes(family, options, parameters)
    for n in sizes:
        yield _tune(family.trial(parameters, n), options, min(family.evaluations, 40))
    if searching and sizes and sizes[0] <= _POLISHED_NODES and not options.n:
        for n in sorted({max(2, sizes[0] // 2), sizes[0]}):
            polished = _search(family, options, parameters, n)
            yield _tune(family.trial(polished, n), options, 40)


def _worthwhile_sizes(
    family: SystemFamily, options: PlanOptions, parameters: tuple[float, ...]
) -> list[int]:
    """The n that leave some of the error to the polynomial, up to one that leaves nearly all."""
    sizes = []
    for n in track((2**m for m in range(1, family.largest_n.bit_length())), "choosing n"):
        share = family.trial(parameters, n).discretization(options.fixed_t(n) or 1) / options.eps
        if share < (0.8 if family.evaluations else 0.2):
            sizes.append(n)
        if share < (0.05 if family.evaluations else 0.2) or len(sizes) == 3:
            break
    return sizes


def _offer(trial: TrialSystem, options: PlanOptions, floor: float, t2: float) -> Offer | None:
    """The plan at the least t₁ that is certified."""
    if not (0 < floor <= 1 and t2 > 0):
        return None
    t1 = trial.least_t1(floor, t2)
    offer = price(trial, options, floor, t1, t2) if t1 <= 1 else None
    return _within_cap(offer, options)


def _within_cap(offer: Offer | None, options: PlanOptions) -> Offer | None:
    return offer if offer and offer.plan.alpha <= (options.max_alpha or math.inf) else None


def _highest_floor(trial: TrialSystem, t: float, precision: float) -> float | None:
    """A certified bound on K's least singular value at t₁ = t₂ = t, to a relative precision."""
    high, low = 1.0, t / 4
    while trial.least_t1(low, t) > t:
        high, low = low, low / 16
        if low < trial.resolution * t**2:
            return None
    while high > low * (1 + precision):
        middle = math.sqrt(high * low)
        low, high = (middle, high) if trial.least_t1(middle, t) <= t else (low, middle)
    return low


def _at_fixed_t(trial: TrialSystem, options: PlanOptions, t: float) -> Offer | None:
    floor = _highest_floor(trial, t, 2e-3)
    return _within_cap(price(trial, options, floor, t, t) if floor else None, options)


def _balanced(trial: TrialSystem, options: PlanOptions, floor: float) -> Offer | None:
    """The plan at which t₁ and t₂ are about equal."""
    t2, low, high, best = 1.0, floor, 1.0, None
    for _ in range(7):
        t1 = trial.least_t1(floor, t2)
        if t1 <= 1:
            best = _cheapest([best, _within_cap(price(trial, options, floor, t1, t2), options)])
        low, high = (t2, high) if t1 > t2 else (max(low, t1), t2)
        t2 = math.sqrt(low * high)
    return best


def _first_offer(trial: TrialSystem, options: PlanOptions) -> Offer | None:
    """A fair plan with free scalings: κ is raised from its least until the score turns."""
    if options.strict and min(map(trial.discretization, (1.0, 0.1, 1e-3))) >= options.eps:
        return None  # too few nodes, whatever κ
    floor, best = _highest_floor(trial, 1.0, 0.1), None
    for step in track(iter(range(30 if floor else 0)), "certifying"):
        floor = (floor or 0) / (1.2 if step < 6 else 2)
        offer = _balanced(trial, options, floor)
        if best and (offer is None or offer.smooth_score > 0.99 * best.smooth_score):
            return _cheapest([best, offer])
        if offer is None and step >= 12 and not options.max_alpha:
            break  # a still larger κ only adds error
        best = offer
    return best


def _tune(trial: TrialSystem, options: PlanOptions, evaluations: int) -> Offer | None:
    """The best scalings for one trial."""
    fixed = options.fixed_t(trial.system.n)
    if fixed:
        return _at_fixed_t(trial, options, fixed)
    best = _first_offer(trial, options)
    if best is None or not evaluations:
        return best

    def offer_at(x: np.ndarray) -> Offer | None:
        return _offer(trial, options, math.exp(x[0]), math.exp(min(x[1], 0)))

    _, best = _minimise(offer_at, np.log([best.floor, best.plan.t2]), [0.1, -0.15], evaluations)
    if best is None or best.plan.t < 0.2:
        return best
    # A scaling that gains little is not worth its gates.
    unscaled = _at_fixed_t(trial, options, 1.0)
    floors = [unscaled.floor / step for step in (1.02, 1.1, 1.2, 1.4)] if unscaled else []
    return _cheapest([best, unscaled, *(_offer(trial, options, f, 1.0) for f in floors)])


def _search(
    family: SystemFamily, options: PlanOptions, start: tuple[float, ...], n: int | None
) -> tuple[float, ...]:
    """The family's best parameters, searched together with κ and t₂."""
    free = replace(options, t=None)
    first = _first_offer(family.trial(start, n), free)
    if first is None:
        return start

    def offer_at(x: np.ndarray) -> Offer | None:
        if np.abs(x[2:]).max() > 12:
            return None
        trial = family.trial(tuple(x[2:]), n)
        return _offer(trial, free, math.exp(x[0]), math.exp(min(x[1], 0)))

    x = np.array([math.log(first.floor), math.log(first.plan.t2), *start])
    for step in (0.4, 0.15):  # a fresh simplex gets off the ridges of this maximum of norms
        steps = [-step / 2, step / 2, *[step] * len(start)]
        x, _ = _minimise(offer_at, x, steps, family.evaluations // 2)
    return tuple(x[2:].tolist())


def _minimise(
    offer_at: Callable[[np.ndarray], Offer | None],
    start: np.ndarray,
    steps: Sequence[float],
    evaluations: int,
) -> tuple[np.ndarray, Offer | None]:
    """Nelder–Mead on the smooth score: its best point, and the best offer met on the way."""
    seen: list[Offer | None] = []

    def score(x: np.ndarray) -> float:
        seen.append(offer := offer_at(x))
        return math.log(offer.smooth_score) if offer else 1e3

    result = scipy.optimize.minimize(
        score,
        start,
        method="Nelder-Mead",
        options={
            "initial_simplex": start + np.vstack([np.zeros(len(start)), np.diag(steps)]),
            "maxfev": evaluations,
            "fatol": 2e-3,
            "xatol": 0.1,
            "adaptive": True,
        },
    )
    return result.x, _cheapest(seen)
