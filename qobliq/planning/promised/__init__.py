"""Bounds on norms, for a matrix that is only vouched for."""
