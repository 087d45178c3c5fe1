"""Named Qiskit gates from which every circuit is made."""
