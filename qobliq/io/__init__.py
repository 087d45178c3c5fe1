"""Matrices and oracles from files."""
