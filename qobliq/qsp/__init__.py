"""Polynomials and their phases."""
