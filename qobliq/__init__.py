"""qobliq compiles oblique eigenprojectors, eigenstates and matrix equations to Qiskit circuits.

The method is that of Dalzell and Su, *Quantum oblique eigenprojection*. Start at `eigenprojector`.
"""

import importlib
from typing import TYPE_CHECKING, Any

from qobliq.errors import (
    InputError,
    JobError,
    LimitError,
    PrecisionError,
    QobliqError,
    SpectrumError,
)
from qobliq.version import __version__

if TYPE_CHECKING:
    from qobliq import gadgets, limits, qsp
    from qobliq import plotting as plot
    from qobliq.algorithms.analysis import Analysis, analyze
    from qobliq.algorithms.eigenstate import prepare_eigenstate
    from qobliq.algorithms.maps import AnalyticMap, EncodedMap, RationalMap
    from qobliq.algorithms.projector import eigenprojector
    from qobliq.algorithms.riccati import solve_continuous_are, solve_discrete_are, solve_riccati
    from qobliq.algorithms.sylvester import (
        solve_continuous_lyapunov,
        solve_discrete_lyapunov,
        solve_sylvester,
    )
    from qobliq.backends.ibm.job import Job, load_job
    from qobliq.backends.ibm.preflight import Preflight, preflight
    from qobliq.backends.ibm.result import JobResult
    from qobliq.backends.ibm.submission import submit
    from qobliq.backends.lowering import lower
    from qobliq.backends.qasm import to_qasm3
    from qobliq.backends.resources import Resources, resources
    from qobliq.backends.simulation import simulate
    from qobliq.encodings.algebra import block, kron, linear_combination
    from qobliq.encodings.base import BlockEncoding
    from qobliq.encodings.eigenvalue import polynomial
    from qobliq.encodings.inputs import circulant, encode, identity, toeplitz
    from qobliq.encodings.inverse import inverse, pseudoinverse
    from qobliq.encodings.oracle import from_circuit
    from qobliq.encodings.singular import qsvt, rescale
    from qobliq.io import load_circuit, load_matrix, load_pauli_sum
    from qobliq.planning.plan import Plan, Promise
    from qobliq.spectral.regions import (
        Complement,
        Disk,
        HalfPlane,
        LeftHalfPlane,
        Region,
        RightHalfPlane,
        Union,
    )
    from qobliq.spectral.shapes import Annulus, Ellipse, Polygon, Rectangle, Sector, Strip

__all__ = [
    "Analysis",
    "AnalyticMap",
    "Annulus",
    "BlockEncoding",
    "Complement",
    "Disk",
    "Ellipse",
    "EncodedMap",
    "HalfPlane",
    "InputError",
    "Job",
    "JobError",
    "JobResult",
    "LeftHalfPlane",
    "LimitError",
    "Plan",
    "Polygon",
    "PrecisionError",
    "Preflight",
    "Promise",
    "QobliqError",
    "RationalMap",
    "Rectangle",
    "Region",
    "Resources",
    "RightHalfPlane",
    "Sector",
    "SpectrumError",
    "Strip",
    "Union",
    "__version__",
    "analyze",
    "block",
    "circulant",
    "eigenprojector",
    "encode",
    "from_circuit",
    "gadgets",
    "identity",
    "inverse",
    "kron",
    "limits",
    "linear_combination",
    "load_circuit",
    "load_job",
    "load_matrix",
    "load_pauli_sum",
    "lower",
    "plot",
    "polynomial",
    "preflight",
    "prepare_eigenstate",
    "pseudoinverse",
    "qsp",
    "qsvt",
    "rescale",
    "resources",
    "simulate",
    "solve_continuous_are",
    "solve_continuous_lyapunov",
    "solve_discrete_are",
    "solve_discrete_lyapunov",
    "solve_riccati",
    "solve_sylvester",
    "submit",
    "to_qasm3",
    "toeplitz",
]

# Names load on first use, so that the command line's help need not wait for Qiskit.
_EXPORTS = {
    "algorithms.analysis": "Analysis analyze",
    "algorithms.eigenstate": "prepare_eigenstate",
    "algorithms.maps": "AnalyticMap EncodedMap RationalMap",
    "algorithms.projector": "eigenprojector",
    "algorithms.riccati": "solve_continuous_are solve_discrete_are solve_riccati",
    "algorithms.sylvester": "solve_continuous_lyapunov solve_discrete_lyapunov solve_sylvester",
    "backends.ibm.job": "Job load_job",
    "backends.ibm.preflight": "Preflight preflight",
    "backends.ibm.result": "JobResult",
    "backends.ibm.submission": "submit",
    "backends.lowering": "lower",
    "backends.qasm": "to_qasm3",
    "backends.resources": "Resources resources",
    "backends.simulation": "simulate",
    "encodings.algebra": "block kron linear_combination",
    "encodings.base": "BlockEncoding",
    "encodings.eigenvalue": "polynomial",
    "encodings.inputs": "circulant encode identity toeplitz",
    "encodings.inverse": "inverse pseudoinverse",
    "encodings.oracle": "from_circuit",
    "encodings.singular": "qsvt rescale",
    "io": "load_circuit load_matrix load_pauli_sum",
    "planning.plan": "Plan Promise",
    "spectral.regions": "Complement Disk HalfPlane LeftHalfPlane Region RightHalfPlane Union",
    "spectral.shapes": "Annulus Ellipse Polygon Rectangle Sector Strip",
}
_MODULES = {"gadgets": "gadgets", "limits": "limits", "plot": "plotting", "qsp": "qsp"}
_HOMES = {name: module for module, names in _EXPORTS.items() for name in names.split()}


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return importlib.import_module(f"qobliq.{_MODULES[name]}")
    if name in _HOMES:
        return getattr(importlib.import_module(f"qobliq.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'qobliq' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
