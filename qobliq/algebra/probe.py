"""`Probe`: a circuit that is run for the value of its system register."""

import numpy as np

from qobliq.algebra import emulation
from qobliq.algebra.node import BlockEncoding


class Probe(BlockEncoding):
    """Starts in |0⟩, and every shot counts, whatever its ancillas hold.

    It is a node, so that it is lowered, counted, exported and submitted like any encoding.
    """

    def distribution(self, amplitude: complex) -> np.ndarray:
        """The chance of each value of the register, if the quantity's circuit has `amplitude`."""
        raise NotImplementedError

    def reading(self, counts: dict[int, int]) -> float:
        """The part of that amplitude which the counts of the register's values indicate."""
        raise NotImplementedError

    def ideal(self) -> np.ndarray:
        return emulation.block_of(self)
