"""A job's post-selected counts against the ideal distribution."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from qobliq import checks
from qobliq.backends.ibm.result import JobResult
from qobliq.errors import InputError
from qobliq.plotting.canvas import AMBER, BLUE, canvas, require_axes

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_BARS = 32


def counts(
    result: JobResult,
    ideal: ArrayLike | None = None,
    *,
    confidence: float = 0.95,
    ax: Axes | None = None,
) -> Figure:
    """The surviving shots' shares, with Wilson intervals. The title says what they ran on.

    Args:
        result: From `submit(...).result()`. Of more than 32 states, the likeliest are drawn.
        ideal: A probability for each state, such as `abs(matrix @ state) ** 2`. It is normalised.
        confidence: Of the intervals, which cover sampling and not noise.
        ax: Axes to draw on.
    """
    require_axes(ax)
    if not isinstance(result, JobResult):
        raise InputError(
            f"expected a job's result, not {type(result).__name__}; pass submit(...).result()"
        )
    measured, intervals = result.probabilities, result.intervals(confidence)
    expected = None if ideal is None else _distribution(ideal, len(measured))
    weight = measured if expected is None else np.maximum(measured, expected)
    rows = np.sort(np.argsort(-weight, kind="stable")[:_MOST_BARS])

    figure, ax = canvas(ax, (6.0, 3.6))
    x, width = np.arange(len(rows)), 0.7 if expected is None else 0.38
    shifted = x - width / 2 * (expected is not None)
    label = f"measured, with {100 * confidence:g}% interval"
    ax.bar(shifted, measured[rows], width, color=BLUE, label=label, gid="measured")
    spread = np.abs(intervals[rows].T - measured[rows])
    ax.errorbar(shifted, measured[rows], spread, fmt="none", color="black", lw=1, capsize=2)
    if expected is not None:
        ax.bar(x + width / 2, expected[rows], width, color=AMBER, label="ideal", gid="ideal")
    ax.set_xticks(x, [str(row) for row in rows], rotation=90 * (len(rows) > 16))
    hidden = f" (the likeliest {len(rows)} of {len(measured):,})" * (len(rows) < len(measured))
    ax.set(xlabel="basis state" + hidden, ylabel="probability after post-selection")
    ax.set_ylim(0, 1.2 * max(intervals[rows].max(), weight.max()))  # room for the legend
    ax.set_yticks([tick for tick in ax.get_yticks() if tick <= min(1.001, ax.get_ylim()[1])])
    ax.set_title(
        f"{result.backend} ({result.ran_on}): "
        f"{result.survivors:,} of {result.shots:,} shots survived",
        fontsize="medium",
    )
    ax.legend(loc="upper center", ncols=2, frameon=False, fontsize="small")
    return figure


def _distribution(ideal: ArrayLike, length: int) -> np.ndarray:
    values = checks.vector(ideal, length, "ideal")
    if values.imag.any() or values.real.min() < 0 or not values.any():
        raise InputError(
            "ideal must hold probabilities, not all zero; for amplitudes pass abs(amplitudes) ** 2"
        )
    return np.asarray(values.real / values.real.sum())
