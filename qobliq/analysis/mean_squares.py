"""The norms of (1/2π)∮R·R†|dz| and (1/2π)∮R†·R|dz|, in that order, for a dense pencil."""

from __future__ import annotations

import numpy as np

from qobliq import limits
from qobliq.analysis.paths import Path, gauss_rule, panel_around
from qobliq.analysis.resolvent import Resolvent
from qobliq.progress import track
from qobliq.spectral.mobius import Mobius
from qobliq.spectral.schur import Splitting, norm

_ORDER = 5
_PANEL_RTOL = 1e-3
_HALVINGS = 6


def by_stein_equations(
    a: np.ndarray, e: np.ndarray | None, splitting: Splitting, mobius: Mobius
) -> tuple[float, float]:
    """On the circle or line of `mobius`, by Parseval's identity.

    The Fourier modes of (D − ζN)⁻¹ are U·Fᵏ·V on the inside subspace and −U·Hᵏ·V on the outside
    one, where the rows V invert [D·U_in, N·U_out].
    """
    modes, (d, n) = splitting.modes(mobius), mobius.matrices(a, e)
    inverse = np.linalg.inv(np.hstack([d @ modes.inside, n @ modes.outside]))
    sides = zip(
        (modes.inside, modes.outside),
        (modes.on_inside, modes.on_outside),
        np.split(inverse, [len(modes.on_inside)]),
        strict=True,
    )
    row, column = np.zeros((2, *a.shape), dtype=complex)
    for basis, step, rows in sides:
        row += basis @ gramian(step.conj().T, rows.conj().T) @ basis.conj().T
        column += rows.conj().T @ gramian(step, np.eye(len(step))) @ rows
    return mobius.determinant * norm(row), mobius.determinant * norm(column)


def gramian(step: np.ndarray, output: np.ndarray) -> np.ndarray:
    """Σₖ (output·stepᵏ)†·(output·stepᵏ); each pass doubles the terms."""
    total = output.conj().T @ output
    for _ in range(64):
        if np.linalg.norm(step) < 1e-8:
            break
        total, step = total + step.conj().T @ total @ step, step @ step
    return total


def by_panels(resolvent: Resolvent, paths: list[Path]) -> tuple[float, float] | None:
    """On any boundary, with the last change by halving added; None if it would take too long."""

    def integrals(path: Path, start: float, stop: float) -> np.ndarray:
        total = np.zeros((2, *resolvent.a.shape), dtype=complex)
        for z, weight in zip(*gauss_rule(path, start, stop, _ORDER), strict=True):
            r = resolvent.at(z)
            total += abs(weight) * np.array([r @ r.conj().T, r.conj().T @ r])
        return total

    def refined(path: Path, start: float, stop: float, whole: np.ndarray, depth: int) -> np.ndarray:
        spans = ((start, (start + stop) / 2), ((start + stop) / 2, stop))
        halves = [integrals(path, *span) for span in spans]
        both = halves[0] + halves[1]
        change = max(norm(part) for part in both - whole)
        if depth == _HALVINGS or change <= _PANEL_RTOL * norm(both[0]):
            return both + change * np.eye(len(resolvent.a))
        first, second = (
            refined(path, *span, half, depth + 1) for span, half in zip(spans, halves, strict=True)
        )
        return first + second

    panels = [
        (path, *span) for path in paths for span in _clear_panels(path, resolvent.eigenvalues)
    ]
    if len(panels) * 3 * _ORDER * len(resolvent.a) ** 3 > limits.MAX_SIMULATION_WORK:
        return None
    total = np.zeros((2, *resolvent.a.shape), dtype=complex)
    for panel in track(panels, "integrating the resolvent"):
        total += refined(*panel, integrals(*panel), 0)
    return norm(total[0]), norm(total[1])


def _clear_panels(path: Path, eigenvalues: np.ndarray) -> list[tuple[float, float]]:
    """Panels no longer than the distance from their middle to an eigenvalue, so none is missed."""
    pending, clear = [(0.0, 0.5), (0.5, 1.0)], []
    while pending:
        start, stop = pending.pop()
        z, length = panel_around(path, start, stop)
        if stop - start < 1e-14 or length <= np.abs(eigenvalues - z).min(initial=np.inf):
            clear.append((start, stop))
        else:
            pending += [(start, (start + stop) / 2), ((start + stop) / 2, stop)]
    return clear
