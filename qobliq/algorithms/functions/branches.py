"""Principal branches: the logarithm and the powers, whose cut is the negative real axis."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from qobliq.algebra.node import BlockEncoding
from qobliq.algorithms.functions import chains, known, promised
from qobliq.algorithms.functions.scalars import scalar
from qobliq.algorithms.input_matrix import InputMatrix
from qobliq.errors import Function, SpectrumError
from qobliq.planning.options import PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.promise import Promise
from qobliq.spectral.cuts import CutPlane, keyhole
from qobliq.spectral.integrands import Scalar
from qobliq.spectral.schur import Splitting, norm, touching_point

_HOLES = (0.9, 0.7, 0.4, 0.1, 1e-2, 1e-4)  # over the least eigenvalue


class Branch(NamedTuple):
    """f, its `jump` f(x − i0) − f(x + i0) across the cut, and its `power` if it is one."""

    f: Scalar
    jump: Scalar
    power: float | None = None

    @property
    def has_cut(self) -> bool:
        """Whether f jumps at all; a whole power has at most a pole."""
        return self.power is None or not self.power.is_integer()


LOGARITHM = Branch(scalar(np.log), lambda z: np.full(z.shape, -2j * np.pi))


def power_branch(t: float) -> Branch:
    """zᵗ."""
    factor = 0 if t.is_integer() else -2j * math.sin(math.pi * t)
    return Branch(scalar(lambda z: z**t), scalar(lambda z: factor * abs(z) ** t), t)


def principal(
    name: str, matrix: InputMatrix, branch: Branch, options: PlanOptions, promise: Promise | None
) -> BlockEncoding:
    """f(A), round the cut or by a chain."""
    if promise is not None:
        pose = partial(promised.round_cut, matrix, branch.f, branch.jump)
        return promised.under_promise(name, matrix, promise, options, pose)
    problems, chain = problems_of(matrix, branch), None
    if branch.power in (0.5, -0.5) and options.method == "tuned":
        chain = partial(chains.root, name, matrix.a[0, 0], branch.power == -0.5)
    return known.by_cheapest(name, matrix, problems, options, chain)


def problems_of(matrix: InputMatrix, branch: Branch) -> list[SubspaceProblem]:
    """The known problem, on the best of some keyholes and of contours that pass the cut by."""
    splitting = known.whole_spectrum(matrix)
    _require_defined(splitting, branch)
    sizes, reach = np.abs(splitting.eigenvalues[0]), norm(splitting.on_inside)
    keyholes = [
        known.Candidate(CutPlane(), keyhole(branch.f, branch.jump, hole * sizes.min(), rim), True)
        for hole in _HOLES
        for rim in (1.1 * sizes.max(), 1.5 * sizes.max(), sizes.max() + reach)
    ]
    return known.round_spectrum(matrix, splitting, branch.f, keyholes)


def _require_defined(splitting: Splitting, branch: Branch) -> None:
    triangle, (eigenvalues, _) = splitting.on_inside, splitting.eigenvalues
    remedy = ("shift the matrix, or give ", Function("funm"), " a region that leaves it out")
    if touching_point(triangle, 0 * eigenvalues) is not None:
        raise SpectrumError(
            "the matrix is singular, as far as double precision can tell, and the function is "
            "not analytic at its eigenvalue 0; ",
            remedy,
        )
    point = touching_point(triangle, np.minimum(eigenvalues.real, 0) + 0j)
    if branch.has_cut and point is not None:
        raise SpectrumError(
            f"an eigenvalue lies on the branch cut, the negative real axis, at {point.real:.6g}, "
            "as far as double precision can tell; ",
            remedy,
        )
