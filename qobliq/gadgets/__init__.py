"""Named Qiskit gates from which every circuit is made."""

from qobliq.gadgets.pencil import SelectOracle
from qobliq.gadgets.phase import ProjectorPhase
from qobliq.gadgets.scaling import DiagonalScaling
from qobliq.gadgets.shift import ControlledShift, FourierConjugation

__all__ = [
    "ControlledShift",
    "DiagonalScaling",
    "FourierConjugation",
    "ProjectorPhase",
    "SelectOracle",
]
