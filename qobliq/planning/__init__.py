"""Chooses the numbers of a circuit from the accuracy asked for. Free of Qiskit."""
