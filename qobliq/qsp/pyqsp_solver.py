"""Phases from pyqsp's symmetric Newton solver, `sym_qsp`."""

import functools
import importlib.machinery
import importlib.util
from types import ModuleType

import numpy as np

from qobliq.errors import LimitError, QobliqError

MAX_DEGREE = 1_000
"""pyqsp loops in Python over every phase at every node, for about half a minute at this degree."""


def pyqsp_phases(coefficients: np.ndarray, accuracy: float) -> np.ndarray:
    """All the phases of a full Chebyshev series, unchecked; NaN if pyqsp breaks down."""
    degree = len(coefficients) - 1
    if degree > MAX_DEGREE:
        raise LimitError(
            f"pyqsp would take minutes or hours at degree {degree:,}, and is used only up to "
            f"{MAX_DEGREE:,}; pass solver='auto' or 'nlft', which give the same phases"
        )
    parity = degree % 2
    steps = int(np.clip(1e7 / degree**2, 10, 50))  # so that a hopeless run ends within a minute
    try:
        *_, protocol = _module().newton_solver(
            coefficients[parity::2], parity, crit=accuracy, maxiter=steps
        )
    except np.linalg.LinAlgError:
        return np.full(degree + 1, np.nan)
    return np.array(protocol.full_phases, dtype=float)


@functools.cache
def _module() -> ModuleType:
    """A private, silent copy of pyqsp's solver module.

    Importing the package would load matplotlib, which the solver does not need, and redirecting
    standard output would swallow what other threads print.
    """
    package = importlib.util.find_spec("pyqsp")
    folders = list(package.submodule_search_locations or ()) if package else []
    spec = importlib.machinery.PathFinder.find_spec("pyqsp.sym_qsp_opt", folders)
    if spec is None or spec.loader is None:
        raise QobliqError("pyqsp 0.2 or later is not installed; install it or pass solver='nlft'")
    module = importlib.util.module_from_spec(spec)
    vars(module)["print"] = lambda *args, **keywords: None
    spec.loader.exec_module(module)
    return module
