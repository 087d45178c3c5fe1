"""The problem that the arguments state, in the one form that every command works on."""

from argparse import Namespace
from dataclasses import asdict
from functools import cached_property
from typing import Any

import numpy as np

import qobliq as qb
from qobliq import checks
from qobliq.algorithms.input_matrix import written_out
from qobliq.algorithms.projector import exact_projector
from qobliq.cli import inputs
from qobliq.cli.equations import EQUATIONS
from qobliq.cli.options import EXPERT
from qobliq.cli.regions import region_of
from qobliq.cli.report import Report, figure
from qobliq.errors import QobliqError


class Problem:
    """A projector, an eigenstate or an equation, with its files read."""

    def __init__(self, args: Namespace) -> None:
        self.name = "discrete-lyapunov" if getattr(args, "discrete", False) else args.kind
        self.equation = EQUATIONS.get(self.name)
        self.region = region_of(args)
        self.promise = args.promise and qb.Promise(*args.promise)
        self.matrices = inputs.operators(args)
        self.size = self.matrices[0].shape[0]
        optional = (*EXPERT, "eps", "rtol", "overlap", "min_overlap")
        self._keywords = {name: getattr(args, name) for name in optional if name in args}
        self._keywords["promise"] = self.promise
        self._start = None
        if self.name == "eigenstate":
            checks.require_square(self.matrices[0].shape)
            self._start = inputs.state(args.start, self.size, args)

    @property
    def title(self) -> str:
        """What the circuit stands for."""
        if self.equation:
            return self.equation.title
        return "Projector" if self._start is None else "Eigenstate"

    def compile(self, method: str) -> qb.BlockEncoding:
        """Plan the circuit. Nothing is built yet."""
        keywords: dict[str, Any] = self._keywords | {"method": method}
        if self.equation:
            keywords |= {"region": self.region} if self.region else {}
            return self.equation.solve(*self.matrices, **keywords)
        if self._start is None:
            return qb.eigenprojector(self.matrices[0], self.region, **keywords)
        start = inputs.as_preparation(self._start, self.size)
        return qb.prepare_eigenstate(self.matrices[0], self.region, start, **keywords)

    @cached_property
    def entries(self) -> list[Any] | None:
        """The matrices written out; None if one is too large."""
        written = [written_out(matrix) for matrix in self.matrices]
        return None if any(matrix is None for matrix in written) else written

    @cached_property
    def reference(self) -> np.ndarray | None:
        """SciPy's answer; None if the matrices are too large, or SciPy finds none."""
        if self.entries is None:
            return None
        try:
            if self.equation:
                return self.equation.reference(*self.entries)
            projector = exact_projector(self.entries[0], self.region)
        except (QobliqError, ValueError, np.linalg.LinAlgError):
            return None
        if self._start is None:
            return projector
        projected = projector @ inputs.as_vector(self._start, self.size)[:, None]
        return projected / np.linalg.norm(projected) if projected.any() else None

    def heading(self, encoding: qb.BlockEncoding) -> str:
        """The title with the result's size."""
        rows, cols = encoding.shape
        size = f"{rows:,} amplitudes" if self.name == "eigenstate" else f"{rows:,} x {cols:,}"
        return f"{self.title} ({size})"

    def summary(self, encoding: qb.BlockEncoding, norm: float | None = None) -> Report:
        """What every command says of a compiled problem. `norm` is the exact result's, if known."""
        alpha = figure(encoding.alpha)
        if norm is not None and self.name != "eigenstate":
            owner = "solution" if self.equation else "projector"
            alpha = f"{alpha}  (the {owner}'s norm is {norm:.4g})"
        qubits = f"{encoding.num_system_qubits} system, {encoding.num_ancillas} ancilla"
        trusted = "  (if the promise holds)" if self.promise else ""
        fields = {"problem": self.name, **figures(encoding), "norm": norm}
        fields["promise"] = self.promise and asdict(self.promise)
        queries = [("queries", figure(encoding.queries))]
        if self.name == "eigenstate":
            least = min(1.0, max(0.0, 1 - encoding.error) / encoding.alpha) ** 2
            fields["min_success_probability"] = least
            queries = [
                ("queries to A", figure(encoding.queries)),
                ("queries to the state", figure(encoding.preparation_queries)),
                ("success probability", f"at least {np.floor(1e6 * least) / 1e6:.6g}"),
            ]
        report = Report(fields)
        report.section(
            self.heading(encoding),
            [
                ("qubits", f"{encoding.num_qubits}  ({qubits})"),
                *queries,
                ("alpha", alpha),
                ("error bound", f"{encoding.error:.3g}{trusted}"),
            ],
        )
        return report


def figures(encoding: qb.BlockEncoding) -> dict[str, Any]:
    """An encoding's JSON fields."""
    names = "shape num_qubits num_system_qubits queries preparation_queries alpha error"
    plan = encoding.plan
    numbers = {name: getattr(plan, name) for name in ("n", "t", "t1", "t2", "kappa", "degree")}
    return {
        "method": plan.method,
        **{name: getattr(encoding, name) for name in names.split()},
        "plan": numbers | {"error_budget": asdict(plan.budget)},
    }
