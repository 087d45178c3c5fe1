"""Projectors, eigenstates and matrix equations, as sentences in the encoding algebra."""
