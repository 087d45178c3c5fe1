"""Regions, Schur forms and norm bounds. Free of Qiskit."""
