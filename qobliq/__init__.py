"""qobliq compiles oblique eigenprojectors, eigenstates and matrix equations to Qiskit circuits.

The method is that of Dalzell and Su, *Quantum oblique eigenprojection*. Start at `eigenprojector`.
"""

import lazy_loader

# The public names are listed in __init__.pyi. Each loads on first use, so that the command line's
# help need not wait for Qiskit.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
