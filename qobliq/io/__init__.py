"""Matrices, Pauli sums and circuits from files. Qiskit is imported only when one needs it."""

from qobliq.io.loaders import load_circuit, load_matrix, load_operator, load_pauli_sum

__all__ = ["load_circuit", "load_matrix", "load_operator", "load_pauli_sum"]
