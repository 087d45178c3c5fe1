"""A short tour that needs only the core dependencies: the README, equations, Aer and export."""

import re
from pathlib import Path

import numpy as np
import scipy.linalg
from qiskit import QuantumCircuit, qasm2

import qobliq as qb

readme = Path("README.md").read_text("utf-8")
exec("\n".join(re.findall(r"^```python\n(.*?)^```", readme, re.S | re.M)), {})

a, b, q, r = np.array([[0, 1], [0.2j, 0]]), np.array([[0], [1]]), np.eye(2), np.eye(1)
riccati = qb.solve_continuous_are(a, b, q, r, eps=0.05)
sylvester = qb.solve_sylvester(a + 2 * q, a.T + q, q, eps=0.05)
for encoding, exact in [
    (riccati, scipy.linalg.solve_continuous_are(a, b, q, r)),
    (sylvester, scipy.linalg.solve_sylvester(a + 2 * q, a.T + q, q)),
]:
    for engine in ("aer", "emulator"):
        assert np.linalg.norm(qb.simulate(encoding, engine=engine) - exact, 2) <= encoding.error

assert qb.lower(sylvester, "cx").count_ops()["cx"] == qb.resources(sylvester).cx
assert f"// queries: {sylvester.queries}\n" in qb.to_qasm3(sylvester, "cx")
loaded = QuantumCircuit.from_qasm_str(qasm2.dumps(sylvester.circuit()))
assert loaded.num_qubits == sylvester.num_qubits
print("the short tour passes")
