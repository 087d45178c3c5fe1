"""Which rotations Clifford+T gates give exactly."""

import math

import numpy as np

EIGHTH_TURN = math.pi / 4
ROUNDING = 2e-15
"""An angle this near to a multiple of π/4 is that multiple, but for floating-point rounding."""


def t_gate_class(angles: np.ndarray | float, tolerance: float = 1e-12) -> np.ndarray:
    """For rotation angles: 0 if Clifford, 1 if one T gate, 2 if it must be synthesised."""
    odd, offset = _from_eighths(angles)
    return np.where(offset <= tolerance, odd, 2).astype(int)


def stand_in(angles: np.ndarray | float) -> np.ndarray:
    """Angles from a short list that are about as far from exact, and so cost the same."""
    odd, offset = _from_eighths(angles)
    level = np.exp2(np.rint(np.log2(np.maximum(offset, 2 * ROUNDING))))
    return odd * EIGHTH_TURN + np.where(offset <= ROUNDING, 0, level)


def _from_eighths(angles: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
    """The parity of the nearest multiple of π/4, and the distance to it."""
    eighths = np.rint(np.asarray(angles) / EIGHTH_TURN)
    return eighths % 2, np.abs(angles - eighths * EIGHTH_TURN)
