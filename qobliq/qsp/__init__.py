"""Polynomials for the singular value transformation, and their phases."""

from qobliq.qsp.inversion import InversionPolynomial
from qobliq.qsp.solve import phases

__all__ = ["InversionPolynomial", "phases"]
