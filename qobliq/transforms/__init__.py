"""QSVT, and what it gives: inverses, polynomials and the preconditioned systems."""
