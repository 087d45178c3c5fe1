"""Exact norms, for a matrix that is written out."""
