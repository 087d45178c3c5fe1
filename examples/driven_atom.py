"""The README's example, and a check of its answer against the formula."""

import numpy as np

import qobliq as qb

drive = np.array([[0, 0.5], [0.5, 0]])  # the Hamiltonian, for a Rabi frequency of 1
decay = np.array([[0, 1], [0, 0]])  # from the excited level to the ground, at rate 1
excited = np.diag([0, 1])  # what to measure

population = qb.models.steady_state_expectation(drive, [decay], excited)
result = qb.estimate(population, precision=0.01, real=True, method="sampling", seed=1)
print("Excited population:", result)

exact = 1 / 3  # Ω²/(γ² + 2Ω²)
assert abs(result.value - exact) <= result.error
print(f"The exact value, {exact:.3f}, is within the bar.")
