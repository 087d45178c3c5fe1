"""What a known matrix looks like from a region, and what may be promised of matrices like it."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from qobliq import checks
from qobliq.algorithms.input_matrix import as_matrix, written_out
from qobliq.analysis.dense import Survey
from qobliq.analysis.spectral_sets import Block, Hypothesis, block_of, hypotheses_of
from qobliq.errors import InputError, Keyword, LimitError
from qobliq.oracles.inputs import MatrixLike
from qobliq.planning.promise import Promise
from qobliq.spectral.regions import Region, nearest_on_boundary, require_region, simplified
from qobliq.spectral.schur import norm


@dataclass(frozen=True, eq=False)
class Analysis:
    """The result of `analyze`.

    Attributes:
        gap: The distance from the eigenvalues to the boundary.
        projector: Π, from a sorted Schur form.
        projector_norm: ‖Π‖.
        resolvent_norm: The largest ‖(zE − A)⁻¹‖ on the boundary as given, to within 0.1%.
        inside, outside: The two blocks.
        hypotheses: For a matrix: "diagonalizable", "numerical range" and, for a circle, "norm".
        promise: The cheapest true promise.
    """

    gap: float
    projector: np.ndarray = field(repr=False)
    projector_norm: float
    resolvent_norm: float
    inside: Block
    outside: Block
    hypotheses: dict[str, Hypothesis]
    promise: Promise

    def __str__(self) -> str:
        rows = [
            (
                "eigenvalues",
                f"{len(self.inside.eigenvalues)} inside, {len(self.outside.eigenvalues)} outside",
            ),
            ("gap", f"{self.gap:.6g}"),
            ("projector norm", f"{self.projector_norm:.6g}"),
            ("resolvent norm", f"{self.resolvent_norm:.6g}"),
        ]
        for name, (gap, constant) in self.hypotheses.items():
            holds = self.hypotheses[name].holds
            rows.append(
                (name, f"holds: gap {gap:.4g}, constant {constant:.4g}" if holds else "fails")
            )
        rows.append(("best promise", str(self.promise)))
        return "\n".join(f"{name:<17}{value}" for name, value in rows)


def analyze(a: MatrixLike, region: Region, *, e: MatrixLike | None = None) -> Analysis:
    """Study a known matrix, or the pencil zE − A, classically, to learn what to promise."""
    region = simplified(require_region(region))
    matrix, mass = _entries(a, "the matrix"), None if e is None else _entries(e, "e")
    if mass is not None and mass.shape != matrix.shape:
        raise InputError(Keyword("e"), f" has shape {mass.shape}; give it that of the matrix")
    found = analysis_of(Survey(matrix, mass, region))
    if mass is None and found.promise.gap is None:  # the command line cannot print these yet
        return replace(found, promise=None)  # type: ignore[arg-type]
    return found


def _entries(value: MatrixLike, name: str) -> np.ndarray:
    given = as_matrix(value, name)
    checks.require_square(given.shape, name)
    matrix = written_out(given)
    if matrix is None:
        raise LimitError("the oracle is too large to analyse; analyse a smaller instance of it")
    return matrix


def analysis_of(survey: Survey, movable: bool = True) -> Analysis:
    """All that is known of a dense matrix or pencil; `movable` allows the promise an offset."""
    splitting, region, eigenvalues = survey.splitting, survey.region, survey.resolvent.eigenvalues
    gap = math.inf
    if len(eigenvalues):
        gap = float(np.abs(eigenvalues - nearest_on_boundary(region, eigenvalues)).min())
    inside = _block(splitting.on_inside, splitting.e_inside, survey.eigenvalues[0])
    outside = _block(splitting.on_outside, splitting.e_outside, survey.eigenvalues[1])
    hypotheses = {}
    if survey.e is None:
        condition = max(inside.eigenbasis_condition, outside.eigenbasis_condition)
        hypotheses = hypotheses_of(
            splitting, region, survey.resolvent.reach, Hypothesis(gap, condition)
        )
    promise = survey.promise(movable)
    if held := [h for h in hypotheses.values() if h.holds]:
        best = min(held, key=lambda h: h.spectral_constant**2 / h.gap)  # as queries × alpha grows
        promise = replace(promise, gap=best.gap, spectral_constant=best.spectral_constant)
    projector, peak = splitting.projector, survey.peak(survey.boundary())
    return Analysis(gap, projector, norm(projector), peak, inside, outside, hypotheses, promise)


def _block(top: np.ndarray, bottom: np.ndarray | None, finite: np.ndarray) -> Block:
    if infinite := len(top) - len(finite):
        return Block(np.append(finite, [np.inf] * infinite), np.zeros(0, dtype=complex), math.inf)
    return block_of(top if bottom is None else np.linalg.solve(bottom, top))
