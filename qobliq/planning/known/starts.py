"""Where the search over known chains starts, and how much of it a matrix's size can afford."""

from dataclasses import replace

import numpy as np

from qobliq.planning.known.chain import KnownChains
from qobliq.planning.known.model import small_model
from qobliq.planning.options import PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.trial import SystemFamily
from qobliq.planning.tuning import best_parameters
from qobliq.spectral.mobius import level_of
from qobliq.spectral.regions import Disk, HalfPlane, bounding_disk
from qobliq.spectral.schur import norm

_SEARCH_WORK = 2e8  # trials times size³
_FEWEST_EVALUATIONS = 60


def known_chains(problem: SubspaceProblem, options: PlanOptions) -> list[SystemFamily]:
    """The families worth trying for a circle or a line."""
    base, facts = _plain_family(problem, options), problem.facts
    if options.method != "tuned":
        return [base]
    affordable = int(_SEARCH_WORK / sum(facts.sizes) ** 3)
    free: tuple[str, ...] = ("balance",) if problem.source and options.balances else ()
    families = [replace(base, free=free)]
    if not options.t:
        # Moving the boundary for an inexact oracle could hide an eigenvalue that crosses it.
        moves: list[float | None] = [*_moves(problem)] if facts.is_exact else [None]
        free += ("move",) * facts.is_exact
        mobius = (*free, "pole") + ("shift",) * (facts.is_plain and not facts.e)
        shapes = (
            [("ring", free), ("jump", mobius)]
            if base.closure == "ring"
            else [(base.closure, mobius)]
        )
        moved = [replace(base, closure=c, free=names, move=m) for m in moves for c, names in shapes]
        # A pencil on the unit circle needs no mixing of its two matrices, which saves gates.
        is_unmixed = facts.e and problem.region == Disk() and problem.pole is None
        families = families * bool(is_unmixed) + moved
        if affordable < _FEWEST_EVALUATIONS:
            return [
                replace(f, evaluations=0) for f in (moved[0], _from_model(moved[len(shapes) - 1]))
            ]
    affordable *= affordable >= _FEWEST_EVALUATIONS
    return [replace(f, evaluations=min(_evaluations(f), affordable)) for f in families]


def _evaluations(family: KnownChains) -> int:
    return 40 + 70 * family.num_parameters


def _from_model(family: KnownChains) -> KnownChains:
    """`family`, started where a search on a small model of it ends."""
    model = small_model(family)
    model.evaluations = _evaluations(model)
    found = model.at(best_parameters(model, model.options))
    return replace(family, move=found.move, pole=found.pole, shift=found.shift)


def _plain_family(problem: SubspaceProblem, options: PlanOptions) -> KnownChains:
    """The user's own boundary, with nothing left free."""
    facts, region = problem.facts, problem.region
    assert problem.splitting is not None
    size, disk = sum(facts.sizes), bounding_disk(region)
    is_ring = isinstance(region, Disk) and not facts.e
    closure = "graph" if problem.source else "ring" if is_ring else "jump"
    family = KnownChains(problem, options, closure, balance=problem.natural_balance(options))
    family.evaluations = 40 if size <= 128 else 0
    balanced = facts.balanced(family.balance)
    a, e = balanced.entries()
    if facts.is_plain and e is None:
        family.shift = disk.center if disk else complex(np.trace(a)) / size
    if problem.pole is not None:
        family.pole = problem.pole
    elif isinstance(region, HalfPlane):
        reach = norm(a - family.shift * np.eye(size)) if facts.is_plain else balanced.a.alpha
        reach /= 1 if e is None else norm(e)
        local = np.concatenate(problem.splitting.eigenvalues) / region.normal - region.offset
        family.pole = _best_pole(local, reach, family.shift / region.normal - region.offset)
    return family


def _best_pole(eigenvalues: np.ndarray, reach: float, center: complex) -> complex:
    """The pole with the least κ for a normal matrix, in the frame where the line is Re z = 0."""
    top = reach + abs(center.real) + np.abs(eigenvalues.real).min()
    widths = top * np.geomspace(1e-4, 2, 30)[:, None]
    heights = np.linspace(eigenvalues.imag.min(), eigenvalues.imag.max(), 9)
    poles = (widths + 1j * heights).ravel()[:, None]
    normalisation = np.hypot(poles.real, reach + np.abs(center - 1j * poles.imag))
    resolvent = np.hypot(poles.real, np.abs(eigenvalues - 1j * poles.imag)) / abs(eigenvalues.real)
    kappa = (normalisation * resolvent / poles.real).max(axis=1)
    return complex(poles[kappa.argmin(), 0])


def _moves(problem: SubspaceProblem) -> list[float]:
    """The middle of the gap and, in case the pseudospectrum is lopsided, the user's own place."""
    low, high = problem.gap_levels
    own = min(max((level_of(problem.region) - low) / (high - low), 0.02), 0.98)
    if problem.is_equation and problem.facts.e:
        return [own]  # its spectrum is mirrored in the boundary
    return [0.5] if abs(own - 0.5) < 0.25 else [0.5, own]
