"""Where the search over known chains starts, and how much of it a matrix's size can afford."""

from dataclasses import replace

import numpy as np

from qobliq.planning.known.chain import KnownChains
from qobliq.planning.plan import PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.trial import SystemFamily
from qobliq.spectral.regions import Disk, HalfPlane, bounding_disk
from qobliq.spectral.schur import norm

_SEARCH_WORK = 2e8  # candidates times size³
_FEWEST_EVALUATIONS = 60


def known_chains(problem: SubspaceProblem, options: PlanOptions) -> list[SystemFamily]:
    """The families worth trying for a circle, a line or a paired oracle."""
    base = _plain_family(problem, options)
    if options.method != "tuned":
        return [base]
    facts = problem.facts(1.0)
    assert facts.matrix is not None
    affordable = int(_SEARCH_WORK / len(facts.matrix) ** 3)
    affordable *= affordable >= _FEWEST_EVALUATIONS
    free: tuple[str, ...] = ("balance",) if problem.source and options.balances else ()
    if problem.region is None or options.t:
        families = [replace(base, free=free)]
    else:
        # Moving the boundary for an inexact oracle could hide an eigenvalue that crosses it.
        moves: list[float | None] = [None] if facts.error else [*_moves(problem)]
        free += () if facts.error else ("move",)
        mobius = (*free, "pole") + (("shift",) if facts.alpha is None else ())
        shapes = [(base.closure, mobius)]
        if base.closure == "ring":
            shapes = [("ring", free), ("jump", mobius)][: 2 if affordable else 1]
        families = [
            replace(base, closure=closure, free=names, move=move)
            for move in moves
            for closure, names in shapes
        ]
    return [replace(f, evaluations=min(40 + 70 * f.num_parameters, affordable)) for f in families]


def _plain_family(problem: SubspaceProblem, options: PlanOptions) -> KnownChains:
    """The user's own boundary, with nothing left free."""
    facts, region = problem.facts(1.0), problem.region
    assert facts.matrix is not None and problem.splitting is not None
    size, disk = len(facts.matrix), bounding_disk(region)
    closure = "graph" if problem.source else "ring" if isinstance(region, Disk) else "jump"
    family = KnownChains(problem, options, closure, balance=problem.natural_balance(options))
    family.evaluations = 40 if size <= 128 else 0
    if facts.alpha is None and region is not None:
        family.shift = disk.center if disk else complex(np.trace(facts.matrix)) / size
    if isinstance(region, HalfPlane):
        matrix = problem.facts(family.balance).matrix
        assert matrix is not None
        reach = facts.alpha or norm(matrix - family.shift * np.eye(size))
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
    region = problem.region
    disk = bounding_disk(region)
    given = region.offset if isinstance(region, HalfPlane) else disk.radius if disk else 0.0
    low, high = problem.gap_levels
    own = min(max((given - low) / (high - low), 0.02), 0.98)
    return [0.5] if abs(own - 0.5) < 0.25 else [0.5, own]
