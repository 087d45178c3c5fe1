"""The command line. NumPy, SciPy and Qiskit are imported only once the arguments are parsed."""

from qobliq.cli.entry import main

__all__ = ["main"]
