"""Holds a promise against a matrix that is small enough to write out."""

from __future__ import annotations

import warnings

import numpy as np

from qobliq.analysis.dense import Survey
from qobliq.analysis.paths import paths_of
from qobliq.analysis.peaks import MARGIN, certified_peak
from qobliq.analysis.resolvent import Resolvent
from qobliq.analysis.study import analysis_of, survey_of
from qobliq.errors import Function, InputError, Keyword, QobliqWarning
from qobliq.oracles.inputs import MatrixLike
from qobliq.planning.promise import Promise, require_promise
from qobliq.spectral.mobius import is_round
from qobliq.spectral.regions import Region
from qobliq.spectral.schur import norm

_ROUNDING = 1e-9


def check_promise(
    promise: Promise, a: MatrixLike, region: Region, e: MatrixLike | None = None
) -> None:
    """Raise an `InputError` that names a field of `promise` which is false for this problem.

    The resolvent's figures are checked to 0.1%. A `gap` and `spectral_constant` that can be
    neither refuted nor confirmed give a `QobliqWarning`.
    """
    if require_promise(promise) is None:
        raise InputError("there is no promise to check; give ", Keyword("promise"))
    require_true(promise, survey_of(a, region, e))


def require_true(promise: Promise, survey: Survey, **true_values: float) -> None:
    """`check_promise` for a split pencil, and for further fields such as `solution_norm`."""
    eigenvalues = survey.resolvent.eigenvalues
    _require_bounds(
        promise,
        projector_norm=norm(survey.splitting.projector),
        spectral_radius=float(np.abs(eigenvalues).max(initial=0.0)),
        **true_values,
    )
    if promise.gap is not None:
        _require_spectral_sets(promise, promise.gap, survey)
    if survey.spectral_radius and not promise.spectral_radius:
        raise InputError(
            "the promise leaves an unbounded region of a pencil open; give ",
            Keyword("spectral_radius"),
        )
    if promise.offset:
        _require_room(promise.offset, survey)
    region = survey.boundary(promise.offset, promise.spectral_radius)
    if promise.resolvent_norm:
        _require_bounds(promise, resolvent_norm=survey.peak(region))
    if promise.weighted_resolvent_norm:
        _require_bounds(promise, weighted_resolvent_norm=survey.peak(region, weighted=True))
    if promise.row_mean_square or promise.column_mean_square:
        if (squares := survey.mean_squares(region)) is None:
            _warn("the mean squares would take too long to check; check a smaller instance")
            return
        row, column = (square / (1 + MARGIN * (not is_round(region))) for square in squares)
        _require_bounds(promise, row_mean_square=row, column_mean_square=column)


def _false(name: str, promised: float, truth: str) -> InputError:
    return InputError(
        ("the promise is false: ", Keyword(name), f" is {promised:.6g}, but {truth}; "),
        (Function("analyze"), " finds a true promise"),
    )


def _warn(message: str) -> None:
    warnings.warn(QobliqWarning(message), stacklevel=4)


def _require_bounds(promise: Promise, **true_values: float) -> None:
    for name, value in true_values.items():
        promised = getattr(promise, name)
        if promised is not None and value > promised * (1 + _ROUNDING):
            raise _false(name, promised, f"the true value reaches {value:.6g}")


def _require_room(offset: float, survey: Survey) -> None:
    if not is_round(survey.region):
        raise _false("offset", offset, "only a circle or a line can move")
    room = survey.room()[offset > 0]
    if abs(offset) >= room:
        raise _false("offset", offset, f"the boundary can move only {room:.6g} that way")


def _require_spectral_sets(promise: Promise, gap: float, survey: Survey) -> None:
    """Sets `gap` from the boundary hold the eigenvalues, and bound each block's resolvent."""
    found, constant = analysis_of(survey, movable=False), promise.spectral_constant
    if found.gap is not None and gap > found.gap * (1 + _ROUNDING):
        raise _false("gap", gap, f"an eigenvalue lies {found.gap:.6g} from the boundary")
    if any(
        gap <= h.gap * (1 + _ROUNDING) and h.spectral_constant <= constant * (1 + _ROUNDING)
        for h in found.hypotheses.values()
    ):
        return
    paths = paths_of(survey.region, survey.resolvent.reach)
    for block in (survey.splitting.on_inside, survey.splitting.on_outside):
        if survey.e is None and block.size:
            least = gap * certified_peak(Resolvent(block, None, np.diag(block)), paths)
            if least > constant * (1 + _ROUNDING):
                raise _false("spectral_constant", constant, f"this gap needs at least {least:.6g}")
    _warn(
        "the promise's spectral sets are not refuted, but neither the eigenvalues, the numerical "
        "range nor a norm confirms them; promise the resolvent norm, which can be checked"
    )
