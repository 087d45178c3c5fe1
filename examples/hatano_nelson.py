"""Project a Hatano–Nelson chain on its negative energies, and run the circuit on Aer."""

import numpy as np

import qobliq as qb

sites = 6
chain = np.eye(sites, k=-1) + 0.5 * np.eye(sites, k=1)  # hops twice as hard to the right
region = qb.LeftHalfPlane()

projector = qb.eigenprojector(chain, region, eps=1e-3)
print(projector, projector.plan, qb.resources(projector), sep="\n\n")

analysis = qb.analyze(chain, region)
error = np.linalg.norm(qb.simulate(projector) - analysis.projector, 2)
print(f"\nalpha {projector.alpha:.3f}, beside a projector of norm {analysis.projector_norm:.3f}")
print(
    f"error on Aer against SciPy's Schur form {error:.2e}, within the bound {projector.error:.2e}"
)
assert error <= projector.error
