"""Equations whose solution X is the graph [I; X] of the inside subspace of a matrix or a pencil."""

import math
from dataclasses import replace

import numpy as np

from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.compilation import solve
from qobliq.algorithms.input_matrix import InputMatrix
from qobliq.errors import InputError, Keyword, SpectrumError
from qobliq.planning.plan import PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.promise import Promise
from qobliq.spectral.regions import Region
from qobliq.spectral.schur import norm, split, split_pencil


def spans(oracle: InputMatrix) -> dict[str, tuple[int, int]]:
    """Where the graph's upper and lower parts lie."""
    upper, lower = oracle.sizes
    return {"source": (0, upper), "target": (upper, upper + lower)}


def graph_problem(
    oracle: InputMatrix, region: Region | None, promise: Promise | None
) -> SubspaceProblem:
    """The problem of reading X off the inside subspace; a pair is split along the unit circle."""
    problem = SubspaceProblem(oracle.facts, region, promise=promise, **spans(oracle))  # type: ignore[arg-type]
    if promise is not None:
        if promise.solution_norm is None:
            raise InputError(
                "the promise for this equation needs ", Keyword("solution_norm"), ", a bound on ‖X‖"
            )
        return problem
    size, balance = oracle.sizes[0], _even_balance(oracle)
    entries = oracle.balanced(balance)
    splitting = split(entries[0], region) if region else split_pencil(*entries)
    upper, lower = splitting.inside[:size], splitting.inside[size:]
    if upper.shape[1] != size or np.linalg.svd(upper, compute_uv=False)[-1] < 1e-12:
        raise SpectrumError("the stable subspace is not the graph of a matrix")
    scales = np.repeat([1, 1 / balance], oracle.sizes)[:, None]
    unbalanced = replace(
        splitting, inside=scales * splitting.inside, outside=scales * splitting.outside
    )
    solution = np.linalg.solve(upper.T, lower.T).T / balance
    return replace(problem, splitting=unbalanced, result=solution)


def _even_balance(oracle: InputMatrix) -> float:
    """The balance that gives the off-diagonal blocks like sizes, whatever the user's units."""
    size = oracle.sizes[0]
    above = sum(norm(matrix[:size, size:]) for matrix in oracle.matrices)
    below = sum(norm(matrix[size:, :size]) for matrix in oracle.matrices)
    diagonal = sum(norm(m[:size, :size]) + norm(m[size:, size:]) for m in oracle.matrices) or 1.0
    if above and below:
        return math.sqrt(above / below)
    return diagonal / below if below else above / diagonal or 1.0


def solve_graph(
    name: str, oracle: InputMatrix, problem: SubspaceProblem, options: PlanOptions
) -> BlockEncoding:
    """X in one inversion."""
    known_norm = None if problem.promise else problem.result_norm
    return solve(name, oracle, problem, options.absolute(known_norm))
